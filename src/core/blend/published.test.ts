import { describe, expect, it } from 'vitest';
import { measurePieces, relativeError, twoWayDistance } from '../../testing/path-measures.ts';
import { contenderOf, planOf, type Run } from '../../testing/run.ts';
import { distance } from '../math/vector.ts';
import { blendTask, explainJunction } from '../pipeline/section-plan.ts';
import { biclothoidProfile } from './biclothoid.ts';

const DEGREE = Math.PI / 180;

/** The fillet between two lines of 10 mm that turn by `degrees` at (10, 0). */
function filletAt(degrees: number, run: Run) {
  const end = [10 + 10 * Math.cos(degrees * DEGREE), 10 * Math.sin(degrees * DEGREE)];
  const plan = planOf(`G1 X10 F6000\nX${end[0].toFixed(12)} Y${end[1].toFixed(12)}`, run);
  const { path } = plan.sections[0];
  const [section] = plan.toolpath.sections;
  const task = blendTask(plan.toolpath.program, section, plan.limits, contenderOf(run));
  return {
    ...measurePieces(path, 1, path.count - 1),
    path,
    setback: 10 - path.length[0],
    deviation: twoWayDistance(path, section.path, 200),
    marks: explainJunction(task, 0, path),
  };
}

const expectWithin = (value: number, expected: number, share: number) =>
  expect(relativeError(value, expected), `${value} against ${expected}`).toBeLessThan(share);

describe('arc', () => {
  it('has the radius and centre of the closed form', () => {
    const radius = 0.1 / (Math.SQRT2 - 1);
    const fillet = filletAt(90, { blend: 'arc' });
    expectWithin(fillet.curvature, 1 / radius, 1e-12);
    expect(distance(fillet.marks[0].points[1], [10 - radius, radius, 0])).toBeLessThan(1e-12);
  });

  it('takes a given radius, between lines and against an arc', () => {
    const run = { blend: 'arc', blendOptions: { radius: 0.5 }, tolerance: 1 };
    expectWithin(filletAt(60, run).curvature, 2, 1e-12);
    const { path } = planOf('G1 X10 F600\nG3 X0 Y10 I-10', run).sections[0];
    // Its centre is 0.5 from the line and 9.5 from the arc's centre.
    expectWithin(path.length[0], Math.sqrt(9.5 ** 2 - 0.5 ** 2), 1e-4);
  });
});

describe('biclothoid (Shahzadeh et al.)', () => {
  it('solves the example of section 5, and its mirror image', () => {
    for (const side of [1, -1]) {
      const profile = { curvature: 0, sharpness: 0, first: 0 };
      biclothoidProfile(10, side * 90 * DEGREE, side * 0.1, side * 0.2, profile);
      expect(profile.sharpness).toBeCloseTo(side * 0.012, 2);
      expect(profile.first).toBeCloseTo(9.34, 2);
    }
  });
});
