import { expect, it } from 'vitest';
import { createJet, D1, D2, D3 } from '../geometry/curves.ts';
import { jerkCeiling } from './jerk-ceiling.ts';

const [R, J] = [10, 20_000];
const jerk = Float64Array.of(J, J, J);

function onCircle(angle) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const jet = createJet();
  jet.set([-s, c], D1);
  jet.set([-c / R, -s / R], D2);
  jet.set([s / R ** 2, -c / R ** 2], D3);
  return jet;
}

// Across a circle the jerk is 3·v·a/R, and the axes give J there, or √2·J on a diagonal.
it.each([
  [0, 1000, (J * R) / 3000],
  [0, -500, (J * R) / 1500],
  [Math.PI / 4, 1000, (Math.SQRT2 * J * R) / 3000],
])('bounds the speed on a circle at %f rad and %f mm/s²', (angle, a, speed) => {
  expect(Math.sqrt(jerkCeiling(onCircle(angle), jerk, a, 200 ** 2))).toBeCloseTo(speed, 5);
});

it('has no ceiling at a steady speed on a circle, or with no jerk limit', () => {
  expect(jerkCeiling(onCircle(1), jerk, 0, 200 ** 2)).toBeNaN();
  expect(jerkCeiling(onCircle(1), new Float64Array(3).fill(Infinity), 1000, 200 ** 2)).toBeNaN();
});
