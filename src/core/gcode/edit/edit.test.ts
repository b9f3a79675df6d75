import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../testing/random.ts';
import { measureProgram } from '../measure.ts';
import { ARC_SIZE, MoveKind, programPoint } from '../program.ts';
import { readProgram } from '../read.ts';
import {
  appendPoint,
  applyChanges,
  arcToLine,
  deletePoint,
  insertPoint,
  lineToArc,
  movePoint,
  setArcRadius,
  setArcThrough,
  whyFixed,
} from './index.ts';

function edited(text, edit, ...args) {
  const result = edit(text, readProgram(text), ...args);
  return 'refusal' in result ? result : applyChanges(text, result.changes);
}

describe('the text of an edit', () => {
  test.each([
    [
      'only the word that changed',
      'G1 X10 Y5 F100 (a)\nX20 Y6',
      1,
      [12.5, 5, 0],
      'G1 X12.5 Y5 F100 (a)\nX20 Y6',
    ],
    [
      'a word left out is pinned',
      'G1 X10 F1\r\nY5 ; side\r\n',
      1,
      [8, 0, 0],
      'G1 X8 F1\r\nX10 Y5 ; side\r\n',
    ],
    ['case and spacing', 'g1x10f1\ng1x20y1', 1, [10, 3, 0], 'g1x10y3f1\ng1x20y1'],
    ['inches', 'G20 G1 X1. Y.5 F1', 1, [50.8, 6.35, 0], 'G20 G1 X2. Y.25 F1'],
    ['padded decimals', 'G1 X1.000 F1', 1, [2.5, 0, 0], 'G1 X2.500 F1'],
    ['increments', 'G91 G1 X10 F1\nX5\nY1', 1, [7, 0, 0], 'G91 G1 X7 F1\nX8\nY1'],
    ['an offset', 'G92 X100\nG1 X110 F1', 1, [15, 0, 0], 'G92 X100\nG1 X115 F1'],
    ['a repeated point', 'G1 X10 F1\nX10\nX20', 1, [4, 0, 0], 'G1 X4 F1\nX4\nX20'],
    ['a checksum', 'N3 G1 X9 F1500*8', 1, [8, 0, 0], 'N3 G1 X8 F1500*9'],
    ['R while it reaches', 'G2 X10 R8 F1', 1, [12, 0, 0], 'G2 X12 R8 F1'],
    ['R once it does not', 'G2 X10 R8 F1', 1, [20, 0, 0], 'G2 X20 R10 F1'],
    ['CR=', 'G710\nG2 X10 CR=8 F1', 1, [20, 0, 0], 'G710\nG2 X20 CR=10 F1'],
    ['a centre', 'G2 X10 I5 J0 F1', 1, [20, 0, 0], 'G2 X20 I10 J0 F1'],
    ['a full circle', 'G0 X5\nG2 I2 F1\nG1 Y9', 2, [6, 0, 0], 'G0 X6\nG2 I2 J0 F1\nG1 X5 Y9'],
    ['before an expression', 'G1 X1 F1\nY[2*3]', 1, [2, 1, 0], 'G1 X2 Y1 F1\nX1 Y[2*3]'],
  ])('moving a point: %s', (_, text, point, xyz, expected) => {
    expect(edited(text, movePoint, point, xyz)).toBe(expected);
  });

  test.each([
    [deletePoint, 'G0 X1\nG1 X5 F200\nY5', [2], 'G0 X1\nF200\nG1 X5 Y5'],
    [deletePoint, 'G1 X1 F9\nN7 X5\nX6 Y5', [2], 'G1 X1 F9\nX6 Y5'],
    [insertPoint, 'N5 G1 X10 F9 M8 (cut)', [0], 'G1 X5 F9 M8\nN5 G1 X10 F9 (cut)'],
    [insertPoint, 'G93 G1 X10 F6', [0, 0.25], 'G93 G1 X2.5 F24\nG93 G1 X10 F8'],
    [insertPoint, 'G2 X10 I5 J0 F9', [0], 'G2 X5 Y5 I5 J0 F9\nG2 X10 Y0 I0 J-5 F9'],
    [lineToArc, 'G01 X10 F9\nY5', [0], 'G03 X10 I5 J5 F9\nG1 Y5'],
    [lineToArc, 'G1 X10 F9', [0, 1], 'G18 G3 X10 I5 K-5 F9\nG17'],
    [arcToLine, 'G2 X10 R5 F9\nX20 R5', [0], 'G1 X10 F9\nG2 X20 R5'],
    [setArcThrough, 'G2 X10 R9 F9', [0, [5, -5, 0]], 'G3 X10 R5 F9'],
    [setArcRadius, 'G2 X10 R9 F9', [0, 13], 'G2 X10 R13 F9'],
    [setArcRadius, 'G2 X10 R-9 F9', [0, 13], 'G2 X10 R-13 F9'],
    // The 5, 12, 13 triangle.
    [setArcRadius, 'G3 X10 I5 J1 F9', [0, 13], 'G3 X10 I5 J12 F9'],
    [setArcRadius, 'G2 Z-2 I3 J4 P2 F9', [0, 10], 'G2 Z-2 I6 J8 P2 F9'],
    [setArcRadius, 'G20 G2 X1 R1 F9', [0, 50.8], 'G20 G2 X1 R2 F9'],
    [setArcRadius, 'G2 X10 R9 F9', [0, 4.9], { refusal: expect.stringMatching(/half the dist/) }],
    [appendPoint, 'G20 G91 G1 X1 F9\nM2', [[25.4, 25.4, 0]], 'G20 G91 G1 X1 F9\nG1 Y1\nM2'],
    [appendPoint, '', [[1, 2, 0]], 'G21 G90 G1 X1 Y2\n'],
    [appendPoint, 'G0 X5\nG91 G28 X0\nM30', [[1, 0, 0]], 'G0 X5\nG91 G28 X0\nG21 G90 G1 X1\nM30'],
  ])('%o on %j', (edit, text, args, expected) => {
    expect(edited(text, edit, ...args)).toEqual(expected);
  });
});

