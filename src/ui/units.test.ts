import { expect, it } from 'vitest';
import { formatDuration, formatNumber, formatValue, unitOf } from './units.ts';

it.each([
  [100, 'feed', 'mm', 'min', undefined, '6000 mm/min'],
  [25.4, 'feed', 'in', 's', undefined, '1.000 in/s'],
  [1, 'curvature', 'in', 'min', undefined, '25.40 /in'],
  [Math.PI, 'acceleration', 'in', 'min', 'A', '180.0 °/s²'],
  [0.001, 'period', 'mm', 'min', undefined, '1.000 ms'],
])('shows %d of %s in %s and %s', (value, quantity, length, feedTime, axis, text) => {
  expect(formatValue(value, unitOf(quantity, { length, feedTime }, axis))).toBe(text);
});

it.each([
  [9.99996, '10.00'],
  [-0.05, '−0.05000'],
  [1234567, '1\u202f234\u202f567'],
  [2.5e-9, '2.50e-9'],
  [Infinity, '∞'],
])('writes %d as %s', (value, text) => expect(formatNumber(value)).toBe(text));

it.each([
  [1.2844, '1.284 s'],
  [59.9999, '1 min 00.0 s'],
  [187.24, '3 min 07.2 s'],
  [3599.99, '1 h 00 min 00 s'],
  [7531, '2 h 05 min 31 s'],
])('writes %d seconds as %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text));
