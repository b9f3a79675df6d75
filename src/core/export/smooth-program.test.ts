import { describe, expect, test } from 'vitest';
import { CHORD_SAG, distanceBetween } from '../../testing/path-distance.ts';
import { randomProgram } from '../../testing/random-program.ts';
import { logUniform, seededRandom } from '../../testing/random.ts';
import { contenderOf, evenMachine } from '../../testing/run.ts';
import { ArcField, ARC_SIZE, MoveKind, programPoint } from '../gcode/program.ts';
import { readProgram } from '../gcode/read.ts';
import { ExportRefusal } from './refusals.ts';
import { smoothProgram } from './smooth-program.ts';

const smooth = (
  text,
  { name = 'part.nc', tolerance = 0.4, arcs = true, readOptions = {}, ...run } = {},
) =>
  smoothProgram({
    text,
    name,
    arcs,
    readOptions,
    setup: { machine: evenMachine(), tolerance },
    contender: contenderOf({ blend: 'arc', ...run }),
  });

const START = 'G21 G90 G17\nG0 X0 Y0 Z0\n';
const CORNER = 'G1 X10 F600\nY10\n';
/** What follows the header and `START`. */
const body = (text, options) =>
  smooth(START + text, options)
    .text.trim()
    .split('\n')
    .slice(5);

test('a right angle becomes a line, the arc that cuts it by 0.75 of the tolerance, and a line', () => {
  const { text, deviation } = smooth(START + CORNER);
  const copy = readProgram(text);
  expect([...copy.kind]).toEqual([MoveKind.Line, MoveKind.Arc, MoveKind.Line]);
  const radius = 0.3 / (Math.SQRT2 - 1);
  expect(copy.arcs[ArcField.CentreFirst]).toBeCloseTo(10 - radius, 1);
  expect(copy.arcs[ArcField.CentreSecond]).toBeCloseTo(radius, 1);
  expect(programPoint(copy, 3)).toEqual([10, 10, 0]);
  expect(deviation).toBeCloseTo(0.3, 2);
  expect(smooth(START + CORNER, { arcs: false }).text).not.toMatch(/^G[23] /m);
});

test('a circle of 360 chords becomes two arcs', () => {
  const chords = Array.from({ length: 360 }, (_, k) => {
    const angle = ((k + 1) * Math.PI) / 180;
    return `G1 X${(20 * Math.sin(angle)).toFixed(4)} Y${(20 - 20 * Math.cos(angle)).toFixed(4)}`;
  });
  expect(body(`F600\n${chords.join('\n')}`, { tolerance: 0.05 }).join('\n')).toMatch(
    /^F600\nG3 .*\nG3 .*$/,
  );
});

test('an arc of many turns is written in arcs of under one', () => {
  const copy = readProgram(smooth(`${START}G1 X5 F600\nG3 Z-3 J5 P3\nG1 X10`).text);
  const sweeps = copy.arcs.filter((_, i) => i % ARC_SIZE === ArcField.Sweep);
  expect(Math.max(...sweeps)).toBeLessThan(5);
  expect(sweeps.reduce((sum, sweep) => sum + sweep)).toBeCloseTo(6 * Math.PI, 0);
});

test('the header warns, follows the program number, and holds any file name', () => {
  const name = 'a) G0 Z-99 (\n!?~é;%.nc';
  const { text } = smooth(`%\nO1001 (PART)\n${START}G1 X10. F600.\nY10.\nM30\n%`, { name });
  expect(text.split('\n').slice(0, 4)).toEqual([
    '%',
    'O1001 (PART)',
    '(Smoothed by Cornerlab. SIMULATE THIS PROGRAM BEFORE CUTTING.)',
    '(Source: a_ G0 Z-99 ________.nc)',
  ]);
  expect(text.endsWith('M30\n%\n')).toBe(true);
  expect(smooth(START + CORNER, { readOptions: { dialect: 'sinumerik' } }).text).toMatch(
    /^; Smoothed/,
  );
});

