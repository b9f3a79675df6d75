import { describe, expect, it } from 'vitest';
import { relativeError } from '../../testing/path-measures.ts';
import { DEGREE } from '../math/units.ts';
import { distance } from '../math/vector.ts';
import { studyFillet } from '../papers/measure/fillets.ts';
import { twoLines } from '../papers/scenes/scene.ts';
import { biclothoidProfile } from './clothoids/biclothoid.ts';

describe('arc', () => {
  it('has the radius and centre of the closed form', () => {
    const radius = 0.1 / (Math.SQRT2 - 1);
    const { peakCurvature, marks } = studyFillet(twoLines(90 * DEGREE), { id: 'arc' }, 0.1);
    expect(relativeError(peakCurvature, 1 / radius)).toBeLessThan(1e-12);
    expect(distance(marks[0].points[1], [-radius, radius, 0])).toBeLessThan(1e-12);
  });

  it('takes a given radius, between lines and against an arc', () => {
    const blend = { id: 'arc', options: { radius: 0.5 } };
    expect(studyFillet(twoLines(60 * DEGREE), blend, 1).peakCurvature).toBeCloseTo(2, 11);
    const { path } = studyFillet({ gcode: 'G1 X10 F600\nG3 X0 Y10 I-10' }, blend, 1);
    // Its centre is 0.5 from the line and 9.5 from the arc's centre.
    expect(path.length[0]).toBeCloseTo(Math.sqrt(9.5 ** 2 - 0.5 ** 2), 7);
  });
});

it('mirrors a biclothoid that turns the other way', () => {
  const [left, right] = [1, -1].map((side) => {
    const profile = { curvature: 0, sharpness: 0, first: 0 };
    biclothoidProfile(10, side * 90 * DEGREE, side * 0.1, side * 0.2, profile);
    return profile;
  });
  expect(right).toEqual({ curvature: -0.1, sharpness: -left.sharpness, first: left.first });
});
