import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { hasShared, readShared, sharedPath } from '../../testing/shared.ts';
import { decodeProgram } from '../gcode/decode.ts';
import type { Machine } from '../machine/machine.ts';
import { DEFAULT_MACHINE } from '../machine/presets.ts';
import { auditPlan, DEFAULT_TOLERANCE } from './plan.ts';
import { DEFAULT_METHODS } from './registry.ts';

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

describe.runIf(hasShared())('the default methods', () => {
  // ALL_PROGRAMS=1 runs the long ones too.
  const isQuick = ([name, { feedMoves }]) =>
    process.env.ALL_PROGRAMS || (feedMoves < 5000 && !name.includes('absolute'));
  const names = Object.entries(JSON.parse(readShared('gcode/expected.json'))).filter(isQuick);

  it.each(names.map(([name]) => name))('pass the audit on %s', { timeout: 600_000 }, (name) => {
    const text = decodeProgram(readFileSync(sharedPath(`gcode/${name}`)));
    const plan = planOf(text, {
      ...DEFAULT_METHODS,
      machine: DEFAULT_MACHINE,
      tolerance: DEFAULT_TOLERANCE,
    });
    expect(auditPlan(plan)).toMatchObject({ passed: true, violations: [] });
  });
});
