import { expect, it } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { factorBand, solveBand } from './banded.ts';
import { lastAtOrBefore, withRoom } from './columns.ts';
import { parabolaPeak } from './parabola.ts';
import { gaussLegendre } from './quadrature.ts';
import { largestBelowZero, peak, peakOf } from './search.ts';
import { angleBetween } from './vector.ts';

it.each([1, 2, 6, 16])('integrates powers exactly with %i Gauss points', (order) => {
  const { nodes, weights } = gaussLegendre(order);
  for (let power = 0; power < 2 * order; power++) {
    const sum = nodes.reduce((total, x, k) => total + weights[k] * x ** power, 0);
    expect(sum).toBeCloseTo(1 / (power + 1), 14);
  }
});

it('measures angles next to 0 and π', () => {
  expect(angleBetween([1, 0], [1, 1e-12]) / 1e-12).toBeCloseTo(1, 9);
  expect((Math.PI - angleBetween([1, 0], [-1, 1e-9])) / 1e-9).toBeCloseTo(1, 5);
});

it('grows a column, keeping its type and values', () => {
  const column = Uint8Array.of(4, 5);
  expect(withRoom(column, 2)).toBe(column);
  expect(withRoom(column, 100).subarray(0, 3)).toEqual(Uint8Array.of(4, 5, 0));
  expect(withRoom(column, 100).length).toBeGreaterThanOrEqual(100);
});

it('finds the last value at or before another', () => {
  const found = [-1, 0, 1, 1.5, 2, 9].map((value) => lastAtOrBefore([0, 1, 1, 2, 3], value, 4));
  expect(found).toEqual([0, 0, 2, 2, 3, 3]);
});

it('approaches a root from below, however steep or flat', () => {
  for (const power of [0.1, 0.5, 1, 3, 9]) {
    const x = largestBelowZero((t) => t ** power - 0.3, 0, 50, 1e-12);
    expect(x ** power).toBeLessThanOrEqual(0.3);
    expect(x).toBeCloseTo(0.3 ** (1 / power), 10);
  }
  expect(largestBelowZero((t) => t - 9, 0, 5, 0)).toBe(5);
});

it('finds a smooth peak, a pointed one, and one at either end', () => {
  for (const at of [0, 0.02, 0.37, 0.5, 0.99, 1]) {
    for (const power of [1, 2]) {
      const height = peakOf((x) => 3 - Math.abs(x - at) ** power, 0, 1, 4, 1e-6);
      expect(height).toBeCloseTo(3, 5);
      expect(peak.x).toBeCloseTo(at, 5);
    }
  }
});

it('finds the top of a parabola within its interval', () => {
  const hump = (x: number) => 2 - (x - 0.3) ** 2;
  expect(parabolaPeak(hump(0), hump(0.8), hump(1), 0.8)).toBeCloseTo(2, 12);
  expect(parabolaPeak(0, 0.25, 1)).toBe(1);
});

it('solves a band system', () => {
  const [size, width] = [30, 4];
  const random = seededRandom(1);
  const band = Float64Array.from(
    { length: size * width },
    (_, k) => random() + (k % width ? 0 : 7),
  );
  const entry = (i: number, j: number) =>
    Math.abs(i - j) < width ? band[Math.min(i, j) * width + Math.abs(i - j)] : 0;
  const wanted = Array.from({ length: size }, random);
  const x = Float64Array.from(wanted, (_, i) =>
    wanted.reduce((sum, v, j) => sum + entry(i, j) * v, 0),
  );
  factorBand(band, size, width);
  solveBand(band, size, width, x);
  wanted.forEach((value, i) => expect(x[i]).toBeCloseTo(value, 12));
});
