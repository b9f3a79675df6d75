/**
 * One edge in the continuous model of Li, Gao, Zhang and Sun (equations 3.22 to 3.31): a trapezoid
 * in time. The paper makes its time whole by reserving a length (3.25); this lowers its peak.
 */
import { largestBelowZero } from '../../../math/search.ts';
import type { Edge } from './edge-steps.ts';

/** In mm and periods. */
export interface EdgeRamp {
  readonly speed: number;
  readonly acceleration: number;
  readonly periods: number;
}

/** The highest speed that one end of an edge can have, if the other's is `speed`. */
export const reachableSpeed = ({ length, gain }: Edge, speed: number): number =>
  Math.sqrt(speed * speed + 2 * gain * length);

/** From speed p to speed q, in whole periods if a peak no lower than both can do it. */
export function rampsAlong({ length, cap, gain }: Edge, p: number, q: number): EdgeRamp[] {
  const under = (peak: number): EdgeRamp[] => {
    const cruise = length - (2 * peak * peak - p * p - q * q) / (2 * gain);
    return [
      { speed: p, acceleration: gain, periods: (peak - p) / gain },
      { speed: peak, acceleration: 0, periods: cruise / peak },
      { speed: peak, acceleration: -gain, periods: (peak - q) / gain },
    ].filter(({ periods }) => periods > 0);
  };
  const timeUnder = (peak: number) => under(peak).reduce((sum, { periods }) => sum + periods, 0);
  const highest = Math.min(cap, Math.sqrt((p * p + q * q) / 2 + gain * length));
  const whole = Math.ceil(timeUnder(highest) - 1e-9);
  // Slower than its mean speed, it would take longer still.
  const lowest = Math.max(p, q, length / (whole + 1));
  if (lowest >= highest || timeUnder(lowest) < whole) return under(highest);
  return under(largestBelowZero((peak) => whole - timeUnder(peak), lowest, highest, 1e-10));
}
