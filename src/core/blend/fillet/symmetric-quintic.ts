import { MAX_AXES } from '../../geometry/curves.ts';
import { addScaled } from '../../math/vector.ts';
import type { Corner } from './corner.ts';
import type { Fillet } from './fillet.ts';

const coefficients = new Float64Array(6 * MAX_AXES);

/**
 * Sizes and builds the quintic Bézier with three control points on each line, at 1, `second` and
 * `third` times the setback from the vertex. Three in a row leave no curvature at the ends.
 */
export function fitSymmetricQuintic(
  corner: Corner,
  second: number,
  third: number,
  size: number | null,
  fillet: Fillet,
): void {
  const { turn } = corner;
  const deviationPerSetback = ((1 + 5 * second + 10 * third) / 16) * Math.sin(turn / 2);
  const p = fillet.sizeBetweenLines(corner, deviationPerSetback, size);
  addSymmetricQuintic(corner, p, second * p, third * p, fillet);
  fillet.middle = 0.5;
}

/** The same curve by its control points' distances from the vertex, which may be negative. */
export function addSymmetricQuintic(
  { vertex, incoming, outgoing }: Corner,
  p: number,
  q: number,
  r: number,
  fillet: Fillet,
): void {
  // Powers of u taken from the distances, as differences of far-off points would blur the tangents.
  for (let a = 0, at = 0; a < vertex.length; a++, at += 6) {
    const from = incoming[a];
    const to = outgoing[a];
    coefficients[at] = vertex[a] - p * from;
    coefficients[at + 1] = 5 * (p - q) * from;
    coefficients[at + 2] = 10 * (2 * q - p - r) * from;
    coefficients[at + 3] = 10 * ((p - 3 * q + 3 * r) * from + r * to);
    coefficients[at + 4] = 5 * ((4 * q - p - 6 * r) * from + (q - 4 * r) * to);
    coefficients[at + 5] = (p - 5 * q + 10 * r) * (from + to);
  }
  fillet.curves.addPolynomial(5, coefficients, 1);
  fillet.marks?.push({
    kind: 'polygon',
    label: 'Control polygon',
    points: [
      ...[p, q, r].map((distance) => addScaled(vertex, incoming, -distance)),
      ...[r, q, p].map((distance) => addScaled(vertex, outgoing, distance)),
    ],
  });
}
