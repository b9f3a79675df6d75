import { describe, expect, it } from 'vitest';
import { randomProgram } from '../../testing/random-program.ts';
import { evenMachine, planOf } from '../../testing/run.ts';
import { auditPlan, setpointsOf } from '../pipeline/plan.ts';
import { INTERPOLATORS } from '../pipeline/registry.ts';
import { measureSteps } from '../analysis/step-meter.ts';
import { extrapolatedTo } from './richardson.ts';
import { atUnitFeed } from './series.ts';

/** The parabola y = x²/2 from x = 0 to 3, on which x = 3u. */
const PARABOLA = 'G5.1 X3 Y4.5 I1.5 J0 F600';
/** Two cubics that join smoothly at different parametric speeds. */
const JOINED = 'G5 X3 Y1 I0.6 J0 P-1 Q-1 F600\nG5 X5 Y5 I0.5 J0.5 P0 Q-2';

function stepsOf(text, interpolator, interpolatorOptions = {}, period = 0.001) {
  const machine = { ...evenMachine(), period };
  return measureSteps(
    planOf(text, { feedrate: 'constant', interpolator, interpolatorOptions, machine }),
  );
}

describe('convergence', () => {
  it.each([
    ['taylor', { order: 1 }, 1],
    ['taylor', { order: 2 }, 2],
    ['taylor', { order: 3 }, 3],
    ['richardson', { order: 1 }, 2],
    ['richardson', { order: 2 }, 3],
    ['richardson', { order: 5 }, 3],
    ['richardson', { order: 3, terms: 2 }, 2],
  ])('%s %j drifts as the period to the power %i, across a join too', (id, options, rate) => {
    for (const text of [PARABOLA, JOINED]) {
      const [coarse, fine] = [1e-3, 5e-4].map((h) => stepsOf(text, id, options, h).peakDrift);
      expect(Math.abs(Math.log2(coarse / fine) - rate)).toBeLessThan(0.1);
    }
  });

  it.each([1, 2, 3, 4, 5])('Richardson’s coefficients of order %i converge at that rate', (k) => {
    const { path } = planOf(PARABOLA).sections[0];
    const errorsAt = (x, step) => {
      // At unit feed ẋ = (1 + x²)^(−1/2), which differentiates to these.
      const expected = [-x / (1 + x * x) ** 2, (3 * x * x - 1) / (1 + x * x) ** 3.5];
      const rates = new Float64Array(3);
      extrapolatedTo(k)(atUnitFeed(path, 0), (x / 3) * path.span[0], step, rates);
      return expected.map((value, i) => Math.abs((3 * rates[i + 1]) / path.span[0] - value));
    };
    // The largest along the curve: at any one point the error's leading term may vanish.
    const [coarse, fine] = [0.1, 0.05].map((step) => {
      const errors = Array.from({ length: 100 }, (_, j) => errorsAt(0.025 * j, step));
      return [0, 1].map((i) => Math.max(...errors.map((pair) => pair[i])));
    });
    for (const i of [0, 1]) expect(Math.abs(Math.log2(coarse[i] / fine[i]) - k)).toBeLessThan(0.2);
  });
});

it('holds chords to the accuracy asked for, across a join too', () => {
  expect(stepsOf(JOINED, 'newton-chord').fluctuation.peak).toBeLessThan(1e-8 / 0.01);
  for (const feedError of [1e-3, 1e-6]) {
    const { fluctuation } = stepsOf(JOINED, 'predictor-corrector', { feedError });
    expect(fluctuation.peak).toBeLessThan(feedError);
    expect(fluctuation.peak).toBeGreaterThan(feedError / 10);
  }
});

it('measures a circle’s chords as its geometry gives them', () => {
  const { fluctuation, peakChordError } = stepsOf('G3 I1 F6000', 'exact');
  expect(peakChordError).toBeCloseTo(1 - Math.cos(0.05), 12);
  expect(fluctuation.rms).toBeCloseTo(1 - Math.sin(0.05) / 0.05, 4);
});

it('counts what a step costs', () => {
  expect(stepsOf(PARABOLA, 'taylor').evaluations).toEqual({ mean: 1, most: 1 });
  expect(stepsOf(PARABOLA, 'richardson', { order: 4 }).evaluations).toEqual({ mean: 5, most: 5 });
  const { evaluations, iterations } = stepsOf(PARABOLA, 'newton-chord', { guess: 'proportional' });
  expect(iterations.mean).toBeGreaterThan(1);
  expect(evaluations.mean).toBeCloseTo(iterations.mean + 1, 9);
});

it('steps by arc length where a curve stands still, and says so', () => {
  const report = stepsOf('G5 X2 Y2 I0 J0 P-1 Q0 F600', 'taylor');
  expect(report.substitutes).toBeGreaterThan(0);
  expect(report.peakDrift).toBeLessThan(0.01);
});

describe.each(INTERPOLATORS.slice(1).map(({ id }) => id))('%s', (interpolator) => {
  it('carries leftover distance over short moves and corners', () => {
    const text = 'G1 X0.013 F600\nX0.014\nX0.016\nX1\nY0.004\nX2';
    // Even on a line it accepts a step that is wrong by the feed error, over all of 2.004 mm.
    const [options, bound] =
      interpolator === 'predictor-corrector' ? [{ feedError: 1e-9 }, 2.004e-9] : [{}, 1e-12];
    expect(stepsOf(text, interpolator, options).peakDrift).toBeLessThan(bound);
  });

  it('rests at a stop while the machine dwells', () => {
    const plan = planOf(`${PARABOLA}\nG4 P0.0105\nG1 X0`, { interpolator });
    let resting = 0;
    const report = auditPlan(plan, ({ position, count }) => {
      for (let k = 0; k < count; k++)
        if (Math.hypot(position[3 * k] - 3, position[3 * k + 1] - 4.5) < 1e-12) resting++;
    });
    expect(resting).toBeGreaterThanOrEqual(10);
    expect(report.arrived).toBe(true);
  });

  it('seeks to the very setpoints that it streams', () => {
    const text = randomProgram(3, { moves: 6, length: [1, 10], splineShare: 0.6 });
    const planAgain = () =>
      planOf(`G4 P0.0107\n${JOINED.replace('F600', 'F300')}\n${text}`, {
        blend: 'ph-quintic',
        interpolator,
      });
    const valuesOf = (plan, from?, to?) => {
      const values: number[] = [];
      for (const { position, count } of setpointsOf(plan, from, to))
        values.push(...position.subarray(0, 3 * count));
      return values;
    };
    const streamed = planAgain();
    const all = valuesOf(streamed);
    expect(streamed.setpointCount).toBeGreaterThan(1600);
    for (const plan of [streamed, planAgain()]) {
      for (const from of [1500, 3, 11, 12, 522, 523, 524, 1036, streamed.setpointCount - 20]) {
        expect(valuesOf(plan, from, from + 20)).toEqual(all.slice(3 * from, 3 * from + 60));
      }
    }
  });
});