describe('the other lines and words', () => {
  test('what acts stays at its own vertex', () => {
    expect(body('G1 X10 F600\nM8\nY10\nX0 S500\nG4 P1\nY0')).toEqual(
      'G1 X10 F600\nM8\nY10\nX0 S500\nG4 P1\nY0'.split('\n'),
    );
  });

  test('a comment, an F and an N stay with their move, in the middle of the fillet', () => {
    const lines = body('N1 G1 X10 F600 M8 (in)\n(up)\nN2 Y10 F[100*3] ; slow\nM9');
    expect(lines.map((line) => line.replace(/ [XYIJ][-\d.]+/g, ''))).toEqual([
      'N1 G1 F600 M8 (in)',
      'G3',
      '(up)',
      'N2 G3 F[100*3] ; slow',
      'G1',
      'M9',
    ]);
    const [x, y] = programPoint(readProgram(START + lines.join('\n')), 2);
    expect([10 - x, y]).toEqual([
      expect.closeTo(0.3 / Math.SQRT2, 2),
      expect.closeTo(0.3 / Math.SQRT2, 2),
    ]);
  });

  test('the plane and the motion mode are put back for the lines that count on them', () => {
    const lines = body('G1 X10 F600\nZ10\nG2 X10.02 I0.01\nM8\nN7 X20.02 I5');
    expect(lines.some((line) => line.startsWith('G18 G'))).toBe(true);
    expect(lines.slice(-3)).toEqual(['G17', 'M8', 'N7 G2 X20.02 I5']);
  });

  test('inches, increments, absolute centres and work offsets are written as they are in force', () => {
    const modes = [
      'G20',
      'G91',
      'G90.1',
      'G10 L2 P2 X100.0004 Y-7\nG55',
      'G92 X3 Y3',
      'G20 G91 G90.1',
    ];
    for (const mode of modes) {
      const source = `${START}${mode}\nG0 X1 Y1 Z1\nG1 X3.123456 F60\nY4\nX-1.654321\nG0 Z2\n`;
      const [before, after] = [source, smooth(source).text].map((text) => readProgram(text));
      expect(
        [...after.kind].filter((kind) => kind === MoveKind.Arc),
        mode,
      ).toHaveLength(2);
      expect(programPoint(after, after.moveCount), mode).toEqual(
        programPoint(before, before.moveCount).map((x) => expect.closeTo(x, 9)),
      );
    }
  });

  test('an axis that the program never names is never written', () => {
    const { text } = smooth('G21\nG0 X0 Y0\nG1 X10 F600\nY10\nX0', { blend: 'tube' });
    expect(text).toMatch(/G[23] /);
    expect(text.replace(/\(.*/g, '')).not.toMatch(/[ZK]/);
  });

  test.each(['G28', 'G53 G0 Z0', 'T2 M6', 'G55', 'G43 H2', 'G38.2 Z-5 F50', 'G81 Z-2 R1 F50\nG80'])(
    'after %s, the move from where only the machine knows is left as written',
    (code) => {
      const { text, notes } = smooth(`${START}${code}\nG0 X0 Y0\nG1 Z-1 F600\nX10\nY10\n`);
      expect(text).toContain('G0 X0 Y0\nG1 Z-1 F600\nG1 X9.');
      expect(notes[0].message).toMatch(/only the machine knows/);
    },
  );

  test('G61, and a tolerance too small to write, leave the program as it is', () => {
    expect(body(`G61\n${CORNER}`)).toEqual(['G61', 'G1 X10 F600', 'Y10']);
    expect(body(CORNER, { tolerance: 1e-4 })).toEqual(['G1 X10 F600', 'Y10']);
  });
});

test('splines become lines and arcs', () => {
  const splines =
    'G5 X10 Y0 I2 J4 P-2 Q4 F600\nX20 Y0 P-2 Q-4\nG5.2 X25 Y5 P1 L3\nX30 Y0 P2 (top)\nX35 Y5 P1\nG5.3\nG0 Z5';
  const lines = body(splines, { tolerance: 0.02 });
  expect(lines.filter((line) => !/^G[0-3] /.test(line))).toEqual(['(top)']);
  expect(lines.at(-3)).toMatch(/X35\. Y5\./);
});

test.each([
  ['o1 repeat [2]\nG91 G1 X1 F60\no1 endrepeat', 3, /loop/],
  ['M98 P2\nM30\nO2\nG1 X1 F60\nM99', 3, /subprogram/],
  ['G1 X1 F60\nG1 X2 E0.4', 4, /extrudes/],
  ['G1 X1 F60\nG1 X2 A90', 4, /axes besides/],
  ['G1 X1 W3 F60', 3, /axes besides/],
  ['G41 D1\nG1 X1 F60', 3, /compensation/],
  ['S100 M3\nG33 Z-5 K1', 4, /thread/],
  ['G93\nG1 X1 F60', 3, /inverse time/],
  ['G1 X#100 F60', 3, /only the machine/],
  ['G38.2 Z-5 F60\nG1 Z[#5063+1]', 4, /only the machine/],
  ['G68 X0 Y0 R30\nG1 X1 F60', 3, /rotated/],
  ['G1 X1 F60\n/G1 Y1', 4, /block delete/],
  ['G1 X5 F60 ,R1\nY5', 3, /rounds or chamfers/],
  ['G12 I5', 3, /G12 is not modelled/],
  ['G61\nG5 X10 Y0 I2 J4 P-2 Q4 F600', 4, /spline.*exact path/],
])('refuses %j', (text, line, reason) => {
  const attempt = () => smooth(START + text);
  expect(attempt).toThrow(ExportRefusal);
  expect(attempt).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(reason) }),
  );
});

