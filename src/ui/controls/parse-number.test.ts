import { expect, it } from 'vitest';
import { parseNumber } from './parse-number.ts';

const inch = { label: 'in', scale: 1 / 25.4 };

it.each([
  ['0,05', {}, 0.05],
  ['0,125', {}, 0.125],
  [' 20 000 ', {}, 20000],
  ['−.5', {}, -0.5],
  ['2e3', {}, 2000],
  ['3.937008', { unit: inch, max: 100 }, 100],
  ['', { empty: 'none' }, null],
  ['None', { empty: 'none' }, null],
])('reads "%s"', (text, rule, value) => expect(parseNumber(text, rule)).toEqual({ value }));

it.each([
  ['', {}, 'Enter a number.'],
  ['0x10', {}, 'Enter a number.'],
  ['1e999', {}, 'Enter a number.'],
  ['1.2.3', {}, 'Enter a number.'],
  ['12,000', {}, 'thousands or decimals'],
  ['-1', { min: 0 }, 'at least 0.'],
  ['3', { unit: inch, max: 50.8 }, 'at most 2 in.'],
  ['1.5', { integer: true }, 'whole number'],
])('refuses "%s"', (text, rule, reason) =>
  expect(parseNumber(text, rule).refusal).toContain(reason),
);
