import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../testing/random.ts';
import { MoveKind, programPoint } from '../program.ts';
import { readProgram } from '../read.ts';
import {
  applyChanges,
  deletePoint,
  moveControlPoint,
  movePoint,
  setWeight,
  whyControlFixed,
} from './index.ts';

function edited(text, edit, ...args) {
  const result = edit(text, readProgram(text), ...args);
  return 'refusal' in result ? result.refusal : applyChanges(text, result.changes);
}

const FANUC = 'G06.2 P3 K0 X0. Y0. F600\nK0 X5. Y5. R2. (top)\nK0 X10.\nK1\nK1\nK1';
const LINUXCNC = 'G5.2 P1 L3 F600\nX5 Y5\nX10 Y0 P2\nG5.3\nG1 Y9';
const CHAIN = 'G5 X10 Y0 I2 J2 P-2 Q3 F600\nG5 X20 P-1 Q0';

describe('the text of a spline edit', () => {
  test.each([
    [
      'a word left out after it is pinned',
      [FANUC, moveControlPoint, 0, 1, [5, 7, 0]],
      FANUC.replace('Y5.', 'Y7.').replace('X10.', 'X10. Y5.'),
    ],
    ['a weight', [FANUC, setWeight, 0, 1, 0.5], FANUC.replace('R2.', 'R0.5')],
    ['a new weight', [LINUXCNC, setWeight, 0, 1, 3], LINUXCNC.replace('Y5', 'Y5 P3')],
    [
      'the end of a curve',
      [LINUXCNC, movePoint, 1, [12, 0, 0]],
      LINUXCNC.replace('X10', 'X12').replace('Y9', 'X10 Y9'),
    ],
    ['a handle', [CHAIN, moveControlPoint, 0, 1, [2, 4, 0]], CHAIN.replace('J2', 'J4')],
    ['a mirrored handle', [CHAIN, moveControlPoint, 1, 1, [12, 1, 0]], CHAIN.replace('Q3', 'Q-1')],
    [
      'the point before a quadratic',
      ['G1 X1 F9\nG5.1 X9 I4 J4', movePoint, 1, [2, 0, 0]],
      'G1 X2 F9\nG5.1 X9 I3 J4',
    ],
    [
      'a line that leads to a curve',
      [`G91 ${FANUC.replace('X0.', 'X1.')}`, movePoint, 1, [3, 0, 0]],
      `G91 ${FANUC.replace('X0.', 'X3.').replace('X5.', 'X3.')}`,
    ],
    ['the point before a curve, deleted', [`G1 X3 F1\n${CHAIN}`, deletePoint, 1], `F1\n${CHAIN}`],
  ])('%s', (_, request, expected) => expect(edited(...request)).toBe(expected));

  test.each([
    [/expression/, LINUXCNC.replace('P2', 'P[1+1]'), moveControlPoint, 0, 1, [1, 1, 0]],
    [/rotated/, `G68 X0 Y0 R30\n${CHAIN}`, moveControlPoint, 0, 1, [1, 1, 0]],
    [/cannot be rewritten/, LINUXCNC.replace('X10', 'G91 X10'), moveControlPoint, 0, 1, [1, 1, 0]],
    [/mirrors/, CHAIN.replace('Q3', 'Q[3]'), moveControlPoint, 1, 1, [1, 1, 0]],
    [/no such/, 'G710\nCIP X10 I1=5 J1=3 K1=2 F9', moveControlPoint, 0, 1, [1, 1, 0]],
    [/cannot be rewritten/, 'G710\nCIP X10 I1=5 J1=3 K1=2 F9', movePoint, 1, [1, 1, 0]],
    [/no such/, CHAIN, moveControlPoint, 0, 4, [1, 1, 0]],
    [/out of range/, FANUC, moveControlPoint, 0, 1, [NaN, 1, 0]],
    [/no weight/, CHAIN, setWeight, 0, 1, 2],
    [/must be from/, FANUC, setWeight, 0, 1, 0],
    [/is a spline/, LINUXCNC, deletePoint, 1],
  ])('is refused: %s', (reason, ...request) => expect(edited(...request)).toMatch(reason));
});

