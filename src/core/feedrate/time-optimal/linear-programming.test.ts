import { describe, expect, it } from 'vitest';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { explainPhasePlane } from '../../analysis/phase-plane.ts';
import { auditPlan } from '../../pipeline/plan.ts';

const machine = evenMachine(200, 1000, 20000);
const PARABOLA = 'G5.1 X10 Y10 I5 J0 F12000';
const jerkBound = { machine: evenMachine(500, 2000, 10000), feedrate: 'lp-jerk' };

describe('lp-accel', () => {
  it('gives a line its trapezoid', () => {
    const { duration } = planOf('G1 X30 Y40 F6000', { machine, feedrate: 'lp-accel' });
    expect(duration / (50 / 100 + 100 / 1250)).toBeCloseTo(1, 3);
  });

  it('runs a long circle at the speed its turning allows, over several windows', () => {
    const plan = planOf('G3 I1 P4 F12000', { machine, feedrate: 'lp-accel' });
    const { peaks, load } = auditPlan(plan);
    expect(load.acceleration).toBeLessThan(1.001);
    // The square of the two limits lies between circles of radius A and √2·A.
    const ramps = (2 * Math.sqrt(1000)) / 1000;
    const meanSpeed = (8 * Math.PI) / (plan.duration - ramps);
    expect(meanSpeed).toBeGreaterThan(Math.sqrt(1000));
    expect(peaks.feed).toBeLessThan(Math.sqrt(1000 * Math.SQRT2));
    expect(plan.notes).toEqual([]);
  });
});

describe('lp-jerk', () => {
  it('nears the exact optimum of a parabola round by round, and is slowest in the plain form', () => {
    const times = [{ linearisation: 'plain' }, {}, { rounds: 2 }, { rounds: 4, cells: 400 }].map(
      (feedrateOptions) => {
        const plan = planOf(PARABOLA, { ...jerkBound, feedrateOptions });
        expect(auditPlan(plan).passed).toBe(true);
        return plan.duration;
      },
    );
    expect(times).toEqual(times.toSorted((a, b) => b - a));
    expect(times[3] / 0.368088).toBeCloseTo(1, 2);
  });

  it('joins its windows without a trace', () => {
    const timeOf = (turns) => {
      const plan = planOf(`G3 I2 P${turns} F12000`, {
        machine,
        feedrate: 'lp-jerk',
        feedrateOptions: { cells: 10 },
      });
      expect([auditPlan(plan).passed, plan.notes]).toEqual([true, []]);
      return plan.duration;
    };
    const [few, more, many] = [2, 4, 16].map(timeOf);
    expect((many - more) / 12 / ((more - few) / 2)).toBeCloseTo(1, 2);
  });

  it('shows the acceleration-only profile above the one with jerk', () => {
    const plan = planOf(PARABOLA, jerkBound);
    const { passes } = explainPhasePlane(plan.sections[0], plan.limits, { id: 'lp-jerk' });
    expect(passes.map(({ name }) => name)).toEqual(['Acceleration only', 'With jerk']);
    const [first, second] = passes.map(({ curves }) =>
      Math.max(...curves[0].speed2.filter(Number.isFinite)),
    );
    expect(first).toBeGreaterThan(second);
    expect(Math.sqrt(second) / auditPlan(plan).peaks.feed).toBeCloseTo(1, 2);
  });
});
