/** What the corner papers' figures and examples share. */
import { readProgram } from '../gcode/read.ts';
import { limitsFor } from '../machine/machine.ts';
import { DEFAULT_MACHINE } from '../machine/presets.ts';
import type { Contender, MethodChoice } from '../pipeline/contender.ts';
import { trialAtJunction } from '../analysis/corner-trial.ts';
import { measureBlend } from '../analysis/measure-blend.ts';
import { blendSection, explainJunction } from '../pipeline/section-plan.ts';
import { buildToolpath } from '../toolpath/build-toolpath.ts';
import type { PaperExample } from './paper.ts';

export type Drawing = Pick<PaperExample, 'gcode' | 'start'>;

export const pairing = (blend: MethodChoice, feedrate: MethodChoice): Contender => ({
  blend,
  feedrate,
  interpolator: { id: 'exact' },
});

/** Two lines of 10 mm that meet at the origin and turn by `turn` radians. */
export const twoLines = (turn: number): Drawing => ({
  start: [-10, 0, 0],
  gcode: `G1 X0 F6000\nX${(10 * Math.cos(turn)).toFixed(9)} Y${(10 * Math.sin(turn)).toFixed(9)}`,
});

export const programmedPath = ({ gcode, start }: Drawing, tolerance: number) =>
  buildToolpath(readProgram(gcode, { start }), { tolerance }).sections[0].path;

/** Blends one corner of a drawing, with no other fillet near, and measures it. */
export function studyFillet(drawing: Drawing, blend: MethodChoice, tolerance: number, corner = 0) {
  const limits = limitsFor(DEFAULT_MACHINE, ['X', 'Y', 'Z']);
  const whole = programmedPath(drawing, tolerance);
  const { path: programmed, junction } =
    whole.count > 2 ? trialAtJunction(whole, corner, limits) : { path: whole, junction: 0 };
  const task = { programmed, limits, blend, junctionOptions: [] };
  const { path } = blendSection(task);
  const marks = explainJunction(task, junction, path);
  return { ...measureBlend(path, programmed, junction), path, marks };
}

export type FilletStudy = ReturnType<typeof studyFillet>;
