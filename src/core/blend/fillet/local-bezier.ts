import type { CurvesBuilder } from '../../geometry/curves-builder.ts';
import { add, scale, type Vector } from '../../math/vector.ts';
import type { Corner } from './corner.ts';
import type { Fillet } from './fillet.ts';

/** A Bézier curve by its points' offsets from `origin`: differences of far-off points would blur it. */
export function addLocalBezier(
  curves: CurvesBuilder,
  origin: Vector,
  offsets: readonly Vector[],
  weights?: Vector,
): void {
  curves.addBezier(offsets, weights);
  const { data } = curves;
  const order = offsets.length;
  const first = curves.offset[curves.count - 1] + 1;
  const denominator = first + origin.length * order;
  for (let a = 0; a < origin.length; a++) {
    if (!weights) data[first + a * order] += origin[a];
    else
      for (let k = 0; k < order; k++)
        data[first + a * order + k] += origin[a] * data[denominator + k];
  }
}

/** The offset of the point a signed distance along the corner's tangents: negative before it. */
export const alongLines = ({ incoming, outgoing }: Corner, distance: number): Vector =>
  scale(distance < 0 ? incoming : outgoing, distance);

/** Marks a control polygon if the fillet is to be explained, and then returns its points. */
export function markPolygon(corner: Corner, offsets: readonly Vector[], fillet: Fillet): Vector[] {
  if (!fillet.marks) return [];
  const points = offsets.map((offset) => add(corner.vertex, offset));
  fillet.marks.push({ kind: 'polygon', label: 'Control polygon', points });
  return points;
}
