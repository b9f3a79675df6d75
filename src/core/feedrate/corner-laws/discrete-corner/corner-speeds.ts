/**
 * Section 4 of Li, Gao, Zhang and Sun: the steps on either side of a vertex. Time is counted in
 * periods, so a speed is a step's length, and `box` holds each axis's largest change of step.
 */
import { clipPolygon } from '../../../math/polygon.ts';
import type { Vector } from '../../../math/vector.ts';

export type SpeedPair = readonly [incoming: number, outgoing: number];

/** The baseline: the highest speed that can be the same on both sides. */
export function equalSpeed(incoming: Vector, outgoing: Vector, box: ArrayLike<number>): number {
  return Math.min(...incoming.map((share, a) => box[a] / Math.abs(outgoing[a] - share)));
}

/** The highest speed along `other`, given `speed` along `fixed`. It serves in either direction. */
export function semifreeSpeed(
  speed: number,
  fixed: Vector,
  other: Vector,
  box: ArrayLike<number>,
): number {
  const bounds = other.map(
    (share, a) => (box[a] + Math.sign(share) * speed * fixed[a]) / Math.abs(share),
  );
  return Math.max(0, Math.min(...bounds));
}

/** The pair with the largest sum under equations 4.4 and 4.6, and of several the most equal. */
export function freeSpeeds(
  incoming: Vector,
  outgoing: Vector,
  box: ArrayLike<number>,
  [capIn, capOut]: SpeedPair,
): SpeedPair {
  let polygon: SpeedPair[] = [
    [0, 0],
    [capIn, 0],
    [capIn, capOut],
    [0, capOut],
  ];
  for (let a = 0; a < incoming.length; a++) {
    for (const side of [1, -1]) {
      polygon = clipPolygon(
        polygon,
        ([p, q]) => side * (q * outgoing[a] - p * incoming[a]) - box[a],
      );
    }
  }
  const tie = (1 - 1e-9) * Math.max(...polygon.map(([p, q]) => p + q));
  const equal = Math.min(equalSpeed(incoming, outgoing, box), capIn, capOut);
  if (2 * equal >= tie) return [equal, equal];
  const gap = ([p, q]: SpeedPair) => Math.abs(p - q);
  return polygon.filter(([p, q]) => p + q >= tie).reduce((a, b) => (gap(b) < gap(a) ? b : a));
}
