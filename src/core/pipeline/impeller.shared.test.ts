import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { sharedPath } from '../../testing/shared.ts';
import { readProgram } from '../gcode/read.ts';
import { MACHINE_PRESETS } from '../machine/presets.ts';
import { DEGREE } from '../math/units.ts';
import { auditPlan } from './plan.ts';

it(
  'smooths the impeller to 0.02 mm and 0.1°, within every limit of five axes',
  { timeout: 600_000 },
  () => {
    const machine = MACHINE_PRESETS['five-axis'];
    const text = readFileSync(sharedPath('gcode/linuxcnc-impeller-xyzac.ngc'), 'utf8');
    const program = readProgram(text, { kinematics: machine.kinematics });
    const run = { machine, feedrate: 'optimal', tolerance: 0.02, angularTolerance: 0.1 * DEGREE };
    const smoothed = planOf(program, { ...run, blend: 'tube' });
    const report = auditPlan(smoothed);
    expect(program.axes).toEqual([...'XYZAC']);
    expect(report.violations).toEqual([]);
    expect(report.deviation).toBeLessThanOrEqual(0.02);
    expect(report.angularDeviation).toBeLessThanOrEqual(0.1 * DEGREE);
    expect(report.angularDeviation).toBeGreaterThan(0);
    expect(smoothed.duration).toBeLessThan(planOf(program, run).duration);
  },
);
