/** Reading the curvature surveys and the blocks of the NURBS schedulers. */
import type { BendLaw } from '../../feedrate/common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../../feedrate/common/curvature-survey/survey.ts';
import type { Block } from '../../feedrate/common/look-ahead/blocks.ts';
import { scheduleBlocks } from '../../feedrate/common/look-ahead/look-ahead.ts';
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
export function timeOfBlocks(blocks: readonly Block[], shape: Ramp): number {
  return scheduleBlocks(blocks, shape).reduce((time, [entry, top, exit], i) => {
    const { length, limits } = blocks[i];
    // A ramp takes longer than cruising by half its share of lost speed.
    const lost = (end: number) => (shape.duration(top - end, limits) * (top - end)) / (2 * top);
    return time + length / top + lost(entry) + lost(exit);
  }, 0);
}
