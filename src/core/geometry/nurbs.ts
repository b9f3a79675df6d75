import type { Vector } from '../math/vector.ts';
import type { CurvesBuilder } from './curves-builder.ts';

export interface Nurbs {
  readonly degree: number;
  /** `points.length + degree + 1` ascending values. */
  readonly knots: Vector;
  readonly points: readonly Vector[];
  readonly weights: Vector;
}

/** The homogeneous Bézier point `index` of a knot span, by de Boor's recursion on its blossom. */
function bezierPoint(
  { degree, knots, points, weights }: Nurbs,
  span: number,
  index: number,
): number[] {
  const rows: number[][] = [];
  for (let j = span - degree; j <= span; j++) {
    rows.push([...points[j].map((x) => x * weights[j]), weights[j]]);
  }
  for (let level = 1; level <= degree; level++) {
    const t = level <= index ? knots[span + 1] : knots[span];
    for (let j = degree; j >= level; j--) {
      const low = knots[span - degree + j];
      const share = (t - low) / (knots[span + j + 1 - level] - low);
      rows[j] = rows[j].map((x, a) => rows[j - 1][a] + share * (x - rows[j - 1][a]));
    }
  }
  return rows[degree];
}

/** Appends one Bézier curve for each knot span that moves. */
export function addNurbs(curves: CurvesBuilder, nurbs: Nurbs): void {
  const { degree, knots, points } = nurbs;
  const n = curves.axisCount;
  for (let span = degree; span < points.length; span++) {
    if (knots[span + 1] <= knots[span]) continue;
    const local = points.slice(span - degree, span + 1);
    if (local.every((point) => point.every((x, a) => x === local[0][a]))) continue;
    const rows = local.map((_, index) => bezierPoint(nurbs, span, index));
    const weights = rows.map((row) => row[n]);
    curves.addBezier(
      rows.map((row) => row.slice(0, n).map((x) => x / row[n])),
      weights.every((w) => w === weights[0]) ? undefined : weights,
    );
  }
}
