import { expect, test } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { filletsOf } from './fillets.ts';

const fillets = (blend) => [...filletsOf(planOf('G21\nG1 X10 F600\nY10\nX20', { blend }), 0)];
const near = (point) => point.map((x) => expect.closeTo(x, 4));

function middleOf({ controlPoints, weights = controlPoints.map(() => 1) }) {
  let level = controlPoints.map((point, k) => [...point.map((x) => x * weights[k]), weights[k]]);
  while (level.length > 1)
    level = level.slice(1).map((point, k) => point.map((x, a) => (x + level[k][a]) / 2));
  return level[0].slice(0, 3).map((x) => x / level[0][3]);
}

/** On the bisector of the first corner, one tolerance from its vertex. */
const APEX = [10 - 0.1 / Math.SQRT2, 0.1 / Math.SQRT2, 0];

test.each([
  ['bezier-quadratic', 3],
  ['conic', 3],
  ['ph-quintic', 6],
])('the control points of %s give a curve through the apex', (blend, count) => {
  const [first, second] = fillets(blend);
  expect([first.line, second.line, first.vertex, first.tolerance]).toEqual([2, 3, [10, 0, 0], 0.1]);
  expect(first.curves).toHaveLength(1);
  expect(first.curves[0].controlPoints).toHaveLength(count);
  expect(middleOf(first.curves[0])).toEqual(near(APEX));
});

test('arcs and clothoids are given by their own parameters', () => {
  const radius = 0.1 / (Math.SQRT2 - 1);
  expect(fillets('arc')[0].curves).toMatchObject([
    {
      centre: near([10 - radius, radius, 0]),
      middle: near(APEX),
      sweep: expect.closeTo(Math.PI / 2),
    },
  ]);
  const [{ end, curvature, sharpness, length }] = fillets('biclothoid')[0].curves;
  expect(end).toEqual(near(APEX));
  expect(Math.abs(curvature * length + (sharpness * length ** 2) / 2)).toBeCloseTo(Math.PI / 4);
  expect(fillets('none')).toEqual([]);
});
