/**
 * A feed law over the symmetric PH quintic, with its exact interpolator. Equations are those of
 * Farouki and Nittler, "Efficient high-speed cornering motions based on continuously-variable
 * feedrates. I. Real-time interpolator algorithms", 2016. The arc-length law is equation 14 of
 * Farouki, "Accurate real-time CNC curve interpolators based upon Richardson extrapolation", 2021.
 * Speeds are shares of the entry speed V₀, and ξ is the curve's parameter.
 */

export const FeedLaw = { parameter: 0, curvature: 1, hybrid: 2, 'arc-length': 3 } as const;

/** With a shallower dip or a slighter turn the closed forms cancel to noise, so the feed is steady. */
const LEAST_DIP = 1e-4;
const LEAST_TURN = 1e-4;

/** Equation 18, over the setback. */
export function phLength(turn: number): number {
  const cosine = Math.cos(turn / 2);
  return (2 * (6 + cosine) * cosine) / (6 * cosine + 1);
}

export class PhCorner {
  law = 0;
  /** f: the speed at the apex. */
  ratio = 1;
  setback = 0;
  turn = 0;
  length = 0;
  /** The distance that V₀ would cover in the corner's time. */
  lag = 0;
  private cosine = 1;
  private sine = 0;
  /** λ²L: the parametric speed at the ends. */
  private endSpeed = 0;
  /** ρ of equation 31. */
  private reach = 0;

  load(law: number, ratio: number, setback: number, turn: number): this {
    if (1 - ratio < LEAST_DIP || turn < LEAST_TURN) ratio = 1;
    if (law === this.law && ratio === this.ratio && setback === this.setback && turn === this.turn)
      return this;
    this.law = law;
    this.ratio = ratio;
    this.setback = setback;
    this.turn = turn;
    this.cosine = Math.cos(turn / 2);
    this.sine = Math.sin(turn / 2);
    this.endSpeed = (30 * this.cosine * setback) / (6 * this.cosine + 1);
    this.length = setback * phLength(turn);
    this.reach = ratio === 1 ? 0 : (1 - ratio) / (ratio * this.curvatureAt(0.5));
    this.lag = this.lagAt(1);
    return this;
  }

  /** The integral of equation 16. */
  distanceAt(xi: number): number {
    const { cosine } = this;
    const tail = 2 * (1 + cosine) * (xi / 5 - 1 / 2) * xi + 2 + (2 * cosine) / 3;
    return this.endSpeed * xi * (1 + xi * (xi * tail - 2));
  }

  /** Where the tool is once V₀ would have covered `lag`: equation 27, guarded by bisection. */
  parameterAfter(lag: number): number {
    if (lag >= this.lag) return 1;
    let low = 0;
    let high = 1;
    let xi = lag / this.lag;
    for (let iteration = 0; iteration < 60 && lag > 0; iteration++) {
      const excess = this.lagAt(xi) - lag;
      const step = (excess * this.speedAt(xi)) / this.parametricSpeed(xi);
      if (Math.abs(step) < 1e-9) return xi - step;
      if (excess > 0) high = xi;
      else low = xi;
      xi = xi - step > low && xi - step < high ? xi - step : (low + high) / 2;
    }
    return xi;
  }

  /** Equation 5 over V₀², along the incoming line and then across it, towards the turn. */
  accelerationAt(xi: number, out: Float64Array): void {
    const speed = this.speedAt(xi);
    const slope = (this.speedAt(xi + 1e-6) - this.speedAt(xi - 1e-6)) / 2e-6;
    const along = (speed * slope) / this.parametricSpeed(xi);
    const across = speed * speed * this.curvatureAt(xi);
    const heading = this.headingAt(xi);
    out[0] = along * Math.cos(heading) - across * Math.sin(heading);
    out[1] = along * Math.sin(heading) + across * Math.cos(heading);
  }

  private parametricSpeed(xi: number): number {
    const a = (1 - xi) * (1 - xi);
    const b = xi * xi;
    return this.endSpeed * (a * a + 2 * this.cosine * a * b + b * b);
  }

  /** Equation 19. */
  private curvatureAt(xi: number): number {
    return (4 * this.endSpeed * this.sine * xi * (1 - xi)) / this.parametricSpeed(xi) ** 2;
  }

  private headingAt(xi: number): number {
    return 2 * Math.atan2(this.sine * xi * xi, (1 - xi) ** 2 + this.cosine * xi * xi);
  }

  /** Equations 23, 30 and 40. */
  private speedAt(xi: number): number {
    const { law, reach } = this;
    if (law === FeedLaw.curvature) return 1 / (1 + reach * this.curvatureAt(xi));
    if (law === FeedLaw.hybrid) return 1 / (1 + 4 * reach * xi * (1 - xi) * this.curvatureAt(xi));
    const x = law === FeedLaw.parameter ? xi : this.distanceAt(xi) / this.length;
    return 1 - 16 * (1 - this.ratio) * (x * (1 - x)) ** 2;
  }

  /** V₀ times the time taken to reach ξ. */
  private lagAt(xi: number): number {
    const distance = this.distanceAt(xi);
    if (this.ratio === 1) return distance;
    if (this.law === FeedLaw.curvature) return distance + this.reach * this.headingAt(xi);
    if (this.law === FeedLaw.hybrid) return distance + this.hybridDelay(xi);
    const c = Math.sqrt(1 - this.ratio);
    const p = Math.sqrt(1 / c + 1);
    const q = Math.sqrt(1 / c - 1);
    // Both quartic laws have the same poles, and so the same two partial fractions.
    const x = 2 * (this.law === FeedLaw.parameter ? xi : distance / this.length) - 1;
    const real = (Math.atanh(x / p) + Math.atanh(1 / p)) / (2 * c * p);
    const imaginary = (Math.atan(x / q) + Math.atan(1 / q)) / (2 * c * q);
    if (this.law !== FeedLaw.parameter) return (this.length * (real + imaginary)) / 2;
    const even = 8 * c * c + 1 + this.cosine;
    const sum = (even + 8 * c) * real + (even - 8 * c) * imaginary - 2 * (1 + this.cosine) * xi;
    return (this.endSpeed * sum) / (16 * c * c);
  }

  /** Equations 42 and 43. */
  private hybridDelay(xi: number): number {
    const alpha = Math.sin(this.turn / 4);
    const beta = Math.cos(this.turn / 4);
    const zeta = (1 + alpha) / beta;
    const eta = (1 - alpha) / beta;
    const x = 2 * xi - 1;
    const arcs =
      eta * (Math.atan(zeta * x) + Math.atan(zeta)) - zeta * (Math.atan(eta * x) + Math.atan(eta));
    return ((4 * this.reach) / beta) * (arcs + 2 * alpha * xi);
  }
}
