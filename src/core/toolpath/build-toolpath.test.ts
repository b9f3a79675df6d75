import { describe, expect, it } from 'vitest';
import { readProgram } from '../gcode/read.ts';
import { Stop } from '../geometry/path.ts';
import { buildToolpath } from './build-toolpath.ts';
import { junctionsOnLine, moveAt, type ToolpathSettings } from './toolpath.ts';

const build = (text: string, settings: Partial<ToolpathSettings> = {}) =>
  buildToolpath(readProgram(text), { tolerance: 0.1, ...settings });

const column = (name: 'feed' | 'cornerTolerance' | 'stop', ...given: Parameters<typeof build>) =>
  build(...given).sections.flatMap(({ path }) => [...path[name]]);

describe('stops', () => {
  it.each([
    ['no corner under G64', 'G1 X1 F60\nY1\nX0', [false, false]],
    ['rapids', 'G1 X1 F60\nG0 X2\nG1 X3\nX4', [true, true, false]],
    ['a reversal', 'G1 X1 F60\nX0\nX1 Y0.1', [true, false]],
    ['corners under G61', 'G61 G1 X1 F60\nX2\nY1', [false, true]],
    ['every move under G61.1', 'G61.1 G1 X1 F60\nX2\nY1', [true, true]],
    ['a dwell, even of no time', 'G1 X1 F60\nG4 P0\nX2', [true]],
    ['a pause and a tool change', 'G1 X1 F60\nM0\nX2\nT2 M6\nX3', [true, true]],
    ['neither spindle nor coolant', 'G1 X1 F60\nM3 S100\nX2\nM8\nX3', [false, false]],
  ])('at %s', (_, text, expected) => {
    expect(column('stop', text).map((stop) => stop !== Stop.None)).toEqual([...expected, true]);
  });

  it('are all kept when short stretches share sections', () => {
    const text = Array.from({ length: 5000 }, (_, k) => `G0 X${k + 1} Y${k % 7}`).join('\n');
    expect(build(text).sections.length).toBeLessThan(2500);
    expect(column('stop', text).filter(Boolean)).toHaveLength(5000);
  });
});

describe('tolerances', () => {
  const text = 'G1 X1 F60\nG64 P0.5\nY1\nX0\nG64 P0.02\nY2';

  it('take the smaller of two moves at a corner, and the default before any G64 P', () => {
    expect(column('cornerTolerance', text)).toEqual([0.1, 0.5, 0.02, 0.02]);
  });

  it('can be overridden everywhere, or at one corner', () => {
    expect(column('cornerTolerance', text, { overrideTolerance: true })).toEqual([
      0.1, 0.1, 0.1, 0.1,
    ]);
    const cornerTolerances = [{ line: 3, tolerance: 2 }];
    expect(column('cornerTolerance', text, { cornerTolerances })).toEqual([0.1, 2, 0.02, 0.02]);
  });

  it('are zero on rapids, under G61 and where a rotary axis turns', () => {
    expect(column('cornerTolerance', 'G0 X1\nG1 X2 F60\nX3 A5\nG61 X4')).toEqual([0, 0, 0, 0]);
  });
});

it('replaces and scales feeds, but not rapids', () => {
  const text = 'G0 X1\nG1 X2 F600';
  expect(column('feed', text, { feedOverride: 0.5 })).toEqual([Infinity, 5]);
  expect(column('feed', text, { feed: 30, feedOverride: 2 })).toEqual([Infinity, 60]);
});

it('times a move by X, Y and Z, or by the rotary axes if only they move', () => {
  const [{ path }] = build('G1 X10 A90 F600\nA150').sections;
  expect(path.length[0] / path.feed[0]).toBeCloseTo(1, 12);
  expect(path.length[1] / path.feed[1]).toBeCloseTo(6, 12);
});

it('lays dwells and stations along the sections', () => {
  const { program, sections, finalDwell, length } = build(
    'G4 P1\nG1 X3 F60\nG4 P2\nG4 P0.5\nY4\nX0\nG4 P7',
  );
  expect(sections).toMatchObject([
    { dwellBefore: 1, startStation: 0, firstMove: 0 },
    { dwellBefore: 2.5, startStation: 3, firstMove: 1 },
  ]);
  expect([finalDwell, length]).toEqual([7, 10]);
  expect([3.9, 4.1].map((station) => moveAt(sections[1], station))).toEqual([1, 2]);
  expect(junctionsOnLine(program, sections[1], 5)).toEqual([0]);
});
