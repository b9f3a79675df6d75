/** Reading the curvature surveys and the blocks of the NURBS schedulers. */
import type { BendLaw } from '../../feedrate/common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../../feedrate/common/curvature-survey/survey.ts';
import type { Block } from '../../feedrate/common/look-ahead/blocks.ts';
import { scheduleBlocks, type Speeds } from '../../feedrate/common/look-ahead/look-ahead.ts';
import { pathLimitsOf } from '../../feedrate/common/look-ahead/path-limits.ts';
import type { Ramp } from '../../feedrate/common/look-ahead/ramp.ts';
import type { Nurbs } from '../../geometry/nurbs.ts';
import { placeAtStation } from '../../geometry/path.ts';
import { limitsFor, type Machine } from '../../machine/machine.ts';
import type { Scene } from '../scenes/scene.ts';
import { taskOf } from './profiles.ts';

export const contextOf = (machine: Machine) => pathLimitsOf(limitsFor(machine, ['X', 'Y', 'Z']));

/** Of a scene with no stop on the way. */
export const surveyOf = (scene: Scene, law: BendLaw): CurvatureSurvey =>
  [...surveysOf(taskOf(scene).path, contextOf(scene.machine), law)][0];

/** The curve's own parameter, from 0 to 1, at a distance along its survey. */
export function parameterAt(survey: CurvatureSurvey, { knots }: Nurbs, along: number): number {
  const breaks = [...new Set(knots)];
  const [piece, u] = placeAtStation(survey.path, survey.stationAt(along));
  return (breaks[piece] + u * (breaks[piece + 1] - breaks[piece])) / breaks[breaks.length - 1];
}

/** For blocks that a paper cuts otherwise than its method does. */
export const timeOfBlocks = (blocks: readonly Block[], shape: Ramp): number =>
  scheduleBlocks(blocks, shape).reduce(
    (time, speeds, i) => time + timeOfBlock(blocks[i], speeds, shape),
    0,
  );

export function timeOfBlock({ length, limits }: Block, [entry, top, exit]: Speeds, shape: Ramp) {
  // A ramp takes longer than cruising by half its share of lost speed.
  const lost = (ramp: Ramp, end: number) =>
    (ramp.duration(top - end, limits) * (top - end)) / (2 * top);
  return length / top + lost(shape, entry) + lost(shape.braking ?? shape, exit);
}
