/** One row of a comparison of blends on one corner. Plain data goes in and comes out. */
import { none } from '../blend/none.ts';
import { createJet, D1 } from '../geometry/curves.ts';
import { pointAt } from '../geometry/evaluate.ts';
import { endJet } from '../geometry/junction.ts';
import { Stop } from '../geometry/path.ts';
import { exact } from '../interpolate/exact.ts';
import { distance } from '../math/vector.ts';
import type { MethodChoice } from '../pipeline/contender.ts';
import type { CornerTrial } from './corner-trial.ts';
import { type BlendShape, measureBlend } from './measure-blend.ts';
import { findMethod } from '../pipeline/registry.ts';
import { blendSection, type PlannedSection, planSection } from '../pipeline/section-plan.ts';
import { timingOf } from '../pipeline/timing.ts';

export interface BlendMeasures extends BlendShape {
  readonly applies: true;
  /** In mm/s, where the tool is nearest the vertex. */
  readonly cornerSpeed: number;
  /** Seconds over the trial's window. */
  readonly time: number;
  /** That, less the time of the programmed path at full feed. Cutting a corner can make it negative. */
  readonly timeLost: number;
  readonly notes: readonly string[];
}

export type BlendComparison = BlendMeasures | { readonly applies: false; readonly reason: string };

/** Speed is taken from two positions this many seconds apart. */
const INSTANT = 1e-7;
/** A planner may stop where the path does not ask it to. Slower than this, in mm/s, is such a stop. */
export const AT_REST = 5e-3;

/** The window's time at the feed, or at the speed that the axes allow along each move if less. */
function nominalTime({ path, junction, limits, window }: CornerTrial): number {
  const jet = createJet();
  let time = 0;
  for (const side of [0, 1]) {
    endJet(path, junction + side, side === 0 ? 1 : 0, jet);
    const allowed = limits.velocity.map((limit, a) => limit / Math.abs(jet[D1 + a]));
    const speed = Math.min(path.feed[junction + side], ...allowed);
    time += Math.abs(window[side] - path.station[junction + 1]) / speed;
  }
  return time;
}

function speedAt({ path, motion }: PlannedSection, period: number, time: number): number {
  const stepper = exact.open(path, motion, period, {});
  const [from, to] = [time - INSTANT, time].map((instant) => {
    stepper.seek(instant);
    return pointAt(path, stepper.piece, stepper.u);
  });
  const speed = distance(from, to) / INSTANT;
  return speed < AT_REST ? 0 : speed;
}

/** Blends and plans the trial's corner, and measures what comes out. */
export function compareBlend(
  trial: CornerTrial,
  blend: MethodChoice,
  feedrate: MethodChoice,
): BlendComparison {
  const { path: programmed, junction, limits, window } = trial;
  const { name, fixes } = findMethod('feedrate', feedrate.id);
  if (fixes?.stage === 'blend' && fixes.id !== blend.id) {
    return { applies: false, reason: `${name} runs only on ${findMethod('blend', fixes.id).name}` };
  }
  const blended = blendSection({ programmed, limits, blend, junctionOptions: [] });
  const { path } = blended;
  const shape = measureBlend(path, programmed, junction);
  if (shape.length === 0 && blended.notes.length > 0) {
    return { applies: false, reason: blended.notes[0].message };
  }
  const isRough = shape.continuity < 'G2' && programmed.stop[junction] === Stop.None;
  if (shape.length === 0 && isRough && blend.id !== none.id) {
    return { applies: false, reason: 'it leaves this join as it is' };
  }
  const planned = planSection(blended, limits, feedrate);
  const { timeAt } = timingOf(path, planned.motion, limits.period);
  const time = timeAt(window[1]) - timeAt(window[0]);
  const stopsThere = (stop: number, i: number) =>
    stop !== Stop.None && Math.abs(path.station[i + 1] - shape.nearestStation) < 1e-9;
  return {
    applies: true,
    ...shape,
    cornerSpeed: path.stop.some(stopsThere)
      ? 0
      : speedAt(planned, limits.period, timeAt(shape.nearestStation)),
    time,
    timeLost: time - nominalTime(trial),
    notes: [...new Set(planned.notes.map(({ message }) => message))],
  };
}
