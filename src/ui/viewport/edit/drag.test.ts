import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { facingAxis, project, projectionOf, STANDARD_VIEWS } from '../space/camera.ts';
import { follow, freeAxes, nudgeDirection, nudgeStep, roundToPixel, snap } from './drag.ts';

const viewOf = (orientation, scale = 10) =>
  projectionOf({ ...orientation, scale, target: [0, 0, 0] }, { width: 800, height: 400 });
const { top, front, side, iso } = STANDARD_VIEWS;
const between = (min, max) => fc.double({ min, max, noNaN: true });
const near = (vector) => vector.map((x) => expect.closeTo(x, 9));

describe('follow', () => {
  it('keeps the point under the pointer, in the facing plane or the screen’s', () => {
    fc.assert(
      fc.property(
        between(-7, 7),
        between(-1.57, 1.57),
        between(-200, 200),
        between(-200, 200),
        (azimuth, elevation, dx, dy) => {
          const view = viewOf({ azimuth, elevation });
          const start = [1, 2, 3];
          const [x, y] = project(view, start);
          const normal = facingAxis(view);
          const inPlane = follow(view, start, [dx, dy], { kind: 'plane', normal });
          expect(inPlane[normal]).toBe(start[normal]);
          expect(project(view, inPlane)).toEqual(near([x + dx, y + dy]));
          expect(project(view, follow(view, start, [dx, dy], { kind: 'screen' }))).toEqual(
            near([x + dx, y + dy]),
          );
        },
      ),
      { seed: 3 },
    );
  });

  it('takes only the travel along an axis, allowing for foreshortening', () => {
    const moved = follow(viewOf(iso), [0, 0, 0], [55, -10 * Math.sqrt(2 / 3)], {
      kind: 'axis',
      axis: 2,
    });
    expect(moved).toEqual(near([0, 0, 1]));
  });

  it('lets up stand for an axis that points at the viewer', () => {
    expect(follow(viewOf(top), [0, 0, 0], [5, -20], { kind: 'axis', axis: 2 })).toEqual([0, 0, 2]);
  });

  it('stays in a plane that is seen edge on', () => {
    expect(follow(viewOf(front), [0, 0, 0], [10, -20], { kind: 'plane', normal: 2 })).toEqual([
      1, 0, 0,
    ]);
  });

  it('frees only the axes that the screen shows', () => {
    expect(freeAxes(viewOf(side), { kind: 'screen' })).toEqual([1, 2]);
    expect(freeAxes(viewOf(iso), { kind: 'screen' })).toEqual([0, 1, 2]);
  });
});

describe('snapping', () => {
  it('prefers a close neighbour to the grid, and leaves a held axis alone', () => {
    const neighbour = [7.3, 50, 0];
    expect(snap(viewOf(top), [7.7, 4.9, 0.123], [0, 1], 1, [[-9, -9, 0], neighbour])).toEqual({
      point: [7.3, 4, 0.123],
      guides: [neighbour],
    });
  });

  it('otherwise rounds to a pixel in the user’s unit, where the point has moved', () => {
    const start = [0, 1.2345, 0];
    expect(roundToPixel(viewOf(top), [3.14159, 1.24, 0], start, 1)).toEqual(near([3.1, 1.2345, 0]));
    expect(roundToPixel(viewOf(top), [25.41, 1.2345, 0], start, 25.4)[0]).toBeCloseTo(25.4, 9);
  });
});

it('nudges along the axes that the arrow keys point along', () => {
  expect(nudgeDirection(viewOf(top), [0, -1])).toEqual(near([0, 1, 0]));
  expect(nudgeDirection(viewOf(front), [0, 1])).toEqual(near([0, 0, -1]));
  expect(nudgeDirection(viewOf(side), [1, 0])).toEqual(near([0, 1, 0]));
  expect(nudgeDirection(viewOf(iso), [1, 0])).toEqual(near([1, 0, 0]));
  expect(nudgeDirection(viewOf(iso), [0, -1])).toEqual(near([0, 1, 0]));
  expect([nudgeStep(viewOf(top, 10), 1), nudgeStep(viewOf(top, 1000), 1)]).toEqual(
    near([0.1, 0.001]),
  );
});