function randomSplines(random) {
  const chance = (share) => random() < share;
  const word = (letter) => `${letter}${(20 * random() - 10).toFixed(3)}`;
  const weight = (letter) => (chance(0.5) ? ` ${letter}${(0.2 + random()).toFixed(2)}` : '');
  const place = () =>
    [word('X'), word('Y'), word('Z')].filter((_, a) => chance(a < 2 ? 0.7 : 0.2)).join(' ') ||
    word('Y');
  const cubic = () => `G5 ${place()} ${word('I')} ${word('J')} ${word('P')} ${word('Q')}`;
  const kinds = [
    () => [`G1 ${place()}`],
    () => [cubic(), ...(chance(0.5) ? [`${place()} ${word('P')}`] : [])],
    () => [`G5.1 ${place()} ${word('J')}`],
    () => [
      `G5.2 ${chance(0.5) ? place() : 'P2'}`,
      ...[1, 2, 3].map(() => place() + weight('P')),
      'G5.3',
    ],
    () => [
      `G06.2 P3 K0 ${chance(0.5) ? place() : 'R1'}`,
      ...[0, 0, 1].map((knot) => `K${knot} ${place()}${weight('R')}`),
      ...['K2', 'K2', 'K2'],
    ],
  ];
  return [
    `${chance(0.3) ? 'G20' : 'G21'} G17 ${chance(0.3) ? 'G92 X3. Y-2.' : ''}`,
    `${chance(0.4) ? 'G91' : 'G90'} G1 ${place()} F100`,
    ...[1, 2, 3, 4, 5].flatMap(() => kinds[Math.floor(random() * kinds.length)]()),
  ].join('\n');
}

const controlPoints = (program, move) =>
  program.kind[move] === MoveKind.Spline
    ? program.splines[program.shape[move]].points
    : [programPoint(program, move), programPoint(program, move + 1)];

test('a random edit reads back with that point moved, and only a G5’s handles with it', () => {
  const random = seededRandom(6);
  const pick = (count) => Math.floor(random() * count);
  let checked = 0;
  for (let trial = 0; trial < 400; trial++) {
    const text = randomSplines(random);
    const program = readProgram(text);
    const move = pick(program.moveCount);
    if (program.kind[move] !== MoveKind.Spline) continue;
    const points = controlPoints(program, move);
    const index = pick(points.length);
    const was = points[index];
    const codeOf = (m) =>
      program.kind[m] === MoveKind.Spline ? program.splineSources[program.shape[m]].code : '';
    const isBezier = (m) => ['G5', 'G5.1'].includes(codeOf(m));
    const to = was.map((x, a) => (a === 2 && isBezier(move) ? x : x + 8 * random() - 4));
    expect(whyControlFixed(program, move, index), text).toBeUndefined();
    const after = readProgram(edited(text, moveControlPoint, move, index, to));
    const placed = controlPoints(after, move)[index];
    placed.forEach((x, a) => expect(Math.abs(x - to[a]), text).toBeLessThan(2e-4));

    // A G06.2 that started at the tool must not gain a line that leads to it.
    expect([...after.kind], text).toEqual([...program.kind]);
    const end = index === 0 ? move : index === points.length - 1 ? move + 1 : -1;
    const isMirrored = (m) =>
      codeOf(m) === 'G5' && program.splineSources[program.shape[m]].starts[1] < program.source[m];
    let worst = 0;
    for (let m = 0; m < program.moveCount; m++) {
      controlPoints(program, m).forEach((point, i, { length }) => {
        const isInner = i > 0 && i < length - 1;
        const anchor = isInner && codeOf(m) !== 'G5' ? NaN : i < length / 2 ? m : m + 1;
        const follows = anchor === end || (m === move && i === index);
        const isTwin =
          (m === move + 1 && i === 1 && index === 2 && isMirrored(m)) ||
          (m === move - 1 && i === 2 && index === 1 && isMirrored(move));
        for (const a of isInner && isBezier(m) ? [0, 1] : [0, 1, 2]) {
          const shift = (follows ? 1 : isTwin ? -1 : 0) * (placed[a] - was[a]);
          worst = Math.max(worst, Math.abs(controlPoints(after, m)[i][a] - point[a] - shift));
        }
      });
    }
    expect(worst, text).toBeLessThan(1e-7);
    const weightsOf = ({ splines }) => splines.map(({ weights }) => [...weights]);
    expect(weightsOf(after)).toEqual(weightsOf(program));
    if (!isBezier(move) && index > 0) {
      const weighted = readProgram(edited(text, setWeight, move, index, 2.125));
      const weights = weightsOf(program);
      weights[program.shape[move]][index] = 2.125;
      expect(weightsOf(weighted), text).toEqual(weights);
      expect(weighted.points, text).toEqual(program.points);
    }
    checked++;
  }
  expect(checked).toBeGreaterThan(200);
});
