import { describe, expect, it } from 'vitest';
import { randomMachine, randomProgram } from '../../../testing/random-program.ts';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { DEFAULT_DRIVE } from '../../machine/servo.ts';
import { DEGREE } from '../../math/units.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { simulateServo } from '../../analysis/simulate-servo.ts';

const BOUND = 0.01;
const feedrateOptions = { trackingError: BOUND };
const PART = 'G1 X8 F6000\nG3 X8 Y6 J3\nG1 X2\nG5 X0 Y0 I-3 J0 P-2 Q2';
const errorsOf = (plan) => simulateServo(plan).peaks().trackingError;

describe.each(['tracking-error', 'optimal'])('%s under a tracking bound', (feedrate) => {
  it.each([20000, null])('keeps the simulated error within it, with a jerk limit of %s', (jerk) => {
    const run = { machine: evenMachine(200, 1000, jerk), blend: 'biclothoid' };
    const plan = planOf(PART, { ...run, feedrate, feedrateOptions });
    expect(auditPlan(plan).passed).toBe(true);
    expect(Math.max(...errorsOf(plan))).toBeLessThanOrEqual(BOUND);
    expect(Math.max(...errorsOf(plan))).toBeGreaterThan(BOUND / 3);
    expect(Math.max(...errorsOf(planOf(PART, { ...run, feedrate: 'optimal' })))).toBeGreaterThan(
      2 * BOUND,
    );
  });

  it('keeps it on random programs, with ringing drives and drives without an integrator', () => {
    const drives = [
      DEFAULT_DRIVE,
      { ...DEFAULT_DRIVE, kP: 10, kI: 480 },
      { ...DEFAULT_DRIVE, kI: 0 },
    ];
    for (let seed = 0; seed < 6; seed++) {
      const servo = { X: drives[seed % 3], Y: drives[(seed >> 1) % 3], Z: drives[seed % 3] };
      const text = randomProgram(seed, { moves: 5, length: [0.01, 10], longestMove: 0.3 });
      const machine = { ...randomMachine(seed), servo };
      const plan = planOf(text, {
        machine,
        blend: ['arc', 'biclothoid'][seed % 2],
        feedrate,
        feedrateOptions,
      });
      expect(auditPlan(plan).violations).toEqual([]);
      expect(Math.max(...errorsOf(plan))).toBeLessThanOrEqual(1.001 * BOUND);
    }
  });

  it('takes it in degrees on a rotary axis', () => {
    const error = errorsOf(planOf('G1 A30 F6000', { feedrate, feedrateOptions }))[3] / DEGREE;
    expect(error).toBeLessThanOrEqual(BOUND);
    expect(error).toBeGreaterThan(BOUND / 4);
  });

  it('refuses an unstable loop', () => {
    const machine = { ...evenMachine(), servo: { X: { ...DEFAULT_DRIVE, kP: 1, kD: 0 } } };
    expect(() => planOf('G1 X1 F600', { machine, feedrate, feedrateOptions })).toThrow('unstable');
  });
});

it('optimal uses the whole bound, and is no slower than the frozen program', () => {
  const [optimal, frozen] = ['optimal', 'tracking-error'].map((feedrate) =>
    planOf('G5.1 X30 Y30 I15 J0 F12000', { feedrate, feedrateOptions }),
  );
  expect(Math.max(...errorsOf(optimal)) / BOUND).toBeGreaterThan(0.97);
  expect(optimal.duration).toBeLessThan(frozen.duration);
});
