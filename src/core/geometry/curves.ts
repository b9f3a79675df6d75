/**
 * Curves in n axes, stored as columns. Curve i runs over its own parameter u from 0 to `span[i]`.
 * Length is Euclidean over all axes (mm and rad), so a move of rotary axes alone is regular too.
 */

export const MAX_AXES = 6;

/** What a curve's slice of `data` holds; a capital letter is a vector of `axisCount` values. */
export const CurveKind = {
  /** P, T: P + u·T, with T a unit vector. */
  Line: 0,
  /**
   * r, ρ, ω, P, E, F, D: P + (r + ρu)(E cos ωu + F sin ωu) − r·E + u·D.
   * D makes a helix, and ρ takes up a mismatch between the start and end radii.
   */
  Arc: 1,
  /** κ, c, P, T, N: curvature κ + c·u in the plane of T and N; u is arc length. */
  Clothoid: 2,
  /** degree, then each axis's coefficients in ascending powers of u. */
  Polynomial: 3,
  /** As Polynomial, followed by the coefficients of the common denominator. */
  Rational: 4,
} as const;

export interface Curves {
  readonly axisCount: number;
  readonly count: number;
  readonly kind: Uint8Array;
  /** Where each curve starts in `data`; `count + 1` values. */
  readonly offset: Uint32Array;
  readonly data: Float64Array;
  readonly span: Float64Array;
  /** Arc length. */
  readonly length: Float64Array;
}

export const isSpline = (curves: Curves, i: number): boolean =>
  curves.kind[i] >= CurveKind.Polynomial;

/** Position and three derivatives: order k of axis a is at `k * MAX_AXES + a`. */
export type Jet = Float64Array;
export const D1 = MAX_AXES;
export const D2 = 2 * MAX_AXES;
export const D3 = 3 * MAX_AXES;

export const createJet = (): Jet => new Float64Array(4 * MAX_AXES);

/** One order of a jet (0, `D1`, `D2` or `D3`) as a vector. */
export function jetVector(jet: Jet, order: number, axisCount: number): number[] {
  const vector: number[] = [];
  for (let a = 0; a < axisCount; a++) vector.push(jet[order + a]);
  return vector;
}

/** |r′| */
export function jetSpeed(jet: Jet, axisCount: number): number {
  let sum = 0;
  for (let a = 0; a < axisCount; a++) sum += jet[D1 + a] * jet[D1 + a];
  return Math.sqrt(sum);
}

/** Unsigned curvature, whatever the parameter. */
export function jetCurvature(jet: Jet, axisCount: number): number {
  let speed2 = 0;
  let along = 0;
  for (let a = 0; a < axisCount; a++) {
    speed2 += jet[D1 + a] * jet[D1 + a];
    along += jet[D1 + a] * jet[D2 + a];
  }
  if (speed2 === 0) return Infinity;
  let normal2 = 0;
  for (let a = 0; a < axisCount; a++) {
    const normal = jet[D2 + a] - (along / speed2) * jet[D1 + a];
    normal2 += normal * normal;
  }
  return Math.sqrt(normal2) / speed2;
}

/** Turns a jet's derivatives into derivatives by arc length, and returns |r′| as it was. */
export function toArcLength(jet: Jet, axisCount: number): number {
  let speed2 = 0;
  let r1r2 = 0;
  let r2r2r1r3 = 0;
  for (let a = 0; a < axisCount; a++) {
    speed2 += jet[D1 + a] * jet[D1 + a];
    r1r2 += jet[D1 + a] * jet[D2 + a];
    r2r2r1r3 += jet[D2 + a] * jet[D2 + a] + jet[D1 + a] * jet[D3 + a];
  }
  const speed = Math.sqrt(speed2);
  if (speed === 0) return 0;
  // Every planner's hottest loop, so it divides once.
  const inverse = 1 / speed;
  const inverse2 = inverse * inverse;
  const speedRate = r1r2 * inverse;
  const speedBend = (r2r2r1r3 - speedRate * speedRate) * inverse;
  for (let a = 0; a < axisCount; a++) {
    const first = jet[D1 + a] * inverse;
    const second = (jet[D2 + a] - first * speedRate) * inverse2;
    jet[D1 + a] = first;
    jet[D2 + a] = second;
    jet[D3 + a] =
      (jet[D3 + a] - 3 * second * speed * speedRate - first * speedBend) * inverse2 * inverse;
  }
  return speed;
}
