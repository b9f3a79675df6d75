/** The five-pointed star r = 15 + 5·cos 5θ, which is not rational, as a quintic B-spline. */
import type { Nurbs } from '../../geometry/nurbs.ts';

const DEGREE = 5;
const SPANS = 60;
/** x + iy is i times the sum of radius·exp(i·turns·θ), moved so that it starts at the origin. */
// prettier-ignore
const HARMONICS = [[15, 1], [2.5, 6], [2.5, -4]];

const knots = Array.from({ length: SPANS + 2 * DEGREE + 1 }, (_, k) =>
  Math.min(SPANS, Math.max(0, k - DEGREE)),
);

/** De Boor and Fix's control point: the blossom, at its knots, of the Taylor polynomial at their mean. */
function controlPoint(index: number): number[] {
  const own = knots.slice(index + 1, index + 1 + DEGREE);
  const centre = own.reduce((sum, knot) => sum + knot) / DEGREE;
  const symmetric = [1, ...own.map(() => 0)];
  for (const knot of own) {
    for (let k = DEGREE; k > 0; k--) symmetric[k] += (knot - centre) * symmetric[k - 1];
  }
  const point = [0, -20, 0];
  for (const [radius, turns] of HARMONICS) {
    const rate = (2 * Math.PI * turns) / SPANS;
    for (let k = 0, size = radius; k <= DEGREE; size *= rate / (DEGREE - k++)) {
      const angle = rate * centre + ((k + 1) * Math.PI) / 2;
      point[0] += size * symmetric[k] * Math.cos(angle);
      point[1] += size * symmetric[k] * Math.sin(angle);
    }
  }
  return point;
}

const points = Array.from({ length: SPANS + DEGREE }, (_, index) => controlPoint(index));

/** It lies within a micrometre of the star. */
export const STAR: Nurbs = { degree: DEGREE, points, weights: points.map(() => 1), knots };
