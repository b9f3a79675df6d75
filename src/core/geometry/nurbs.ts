import { dot, subtract, type Vector } from '../math/vector.ts';
import { peak, peakOf } from '../math/search.ts';
import { CurvesBuilder } from './curves-builder.ts';
import { parametricSpeed } from './evaluate.ts';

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

/** Below this share of its mean speed, a curve is taken to stand still. */
const CUSP_SPEED = 1e-5;
const CUSP_SEARCHES = 8;

/** The parameters at which a lone Bézier curve stands still and may turn back, in order. */
function cuspsOf(bezier: CurvesBuilder): number[] {
  const slowness = (u: number) => -(parametricSpeed(bezier, 0, u) ** 2);
  const cusps: number[] = [];
  for (let k = 0; k < CUSP_SEARCHES; k++) {
    const slowest = peakOf(slowness, k / CUSP_SEARCHES, (k + 1) / CUSP_SEARCHES, 4, 1e-10);
    const isNew = peak.x > (cusps.at(-1) ?? 0) + 1e-3 && peak.x < 1 - 1e-3;
    if (isNew && -slowest < (CUSP_SPEED * bezier.length[0]) ** 2) cusps.push(peak.x);
  }
  return cusps;
}

/** Whether every leg of a control polygon advances along its chord, which rules out a cusp. */
function advances(points: readonly Vector[]): boolean {
  const chord = subtract(points[points.length - 1], points[0]);
  return points.every((point, k) => k === 0 || dot(subtract(point, points[k - 1]), chord) > 0);
}

/** Appends one Bézier curve for each knot span that moves, cut at any cusp, so that a stop can fall there. */
export function addNurbs(curves: CurvesBuilder, nurbs: Nurbs): void {
  const { degree, knots, points } = nurbs;
  const n = curves.axisCount;
  for (let span = degree; span < points.length; span++) {
    if (knots[span + 1] <= knots[span]) continue;
    const local = points.slice(span - degree, span + 1);
    if (local.every((point) => point.every((x, a) => x === local[0][a]))) continue;
    const rows = local.map((_, index) => bezierPoint(nurbs, span, index));
    const weights = rows.map((row) => row[n]);
    const polygon = rows.map((row) => row.slice(0, n).map((x) => x / row[n]));
    const target = advances(polygon) ? curves : new CurvesBuilder(n);
    target.addBezier(polygon, weights.every((w) => w === weights[0]) ? undefined : weights);
    if (target === curves) continue;
    const cuts = [0, ...cuspsOf(target), 1];
    for (let k = 1; k < cuts.length; k++) curves.addPart(target, 0, cuts[k - 1], cuts[k]);
  }
}
