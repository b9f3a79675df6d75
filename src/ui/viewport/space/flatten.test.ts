import { describe, expect, it } from 'vitest';
import { readProgram } from '../../../core/gcode/read.ts';
import { distanceToSegment } from '../../../core/geometry/nearest.ts';
import { randomProgram } from '../../../testing/random-program.ts';
import { AXES, fit, project, projectionOf, STANDARD_VIEWS } from './camera.ts';
import { buildChain, chainPoint, extentOf } from './chain.ts';
import { flatten, pick, screenBox } from './flatten.ts';
import { Polyline } from './polyline.ts';
import { programLinks } from './program-links.ts';

const size = { width: 800, height: 400 };
const top = (scale, target = [0, 0, 0]) =>
  projectionOf({ ...STANDARD_VIEWS.top, scale, target }, size);

function chainOf(text) {
  const program = readProgram(text);
  return buildChain(
    programLinks(
      program,
      program.kind.map((kind) => Math.min(kind, 1)),
    ),
  );
}

function flattened(chain, view, detail = {}) {
  const line = new Polyline();
  flatten(chain, view, { window: screenBox(view), sag: 0.2, ...detail }, line);
  return line;
}

function gapTo({ x, y, joined, count }, pixel) {
  let least = Infinity;
  for (let k = 1; k < count; k++) {
    if (joined[k])
      least = Math.min(least, distanceToSegment(pixel, [x[k - 1], y[k - 1], x[k], y[k]], 0, 2, 2));
  }
  return least;
}

/** A thousand passes of a thousand moves, 0.1 mm apart each way, over a wavy surface. */
function raster() {
  const count = 1e6;
  const points = new Float64Array(3 * (count + 1));
  for (let i = 0; i <= count; i++) {
    const pass = Math.floor(i / 1000);
    const x = (pass % 2 ? 999 - (i % 1000) : i % 1000) / 10;
    points.set([x, pass / 10, 3 * Math.sin(x / 7) * Math.cos(pass / 90)], 3 * i);
  }
  return buildChain({ count, points, stride: 3, style: new Uint8Array(count) });
}

describe('flatten', () => {
  it('stays within the sag of every move, from any side', () => {
    for (let seed = 1; seed <= 25; seed++) {
      const chain = chainOf(randomProgram(seed));
      const turned = projectionOf(
        { azimuth: seed, elevation: Math.sin(seed), scale: 1, target: [0, 0, 0] },
        size,
      );
      const view = fit(turned, (direction) => extentOf(chain, direction, [0, chain.count]), [
        screenBox(size, -10),
      ]);
      const line = flattened(chain, view);
      for (let place = 0; place < chain.count; place += 0.13) {
        expect(gapTo(line, project(view, chainPoint(chain, place))), `seed ${seed}`).toBeLessThan(
          0.25,
        );
      }
    }
  });

  it('draws a few micrometres of a two-metre circle, and only those', () => {
    const angle = 0.7;
    const view = top(1e5, [1000 - 1000 * Math.cos(angle), 1000 * Math.sin(angle), 0]);
    const line = flattened(chainOf('G2 X0 Y0 I1000 J0 F100'), view);
    expect(line.count).toBeLessThan(8);
    expect(gapTo(line, [400, 200])).toBeLessThan(0.2);
    for (let k = 0; k < line.count; k++)
      expect(Math.abs(line.y[k] - 200)).toBeLessThanOrEqual(200.001);
  });

  it('merges collinear moves, but never a rapid with a cut', () => {
    const line = flattened(chainOf('G1 X1 F100\nX2\nG0 X3\nX4'), top(10));
    expect([...line.place.subarray(0, line.count)]).toEqual([0, 2, 4]);
  });

  it('keeps to one style', () => {
    const line = flattened(chainOf('G1 X1 F100\nG0 X2\nG1 X3\nX4'), top(10), { style: 0 });
    expect([...line.place.subarray(0, line.count)]).toEqual([1, 2]);
  });

  it('keeps to a range of moves', () => {
    const line = flattened(chainOf('G1 X1 F100\nX2\nX3\nX4'), top(10), { range: [1, 3] });
    expect([line.x[0], line.x[line.count - 1]]).toEqual([410, 430]);
  });

  it('draws nothing of an empty program', () => {
    expect(flattened(chainOf(''), top(10)).count).toBe(0);
    expect(extentOf(chainOf(''), AXES[0], [0, 0])).toEqual([0, 0]);
  });

  it('keeps a million moves within a budget, and still picks the very move', () => {
    const chain = raster();
    const iso = projectionOf({ ...STANDARD_VIEWS.iso, scale: 4, target: [50, 50, 0] }, size);
    const line = flattened(chain, iso, { budget: 20_000 });
    expect(line.count).toBeLessThanOrEqual(20_000);
    expect(gapTo(line, project(iso, chain.points, 3 * 654_321))).toBeLessThan(2);
    const close = top(200, [32, 65, 0]);
    expect(pick(chain, close, project(close, [32.15, 65.41, 0]), 9)).toBeCloseTo(654_321.5, 3);
  });
});

describe('pick', () => {
  const chain = chainOf('G1 X10 F100\nG3 X10 Y10 I0 J5');
  const view = top(20);

  it('finds the share of a line and of an arc', () => {
    expect(pick(chain, view, project(view, [2.5, 0.2, 0]), 9)).toBeCloseTo(0.25);
    const onArc = [10 + 5.1 * Math.sin(1), 5 - 5.1 * Math.cos(1), 0];
    expect(pick(chain, view, project(view, onArc), 9)).toBeCloseTo(1 + 1 / Math.PI, 2);
  });

  it('finds nothing beyond its radius, nor on the chord of an arc', () => {
    expect(pick(chain, view, project(view, [5, 0.5, 0]), 9)).toBeUndefined();
    expect(pick(chain, view, project(view, [10, 5, 0]), 9)).toBeUndefined();
  });
});

it('measures the extent of arcs and splines, not just of their ends', () => {
  const [low, high] = extentOf(chainOf('G2 X0 Y0 I3 J4 F100'), AXES[1], [0, 1]);
  expect([low, high]).toEqual([expect.closeTo(-1, 1), expect.closeTo(9, 1)]);
  // A quadratic Bézier curve rises half as high as its control point.
  expect(extentOf(chainOf('G5.1 X10 Y0 I5 J8 F100'), AXES[1], [0, 1])[1]).toBeCloseTo(4, 2);
});
