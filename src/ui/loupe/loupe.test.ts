import { describe, expect, it } from 'vitest';
import { addScaled, angleBetween, distance, normalize, scale } from '../../core/math/vector.ts';
import { isOnScreen, project } from '../viewport/space/camera.ts';
import { cornerPlane } from './corner-plane.ts';
import { describeCorner, formatFigure } from './describe.ts';
import { combOf, deviationEnds, visiblePeak } from './figure.ts';
import { applyHold, frameCorner, holdOf, isNearEnough } from './frame.ts';

const size = { width: 320, height: 260 };
const near = (vector, digits = 9) => vector.map((x) => expect.closeTo(x, digits));

const curveOf = (samples) => ({
  count: samples.length,
  position: Float64Array.from(samples.flatMap(({ point }) => point)),
  station: Float64Array.from(samples, ({ station }) => station),
  curvature: Float64Array.from(samples.flatMap(({ bend }) => bend ?? [0, 0, 0])),
});

function cornerOf(into, outOf, { tolerance = 1, vertex = [0, 0, 0], bend } = {}) {
  const [incoming, outgoing] = [into, outOf].map(normalize);
  const programmed = curveOf([
    { station: 0, point: addScaled(vertex, incoming, -50) },
    { station: 50, point: vertex },
    { station: 100, point: addScaled(vertex, outgoing, 50), bend },
  ]);
  const turn = angleBetween(incoming, outgoing);
  return {
    line: 1,
    station: 50,
    vertex,
    incoming,
    outgoing,
    turn,
    tolerance,
    stops: false,
    programmed,
  };
}

/** A quarter circle of radius 2 that rounds the turn from +X to +Y at the origin. */
const fillet = {
  marks: [],
  curve: curveOf(
    Array.from({ length: 65 }, (_, i) => {
      const outward = [Math.sin((i * Math.PI) / 128), -Math.cos((i * Math.PI) / 128), 0];
      return {
        station: 48 + i / 16,
        point: addScaled([-2, 2, 0], outward, 2),
        bend: scale(outward, -0.5),
      };
    }),
  ),
  blendSpan: [48, 52],
  nearest: [Math.SQRT2 - 2, 2 - Math.SQRT2, 0],
  deviation: 2 * Math.SQRT2 - 2,
};
const square = cornerOf([1, 0, 0], [0, 1, 0]);

describe('a corner’s plane', () => {
  it.each([
    ['a left turn', [1, 0, 0], [0, 1, 0], 'XY', [1, 0, 0], [0, 1, 0]],
    ['a right turn', [-1, 2, 0], [3, 1, 0], 'XY', [1, 0, 0], [0, 1, 0]],
    ['a plunge and a cut along X', [0, 0, -1], [-1, 0, 0], 'XZ', [1, 0, 0], [0, 0, 1]],
    ['a plunge and a cut along Y', [0, 0, -1], [0, 1, 0], 'YZ', [0, 1, 0], [0, 0, 1]],
    ['a straight join', [1, 1, 0], [1, 1, 0], 'XY', [1, 0, 0], [0, 1, 0]],
    ['a drill’s reversal', [0, 0, -1], [0, 0, 1], 'XZ', [1, 0, 0], [0, 0, 1]],
  ])('shows %s as a standard view does', (_, into, outOf, name, right, up) => {
    expect(cornerPlane(cornerOf(into, outOf))).toMatchObject({
      name: `${name} plane`,
      right: near(right),
      up: near(up),
    });
  });

  it('follows the arc at a tangent join', () => {
    expect(cornerPlane(cornerOf([1, 0, 0], [1, 1e-4, 0], { bend: [0, 0, 0.2] })).name).toBe(
      'XZ plane',
    );
  });

  it('shows a tilted corner’s true lengths', () => {
    const corner = cornerOf([1, 2, 3], [-3, 1, 0.5]);
    const lens = frameCorner(corner, [], size);
    const [a, b] = [corner.incoming, corner.outgoing];
    expect(distance(project(lens, a), project(lens, b)) / lens.scale).toBeCloseTo(
      distance(a, b),
      9,
    );
  });
});

describe('the frame', () => {
  it('holds the whole fillet and the band outside the vertex, and little more', () => {
    const lens = frameCorner(square, [fillet], size);
    for (const point of [
      [-2, 0, 0],
      [0, 2, 0],
      [1, -1, 0],
    ])
      expect(isOnScreen(lens, project(lens, point))).toBe(true);
    expect(3 * lens.scale).toBeGreaterThan(size.height / 2);
  });

  it('is finite for straight joins and reversals, with any tolerance', () => {
    for (const tolerance of [0, 1e-3, 2]) {
      for (const outOf of [
        [1, 0, 0],
        [-1, 0, 0],
        [0, 1, 0],
      ]) {
        const lens = frameCorner(cornerOf([1, 0, 0], outOf, { tolerance }), [], size);
        expect(isOnScreen(lens, project(lens, [0, 0, 0]))).toBe(true);
      }
    }
  });

  it('keeps the vertex on its pixel through a drag, and catches up afterwards', () => {
    const before = frameCorner(square, [fillet], size);
    const dragged = cornerOf([1, 0.3, 0], [-0.4, 1, 0], { vertex: [7, 3, 0], tolerance: 1.5 });
    const ideal = frameCorner(dragged, [fillet], size);
    const held = applyHold(ideal, holdOf(before, square.vertex), dragged.vertex);
    expect(project(held, dragged.vertex)).toEqual(near(project(before, square.vertex)));
    expect([isNearEnough(held, ideal, true), isNearEnough(held, ideal, false)]).toEqual([
      true,
      false,
    ]);
  });
});

describe('the figure', () => {
  const lens = frameCorner(square, [fillet], size);

  it('combs an arc with equal teeth that point away from its centre', () => {
    expect(visiblePeak(lens, fillet.curve)).toBeCloseTo(0.5);
    const { teeth } = combOf(lens, fillet.curve, 1, 40);
    expect(teeth).toHaveLength(Math.ceil((Math.PI * lens.scale) / 5));
    const centre = project(lens, [-2, 2, 0]);
    for (const { tip } of teeth) expect(distance(tip, centre)).toBeCloseTo(2 * lens.scale + 20, 1);
  });

  it('dimensions the deviation from the vertex, or from the line where that is larger', () => {
    expect(deviationEnds(square, fillet)).toEqual([square.vertex, fillet.nearest]);
    const points = [
      [-4, 0, 0],
      [-2, -0.5, 0],
      [0, 0, 0],
      [0, 4, 0],
    ];
    const swing = {
      curve: curveOf(points.map((point, i) => ({ point, station: 46 + 2 * i }))),
      blendSpan: [46, 52],
      nearest: [0, 0, 0],
      deviation: 0.5,
    };
    expect(deviationEnds(square, swing)).toEqual([near([-2, 0, 0]), [-2, -0.5, 0]]);
  });
});

it('says what kind of corner it is', () => {
  expect(describeCorner(square)).toBe('90.0° turn');
  expect(describeCorner({ turn: 1e-5, tolerance: 0, stops: false })).toBe(
    'tangent join, no tolerance',
  );
  expect(describeCorner({ turn: Math.PI, tolerance: 1, stops: true })).toBe('reversal, full stop');
});

it('writes figures that fit their column', () => {
  const figures = [1, 0.04967, 0.00012345, 2.726e-6, 4e-8, NaN, Infinity].map((x) =>
    formatFigure(x, 4),
  );
  expect(figures).toEqual(['1.000', '0.04967', '0.000123', '0.000003', '0', '–', '∞']);
});
