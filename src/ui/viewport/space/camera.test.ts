import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dot } from '../../../core/math/vector.ts';
import {
  facingAxis,
  fit,
  orbit,
  pan,
  project,
  projectionOf,
  STANDARD_VIEWS,
  viewNameOf,
  zoom,
} from './camera.ts';

const size = { width: 800, height: 400 };
const viewOf = (name, scale = 10, target = [0, 0, 0]) =>
  projectionOf({ ...STANDARD_VIEWS[name], scale, target }, size);
const between = (min, max) => fc.double({ min, max, noNaN: true });
const points = fc.tuple(between(-2000, 2000), between(-2000, 2000), between(-2000, 2000));
const views = fc
  .record({
    azimuth: between(-7, 7),
    elevation: between(-1.5, 1.5),
    target: points,
    scale: between(0.1, 100),
  })
  .map((camera) => projectionOf(camera, size));
const expectPixel = (pixel, [x, y], digits = 6) =>
  expect(pixel).toEqual([expect.closeTo(x, digits), expect.closeTo(y, digits)]);

describe('the standard views', () => {
  it.each([
    ['top', [410, 180], 2],
    ['front', [410, 170], 1],
    ['side', [420, 170], 0],
    ['iso', [400 + 30 / Math.SQRT2, 200 - (10 * (-1 + 2 + 2 * 3)) / Math.sqrt(6)], 2],
  ])('%s shows (1, 2, 3) where a drawing would', (name, pixel, normal) => {
    expectPixel(project(viewOf(name), [1, 2, 3]), pixel);
    expect(facingAxis(viewOf(name))).toBe(normal);
    expect(viewNameOf(viewOf(name))).toBe(name);
  });

  it('resolves a micrometre two metres from the origin', () => {
    expectPixel(
      project(viewOf('top', 1e5, [2000, -2000, 0]), [2000.001, -2000.0005, 0]),
      [500, 250],
      4,
    );
  });
});

describe('moving the camera', () => {
  it('zooms about the pointer', () => {
    fc.assert(
      fc.property(views, points, between(0.1, 10), (view, point, factor) => {
        const zoomed = zoom(view, project(view, point), factor);
        expect(zoomed.scale).toBeCloseTo(view.scale * factor);
        expectPixel(project(zoomed, point), project(view, point), 4);
      }),
      { seed: 1 },
    );
  });

  it('pans with the pointer, and orbits about a pivot that stays still', () => {
    fc.assert(
      fc.property(views, points, between(-300, 300), between(-300, 300), (view, point, dx, dy) => {
        const [x, y] = project(view, point);
        expectPixel(project(pan(view, [dx, dy]), point), [x + dx, y + dy], 4);
        const turned = projectionOf(orbit(view, [dx, dy], point), size);
        expectPixel(project(turned, point), [x, y], 4);
        expect(turned.up[2]).toBeGreaterThanOrEqual(0);
      }),
      { seed: 2 },
    );
  });
});

describe('fit', () => {
  const extentOf = (corners) => (direction) => {
    const values = corners.map((corner) => dot(corner, direction));
    return [Math.min(...values), Math.max(...values)];
  };
  const tall = { left: 0, top: 0, right: 200, bottom: 400 };
  const wide = { left: 0, top: 0, right: 800, bottom: 100 };

  it('takes the room that shows the part largest', () => {
    const view = fit(
      viewOf('top'),
      extentOf([
        [0, 0, 0],
        [100, 10, 0],
      ]),
      [tall, wide],
    );
    expectPixel(project(view, [0, 0, 0]), [0, 90]);
    expectPixel(project(view, [100, 10, 0]), [800, 10]);
  });

  it('centres a single point at a usable scale', () => {
    const view = fit(viewOf('iso'), extentOf([[5, 6, 7]]), [tall]);
    expectPixel(project(view, [5, 6, 7]), [100, 200]);
    expect(view.scale).toBe(2);
  });
});
