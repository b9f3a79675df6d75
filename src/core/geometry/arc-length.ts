import { lastAtOrBefore, withRoom } from '../math/columns.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { CurveKind, type Curves } from './curves.ts';
import { parametricSpeed } from './evaluate.ts';

const { nodes, weights } = gaussLegendre(6);
/** Relative accuracy of a length. Jerk from third differences needs nearly all a double has. */
const ACCURACY = 1e-12;
const MAX_DEPTH = 24;
/** Of the curve's speed, in one iteration of `parameterAt`. */
export const EVALUATIONS_PER_ITERATION = nodes.length + 1;

/** Arc length along one curve at a time, and its inverse. Load it again to reuse its memory. */
export class ArcLength {
  total = 0;
  /** Those of the last `parameterAt`. */
  iterations = 0;
  private curves!: Curves;
  private curve = 0;
  /** The speed of a curve whose speed is constant, otherwise 0. */
  private steadySpeed = 0;
  private count = 0;
  private parameter = new Float64Array(32);
  private distance = new Float64Array(32);

  load(curves: Curves, curve: number): this {
    this.curves = curves;
    this.curve = curve;
    const kind = curves.kind[curve];
    const span = curves.span[curve];
    const steady =
      kind === CurveKind.Line ||
      kind === CurveKind.Clothoid ||
      (kind === CurveKind.Arc && curves.data[curves.offset[curve] + 1] === 0);
    this.steadySpeed = steady ? parametricSpeed(curves, curve, 0) : 0;
    if (steady) {
      this.total = this.steadySpeed * span;
    } else {
      const estimate = this.integrate(0, span);
      this.count = 0;
      this.total = 0;
      this.subdivide(0, span, estimate, ACCURACY * estimate, 0);
    }
    return this;
  }

  /** As `load`, unless that curve is the one loaded. The curves must not have changed since. */
  of(curves: Curves, curve: number): this {
    return curve === this.curve && curves === this.curves ? this : this.load(curves, curve);
  }

  distanceAt(u: number): number {
    if (this.steadySpeed > 0) return u * this.steadySpeed;
    const k = lastAtOrBefore(this.parameter, u, this.count);
    return this.distance[k] + this.integrate(this.parameter[k], u);
  }

  parameterAt(s: number): number {
    this.iterations = 0;
    if (s <= 0) return 0;
    if (s >= this.total) return this.curves.span[this.curve];
    if (this.steadySpeed > 0) return s / this.steadySpeed;
    const k = lastAtOrBefore(this.distance, s, this.count);
    const from = this.parameter[k];
    const wanted = s - this.distance[k];
    let low = from;
    let high = this.parameter[k + 1];
    const width = high - low;
    let u = from + (width * wanted) / (this.distance[k + 1] - this.distance[k]);
    while (++this.iterations < 60) {
      const excess = this.integrate(from, u) - wanted;
      if (excess === 0) break;
      if (excess > 0) high = u;
      else low = u;
      const step = excess / parametricSpeed(this.curves, this.curve, u);
      // Newton converges quadratically, so the error after so small a step is below rounding.
      if (Math.abs(step) < 1e-8 * width) return u - step;
      u = u - step > low && u - step < high ? u - step : (low + high) / 2;
    }
    return u;
  }

  /** Read off the table, with no evaluation of the curve. `roughParameterAt` is its exact inverse. */
  roughDistanceAt(u: number): number {
    return this.steadySpeed > 0
      ? u * this.steadySpeed
      : this.readOff(this.parameter, this.distance, u);
  }

  roughParameterAt(s: number): number {
    return this.steadySpeed > 0
      ? s / this.steadySpeed
      : this.readOff(this.distance, this.parameter, s);
  }

  /** The table's intervals come in pairs. A Möbius map through a pair's three nodes is monotone. */
  private readOff(xs: Float64Array, ys: Float64Array, x: number): number {
    const k = lastAtOrBefore(xs, x, this.count) & ~1;
    const behind = (x - xs[k]) * (xs[k + 2] - xs[k + 1]) * (ys[k + 1] - ys[k]);
    const ahead = (xs[k + 2] - x) * (xs[k + 1] - xs[k]) * (ys[k + 2] - ys[k + 1]);
    return ys[k] + (ys[k + 2] - ys[k]) * (behind / (behind + ahead) || 0);
  }

  private integrate(from: number, to: number): number {
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) {
      sum += weights[k] * parametricSpeed(this.curves, this.curve, from + (to - from) * nodes[k]);
    }
    return sum * (to - from);
  }

  private subdivide(from: number, to: number, whole: number, allowed: number, depth: number): void {
    const middle = (from + to) / 2;
    const left = this.integrate(from, middle);
    const right = this.integrate(middle, to);
    // Each half is some 2¹² times more accurate than the whole it is compared with.
    if (depth < MAX_DEPTH && Math.abs(left + right - whole) > 100 * allowed) {
      this.subdivide(from, middle, left, allowed, depth + 1);
      this.subdivide(middle, to, right, allowed, depth + 1);
    } else {
      this.append(middle, left);
      this.append(to, right);
    }
  }

  private append(to: number, length: number): void {
    this.count++;
    this.parameter = withRoom(this.parameter, this.count + 1);
    this.distance = withRoom(this.distance, this.count + 1);
    this.total += length;
    this.parameter[this.count] = to;
    this.distance[this.count] = this.total;
  }
}
