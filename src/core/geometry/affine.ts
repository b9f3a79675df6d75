/** Curves under an affine map, which keeps their kind and their parameter. */
import { CurveKind, type Curves } from './curves.ts';

/** Rewrites a vector in place. It takes the map's shift `weight` times: 1 for a point, 0 for a direction. */
export type AffineMap = (vector: number[], weight: number) => void;

/** Calls `visit` with the place, the stride and the weight of each vector in curve i's data. */
function forEachVector(
  { kind, offset, data, axisCount: n }: Curves,
  i: number,
  visit: (at: number, stride: number, weight: number) => void,
): void {
  const at = offset[i];
  if (kind[i] < CurveKind.Polynomial) {
    const first = at + (kind[i] === CurveKind.Line ? 0 : kind[i] === CurveKind.Arc ? 3 : 2);
    for (let p = first; p < offset[i + 1]; p += n) visit(p, 1, Number(p === first));
    return;
  }
  const order = data[at] + 1;
  for (let k = 0; k < order; k++) {
    const p = at + 1 + k;
    visit(p, order, kind[i] === CurveKind.Rational ? data[p + n * order] : Number(k === 0));
  }
}

/** Maps curve i in place. Its `length` is left as it was. */
export function mapCurve(curves: Curves, i: number, map: AffineMap): void {
  const { data, axisCount } = curves;
  forEachVector(curves, i, (at, stride, weight) => {
    const vector = Array.from({ length: axisCount }, (_, a) => data[at + a * stride]);
    map(vector, weight);
    vector.forEach((value, a) => (data[at + a * stride] = value));
  });
}

/** A copy with every rotary coordinate multiplied by `factor`, and the lengths left as they were. */
export function scaleRotary<Some extends Curves>(curves: Some, factor: number): Some {
  const copy = { ...curves, data: curves.data.slice() };
  for (let i = 0; i < copy.count; i++) {
    forEachVector(copy, i, (at, stride) => {
      for (let a = 3; a < copy.axisCount; a++) copy.data[at + a * stride] *= factor;
    });
  }
  return copy;
}

/** Whether any rotary axis moves along curve i. */
export function turnsRotary(curves: Curves, i: number): boolean {
  const { data, axisCount, kind } = curves;
  let origin = -1;
  let originWeight = 1;
  let turns = false;
  forEachVector(curves, i, (at, stride, weight) => {
    if (origin < 0) [origin, originWeight] = [at, weight];
    for (let a = 3; a < axisCount; a++) {
      // A constant is a ratio of two proportional polynomials, but only to rounding.
      const still = (weight / originWeight) * data[origin + a * stride];
      const rounding = kind[i] === CurveKind.Rational ? 1e-11 : 0;
      turns ||= Math.abs(data[at + a * stride] - still) > rounding;
    }
  });
  return turns;
}
