import { expect, it } from 'vitest';
import { projectionOf, STANDARD_VIEWS } from './camera.ts';
import { gridLines, gridSpacing, roundUp } from './grid.ts';

it('rounds up to 1, 2 or 5 times a power of ten', () => {
  expect([0.3, 1, 1.01, 2, 4.9, 5.1, 1000].map(roundUp)).toEqual([0.5, 1, 2, 2, 5, 10, 1000]);
});

it('spaces the grid in round numbers of the unit, and legibly at every zoom', () => {
  expect(gridSpacing(10, 1)).toEqual({ cell: 2, strongEvery: 5 });
  expect(gridSpacing(10, 25.4).cell).toBeCloseTo(2.54);
  for (let scale = 1e-3; scale < 1e6; scale *= 1.37) {
    const pixels = gridSpacing(scale, 1).cell * scale;
    expect(pixels).toBeGreaterThanOrEqual(14);
    expect(pixels).toBeLessThanOrEqual(35);
  }
});

it('covers the screen with lines of the plane that faces the viewer', () => {
  const view = projectionOf(
    { ...STANDARD_VIEWS.front, scale: 10, target: [1000, 7, 0] },
    { width: 210, height: 110 },
  );
  const lines = gridLines(view, 5);
  expect(lines.filter(({ from, to }) => from[0] === to[0]).map(({ from }) => from[0])).toEqual([
    990, 995, 1000, 1005, 1010,
  ]);
  expect(lines).toHaveLength(5 + 3);
  expect(lines.every(({ from, to }) => from[1] === 0 && to[1] === 0)).toBe(true);
});
