import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomMachine, randomProgram } from '../../../../testing/random-program.ts';
import { evenMachine, marksAt, planOf } from '../../../../testing/run.ts';
import { distance, subtract } from '../../../math/vector.ts';
import { auditPlan } from '../../../pipeline/plan.ts';
import { freeSpeeds } from './corner-speeds.ts';
import { rampsAlong } from './edge-ramps.ts';
import { reachableStep, runLength, stepsAlong } from './edge-steps.ts';

const run = { feedrate: 'discrete-corner' };
const share = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);
const heading = (degrees: number) => [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));

describe('a free corner', () => {
  it('is allowed, and no pair on a grid beats it', () => {
    const angle = fc.integer({ min: 0, max: 359 }).map(heading);
    fc.assert(
      fc.property(angle, angle, share, (a, b, ratio) => {
        const box = [1, 0.2 + 3 * ratio];
        const load = (p: number, q: number) =>
          Math.max(...box.map((side, k) => Math.abs(q * b[k] - p * a[k]) / side));
        const [p, q] = freeSpeeds(a, b, box, [4, 6]);
        expect(Math.max(load(p, q), p / 4, q / 6)).toBeLessThan(1 + 1e-9);
        let best = 0;
        for (let i = 0; i <= 4; i += 0.125)
          for (let j = 0; j <= 6; j += 0.125) if (load(i, j) <= 1) best = Math.max(best, i + j);
        expect(p + q).toBeGreaterThan(best - 1e-8);
      }),
      { seed: 17, numRuns: 100 },
    );
  });

  it('shares a tie evenly', () => {
    expect(freeSpeeds([1, 0], [-1, 0], [2, 2], [9, 9])).toEqual([1, 1]);
  });
});

it('covers an edge with steps that change by no more than the gain', () => {
  fc.assert(
    fc.property(share, share, share, fc.boolean(), (size, low, high, falls) => {
      const edge = { length: 10 ** (4 * size - 1), cap: 12.5, gain: 1 };
      const longest = Math.min(edge.cap, edge.length);
      const slow = low * longest;
      const fast = Math.min(slow + 2 * high * longest, longest, reachableStep(edge, slow));
      const [p, q] = falls ? [fast, slow] : [slow, fast];
      const runs = stepsAlong(edge, p, q);
      const steps = runs.flatMap(({ first, change, periods }) =>
        Array.from({ length: Math.ceil(periods) }, (_, j) => first + j * change),
      );
      expect(runs.reduce((sum, r) => sum + runLength(r), 0)).toBeCloseTo(edge.length, 9);
      expect(steps[0]).toBeCloseTo(p, 9);
      expect(steps.at(-1)).toBeCloseTo(q, 9);
      expect(steps.every((step) => step > -1e-12 && step < edge.cap + 1e-12)).toBe(true);
      expect(steps.every((step, j) => j === 0 || Math.abs(step - steps[j - 1]) < 1 + 1e-9)).toBe(
        true,
      );
    }),
    { seed: 17, numRuns: 400 },
  );
});

describe('discrete-corner', () => {
  it('takes the least number of whole periods on a line, and one at rest', () => {
    // Steps of 1 to 100 µm and back to 1 cover 10 mm, and 100 more at the feed cover the rest.
    expect(planOf('G1 X20 F6000', run).duration).toBeCloseTo((199 + 100 + 1) / 1000, 9);
  });

  it.each(['different', 'equal'])('keeps every axis’s acceleration with %s speeds', (speeds) => {
    for (let seed = 0; seed < 8; seed++) {
      const text = randomProgram(seed, {
        moves: 25,
        length: [0.002, 3],
        arcShare: 0,
        longestMove: 0.1,
      });
      const machine = randomMachine(seed);
      const report = auditPlan(planOf(text, { ...run, feedrateOptions: { speeds }, machine }));
      expect(report.arrived).toBe(true);
      expect(report.load.acceleration).toBeLessThan(1 + 1e-5);
      expect(report.toolToPath).toBeLessThan(1e-9);
    }
  });

  it('names its substitute on an arc', () => {
    expect(planOf('G1 X5 F3000\nG3 X5 Y4 J2', run).notes).toMatchObject([
      { line: 2, message: expect.stringContaining('time-optimal planner') },
    ]);
  });

  it('draws a leading corner’s change of velocity to a corner of the box', () => {
    const text = 'G1 X8 Y3 F6000\nX13 Y8';
    const gapToBox = (speeds: string) => {
      const marks = marksAt(text, { ...run, feedrateOptions: { speeds }, machine: evenMachine() });
      const [box, incoming, outgoing, change] = marks;
      const arrow = ({ points }: typeof box) => subtract(points[1], points[0]);
      expect(distance(subtract(arrow(outgoing), arrow(incoming)), arrow(change))).toBeLessThan(
        1e-12,
      );
      return Math.min(...box.points.map((point) => distance(point, change.points[1])));
    };
    expect(gapToBox('different')).toBeLessThan(1e-12);
    expect(gapToBox('equal')).toBeGreaterThan(1e-3);
  });
});

describe('the continuous model', () => {
  it('lowers a triangle of 2√10 periods to a trapezoid of 7', () => {
    // V + 10/V = 7
    const ramps = rampsAlong({ length: 10, cap: 9, gain: 1 }, 0, 0);
    expect(ramps.map(({ periods }) => periods)).toEqual([2, 3, 2].map((n) => expect.closeTo(n, 8)));
  });

  it('overloads a right angle by half, since the steps beside it are a/2 longer', () => {
    const machine = evenMachine(200, 1000, null);
    const plan = planOf('G1 X10 F6000\nY10', {
      ...run,
      machine,
      feedrateOptions: { continuous: true },
    });
    expect(Math.max(...auditPlan(plan).peaks.acceleration)).toBeCloseTo(1500, 1);
  });
});
