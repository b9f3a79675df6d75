import { expect, test } from 'vitest';
import { evenMachine } from '../../testing/run.ts';
import { PLOTS } from './descriptors.ts';
import { figureOf } from './figure.ts';

function figure(id, columns, jerkLimit = null) {
  const envelope = (values) => ({ min: Float32Array.from(values), max: Float32Array.from(values) });
  const channels = Object.fromEntries(
    Object.entries(columns).map(([name, v]) => [name, envelope(v)]),
  );
  const count = Object.values(columns)[0].length;
  const sources = {
    results: {
      reading: { program: { axes: ['X'] } },
      contenders: {},
      series: { a: { axis: 'time', count, channels } },
    },
    scene: { contenders: [{ key: 'a', slot: 0 }], machine: evenMachine(100, 1000, jerkLimit) },
    view: { focused: 'a', hidden: [], plotAxis: 'time', theme: 'light' },
  };
  const { top, strokes } = figureOf(
    PLOTS.find((plot) => plot.id === id),
    sources,
    false,
  );
  const marked = [...Array(count).keys()].filter((i) => strokes[0].isImpulse?.(i, 1, top));
  return { top, marked };
}

test('fillets of like size all fit, and one far tighter is marked in place of flattening them', () => {
  const turn = [0, 0, 0, 0, 0, 0, 0];
  expect(figure('curvature', { curvature: [0, 1, 0, 3, 0, 2, 0], turn }).marked).toEqual([]);
  const { top, marked } = figure('curvature', { curvature: [0, 1, 0, 2700, 0, 2, 0], turn });
  expect(top).toBeLessThan(10);
  expect(marked).toEqual([3]);
});

test.each([2e4, null])('an impulse of jerk does not set the scale, with the limit %s', (limit) => {
  const { top, marked } = figure(
    'jerk',
    { jerk0: [0, 1e6, 0, 1e4], jerkHeld: [0, 0, 0, 1e4] },
    limit,
  );
  expect(top).toBeLessThan(3e4);
  expect(marked).toEqual([1]);
});

test('a lasting overload widens the scale and is no impulse', () => {
  const { top, marked } = figure('jerk', { jerk0: [0, 5e4, 5e4], jerkHeld: [0, 5e4, 5e4] }, 2e4);
  expect(top).toBeGreaterThan(5e4);
  expect(marked).toEqual([]);
});

test('a contour error that is only rounding gets a scale of a micrometre', () => {
  expect(figure('contour-error', { contourError: [0, 1e-13, 0] }).top).toBe(1e-3);
});