test.each([
  ['G1 X1 F1', 0, /starts here/],
  ['#1=2\nG1 X#1 F1', 1, /line 2 is computed/],
  ['G91\no1 repeat [2]\nG1 X1 F1\no1 endrepeat', 1, /loop/],
  ['N1 #1=#1+1\nG91 G1 X1 F1\nIF [#1 LT 2] GOTO 1', 1, /loop/],
  ['M98 P1\nM30\nO1\nG1 X1 F1\nM99', 1, /subprogram/],
  ['G81 X1 Z-1 R0 F1', 1, /canned cycle/],
  ['G0 X1\nG28', 2, /home/],
  ['G5.1 X4 I[1] J1 F1', 1, /expression/],
  ['G68 X0 Y0 R30\nG1 X1 F1', 1, /rotated/],
  ['G1 X1 F1\nG92 X0\nX4', 1, /G92/],
  ['G1 X1 F1\nG5.1 X4 I[1] J1', 1, /next move, on line 2/],
])('%j fixes point %i', (text, point, reason) => {
  expect(whyFixed(readProgram(text), point)).toMatch(reason);
  expect(edited(text, movePoint, point, [9, 9, 9])).toEqual({
    refusal: expect.stringMatching(reason),
  });
});

/** Lines and arcs under changing modes, with modal words left out and points repeated. */
function randomProgram(random) {
  const pick = (...options) => options[Math.floor(random() * options.length)];
  const gap = pick(' ', '');
  const lines = ['G21 G91.1 F100', pick('', 'G92 X3 Y-2', 'G10 L2 P1 Z4')];
  let [unit, isIncremental, isAbsoluteCentre, normal, motion] = [1, false, false, 2, -1];
  const at = [
    lines[1].includes('G92') ? 3 : 0,
    lines[1].includes('G92') ? -2 : 0,
    lines[1].includes('G10') ? -4 : 0,
  ];
  const word = (letter, mm) => letter + Number((mm / unit).toFixed(7));
  for (let i = 0; i < 7; i++) {
    const words = [];
    if (random() < 0.15) words.push((unit = pick(1, 25.4)) === 1 ? 'G21' : 'G20');
    if (random() < 0.2) words.push((isIncremental = !isIncremental) === true ? 'G91' : 'G90');
    if (random() < 0.1)
      words.push((isAbsoluteCentre = !isAbsoluteCentre) === true ? 'G90.1' : 'G91.1');
    if (random() < 0.1) words.push(`G${19 - (normal = pick(0, 1, 2))}`);
    const code = pick(0, 1, 1, 1, 2, 3);
    if (code !== motion) words.push(`G${(motion = code)}`);
    const size = 2.54 * pick(-3, -1, 1, 2);
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const step = at.map(() => 2.54 * pick(0, 0, -4, 1, 5));
    if (code >= 2) [step[u], step[v]] = pick([size, size], [2 * size, 0], [size, -size], [0, 0]);
    step.forEach(
      (d, a) =>
        (d !== 0 || random() < 0.3) && words.push(word('XYZ'[a], isIncremental ? d : at[a] + d)),
    );
    if (code >= 2 && step[v] !== 0 && random() < 0.5) words.push(word('R', size));
    else if (code >= 2) {
      words.push(
        word('IJK'[u], size + (isAbsoluteCentre ? at[u] : 0)),
        word('IJK'[v], isAbsoluteCentre ? at[v] : 0),
      );
      if (random() < 0.1) words.push('P2');
    }
    step.forEach((d, a) => (at[a] += d));
    if (random() < 0.3) words.push(`F${pick(50, 200)}`);
    lines.push(words.join(gap) + pick('', '', ` (note ${i})`, ` ; note ${i}`));
  }
  const text = lines.join(pick('\n', '\r\n'));
  return random() < 0.3 ? text.toLowerCase() : text;
}