test('refuses guessed units until they are chosen, and a tool radius', () => {
  const text = `G0 X0 Y0\n${CORNER}`;
  expect(() => smooth(text)).toThrow(/units/);
  expect(smooth(text, { readOptions: { units: 'inch' } }).movesAfter).toBe(3);
  expect(() => smooth(START + CORNER, { readOptions: { toolRadius: 1 } })).toThrow(/tool radius/);
});

test('random programs stay within tolerance, in arcs that grbl takes, at their own feeds', () => {
  const blends = ['arc', 'biclothoid', 'ph-quintic', 'none', 'bezier-transition', 'tube'];
  for (let seed = 0; seed < Number(process.env.RANDOM_PROGRAMS ?? 36); seed++) {
    const tolerance = logUniform(seededRandom(~seed), 0.005, 0.5);
    const source =
      START +
      randomProgram(seed, { tolerance: null, length: [0.01, 20], decimals: 6, moves: 10 })
        // The other reader knows no extra turns.
        .replace(/ P\d+(?= F)/g, '');
    const { text } = smooth(source, { tolerance, blend: blends[seed % blends.length] });
    expect(distanceBetween(source, text, tolerance), `seed ${seed}`).toBeLessThan(
      tolerance + CHORD_SAG,
    );

    const copy = readProgram(text);
    const feeds = new Set(readProgram(source).feed);
    copy.kind.forEach((kind, move) => {
      expect(feeds.has(copy.feed[move])).toBe(true);
      if (kind !== MoveKind.Arc) return;
      const [normal, u, v] = copy.arcs.subarray(copy.shape[move] * ARC_SIZE);
      const [first, last] = [move, move + 1]
        .map((index) => programPoint(copy, index))
        .map((p) => Math.hypot(p[(normal + 1) % 3] - u, p[(normal + 2) % 3] - v));
      expect(Math.abs(first - last), `seed ${seed}`).toBeLessThan(0.005);
    });
  }
}, 600_000);

/** Lines in every mode, with words left out wherever they are modal, among lines that do not move. */
function untidyProgram(seed) {
  const random = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const sometimes = (share, text) => (random() < share ? text : '');
  const lines = ['G21 F900'];
  let motion = '';
  for (let n = 1; n <= 40; n++) {
    if (random() < 0.25) {
      const modes = [
        'G90',
        'G91',
        'G20',
        'G21',
        'G17',
        'G18',
        'G64 P0.02',
        'G64 P0.3',
        'G61',
        'G64',
      ];
      lines.push(pick(...modes, '(note)', '', 'F700', 'M8', 'S90 M3', 'G4 P0.1', 'G92 X1', 'G55'));
    }
    const code = sometimes(0.1, 'G0') || 'G1';
    const axes = [...'XYZ'].map((axis) =>
      sometimes(0.6, axis + (3 * random()).toFixed(pick(0, 3, 5))),
    );
    const extra = sometimes(
      0.25,
      pick('F500', 'F900', 'S90', 'S30', '(c)', '; d', 'M9', 'G90', 'G9'),
    );
    const words = [sometimes(0.5, `N${n}`), code === motion ? '' : code, ...axes, extra];
    lines.push(words.filter(Boolean).join(' '));
    motion = code;
  }
  return lines.join('\n');
}

test('untidy programs are not refused, keep their words, and hold wherever the machine starts', () => {
  const others = (text) =>
    text.match(/\((?:note|c)\)|; d|[MS]\d+|G(?:4|9|2[01]|55|6[14]|9[012])\b/g);
  const rests = (text, start) => {
    const program = readProgram(text, { start });
    const places = [...program.events.map(({ beforeMove }) => beforeMove), program.moveCount];
    return places.flatMap((index) => programPoint(program, index));
  };
  for (let seed = 0; seed < Number(process.env.RANDOM_PROGRAMS ?? 30); seed++) {
    const source = untidyProgram(seed);
    const { text } = smooth(source, {
      tolerance: 0.1,
      blend: seed % 2 ? 'arc' : 'quintic-optimal',
    });
    expect(others(text), `seed ${seed}`).toEqual(others(source));
    const start = [31, -47, 59];
    expect(rests(text, start), `seed ${seed}`).toEqual(
      rests(source, start).map((x) => expect.closeTo(x, 5)),
    );
  }
}, 600_000);
