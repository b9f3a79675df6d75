import { describe, expect, test } from 'vitest';
import { describeMoves, movesOf, readingError } from '../../testing/programs.ts';
import { isolateLines } from './isolate.ts';
import { measureProgram } from './measure.ts';
import { PathMode } from './program.ts';
import { readProgram } from './read.ts';

const { PI, SQRT2 } = Math;
const measure = (text, options?) => measureProgram(readProgram(text, options));
const near = (values) => values.map((x) => expect.closeTo(x, 7));

describe('words', () => {
  test.each([
    ['spacing', 'g 1 x 1.5\ty- 2 f 9'],
    ['no spacing', 'N5G01X+1.50Y-2.F9'],
    ['comments', '%\n(a (X9) b)G1(c)X1.5 Y-2 F9;X7\n// X8\n%'],
    ['odd blanks', '\ufeffG1\u00a0X1.5\u3000Y-2\u200bF9\x1a'],
    ['a decimal comma', 'G1 X1,5 Y-2,0 F9'],
    ['blanks in a number', 'G1 X1. 5 Y-2 F9'],
    ['a long number', 'G1 X1.500000000000000000000001 Y-2 F9'],
    ['a checksum', 'N2 G1 X1.5 Y-2 F9*71'],
    ['grbl commands', '$X\n$32=1\nG1 X1.5 Y-2 F9'],
    ['text after the end', 'G1 X1.5 Y-2 F9 M30\nnot read!'],
  ])('%s', (_, text) => expect(movesOf(text)).toEqual(['line 1.5 -2 0']));

  test('numbers are the nearest doubles', () => {
    const numbers = ['0.1', '123.4567', '-0.000001', '99999.999999999', '1.1000000000000001'];
    const program = readProgram(numbers.map((x) => `G0 X${x}`).join('\n'));
    expect(numbers.map((_, i) => program.points[3 * i + 3])).toEqual(numbers.map(Number));
  });

  test('every kind of line end counts one line', () => {
    expect([...readProgram('G0 X1\rX2\r\n\nX3').line]).toEqual([1, 2, 4]);
  });

  test.each([
    ['G1 X1\nG1 X Y2', /^2: X has no number/],
    ['G1 X1.2.3', /^1: “X1.2.3” is not a valid number/],
    ['G1 X1 X2', /^1: X appears twice/],
    ['G1 X1.5,2', /^1: .*decimal comma/],
    ['\nHello world', /^2: “Hello” is not G-code/],
    ['G1 X\u22125', /^1: .*U\+2212/],
    ['G1 X{depth}', /^1: .*placeholder/],
    ['G1 X2*3 Y1', /^1: .*not a checksum/],
    ['G1 X1 F-5', /^1: .*negative/],
    ['G1 X2000000', /^1: X goes beyond/],
    [`G1 X${'9'.repeat(400)}`, /^1: .*too large/],
    ['0 BEGIN PGM PART MM', /^1: .*Heidenhain/],
  ])('%j is an error', (text, error) => expect(readingError(text)).toMatch(error));
});

describe('modes', () => {
  test('units and distance mode act from their own line', () => {
    expect(movesOf('G0 X10\nG20 G91 Y1\nG21 X1\nG90 Y2')).toEqual([
      'rapid 10 0 0',
      'rapid 10 25.4 0',
      'rapid 11 25.4 0',
      'rapid 11 2 0',
    ]);
  });

  test('rounding in a sum of increments is no move', () => {
    expect(readProgram('G91 G0 X0.1\nX0.2\nG90 X0.3').moveCount).toBe(2);
  });

  test('feeds per minute, per revolution, in inverse time and of a rotary axis', () => {
    const { feed } = readProgram(
      'G21 G0 X1\nG1 X2 F600\nG20 X1 F60\nG21 G95 S300 Y1 F0.2\nG93 Y11 F30\nG94 A90 F1800',
    );
    expect(feed[0]).toBe(Infinity);
    expect([...feed.subarray(1)]).toEqual(near([10, 25.4, 1, 5, PI / 6]));
  });

  test('path control', () => {
    const program = readProgram(
      'G1 X1 F9\nG64 P0.01 G20 X2\nG64 P0 X3\nG64 X4\nG9 X5\nX6\nG61 X7\nG61.1 X8',
    );
    const { Blend, ExactPath, ExactStop } = PathMode;
    expect([...program.tolerance.subarray(0, 4)]).toEqual([NaN, 0.254, 0, NaN]);
    expect([...program.pathMode.subarray(3)]).toEqual([
      Blend,
      ExactStop,
      Blend,
      ExactPath,
      ExactStop,
    ]);
  });

  test('only rotary axes that move are axes, and the start is kept', () => {
    const program = readProgram('G0 X1 A0\nG91 C180', { start: [5, 6, 7, 0, 0, 1] });
    expect(program.axes).toEqual(['X', 'Y', 'Z', 'C']);
    expect([...program.points]).toEqual(near([5, 6, 7, 1, 1, 6, 7, 1, 1, 6, 7, 1 + PI]));
  });

  test('events keep their order among the moves', () => {
    const { events } = readProgram('T2 M6\nM4 S900\nG1 X1 F9 M8 M1\nG4 P1.5\nM5 M9\nM2');
    expect(events.map(({ kind, value, beforeMove }) => `${beforeMove} ${kind} ${value}`)).toEqual([
      '0 tool 2',
      '0 spindle -900',
      '0 coolant 1',
      '1 pause 0',
      '1 dwell 1.5',
      '1 coolant 0',
      '1 spindle 0',
      '1 end 0',
    ]);
  });
});

