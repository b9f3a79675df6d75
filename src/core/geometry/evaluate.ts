/** Position and derivatives of a curve in its own parameter. Nothing here allocates a column. */
import { CurveKind, createJet, D1, D2, D3, jetSpeed, jetVector, toArcLength } from './curves.ts';
import type { Curves, Jet } from './curves.ts';

/** Writes curve i's position and three derivatives at u. */
export function evaluate(curves: Curves, i: number, u: number, jet: Jet): void {
  const { data, axisCount } = curves;
  const at = curves.offset[i];
  switch (curves.kind[i]) {
    case CurveKind.Line:
      for (let a = 0; a < axisCount; a++) {
        jet[a] = data[at + a] + u * data[at + axisCount + a];
        jet[D1 + a] = data[at + axisCount + a];
        jet[D2 + a] = 0;
        jet[D3 + a] = 0;
      }
      return;
    case CurveKind.Arc:
      return evaluateArc(data, at, axisCount, u, jet);
    case CurveKind.Clothoid:
      return evaluateClothoid(data, at, axisCount, u, jet);
    case CurveKind.Polynomial:
      return evaluatePolynomials(data, at + 1, data[at], axisCount, u, jet);
    default:
      return evaluateRational(data, at, axisCount, u, jet);
  }
}

/**
 * As `evaluate`, but with derivatives by arc length; returns |r′|. Where repeated control points
 * leave the tangent undefined, it is taken just beside u.
 */
export function evaluateByArcLength(curves: Curves, i: number, u: number, jet: Jet): number {
  evaluate(curves, i, u, jet);
  if (curves.kind[i] === CurveKind.Line || curves.kind[i] === CurveKind.Clothoid) return 1;
  const speed = toArcLength(jet, curves.axisCount);
  const span = curves.span[i];
  if (speed * span > 1e-9 * curves.length[i]) return speed;
  evaluate(curves, i, u + (u < span / 2 ? 1e-4 : -1e-4) * span, jet);
  return toArcLength(jet, curves.axisCount);
}

const scratch = createJet();

export function pointAt(curves: Curves, i: number, u: number): number[] {
  evaluate(curves, i, u, scratch);
  return jetVector(scratch, 0, curves.axisCount);
}

/** |r′(u)| */
export function parametricSpeed(curves: Curves, i: number, u: number): number {
  const { data, axisCount } = curves;
  const at = curves.offset[i];
  let sum = 0;
  switch (curves.kind[i]) {
    case CurveKind.Line:
    case CurveKind.Clothoid:
      return 1;
    case CurveKind.Arc: {
      // The drift is at right angles to the arc's plane.
      const around = (data[at] + data[at + 1] * u) * data[at + 2];
      for (let a = 0; a < axisCount; a++) sum += data[at + 3 + 3 * axisCount + a] ** 2;
      return Math.sqrt(sum + around * around + data[at + 1] * data[at + 1]);
    }
    case CurveKind.Polynomial: {
      const degree = data[at] | 0;
      for (let a = 0, first = at + 1; a < axisCount; a++, first += degree + 1) {
        let slope = 0;
        for (let k = degree; k > 0; k--) slope = slope * u + k * data[first + k];
        sum += slope * slope;
      }
      return Math.sqrt(sum);
    }
    default:
      evaluateRational(data, at, axisCount, u, scratch);
      return jetSpeed(scratch, axisCount);
  }
}

function evaluateArc(data: Float64Array, at: number, n: number, u: number, jet: Jet): void {
  const growth = data[at + 1];
  const w = data[at + 2];
  const radius = data[at] + growth * u;
  // Half angles keep 1 − cos accurate on the short arcs of huge circles.
  const halfSine = Math.sin((w * u) / 2);
  const versine = 2 * halfSine * halfSine;
  const sine = 2 * halfSine * Math.cos((w * u) / 2);
  const cosine = 1 - versine;
  for (let a = 0, p = at + 3; a < n; a++, p++) {
    const e = data[p + n];
    const f = data[p + 2 * n];
    const drift = data[p + 3 * n];
    const outward = e * cosine + f * sine;
    const forward = f * cosine - e * sine;
    jet[a] = data[p] + e * (growth * u - radius * versine) + f * radius * sine + u * drift;
    jet[D1 + a] = growth * outward + radius * w * forward + drift;
    jet[D2 + a] = w * (2 * growth * forward - radius * w * outward);
    jet[D3 + a] = -w * w * (3 * growth * outward + radius * w * forward);
  }
}

