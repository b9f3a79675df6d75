/** Short ways for a test to plan G-code. */
import { readProgram } from '../core/gcode/read.ts';
import type { Program } from '../core/gcode/program.ts';
import type { Machine } from '../core/machine/machine.ts';
import type { Mark } from '../core/method/method.ts';
import type { OptionValues } from '../core/method/options.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { resolveContender } from '../core/pipeline/fixed-stages.ts';
import { type Plan, planProgram, type Setup } from '../core/pipeline/plan.ts';
import { blendTask, explainJunction } from '../core/pipeline/section-plan.ts';

/** A machine whose axes are all alike, with a period of 1 ms. */
export function evenMachine(
  velocity = 200,
  acceleration = 1000,
  jerk: number | null = null,
): Machine {
  const axis = { velocity, acceleration, jerk };
  const axes = { X: axis, Y: axis, Z: axis, A: axis, B: axis, C: axis };
  return { name: 'Even', axes, period: 0.001, chordError: null };
}

export interface Run extends Partial<Setup> {
  readonly blend?: string;
  readonly blendOptions?: OptionValues;
  readonly feedrate?: string;
  readonly feedrateOptions?: OptionValues;
  readonly interpolator?: string;
  readonly interpolatorOptions?: OptionValues;
  readonly cornerOptions?: Contender['cornerOptions'];
}

export const contenderOf = (run: Run): Contender => ({
  blend: { id: run.blend ?? 'none', options: run.blendOptions },
  feedrate: { id: run.feedrate ?? 'trapezoid', options: run.feedrateOptions },
  interpolator: { id: run.interpolator ?? 'exact', options: run.interpolatorOptions },
  cornerOptions: run.cornerOptions,
});

export function planOf(source: string | Program, run: Run = {}): Plan {
  const program = typeof source === 'string' ? readProgram(source) : source;
  return planProgram(program, { machine: evenMachine(), tolerance: 0.1, ...run }, contenderOf(run));
}

/** What the blend and the feedrate method draw at a program's first corner. */
export function marksAt(text: string, run: Run): Mark[] {
  const { toolpath, limits, sections } = planOf(text, run);
  const contender = resolveContender(contenderOf(run));
  const task = blendTask(toolpath.program, toolpath.sections[0], limits, contender);
  const { path, motion } = sections[0];
  return explainJunction(task, 0, path, { feedrate: contender.feedrate, motion });
}
