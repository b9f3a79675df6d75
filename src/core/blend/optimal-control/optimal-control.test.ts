import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stepsAt, twoWayDistance } from '../../../testing/path-measures.ts';
import { evenMachine, marksAt, planOf } from '../../../testing/run.ts';
import { distance } from '../../math/vector.ts';
import { solveDirect } from './direct.ts';
import { type CornerProblem, legOf } from './problem.ts';
import { solveByShooting } from './shooting.ts';
import { fitterOf } from './spline-fit.ts';
import { sampleTrajectory, speedAtNode, type Trajectory } from './trajectory.ts';

const between = (low: number, high: number) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => low * (high / low) ** (n / 1000));

/** A corner whose travel at the critical point is `slant` radians from the X axis. */
const problemAt = (halfAngle: number, slant: number, ratio = 1): CornerProblem => ({
  halfAngle,
  tolerance: 0.015,
  feeds: [25, 25],
  axes: [
    { x: Math.cos(slant), y: -Math.sin(slant), velocity: 100, acceleration: 4000 },
    { x: Math.sin(slant), y: Math.cos(slant), velocity: 100 * ratio, acceleration: 4000 * ratio },
  ],
});

const paperRun = { blend: 'optimal-control', machine: evenMachine(100, 4000), tolerance: 0.015 };

it('solves any corner within the limits, through the critical point', () => {
  const region = between(0.03, 0.3);
  fc.assert(
    fc.property(
      between(0.05, 1.3),
      between(0.01, 3),
      between(0.1, 3),
      region,
      region,
      (alpha, slant, ratio, l1, l2) => {
        const problem = problemAt(alpha, slant, ratio);
        const trajectory = solveDirect(problem, [l1, l2], 10);
        const { velocity: v, times } = trajectory;
        const place = [...trajectory.start];
        let worst = 0;
        for (let k = 0; k < 20; k++) {
          const step = times[k < 10 ? 0 : 1] / 10;
          expect(speedAtNode(trajectory, k)).toBeLessThan(25);
          for (const { x, y, velocity, acceleration } of problem.axes) {
            const [from, to] = [k, k + 1].map((node) => x * v[2 * node] + y * v[2 * node + 1]);
            worst = Math.max(
              worst,
              Math.abs(to - from) / step / acceleration,
              Math.abs(to) / velocity,
            );
          }
          for (const c of [0, 1]) place[c] += (step * (v[2 * k + c] + v[2 * k + 2 + c])) / 2;
          if (k === 9) expect(distance(place, [0, 0.015])).toBeLessThan(1e-8);
        }
        expect(
          distance(
            place,
            legOf(problem, 1).map((x) => l2 * x),
          ),
        ).toBeLessThan(1e-8);
        // The quickest motion rides some limit.
        expect(worst).toBeLessThan(1);
        expect(worst).toBeGreaterThan(0.99);
      },
    ),
    { seed: 18, numRuns: 30 },
  );
});

it.each([
  ['right', problemAt(Math.PI / 4, Math.PI / 4)],
  ['acute', problemAt(Math.PI / 8, (117.5 * Math.PI) / 180)],
])(
  'follows the %s corner’s derivatives better with the weighted fit, as Table 3 does',
  (_, problem) => {
    const shot = solveByShooting(
      problem,
      [0.1, 0.1],
      solveDirect(problem, [0.1, 0.1], 20),
    ) as Trajectory;
    const fitter = fitterOf(31);
    const wanted = sampleTrajectory(shot, fitter.sampleCount);
    const [plain, weighted] = [false, true].map((isWeighted) => {
      const errors = [0, 0, 0];
      fitter.sample(fitter.fit(shot, isWeighted)).forEach((value, i) => {
        const order = (i % 6) >> 1;
        errors[order] = Math.max(errors[order], Math.abs(value - wanted[i]));
      });
      return errors;
    });
    expect(weighted[0]).toBeLessThan(1.2 * plain[0]);
    expect(weighted[1]).toBeLessThan(plain[1]);
    expect(weighted[2]).toBeLessThan(plain[2]);
  },
);

describe('optimal-control', () => {
  it('joins the legs smoothly and keeps the tolerance, at any size', () => {
    const size = fc.option(between(0.02, 3), { freq: 2 });
    fc.assert(
      fc.property(
        between(0.01, 3.1),
        between(0.05, 5),
        between(60, 9000),
        size,
        (turn, leg, feed, setback) => {
          const end = [
            4 + leg * Math.cos(turn),
            0.6 * leg * Math.sin(turn),
            0.8 * leg * Math.sin(turn),
          ];
          const words = end.map((x, a) => 'XYZ'[a] + x.toFixed(6)).join(' ');
          const plan = planOf(`G1 X4 F${feed.toFixed(0)}\n${words}`, {
            ...paperRun,
            blendOptions: { setback },
            feedrate: 'constant',
          });
          const { path } = plan.sections[0];
          for (let i = 0; i + 1 < path.count; i++) {
            if (!path.stop[i]) expect(stepsAt(path, i).tangent).toBeLessThan(1e-9);
          }
          expect(twoWayDistance(path, plan.toolpath.sections[0].path, 16)).toBeLessThan(
            0.015 * 1.001,
          );
        },
      ),
      { seed: 18, numRuns: 25 },
    );
  });

  it('swings outside both legs, and marks the region’s bounds', () => {
    const marks = marksAt('G1 X1 F1500\nY1', paperRun);
    const { points } = marks.find(({ kind }) => kind === 'polygon')!;
    expect(Math.min(...points.map(([, y]) => y))).toBeLessThan(-0.012);
    expect(Math.max(...points.map(([x]) => x))).toBeGreaterThan(1.012);
    const tick = marks.find(({ label }) => label.startsWith('Longest region before'))!;
    expect(distance(tick.points[1], [1 - 0.1826, 0.015, 0])).toBeLessThan(1e-4);
  });

  it.each([
    ['G1 X1 F1500\nY1', []],
    ['G1 X-0.64279 Y-0.76604 F1500\nY-2', [/shooting did not converge.*direct solution is used/]],
    ['G1 X1 F6000\nY1', [/long enough to enter at the feed/]],
    ['G1 X1 F1500\nY1 Z1', [/plane of two axes/]],
    ['G1 X1 F1500\nX2 Y0.01', [/too slight.*parabola/]],
  ])('reports what became of shooting on %j', (text, expected) => {
    const { notes } = planOf(text, {
      ...paperRun,
      blendOptions: { solver: 'shooting', setback: 0.1 },
    });
    expect(notes.map(({ message }) => message)).toEqual(
      expected.map((e) => expect.stringMatching(e)),
    );
  });
});
