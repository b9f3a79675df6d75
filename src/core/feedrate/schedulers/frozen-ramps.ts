/**
 * Steps I to IV of Lee, Lin, Pan and Lin, 2011, read to the letter: a ramp keeps the duration that
 * it has at full feed, and equation 24 lowers its peak until the block's length is met.
 *
 * Departures: step III never raises an end speed over its cap, but stretches the ramp. Step IV would
 * never leave a stop, so from a creep step III is taken, and between two the ramps are timed again.
 */
import type { Block } from '../common/look-ahead/blocks.ts';
import { peakSpeed, type Speeds, sweepJoins } from '../common/look-ahead/look-ahead.ts';
import type { Ramp } from '../common/look-ahead/ramp.ts';
import { halfCosineLasting, halfCosineRamp } from './half-cosine.ts';

export interface Profile {
  readonly speeds: Speeds;
  readonly ramp: Ramp;
}

/** Equations 20 and 24, in continuous time. The peak is what the length allows, feed or no feed. */
function frozenRamps({ cap, length, limits }: Block, entry: number, exit: number) {
  const [rise, fall] = [entry, exit].map((end) => halfCosineRamp.duration(cap - end, limits));
  return { rise, fall, peak: (2 * length - entry * rise - exit * fall) / (rise + fall) };
}

/** Equation 25. */
export const isShortWhenFrozen = (block: Block, entry: number, exit: number): boolean =>
  frozenRamps(block, entry, exit).peak < Math.max(entry, exit);

/** It is reached from rest within one period. */
const isCreep = (speed: number, { limits }: Block, period: number): boolean =>
  speed < limits.acceleration * period;

/** Steps III and IV: what is left of the speed `high` at one end of a block, with `low` at the other. */
function lowered(block: Block, low: number, high: number, period: number): number {
  const { peak } = frozenRamps(block, low, high);
  if (high <= low || peak >= high) return high;
  if (peak <= low && !isCreep(low, block, period)) return low;
  const time = halfCosineRamp.duration(high - low, block.limits);
  return Math.max(low, Math.min(high, (2 * block.length) / time - low));
}

function profileOf(block: Block, entry: number, exit: number, period: number): Profile {
  const { rise, fall, peak } = frozenRamps(block, entry, exit);
  const high = Math.max(entry, exit);
  if (peak > high) {
    const ramp = { ...halfCosineLasting(rise), braking: halfCosineLasting(fall) };
    return { speeds: [entry, Math.min(peak, block.cap), exit], ramp };
  }
  if (isCreep(high, block, period)) {
    const top = peakSpeed(block, entry, exit, halfCosineRamp);
    return { speeds: [entry, top, exit], ramp: halfCosineRamp };
  }
  const ramp = halfCosineLasting((2 * block.length) / (entry + exit));
  return { speeds: [entry, high, exit], ramp };
}

export function scheduleFrozen(blocks: readonly Block[], period: number): Profile[] {
  const joins = sweepJoins(blocks, (block, low, high) => lowered(block, low, high, period));
  return blocks.map((block, i) => profileOf(block, joins[i], joins[i + 1], period));
}
