import { describe, expect, it } from 'vitest';
import { randomContour } from '../../../../testing/random-contour.ts';
import { planOf } from '../../../../testing/run.ts';
import { readProgram } from '../../../gcode/read.ts';
import { offsetProgram } from '../../../offset/offset-program.ts';
import { auditPlan, type Plan, setpointsOf } from '../../../pipeline/plan.ts';

const plan = (text, toolRadius, side, feedrateOptions) =>
  planOf(offsetProgram(readProgram(text), { toolRadius, side }), {
    feedrate: 'offset-modulation',
    feedrateOptions,
  });

function pointsOf(planned: Plan): number[][] {
  const points: number[][] = [];
  for (const { position, count } of setpointsOf(planned))
    for (let k = 0; k < count; k++) points.push([...position.subarray(3 * k, 3 * k + 3)]);
  return points;
}

describe('offset modulation', () => {
  it.each([0, 0.3, 1])('runs a circle’s centre at V((1 − w)M + w), with w = %d', (w) => {
    for (const [side, radius] of [
      ['outside', 14],
      ['inside', 6],
    ] as const) {
      const { duration } = plan('G2 I10 F3000', 4, side, { centreWeight: w, cornerFeed: 1 });
      expect(duration).toBeCloseTo(
        (2 * Math.PI * radius) / (50 * ((1 - w) * (radius / 10) + w)),
        9,
      );
    }
  });

  it('runs filled corners at the feed, and does not slow for them', () => {
    const options = { centreWeight: 0, cornerFeed: 0.25, rampShare: 0.25 };
    const { duration } = plan('G1 X40 F3000\nY20', 5, 'right', options);
    // Only the start and the end are ramped, each taking I(0.25) times as long.
    expect(duration).toBeCloseTo((60 + 2.5 * Math.PI + 15 * (2.064712262 - 1)) / 50, 7);
  });

  it('ramps by distance on the contour, and not on the offset', () => {
    // On y = x²/20 the normal through a centre (X, Y) has its foot where x³/200 + x(1 − Y/10) = X.
    const options = { centreWeight: 0, cornerFeed: 0.2, rampShare: 0.4 };
    const points = pointsOf(plan('G0 X-20 Y20\nG5.1 X20 Y20 I20 J-40 F3000', 6, 'right', options));
    const lengthTo = (x: number) => (x / 2) * Math.hypot(1, x / 10) + 5 * Math.asinh(x / 10);
    const travel = points.slice(-1200).map(([X, Y]) => {
      let x = X;
      for (let k = 0; k < 30; k++)
        x -= (x ** 3 / 200 + x * (1 - Y / 10) - X) / ((3 * x * x) / 200 + 1 - Y / 10);
      return lengthTo(x);
    });
    for (let k = 1; k < travel.length - 2; k += 25) {
      const x = Math.min(1, (lengthTo(20) - Math.abs(travel[k])) / (0.8 * lengthTo(20)));
      const factor = 0.2 + 0.8 * (10 * x ** 3 - 15 * x ** 4 + 6 * x ** 5);
      expect((travel[k + 1] - travel[k - 1]) / 0.002 / (50 * factor)).toBeCloseTo(1, 3);
    }
  });

  it.each([1, 2, 3, 8])('arrives on contour %i, and at w = 1 keeps to the feed', (seed) => {
    const text = randomContour(seed);
    const planned = plan(text, 1.5, 'outside', { centreWeight: 1 });
    const report = auditPlan(planned);
    expect(report.arrived).toBe(true);
    expect(report.violations.filter(({ kind }) => kind === 'feed')).toEqual([]);
    expect(auditPlan(plan(text, 1.5, 'inside', { centreWeight: 0 })).arrived).toBe(true);
  });
});