const RECIPROCALS = Float64Array.from({ length: 200 }, (_, k) => 1 / k);

/** Sums the power series of exp(i(κu + cu²/2)), which is accurate while the curve turns under 2π. */
export function evaluateClothoid(
  data: Float64Array,
  at: number,
  n: number,
  u: number,
  jet: Jet,
): void {
  const sharpness = data[at + 1];
  const linear = data[at] * u;
  const quadratic = sharpness * u * u;
  let re = 1;
  let im = 0;
  let previousRe = 0;
  let previousIm = 0;
  let cosine = 1;
  let sine = 0;
  let x = 1;
  let y = 0;
  let share = 1;
  for (let k = 2; k < RECIPROCALS.length; k++) {
    const nextRe = -(linear * im + quadratic * previousIm) * share;
    const nextIm = (linear * re + quadratic * previousRe) * share;
    previousRe = re;
    previousIm = im;
    re = nextRe;
    im = nextIm;
    share = RECIPROCALS[k];
    cosine += re;
    sine += im;
    x += re * share;
    y += im * share;
    if (re * re + im * im + previousRe * previousRe + previousIm * previousIm < 1e-32) break;
  }
  const curvature = data[at] + sharpness * u;
  for (let a = 0, p = at + 2; a < n; a++, p++) {
    const tangent = data[p + n] * cosine + data[p + 2 * n] * sine;
    const normal = data[p + 2 * n] * cosine - data[p + n] * sine;
    jet[a] = data[p] + u * (data[p + n] * x + data[p + 2 * n] * y);
    jet[D1 + a] = tangent;
    jet[D2 + a] = curvature * normal;
    jet[D3 + a] = sharpness * normal - curvature * curvature * tangent;
  }
}

function evaluatePolynomials(
  data: Float64Array,
  first: number,
  degree: number,
  n: number,
  u: number,
  jet: Jet,
): void {
  const top = degree | 0;
  for (let a = 0; a < n; a++, first += top + 1) {
    let p0 = data[first + top];
    let p1 = 0;
    let p2 = 0;
    let p3 = 0;
    for (let k = top - 1; k >= 0; k--) {
      p3 = p3 * u + p2;
      p2 = p2 * u + p1;
      p1 = p1 * u + p0;
      p0 = p0 * u + data[first + k];
    }
    jet[a] = p0;
    jet[D1 + a] = p1;
    jet[D2 + a] = 2 * p2;
    jet[D3 + a] = 6 * p3;
  }
}

const denominator = createJet();

function evaluateRational(data: Float64Array, at: number, n: number, u: number, jet: Jet): void {
  const degree = data[at] | 0;
  evaluatePolynomials(data, at + 1, degree, n, u, jet);
  evaluatePolynomials(data, at + 1 + n * (degree + 1), degree, 1, u, denominator);
  const w = denominator[0];
  const w1 = denominator[D1];
  const w2 = denominator[D2];
  for (let a = 0; a < n; a++) {
    jet[a] /= w;
    jet[D1 + a] = (jet[D1 + a] - w1 * jet[a]) / w;
    jet[D2 + a] = (jet[D2 + a] - 2 * w1 * jet[D1 + a] - w2 * jet[a]) / w;
    jet[D3 + a] =
      (jet[D3 + a] - 3 * (w1 * jet[D2 + a] + w2 * jet[D1 + a]) - denominator[D3] * jet[a]) / w;
  }
}
