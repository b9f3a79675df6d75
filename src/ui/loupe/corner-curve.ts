/** Reading a sampled curve by station. */
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { clamp } from '../../core/math/vector.ts';
import type { CornerCurve } from '../../worker/protocol.ts';

/** Sample i's three values, blended with `share` of the next one's. */
export const between = (column: Float64Array, i: number, share: number): number[] =>
  [0, 1, 2].map(
    (a) => column[3 * i + a] + (share && share * (column[3 * i + 3 + a] - column[3 * i + a])),
  );

/** The curve's point at a station, or its end if it does not reach that far. */
export function pointAtStation({ station, position, count }: CornerCurve, at: number): number[] {
  const i = lastAtOrBefore(station, at, count);
  return between(position, i, clamp((at - station[i]) / (station[i + 1] - station[i]), 0, 1) || 0);
}