const movesOf = (program) =>
  Array.from(program.kind, (kind, move) => ({
    end: programPoint(program, move + 1),
    feed: program.feed[move],
    motion:
      kind === MoveKind.Arc ? 2 + +(program.arcs[program.shape[move] * ARC_SIZE + 3] > 0) : kind,
  }));

const near = (point, digits) => point.map((x) => expect.closeTo(x, digits));
const kept = (move) => ({ ...move, end: near(move.end, 7) });

/** Runs an edit on seeded programs, and hands `check` the moves before and after. */
function property(edit, argumentsFor, check) {
  const random = seededRandom(7);
  let made = 0;
  for (let run = 0; run < 300; run++) {
    const text = randomProgram(random);
    const program = readProgram(text);
    const move = Math.floor(random() * program.moveCount);
    const xyz = [0, 1, 2].map(() => 60 * random() - 30);
    const result = edited(text, edit, ...argumentsFor(move, xyz, random));
    if (typeof result !== 'string') continue;
    made++;
    try {
      const after = readProgram(result);
      expect(result.match(/note \d/g)).toEqual(text.match(/note \d/g));
      check({
        before: movesOf(program),
        after: movesOf(after),
        move,
        xyz,
        programs: [program, after],
      });
    } catch (error) {
      throw new Error(`Move ${move} of\n${text}\nbecame\n${result}\n${error.message}`, {
        cause: error,
      });
    }
  }
  expect(made).toBeGreaterThan(60);
}

describe('an edited program, read back', () => {
  test('has the point moved and the others in place', () =>
    property(
      movePoint,
      (move, xyz) => [move + 1, xyz],
      ({ before, after, move, xyz }) => {
        const sharesPlane = (point) =>
          point.filter((x, a) => Math.abs(x - before[move].end[a]) < 1e-9).length >= 1;
        expect(after[move].end).toEqual(near(xyz, 3));
        const isCarried = (i) => {
          const between = before.slice(Math.min(i, move) + 1, Math.max(i, move) + 1);
          return between.every(({ motion }) => motion >= 2) && sharesPlane(before[i].end);
        };
        expect(after).toEqual(
          before.map((old, i) => (isCarried(i) ? { ...old, end: expect.anything() } : kept(old))),
        );
      },
    ));

  test('has one more point on the same path', () =>
    property(
      insertPoint,
      (move, _, random) => [move, 0.1 + 0.8 * random()],
      ({ before, after, move, programs }) => {
        expect(after).toEqual(
          before.map(kept).toSpliced(move, 0, { ...before[move], end: expect.anything() }),
        );
        const [was, is] = programs.map((program) => measureProgram(program).feedLengthMm);
        expect(Math.abs(is - was)).toBeLessThan(0.02);
      },
    ));

  test('has one point fewer', () =>
    property(
      deletePoint,
      (move) => [move + 1],
      ({ before, after, move, programs }) => {
        const start = programPoint(programs[0], move);
        const next = before[move + 1];
        const returns = next?.motion < 2 && next.end.every((x, a) => Math.abs(x - start[a]) < 1e-6);
        expect(after).toEqual(before.map(kept).toSpliced(move, returns ? 2 : 1));
      },
    ));

  test('ends at the appended point', () =>
    property(
      appendPoint,
      (_, xyz) => [xyz],
      ({ before, after, xyz }) => {
        expect(after).toEqual([
          ...before.map(kept),
          { end: near(xyz, 3), motion: 1, feed: expect.any(Number) },
        ]);
      },
    ));

  test('has a line bent, or an arc straightened, and nothing else changed', () => {
    const check =
      (motion) =>
      ({ before, after, move }) =>
        expect(after).toEqual(before.map(kept).with(move, { ...kept(before[move]), motion }));
    property(
      lineToArc,
      (move, _, random) => [move, Math.floor(3 * random())],
      check(expect.toBeOneOf([2, 3])),
    );
    property(arcToLine, (move) => [move], check(1));
  });

  test('has an arc through the point', () =>
    property(
      setArcThrough,
      (move, xyz) => [move, xyz],
      ({ before, after, move, xyz, programs }) => {
        expect(after).toEqual(
          before.map(kept).with(move, { ...kept(before[move]), motion: expect.toBeOneOf([2, 3]) }),
        );
        const [normal, ...centre] = programs[1].arcs.subarray(programs[1].shape[move] * ARC_SIZE);
        const radius = (point) =>
          Math.hypot(point[(normal + 1) % 3] - centre[0], point[(normal + 2) % 3] - centre[1]);
        expect(radius(xyz)).toBeCloseTo(radius(after[move].end), 2);
      },
    ));
});
