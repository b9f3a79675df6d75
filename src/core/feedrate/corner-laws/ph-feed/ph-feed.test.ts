import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evenMachine, marksAt, planOf } from '../../../../testing/run.ts';
import { createJet, jetCurvature } from '../../../geometry/curves.ts';
import { evaluate, parametricSpeed } from '../../../geometry/evaluate.ts';
import { distance } from '../../../math/vector.ts';
import { auditPlan, setpointsOf } from '../../../pipeline/plan.ts';
import { Law } from '../../motion.ts';

const LAWS = ['parameter', 'curvature', 'hybrid', 'arc-length'] as const;
const jet = createJet();

describe.each(LAWS)('the %s law', (law) => {
  it('puts each setpoint where the integral of its feed does', () => {
    const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(real(0.05, 2.8), real(0.1, 0.99), (turn, f) => {
        const end = `X${(5 + 5 * Math.cos(turn)).toFixed(9)} Y${(5 * Math.sin(turn)).toFixed(9)}`;
        const plan = planOf(`G1 X5 F3000\n${end}`, {
          blend: 'ph-quintic',
          blendOptions: { setback: 1 },
          feedrate: 'ph-feed',
          feedrateOptions: { law, apexRatio: f, limitEntry: false },
          tolerance: 1,
        });
        const { path, motion } = plan.sections[0];
        const curvature = (u: number) => (evaluate(path, 1, u, jet), jetCurvature(jet, 3));
        const simpson = (g: (u: number) => number, to: number, n: number) => {
          let sum = g(0) + g(to);
          for (let k = 1; k < n; k++) sum += (k % 2 ? 4 : 2) * g((to * k) / n);
          return (sum * to) / (3 * n);
        };
        const sigma = (u: number) => parametricSpeed(path, 1, u);
        const rho = (1 - f) / (f * curvature(0.5));
        const dip = (x: number) => 1 - 16 * (1 - f) * (x * (1 - x)) ** 2;
        const speed = {
          parameter: dip,
          curvature: (u: number) => 1 / (1 + rho * curvature(u)),
          hybrid: (u: number) => 1 / (1 + 4 * rho * u * (1 - u) * curvature(u)),
          'arc-length': (u: number) => dip(simpson(sigma, u, 60) / path.length[1]),
        }[law];
        const [block] = setpointsOf(plan);
        const entered = motion.start[motion.law.indexOf(Law.PhCorner)];
        for (const k of [block.piece.indexOf(1) + 3, block.piece.indexOf(2) - 2]) {
          const time = simpson((u) => sigma(u) / (50 * speed(u)), block.u[k], 300);
          expect(time).toBeCloseTo(k * plan.period - entered, 6);
        }
      }),
      { seed: 7, numRuns: 8 },
    );
  });

  it('enters a corner in space as fast as an axis’s acceleration allows', () => {
    const plan = planOf('G1 X6 Y2 Z1 F6000\nX7 Y8 Z-2', {
      feedrate: 'ph-feed',
      feedrateOptions: { law },
      machine: { ...evenMachine(), period: 1e-4 },
      tolerance: 0.2,
    });
    expect(auditPlan(plan).load.acceleration).toBeCloseTo(1, 2);
  });
});

describe('ph-feed', () => {
  const run = { feedrate: 'ph-feed', tolerance: 0.3 };

  it('takes a corner between two feeds as one', () => {
    const { sections, notes } = planOf('G1 X10 F3000\nY10 F600', run);
    expect(sections[0].path.count).toBe(4);
    expect(sections[0].motion.law.filter((law) => law === Law.PhCorner)).toHaveLength(1);
    expect(notes).toEqual([]);
  });

  it.each([
    ['G1 X0.5 F3000\nY10', 1, 'no line is left'],
    ['G1 X5 F3000\nG3 X5 Y4 J2', 2, 'not a PH corner'],
  ])('names its substitute on %j', (text, line, words) => {
    expect(planOf(text, run).notes).toContainEqual(
      expect.objectContaining({ line, message: expect.stringContaining(words) }),
    );
  });

  it('shows dots that crowd at the apex by the ratio f', () => {
    const feedrateOptions = { apexRatio: 0.25, limitEntry: false };
    const marks = marksAt('G1 X10 F3600\nY10', { ...run, tolerance: 0.2, feedrateOptions });
    const { points } = marks.find(({ label }) => label === 'One servo period apart')!;
    const gaps = points.slice(1).map((point, k) => distance(point, points[k]));
    expect(Math.min(...gaps) / Math.max(...gaps)).toBeCloseTo(0.25, 2);
  });
});