describe('arcs', () => {
  test.each([
    ['G2 X2 Y2 I2', PI],
    ['G3 X2 Y2 I2', 3 * PI],
    ['G3 X2 Y2 R2', PI],
    ['G3 X2 Y2 R-2', 3 * PI],
    ['G2 X4 R1.999', 2 * PI],
    ['G2 J-3', 6 * PI],
    ['G18 G2 X2 Z2 K2', PI],
    ['G19 G2 Y2 Z2 J2', PI],
    ['G3 Z5 I1 P4', Math.hypot(8 * PI, 5)],
    ['G0 X5\nG90.1 G3 X3 Y2 I3 J0', PI],
    ['G2 X1 R99999999', 1],
  ])('%j has its length', (text, length) =>
    expect(measure(text).feedLengthMm).toBeCloseTo(length, 9),
  );

  test('bounds include the bulge', () => {
    expect(measure('G2 X2 Y0 I1 J-1').bounds).toEqual({
      min: [0, 0, 0],
      max: near([2, SQRT2 - 1, 0]),
    });
  });

  test.each([
    ['G0 X1\nG2 X9 I3', /^2: .*3 mm at its start but 5 mm at its end/],
    ['G2 X9 R4', /^1: .*cannot reach/],
    ['G2 X0 R4', /^1: .*cannot end where it starts/],
    ['G2 X9', /^1: .*needs a centre \(I and J\)/],
    ['G18 G2 X9 J1', /^1: An arc in G18 needs a centre \(I and K\)/],
    ['G2 I0 J0', /^1: .*no radius/],
    ['G2 I1 P1.5', /^1: .*whole number/],
    ['G2 I1 P10001', /^1: .*10,000 turns/],
  ])('%j is impossible', (text, error) => expect(readingError(text)).toMatch(error));
});

describe('splines', () => {
  test('G5 chains smoothly', () => {
    const { splines } = readProgram('G5 I0 J3 P0 Q-2 X4 Y4\nG5 P-1 Q0 X9 Y9');
    expect(splines.map(({ points }) => points.map(([x, y]) => `${x},${y}`).join(' '))).toEqual([
      '0,0 0,3 4,2 4,4',
      '4,4 4,6 8,9 9,9',
    ]);
  });

  test('G5.1 is a parabola', () => {
    const { feedLengthMm, bounds } = measure('G5.1 X2 I1 J2');
    expect(feedLengthMm).toBeCloseTo(Math.sqrt(5) + Math.asinh(2) / 2, 9);
    expect(bounds.max).toEqual(near([2, 1, 0]));
  });

  test.each([
    `G0 X5\nG5.2 X5 Y5 P${SQRT2 / 2} L3\nX0 Y5 P1\nG5.3\nG0 Z1`,
    `G0 X5.\nG06.2 P3 K0 X5. Y0. R1.\nK0 Y5. R${SQRT2 / 2}\nK0 X0.\nK1.\nK1.\nK1.\nG0 Z1.`,
  ])('%j is a quarter circle', (text) => {
    expect(measure(text).feedLengthMm).toBeCloseTo(2.5 * PI, 9);
    expect(movesOf(text)).toEqual(['rapid 5 0 0', 'spline 0 5 0', 'rapid 0 5 1']);
    expect(readProgram(text).line[1]).toBe(2);
  });

  test('G06.2 takes rotary words', () => {
    const program = readProgram('G06.2 P2 K0 X0 A0\nK0 X1. A90.\nK1 X2. A0\nK2\nK2');
    expect(program.splines[0].points).toEqual([
      [0, 0, 0, 0],
      [1, 0, 0, PI / 2],
      [2, 0, 0, 0],
    ]);
  });

  test.each([
    ['G5 P1 Q1 X3', /^1: .*needs I and J/],
    ['G5.2 X1 Y1 P1\nX2 Y0 P1\nM2', /^1: .*never closed/],
    ['G5.2 X1 Y1 P0', /^1: .*weight/],
    ['G5.2 X1 Y1 P1\nG5.3', /^1: .*at least 3 control points/],
    ['G06.2 P2 K0 X0\nK0 X1\nK1\nG1 X5', /^1: .*has 3 knots.*need 4/],
    ['G06.2 P2 K1 X0\nK0 X1', /^2: .*must not decrease/],
    ['G06.2 P2 K0 X0\nK1 X1\nK2\nK3', /^1: The first 2 knots/],
  ])('%j is an error', (text, error) => expect(readingError(text)).toMatch(error));
});

