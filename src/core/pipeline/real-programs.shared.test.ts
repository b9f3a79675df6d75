import { describe, expect, it } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { hasShared, readShared } from '../../testing/shared.ts';
import type { Machine } from '../machine/machine.ts';
import { DEFAULT_MACHINE } from '../machine/presets.ts';
import { auditPlan, DEFAULT_TOLERANCE } from './plan.ts';

const axes = Object.entries(DEFAULT_MACHINE.axes).map(([name, axis]) => [
  name,
  { ...axis, jerk: null },
]);
const machine: Machine = { ...DEFAULT_MACHINE, axes: Object.fromEntries(axes) };

describe.runIf(hasShared())('biclothoid with optimal and no jerk limit', () => {
  it.each([
    'linuxcnc-tort.ngc',
    'linuxcnc-arcspiral.ngc',
    'vectric-grbl.gcode',
    'inkscape-puzzle.gcode',
  ])('passes the audit on %s', (name) => {
    const run = { blend: 'biclothoid', feedrate: 'optimal', machine, tolerance: DEFAULT_TOLERANCE };
    const plan = planOf(readShared(`gcode/${name}`), run);
    expect(plan.notes.filter(({ message }) => message.includes('no fillet was found'))).toEqual([]);
    expect(auditPlan(plan)).toMatchObject({ passed: true, violations: [] });
  });
});
