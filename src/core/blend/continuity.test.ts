/** Each fillet family against the continuity that it claims, and against its tolerance. */
import { describe, expect, it } from 'vitest';
import { measurePieces, twoWayDistance } from '../../testing/path-measures.ts';
import { randomProgram } from '../../testing/random-program.ts';
import { planOf, type Run } from '../../testing/run.ts';
import { createJet, D1, D2, D3, jetVector } from '../geometry/curves.ts';
import { evaluateByArcLength, pointAt } from '../geometry/evaluate.ts';
import { jetTorsion } from '../geometry/frenet.ts';
import { endJet } from '../geometry/junction.ts';
import type { Path } from '../geometry/path.ts';
import { distance } from '../math/vector.ts';
import { findMethod } from '../pipeline/registry.ts';

const LINES = ['X10.5 Y9 Z3', 'X20 Y2', 'X1 Y1'].map((move) => `G1 X10 F600\n${move}`);
const FLAT = [
  'G1 X10 F600\nG3 X0 Y10 I-10',
  'G1 X10 F600\nG2 X20 Y10 I10',
  'G1 X20 F600\nG3 X20 Y20 J10',
  'G2 X10 Y10 I10 F600\nG1 X12 Y0',
  'G2 X10 Y10 I10 F600\nG3 X5 Y15 I-5',
  'G1 X10 F600\nG3 X0 Y10.004 I-10',
];
const SPACE = ['G1 X10 F600\nG19 G3 Y10 Z10 K10', 'G18 G2 X5 Z-5 I5 F600\nG17 G3 X-5 Y10 I-10'];
const HELIX = 'G1 X10 F600\nG3 X0 Y10 Z4 I-10';

/** The largest step at any join, in position and in each derivative by arc length. */
function stepsOf(path: Path): number[] {
  const [before, after] = [createJet(), createJet()];
  const steps = [0, 0, 0, 0];
  for (let i = 0; i + 1 < path.count; i++) {
    endJet(path, i, 1, before);
    endJet(path, i + 1, 0, after);
    [0, D1, D2, D3].forEach((order, k) => {
      steps[k] = Math.max(
        steps[k],
        distance(jetVector(before, order, 3), jetVector(after, order, 3)),
      );
    });
  }
  return steps;
}

const blended = (text: string, run: Run) => {
  const { sections, toolpath, notes } = planOf(text, { ...run, feedrate: 'constant' });
  return { path: sections[0].path, programmed: toolpath.sections[0].path, notes };
};

describe.each<[string, Run['blendOptions'], string[]]>([
  ['bezier-quadratic', {}, LINES],
  ['conic', {}, LINES],
  ['quintic-bspline', {}, LINES],
  ['quintic-signed', { offset: 0.1, base: 0.5 }, LINES.slice(0, 1)],
  ['quintic-signed', { side: 'through' }, LINES.slice(0, 1)],
  ['quintic-signed', { side: 'outside' }, LINES],
  ['bezier-transition', {}, [...LINES, ...FLAT, ...SPACE]],
  ['bezier-transition', { degree: 'cubic' }, [FLAT[0]]],
  ['clothoid-3d', {}, [...LINES, ...FLAT, ...SPACE, HELIX]],
])('%s %j', (blend, blendOptions, programs) => {
  const order = Number(findMethod('blend', blend).continuity![1]);

  it.each(programs)(`is G${order} and no more, and uses its tolerance, on %j`, (text) => {
    const { path, programmed, notes } = blended(text, { blend, blendOptions, tolerance: 0.1 });
    expect(notes).toEqual([]);
    const steps = stepsOf(path);
    const { curvature, sharpness } = measurePieces(path, 0, path.count, 60);
    const scales = [1e-2, 1, 10 * curvature, 100 * sharpness];
    for (let k = 0; k <= order; k++) expect(steps[k]).toBeLessThan(1e-9 * scales[k]);
    if (order < 3) expect(steps[order + 1]).toBeGreaterThan(1e-4);
    const deviation = twoWayDistance(path, programmed, 150);
    expect(deviation).toBeLessThan(0.1004);
    // At a tangent join the room runs out first.
    if (text !== FLAT[2]) expect(deviation).toBeGreaterThan(0.0995);
  });
});

it.each(['bezier-transition', 'clothoid-3d'])(
  '%s smooths every join of random lines and arcs in space',
  (blend) => {
    const order = Number(findMethod('blend', blend).continuity![1]);
    const knobs = {
      moves: 60,
      length: [0.5, 20],
      arcShare: 0.6,
      helixShare: 0,
      tolerance: null,
      reversalShare: 0,
      rapidShare: 0,
      dwellShare: 0,
    } as const;
    for (const seed of [1, 2, 3]) {
      const { path, notes } = blended(randomProgram(seed, knobs), { blend, tolerance: 0.1 });
      expect(notes).toEqual([]);
      expect(Math.max(...stepsOf(path).slice(0, order + 1))).toBeLessThan(1e-5);
    }
  },
);

it('says so when the quartic stands in for a cubic', () => {
  for (const text of [FLAT[1], SPACE[0]]) {
    const cubic = blended(text, { blend: 'bezier-transition', blendOptions: { degree: 'cubic' } });
    expect(cubic.notes.map(({ message }) => message)).toEqual([
      expect.stringContaining('the quartic is used'),
    ]);
    expect(cubic.path).toEqual(blended(text, { blend: 'bezier-transition' }).path);
  }
});

it('stops, and says why, where a Bézier transition meets a helix', () => {
  expect(blended(HELIX, { blend: 'bezier-transition' }).notes[0].message).toMatch(
    /flat arcs, so the tool stops/,
  );
});

it('twists a general clothoid between planes, and not within one', () => {
  const jet = createJet();
  const torsion = (text: string) => {
    evaluateByArcLength(blended(text, { blend: 'clothoid-3d' }).path, 4, 0.5, jet);
    return Math.abs(jetTorsion(jet));
  };
  expect(torsion(SPACE[0])).toBeGreaterThan(0.1);
  expect(torsion(FLAT[0])).toBeLessThan(1e-9);
});

it('makes a conic a circle at a weight of cos(turn/2)', () => {
  const blendOptions = { setback: 1, weight: Math.SQRT1_2 };
  const { path } = blended('G1 X10 F600\nY10', { blend: 'conic', blendOptions, tolerance: 1 });
  for (const u of [0.1, 0.5, 0.8])
    expect(distance(pointAt(path, 1, u), [9, 1, 0])).toBeCloseTo(1, 12);
});

it('makes the signed quintic G3 where its inner control points meet at the vertex', () => {
  const { path, programmed } = blended(LINES[0], { blend: 'quintic-signed' });
  expect(Math.max(...stepsOf(path))).toBeLessThan(1e-9);
  expect(twoWayDistance(path, programmed, 150)).toBeCloseTo(0.1, 6);
});

it('loops the signed quintic outside the corner, as far as the tolerance allows', () => {
  const blendOptions = { offset: -1, base: 1 };
  const { path, programmed, notes } = blended(LINES[0], { blend: 'quintic-signed', blendOptions });
  expect(notes[0].message).toMatch(/so it is smaller/);
  expect(Math.max(...stepsOf(path).slice(0, 3))).toBeLessThan(1e-9);
  expect(twoWayDistance(path, programmed, 150)).toBeCloseTo(0.1, 3);
});

it('warns that the printed signed quintic leaves the tolerance', () => {
  const run = { blend: 'quintic-signed', blendOptions: { literal: true }, tolerance: 0.005 };
  expect(blended(LINES[0], run).notes[0].message).toMatch(/leaves the tolerance/);
});
