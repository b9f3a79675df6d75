import { expect, test } from 'vitest';
import { readProgram } from '../gcode/read.ts';
import { buildToolpath } from '../toolpath/build-toolpath.ts';
import { compareCopy } from './read-back.ts';

const original = readProgram('G21 G1 X10 F600\nY10\nM8\nG0 Z5');
const { sections } = buildToolpath(original, { tolerance: 0.1 });

/** `middle` stands for the corner, as moves that end at these stations. */
function compare(middle, stations, rest = 'M8\nG0 Z5') {
  const run = {
    firstMove: 0,
    endMove: 2,
    firstLine: 1,
    lastLine: 2,
    sections: sections.slice(0, 1),
    tolerance: 0.1,
    stations: [0, ...stations, 20],
  };
  return compareCopy(original, readProgram(`G21 G1 F600\n${middle}\nX10 Y10\n${rest}`), [run]);
}

test('a chamfer is as far from the vertex as its height', () => {
  expect(compare('X9.9\nX10 Y0.1', [9.9, 10.1])).toBeCloseTo(0.1 / Math.SQRT2, 9);
});

test('a copy that parts from the original is withheld', () => {
  // Every point of this chamfer is within 0.08 mm of the lines, but the vertex is 0.113 mm from it.
  expect(() => compare('X9.84\nX10 Y0.16', [9.84, 10.16])).toThrow(/leaves the tolerance/);
  expect(() => compare('X5\nY0.2\nY0\nX10', [5, 5, 5, 10])).toThrow(/leaves the tolerance/);
  expect(() => compare('X10 F700', [10])).toThrow(/another feed/);
  expect(() => compare('X10', [10], 'G0 Z5\nM8')).toThrow(/does this elsewhere/);
  expect(() => compare('X10', [10], 'M8\nZ5')).toThrow(/another move/);
});
