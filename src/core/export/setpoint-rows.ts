/** Setpoints as CSV, a block at a time: mm, degrees and seconds, at full double precision. */
import type { SetpointBlock } from '../interpolate/setpoints.ts';
import { axisScale } from '../machine/validate.ts';
import type { Plan } from '../pipeline/plan.ts';
import { moveAt } from '../toolpath/toolpath.ts';

export const setpointHeader = (plan: Plan): string =>
  `t,${plan.toolpath.program.axes.join(',').toLowerCase()},line\n`;

/** Dividing by a whole rate gives 0.009 where multiplying gives 0.009000000000000001. */
export const setpointTime = (index: number, period: number): number => index / (1 / period);

export function setpointRows({ toolpath, period }: Plan, block: SetpointBlock): string {
  const { section, first, count, position, station } = block;
  const { axes, line } = toolpath.program;
  const scales = axes.map(axisScale);
  let rows = '';
  for (let k = 0; k < count; k++) {
    rows += setpointTime(first + k, period);
    for (let a = 0; a < axes.length; a++) rows += `,${position[k * axes.length + a] / scales[a]}`;
    rows += `,${toolpath.sections.length > 0 ? line[moveAt(toolpath.sections[section], station[k])] : 1}\n`;
  }
  return rows;
}
