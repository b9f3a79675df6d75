import { expect, test } from 'vitest';
import { fitWindow, roundUp, tickFormat, ticksOf } from './scale.ts';

const labels = (range, most) => ticksOf(range, most).map(tickFormat(ticksOf(range, most)));

test('ticks are round and written alike', () => {
  expect(labels([0, 0.65], 4)).toEqual(['0', '0.2', '0.4', '0.6']);
  expect(labels([-25e3, 25e3], 5)).toEqual(['−20k', '−10k', '0', '10k', '20k']);
  expect(labels([0, 7800], 4)).toEqual(['0', '2000', '4000', '6000']);
  expect(labels([36000.0004, 36000.0031], 3)).toEqual(['36000.001', '36000.002', '36000.003']);
});

test('a scale is rounded up by at most a tenth', () => {
  expect([roundUp(131.2), roundUp(1250), roundUp(100)]).toEqual([140, 1250, 100]);
});

test('a window is kept inside the program and above the closest zoom', () => {
  expect(fitWindow([-5, 15], 100, 1)).toEqual([0, 20]);
  expect(fitWindow([95, 115], 100, 1)).toEqual([80, 100]);
  expect(fitWindow([50, 50], 100, 1)).toEqual([49.5, 50.5]);
  expect(fitWindow([-10, 95], 100, 1)).toBeNull();
});
