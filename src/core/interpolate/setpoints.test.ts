import { expect, it } from 'vitest';
import { randomProgram } from '../../testing/random-program.ts';
import { evenMachine, planOf } from '../../testing/run.ts';
import { type Plan, setpointsOf } from '../pipeline/plan.ts';

function positionsOf(plan: Plan, from?: number, to?: number): number[] {
  const values: number[] = [];
  for (const { position, count } of setpointsOf(plan, from, to)) {
    values.push(...position.subarray(0, 3 * count));
  }
  return values;
}

const worst = (values: number[], expected: (k: number) => number) =>
  values.reduce((most, value, k) => Math.max(most, Math.abs(value - expected(k))), 0);

it('samples a trapezoid between dwells on the servo clock', () => {
  const plan = planOf('G4 P0.0105\nG1 X100 F6000\nG4 P0.02');
  const xs = positionsOf(plan).filter((_, k) => k % 3 === 0);
  const ramp = (t: number) => 500 * Math.max(0, t) ** 2;
  const expected = (t: number) => ramp(t) - ramp(t - 0.1) - ramp(t - 1) + ramp(t - 1.1);
  expect(plan.duration).toBeCloseTo(1.1305, 12);
  expect(xs).toHaveLength(1132);
  expect(worst(xs, (k) => expected(k / 1000 - 0.0105))).toBeLessThan(1e-11);
});

it('gains no setpoint when the cycle is a whole number of periods', () => {
  expect(planOf('G1 X100 F6000').setpointCount).toBe(1101);
});

it('rests at the start of a program with no move', () => {
  expect(positionsOf(planOf('G4 P0.002'))).toEqual(Array(9).fill(0));
});

it('gives the same setpoints when seeking as when streaming', () => {
  for (let seed = 0; seed < 6; seed++) {
    const text = randomProgram(seed, { length: [0.1, 10], dwellShare: 0.2, splineShare: 0.3 });
    const feedrate = seed % 2 ? 's-curve' : 'optimal';
    const plan = planOf(text, {
      blend: 'ph-quintic',
      feedrate,
      machine: evenMachine(200, 1000, 2e4),
    });
    const all = positionsOf(plan);
    expect(all).toHaveLength(3 * plan.setpointCount);
    for (let from = 0; from < plan.setpointCount; from += 37) {
      const window = positionsOf(plan, from, from + 50);
      expect(window).toHaveLength(3 * Math.min(50, plan.setpointCount - from));
      expect(worst(window, (k) => all[3 * from + k])).toBeLessThan(1e-9);
    }
  }
});

it('keeps its precision ten hours into a program', () => {
  const plan = planOf('G4 P36000\nG1 X100 F6000');
  const xs = positionsOf(plan, 36_000_200, 36_000_900).filter((_, k) => k % 3 === 0);
  expect(worst(xs.slice(1), (k) => xs[k] + 0.1)).toBeLessThan(1e-12);
});