describe('guesses', () => {
  const dwell = (program) => program.events[0].value;
  const end = (program) => describeMoves(program).at(-1);
  test.each([
    ['units', 'G17\nG0 X2', 2, end, 'rapid 2 0 0', 'inch', 'rapid 50.8 0 0'],
    [
      'defaultFeed',
      'G21 G1 X2',
      1,
      (program) => program.feed[0] * 60,
      expect.closeTo(1000),
      120,
      120,
    ],
    ['dwellUnits', 'G4 P500', 1, dwell, 0.5, 'seconds', 500],
    ['wholeNumbers', 'O1\nG21 G0 X1500', 2, end, 'rapid 1500 0 0', 'increments', 'rapid 1.5 0 0'],
    ['blockDelete', 'G21 G0 X1\n/X2', 2, end, 'rapid 2 0 0', 'skip', 'rapid 1 0 0'],
    ['home', 'G21 G0 X1 Z5\nG53 Z-1', 2, end, 'rapid 1 0 -1', 'skip', 'rapid 1 0 5'],
    ['machineValue', 'G21 G0 X[#510+1]', 1, end, 'rapid 1 0 0', 4, 'rapid 5 0 0'],
    ['dialect', 'G21 G0 X5 Y5\nM82\nG28 X9', 2, (program) => program.moveCount, 2, 'linuxcnc', 3],
  ])('%s', (option, text, line, observe, guessed, value, switched) => {
    const [first, second] = [readProgram(text), readProgram(text, { [option]: value })];
    expect(first.guesses).toContainEqual(
      expect.objectContaining({ option, line, isChosen: false }),
    );
    expect(second.guesses).toContainEqual(
      expect.objectContaining({ option, value, isChosen: true }),
    );
    expect([observe(first), observe(second)]).toEqual([guessed, switched]);
  });

  test('arc centres are absolute when only that fits every arc', () => {
    const text = 'G21 F9 G0 X12 Y10\nG3 X10 Y12 I10 J10\nX8 Y10 I10 J10';
    expect(readProgram(text).guesses).toMatchObject([
      { option: 'arcCentres', value: 'absolute', line: 2, count: 2 },
    ]);
    expect(measure(text).feedLengthMm).toBeCloseTo(2 * PI, 9);
    expect(readingError(text, { arcCentres: 'relative' })).toMatch(/^2: /);
    expect(readingError(`G91.1 ${text}`)).toMatch(/^2: /);
    expect(readingError('G0 X12 Y10\nG3 X10 Y12 I-2\nX8 Y10 I10 J10')).toMatch(/^3: /);
  });

  test('a program that says everything has none', () => {
    expect(readProgram('G21 G90 G17 G40 G49 G80 G54\nG1 X1 F9\nG4 P2\nM2')).toMatchObject({
      guesses: [],
      warnings: [],
    });
  });
});

describe('what is passed over is said once, with a line and a count', () => {
  test.each([
    ['G41 D1 G1 Y1', /compensation/],
    ['G150 X5 Y5', /G150 is not modelled/],
    ['M201 X500', /M201/],
    ['G1 U5', /U, V and W/],
    ['G1 Y1e-3', /never an exponent/],
    ['G1 Y1,5', /decimal comma/],
    ['G38.2 Y1', /probe/],
    ['G1 Y1 R2', /G2 or G3 missing/],
    ['G55', /work offsets/],
    ['M98 P7', /O7 is not in this file/],
    ['o<probe> call', /o<probe> is not in this file/],
    ['$J=X5', /\$J is passed over/],
    ['(open', /lacks its/],
    ['(step 1) to X5)', /too many/],
  ])('%s', (line, message) => {
    const program = readProgram(`G21 G54 G1 X1 F9\n${line}\n${line}`);
    expect(program.warnings).toEqual([
      { line: 2, count: 2, message: expect.stringMatching(message) },
    ]);
    expect(measureProgram(program).end[0]).toBe(1);
  });

  test('moves after the end', () => {
    expect(readProgram('G0 X1\nM30\nG0 X2').warnings).toMatchObject([
      { line: 2, message: expect.stringMatching(/not read/) },
    ]);
  });
});

describe('isolating lines', () => {
  test('starts where the first of their moves starts, and keeps their events', () => {
    const part = isolateLines(
      readProgram('G1 X1 F9\nG4 P1\nG2 X3 R1\nG4 P2\nG1 Y4\nG4 P3\nX0'),
      3,
      5,
    );
    expect([...part.points]).toEqual([1, 0, 0, 3, 0, 0, 3, 4, 0]);
    expect(part.events).toMatchObject([{ value: 2, beforeMove: 1 }]);
    expect(measureProgram(part).feedLengthMm).toBeCloseTo(PI + 4, 12);
  });

  test('keeps what they call, and one run of a subprogram', () => {
    const program = readProgram('G91 G0 X1.\nM98 P1\nX1.\nM98 P1\nM30\nO1\nY1.\nM99');
    expect([...isolateLines(program, 1, 3).line]).toEqual([1, 7, 3]);
    expect([...isolateLines(program, 6, 8).line]).toEqual([7]);
    expect(isolateLines(program, 5, 5).moveCount).toBe(0);
  });
});
