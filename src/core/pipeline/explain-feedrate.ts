import { type Motion, motionDuration } from '../feedrate/motion.ts';
import { pointAt } from '../geometry/evaluate.ts';
import type { Path, ProgrammedPath } from '../geometry/path.ts';
import { exact } from '../interpolate/exact.ts';
import type { Limits } from '../machine/machine.ts';
import type { Mark } from '../method/method.ts';
import { resolveOptions } from '../method/options.ts';
import type { MethodChoice } from './contender.ts';
import { findMethod } from './registry.ts';
import { timingOf } from './timing.ts';

/** A feedrate method, and the motion that it planned. */
export interface PlannedFeed {
  readonly feedrate: MethodChoice;
  readonly motion: Motion;
}

/** More dots than this would merge into a line. */
const MOST_DOTS = 80;

export function explainFeedrate(
  { programmed, limits }: { readonly programmed: ProgrammedPath; readonly limits: Limits },
  junction: number,
  path: Path,
  { feedrate, motion }: PlannedFeed,
): Mark[] {
  const method = findMethod('feedrate', feedrate.id);
  const { period } = limits;
  const equalTimes = (from: number, to: number): Mark => {
    const timing = timingOf(path, motion, period);
    const start = timing.timeAt(from);
    const end = Math.min(timing.timeAt(to), motionDuration(motion));
    const stride = Math.max(1, Math.ceil((end - start) / period / MOST_DOTS));
    const stepper = exact.open(path, motion, period, {});
    const points = [];
    for (let k = Math.ceil(start / period); k * period <= end; k += stride) {
      stepper.seek(k * period);
      points.push(pointAt(path, stepper.piece, stepper.u));
    }
    const label = stride === 1 ? 'One servo period apart' : `${stride} servo periods apart`;
    return { kind: 'point', label, points, isMotion: true };
  };
  const options = resolveOptions(method, feedrate.options);
  return method.explain?.(programmed, junction, { limits, options, equalTimes }, path) ?? [];
}
