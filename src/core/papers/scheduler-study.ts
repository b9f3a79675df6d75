/** Setting up the NURBS scheduling papers, and measuring their plans. */
import type { Block } from '../feedrate/look-ahead/blocks.ts';
import { scheduleBlocks } from '../feedrate/look-ahead/look-ahead.ts';
import type { Ramp } from '../feedrate/look-ahead/ramp.ts';
import { type BendLaw, rampContextOf } from '../feedrate/schedulers/speed-laws.ts';
import { type Survey, surveysOf } from '../feedrate/schedulers/survey.ts';
import { createJet, jetCurvature } from '../geometry/curves.ts';
import { evaluate, pointAt } from '../geometry/evaluate.ts';
import type { Nurbs } from '../geometry/nurbs.ts';
import { limitsFor, type Machine } from '../machine/machine.ts';
import { distance } from '../math/vector.ts';
import type { OptionValues } from '../method/options.ts';
import type { Contender, MethodChoice } from '../pipeline/contender.ts';
import { type Plan, setpointsOf } from '../pipeline/plan.ts';
import { StepMeter } from '../analysis/step-meter.ts';
import { once, taskOf, unblended } from './curve-scenes.ts';
import type { PaperFigure } from './paper.ts';
import { planeMachine, planScene, type Scene } from './polyline-scenes.ts';

interface PathLimits {
  readonly acceleration: number;
  readonly jerk?: number;
  readonly period: number;
  readonly chordError: number;
}

/** These papers bound the motion along the path, so each axis is given those limits, and room for any feed. */
export const schedulingMachine = (name: string, limits: PathLimits): Machine => ({
  ...planeMachine(name, { ...limits, velocity: 1000 }),
  chordError: limits.chordError,
});

export const contextOf = (machine: Machine) =>
  rampContextOf(limitsFor(machine, ['X', 'Y', 'Z']), null, null);

/** Of a scene with no stop on the way. */
export const surveyOf = (scene: Scene, law: BendLaw): Survey =>
  [...surveysOf(taskOf(scene).path, contextOf(scene.machine), law)][0];

export const scheduled = (
  id: string,
  options?: OptionValues,
  interpolator: MethodChoice = { id: 'exact' },
): Contender => ({
  ...unblended(id, options),
  interpolator,
});

/** The curve's own parameter, from 0 to 1, at a distance along its survey. */
export function parameterAt(survey: Survey, { knots }: Nurbs, along: number): number {
  const { station, count } = survey.path;
  const breaks = [...new Set(knots)];
  const at = survey.stationAt(along);
  let piece = 0;
  while (piece + 1 < count && station[piece + 1] < at) piece++;
  const share = (at - station[piece]) / (station[piece + 1] - station[piece]);
  return (breaks[piece] + share * (breaks[piece + 1] - breaks[piece])) / breaks[breaks.length - 1];
}

const jet = createJet();

/** What the papers tabulate, from the setpoints of the first `until` seconds. Chord errors are in µm. */
export function measureSetpoints(plan: Plan, until = plan.duration) {
  const { period } = plan;
  const meter = new StepMeter();
  const found = { peakChord: 0, rmsChord: 0, tangential: 0, centripetal: 0, peakFeed: 0 };
  let last = pointAt(plan.sections[0].path, 0, 0);
  let [lastSpeed, lastCurvature, steps] = [0, 0, 0];
  for (const block of setpointsOf(plan, 0, Math.floor(until / period) + 1)) {
    meter.measure(plan, block);
    const { path } = plan.sections[block.section];
    for (let k = 0; k < block.count; k++, steps++) {
      const point = [...block.position.subarray(3 * k, 3 * k + 3)];
      const speed = distance(point, last) / period;
      evaluate(path, block.piece[k], block.u[k], jet);
      found.peakChord = Math.max(found.peakChord, 1000 * meter.chordError[k]);
      found.rmsChord += (1000 * meter.chordError[k]) ** 2;
      found.tangential = Math.max(found.tangential, Math.abs(speed - lastSpeed) / period);
      found.centripetal = Math.max(
        found.centripetal,
        lastCurvature * ((speed + lastSpeed) / 2) ** 2,
      );
      found.peakFeed = Math.max(found.peakFeed, speed);
      [last, lastSpeed, lastCurvature] = [point, speed, jetCurvature(jet, 3)];
    }
  }
  return { ...found, rmsChord: Math.sqrt(found.rmsChord / steps) };
}

/** A plan and its measures, each worked out when it is first asked for. */
export function study(scene: Scene, contender: Contender) {
  const plan = once(() => planScene(scene, contender));
  return { plan, time: () => plan().duration, measured: once(() => measureSetpoints(plan())) };
}

/** Makes figures that the paper prints, all in one place and to one tolerance. */
export const printedIn =
  (where: string, tolerance: number) =>
  (
    label: string,
    unit: string,
    printed: number,
    measure: () => number,
    rest?: Partial<PaperFigure>,
  ): PaperFigure => ({
    label,
    where,
    unit,
    printed,
    tolerance,
    measure,
    ...rest,
  });

/** For blocks that a paper cuts otherwise than its method does. */
export function timeOfBlocks(blocks: readonly Block[], shape: Ramp): number {
  return scheduleBlocks(blocks, shape).reduce((time, [entry, top, exit], i) => {
    const { length, limits } = blocks[i];
    // A ramp takes longer than cruising by half its share of lost speed.
    const lost = (end: number) => (shape.duration(top - end, limits) * (top - end)) / (2 * top);
    return time + length / top + lost(entry) + lost(exit);
  }, 0);
}
