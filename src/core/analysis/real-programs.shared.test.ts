import { expect, test } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { readShared } from '../../testing/shared.ts';
import { measureProgram } from '../gcode/measure.ts';
import { readProgram } from '../gcode/read.ts';
import { breakDownTime } from './time-breakdown.ts';

test.each([
  ['fusion-haas-bracket.nc', 'grbl'],
  ['pcb2gcode-back.ngc', 'linuxcnc'],
  ['prusaslicer-vase.gcode', 'klipper'],
  ['mastercam-haas-vf10.nc', 's-curve'],
])('the time of %s under %s is all accounted for', (file, feedrate) => {
  const program = readProgram(readShared(`gcode/${file}`));
  const plan = planOf(program, { feedrate, feed: 10, tolerance: 0.01 });
  const { cutting, rapids, dwells, losses, tools } = breakDownTime(plan);
  const lost = losses.reduce((sum, { time }) => sum + time, 0);
  expect(cutting + rapids + dwells + lost).toBeCloseTo(plan.duration, 6);
  expect(tools.reduce((sum, { total }) => sum + total, 0)).toBeCloseTo(plan.duration, 6);
  // Chords, steps and blends change the length a little.
  expect((10 * cutting) / measureProgram(program).feedLengthMm).toBeCloseTo(1, 2);
});
