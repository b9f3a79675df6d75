/** Whatever the text, reading ends in a sound program or in an error that names one of its lines. */
import { expect, test } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { pointAt } from '../geometry/evaluate.ts';
import { measureProgram } from './measure.ts';
import { ProgramError } from './problem.ts';
import { addMoveCurves, MoveKind, programPoint } from './program.ts';
import { readProgram } from './read.ts';
import { tokeniseLine } from './tokens.ts';

const SAMPLES = [
  'G21 G90 G64 P0.1\nG0 X5 Y5\nG1 Z-1 F300\nG2 X15 Y5.004 I5 J0\nG18 G3 X19 Z3 R4 (c)\nG17 G91 G2 Z-2 J3 P2\nG93 G1 X1 A30 F9\nM2',
  '#<r>=2\no1 sub\nG1 X[#1*COS[30]] Y#<_y> F9\no1 endsub\no2 repeat [3]\no1 call [#<r>]\n#<r>=[#<r>+1]\no2 endrepeat\nG1 @2 ^45',
  'G5 I1 J2 P-1 Q0 X5 Y5 F9\nG5.1 X9 I1 J4\nG5.2 X3 Y1 P2 L3\nX4 Y8 P1\nX0 Y0 P1\nG5.3',
  '%\nO10\nG20 G0 Z1.\nG68 X0 Y0 R30.\nG98 G83 X1. Z-1. R.1 Q.4 F5.\nG80\nM98 P20 L2\nG69 G28 G91 Z0.\nM30\nO20\nG18 G2 I.5\nG17 G51 P2.\nM99',
  'O1\nG06.2 P3 K0 X0 Y0 R1. F50.\nK0 X2. Y3. A5. R2.\nK0 X5.\nK1. Y9.\nK2.\nK2.\nK2.\nG1 X0\nIF [1 GT 2] GOTO 5\nN5 G92 X3.',
  'G710\nR1=3\nMSG("x")\nTRANS X2\nG1 X=R1*2 Y=IC(1) F90\nG3 X9 Y4 CR=5 TURN=1\nCIP X12 Y4 I1=1 J1=1\nMCALL CYCLE83(9,0,1,-6,,-2,,1)\nG0 X1\nMCALL\nIF R1>2 GOTOF END\nFOR R2=1 TO 2\nX=R2\nENDFOR\nEND: SUPA G0 Z0\nM17',
  'M104 S200\nG28 X Y\nN3 G1 X5 E1 F900*12\nG3 X7 Y2 I0 J2 E2\nM117 Hi\nG92 E0\nG4 P50',
];
const PIECES = [
  ...'0123456789.-+ \n()[]#<>=;*/,%$@^"XYZIJKRPQFLABGMON\r\u00a0\ud800',
  ...'0 0.0000001 999999 G0 G1 G2 G3 G18 G19 G20 G91 G90.1 G93 G95 G81 G16 G51 G52 G53 G12 G66 M99 F0'.split(
    ' ',
  ),
];

function checkOutcome(text) {
  const lines = text.split(/\r\n?|\n/);
  for (const line of lines) tokeniseLine(line);
  let program;
  try {
    program = readProgram(text);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    if (!(error.line >= 1 && error.line <= lines.length))
      throw new Error(`No line ${error.line}`, { cause: error });
    return false;
  }
  const values = [program.points, program.arcs, program.events.map(({ value }) => value)];
  if (!values.every((column) => column.every(Number.isFinite)))
    throw new Error('A value is not finite');
  if (
    !program.feed.every(
      (feed, move) => feed > 0 && feed < Infinity === (program.kind[move] !== MoveKind.Rapid),
    )
  ) {
    throw new Error('A feed is not positive and finite');
  }
  if (program.moveCount > 200) return true;
  if (!Number.isFinite(measureProgram(program).feedLengthMm))
    throw new Error('The length is not finite');
  for (let move = 0; move < program.moveCount; move++) checkEnds(program, move);
  return true;
}

/** A move's curves run from its start to its end, to within rounding at their size. */
function checkEnds(program, move) {
  const curves = new CurvesBuilder(program.axes.length);
  addMoveCurves(curves, program, move);
  const last = curves.count - 1;
  const size = curves.data.reduce((most, x) => Math.max(most, Math.abs(x)), curves.length[last]);
  [pointAt(curves, 0, 0), pointAt(curves, last, curves.span[last])].forEach((point, end) => {
    const gap = Math.hypot(...programPoint(program, move + end).map((x, a) => x - point[a]));
    if (!(gap <= 1e-10 + 1e-14 * size)) throw new Error(`Move ${move} misses an end by ${gap}`);
  });
}

function fuzz(runs, seed, generate) {
  const random = seededRandom(seed);
  const pick = (options) => options[Math.floor(random() * options.length)];
  let programs = 0;
  for (let run = 0; run < runs; run++) {
    const text = generate(pick, random);
    try {
      programs += +checkOutcome(text);
    } catch (error) {
      throw new Error(`${error.message} in ${JSON.stringify(text)}`, { cause: error });
    }
  }
  return programs / runs;
}

test('the samples are sound', () => expect(SAMPLES.map(checkOutcome)).not.toContain(false));

test('random text', () => {
  const share = fuzz(2000, 1, (pick, random) =>
    Array.from({ length: 12 * random() }, () => pick(PIECES)).join(''),
  );
  expect(share).toBeGreaterThan(0.05);
});

test('mutated programs', () => {
  const share = fuzz(2500, 2, (pick, random) => {
    let text = pick(SAMPLES);
    for (let edits = pick([1, 1, 2, 4]); edits > 0; edits--) {
      const at = Math.floor(random() * text.length);
      const insert = pick([
        '',
        pick(PIECES),
        pick(PIECES),
        `\n${pick(pick(SAMPLES).split('\n'))}\n`,
      ]);
      text = text.slice(0, at) + insert + text.slice(at + pick([0, 0, 1, 3]));
    }
    return text;
  });
  expect(share).toBeGreaterThan(0.15);
});
