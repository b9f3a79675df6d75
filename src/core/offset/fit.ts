/** The offset of a spline is not one, so it is matched by quintics that share their curvatures. */
import { gapBetween, type Point, type Shape, shifted } from './piece.ts';

/** How far the quintics may be to either side of the true offset. In mm. */
export const FIT = 1e-7;
const MOST_HALVINGS = 20;
const CHECKS = [0.2, 0.4, 0.5, 0.6, 0.8];
const BINOMIALS = [1, 5, 10, 10, 5, 1];

/** The Bézier point at one end of a span that is `width` long, and the two next to it. */
function endPoints(shape: Shape, shift: number, u: number, width: number): Point[] {
  const { x, y, tx, ty, speed, turning } = shifted(shape.at(u), shift);
  const speedAt = (share: number) => shifted(shape.at(u + share * width), shift).speed;
  // Only the pace along the curve depends on this estimate.
  const gain = (4 * speedAt(1e-3) - speedAt(2e-3) - 3 * speed) / 2e-3;
  const first = (speed * width) / 5;
  const along = 2 * first + (gain * width) / 20;
  const aside = (speed * turning * width * width) / 20;
  return [
    { x, y },
    { x: x + first * tx, y: y + first * ty },
    { x: x + along * tx - aside * ty, y: y + along * ty + aside * tx },
  ];
}

/** Each quintic's five Bézier points after its first. */
export function fitOffset(
  shape: Shape,
  shift: number,
  from: number,
  to: number,
  halvings = 0,
): Point[] {
  const points = [
    ...endPoints(shape, shift, from, to - from),
    ...endPoints(shape, shift, to, from - to).reverse(),
  ];
  const fits = (t: number) => {
    const spot = shifted(shape.at(from + t * (to - from)), shift);
    let [x, y] = [0, 0];
    points.forEach((point, k) => {
      const weight = BINOMIALS[k] * t ** k * (1 - t) ** (5 - k);
      x += weight * (point.x - spot.x);
      y += weight * (point.y - spot.y);
    });
    const along = x * spot.tx + y * spot.ty;
    const bent = Math.abs(along * Math.min(1, Math.abs((along * spot.turning) / spot.speed) || 0));
    return Math.abs(x * spot.ty - y * spot.tx) + bent <= FIT;
  };
  const isTiny = points.every((point) => gapBetween(point, points[0]) < FIT);
  if (isTiny || halvings === MOST_HALVINGS || CHECKS.every(fits)) return points.slice(1);
  const middle = (from + to) / 2;
  return [
    ...fitOffset(shape, shift, from, middle, halvings + 1),
    ...fitOffset(shape, shift, middle, to, halvings + 1),
  ];
}
