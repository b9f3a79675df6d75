import { describe, expect, it } from 'vitest';
import { randomCurve } from '../../../../testing/random-curve.ts';
import { evenMachine, planOf } from '../../../../testing/run.ts';
import { CurvesBuilder } from '../../../geometry/curves-builder.ts';
import { lastAtOrBefore } from '../../../math/columns.ts';
import { auditPlan, type Plan } from '../../../pipeline/plan.ts';
import { progressAt } from '../../motion.ts';
import { closedFormOf } from './closed-forms.ts';

const machine = { ...evenMachine(500, 1000, 30_000), chordError: 1e-4 };
const SEEDS = [0, 1, 2, 3, 4, 5];

/** The largest difference of an order of the distance travelled, over the period to that power. */
function peakRate({ sections: [{ path, motion }], duration, period }: Plan, order: number): number {
  let values = Array.from({ length: Math.floor(duration / period) }, (_, k) => {
    const phase = lastAtOrBefore(motion.start, k * period, motion.count);
    const before = path.length
      .subarray(0, motion.piece[phase])
      .reduce((sum, length) => sum + length, 0);
    return before + progressAt(motion, phase, k * period - motion.start[phase]);
  });
  for (let k = 0; k < order; k++)
    values = values.slice(1).map((x, i, _, all = values) => (x - all[i]) / period);
  return Math.max(...values.map(Math.abs));
}

describe('chord-accel', () => {
  const feedrate = 'chord-accel';

  it.each(SEEDS)(
    'uses all its acceleration and keeps the chord error on random curve %i, in either order',
    (seed) => {
      const plan = planOf(randomCurve(seed), { feedrate, machine });
      expect(peakRate(plan, 2) / 1000).toBeCloseTo(1, 3);
      expect(auditPlan(plan).load['chord-error']).toBeLessThan(1.001);
      const other = planOf(randomCurve(seed), {
        feedrate,
        machine,
        feedrateOptions: { order: 'lowest' },
      });
      expect(other.duration).toBeCloseTo(plan.duration, 7);
    },
  );

  it.each([
    // 50 mm at each speed, with the ramps at both ends and at the change.
    [100, 50, 0.05 + 0.5 + 0.05 + (50 - 3.75) / 50 + 0.025],
    [50, 100, 0.025 + 1 + 0.05 + (50 - 3.75) / 100 + 0.05],
  ])('changes its cap from %i to %i mm/s at full acceleration', (feedCap, override, time) => {
    const plan = planOf('G1 X100 F9000', { feedrate, feedrateOptions: { feedCap, override } });
    expect(plan.duration).toBeCloseTo(time, 9);
  });

  it('takes a circle at √(A·r) on a machine with no chord error', () => {
    expect(auditPlan(planOf('G3 I-10 F12000', { feedrate })).peaks.feed).toBeCloseTo(100, 1);
  });
});

describe('chord-jerk', () => {
  const feedrate = 'chord-jerk';

  it.each(['greedy', 'sensitive'])(
    'runs a short line in (32 L / J)^⅓ with the %s planner',
    (planner) => {
      const plan = planOf('G1 X10 F30000', { feedrate, machine, feedrateOptions: { planner } });
      expect(plan.duration).toBeCloseTo(Math.cbrt(320 / 30_000), 7);
    },
  );

  it('cruises at the feed between two ramps of 2√(v / J)', () => {
    const { duration } = planOf('G1 X100 F3000', { feedrate, machine });
    expect(duration).toBeCloseTo(2 + 2 * Math.sqrt(50 / 30_000), 7);
  });

  it.each(SEEDS)('keeps its jerk and the chord error on random curve %i', (seed) => {
    const plan = planOf(randomCurve(seed), { feedrate, machine });
    expect(peakRate(plan, 3) / 30_000).toBeCloseTo(1, 2);
    expect(auditPlan(plan).load['chord-error']).toBeLessThan(1.001);
  });

  it.each(['arc', 'biclothoid', 'ph-quintic'])('keeps its jerk through %s fillets', (blend) => {
    const plan = planOf('G1 X5 F6000\nX8 Y1\nY3 F3000\nX7 Y3.2\nX0 Y0.5', {
      blend,
      feedrate,
      machine,
    });
    expect(peakRate(plan, 3) / 30_000).toBeCloseTo(1, 2);
  });

  it('says so when there is no jerk limit', () => {
    expect(planOf('G1 X5 F3000', { feedrate }).notes[0].message).toContain('no jerk limit');
  });
});

it('has no closed form for a cubic that is not Pythagorean', () => {
  const curves = new CurvesBuilder(2);
  // prettier-ignore
  curves.addBezier([[0, 0], [0, -24], [25, -24], [24, 0]]);
  expect(closedFormOf(curves, 0)).toBeUndefined();
});
