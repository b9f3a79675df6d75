/** Real programs against an independent interpreter's figures, and reported misreadings. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readingError } from '../../testing/programs.ts';
import { readShared, sharedPath } from '../../testing/shared.ts';
import { decodeProgram } from './decode.ts';
import { measureProgram } from './measure.ts';
import { readProgram } from './read.ts';

const measureFile = (name, options?) =>
  measureProgram(readProgram(decodeProgram(readFileSync(sharedPath(`gcode/${name}`))), options));

/** The figures have four decimals. */
const near = (point) => point.map((x) => expect.closeTo(x, 3));

test.each(Object.entries(JSON.parse(readShared('gcode/expected.json'))))('%s', (name, expected) => {
  const { feedLengthMm, feedMoves, bounds, end } = measureFile(name);
  expect(Math.abs(feedLengthMm / expected.feedLengthMm - 1)).toBeLessThan(1e-5);
  expect({ feedMoves, bounds, end }).toEqual({
    feedMoves: expected.feedMoves,
    bounds: { min: near(expected.bounds.min), max: near(expected.bounds.max) },
    end: near(expected.end),
  });
});

test('the program that omits its G20, read in inches', () => {
  const { feedLengthMm, end } = measureFile('mastercam-haas-vf10.nc', { units: 'inch' });
  expect(feedLengthMm).toBeCloseTo(101959.42, 1);
  expect(end).toEqual(near([-1524, 0, 0]));
});

test.each(JSON.parse(readShared('gcode/pitfalls.json')))(
  'pitfall $id',
  ({ gcode, expect: expected }) => {
    if (expected.error)
      return expect(readingError(gcode)).toMatch(new RegExp(`^${expected.error.line}: `));
    const { feedLengthMm, end } = measureProgram(readProgram(gcode));
    expect(feedLengthMm).toBeCloseTo(expected.feedLengthMm, 5);
    expect(end).toEqual(expected.end.map((x) => expect.closeTo(x, 9)));
  },
);
