import { describe, expect, it } from 'vitest';
import { contenderOf, evenMachine, planOf } from '../../testing/run.ts';
import { ProgramError } from '../gcode/problem.ts';
import { readProgram } from '../gcode/read.ts';
import { SettingError } from '../method/options.ts';
import { planProgram } from './plan.ts';

describe('a bad setting', () => {
  it.each([
    [{ blend: 'round' }, /no blend "round".*biclothoid/],
    [{ blend: 'arc', blendOptions: { size: 1 } }, /no option "size".*radius/],
    [{ blend: 'arc', blendOptions: { radius: -1 } }, /radius must be a number from/],
    [{ feedrateOptions: { acceleration: NaN } }, /acceleration must be a number from/],
    [{ blend: 'quintic-optimal', blendOptions: { shape: 'toString' } }, /one of fitted/],
  ])('is refused by name, even with nothing to plan: %j', (run, message) => {
    expect(() => planOf('', run)).toThrow(SettingError);
    expect(() => planOf('', run)).toThrow(message);
  });
});

describe('an endless cycle', () => {
  it.each([
    ['a slow feed', 'G1 X1 F600\nX1000 F0.01\nX1001 F600'],
    ['a long dwell', 'G1 X1 F600\nG4 P400000.0'],
  ])('is refused at the line of %s', (_, text) => {
    expect(() => planOf(text)).toThrow(ProgramError);
    expect(() => planOf(text)).toThrow(expect.objectContaining({ line: 2 }));
  });

  it('is refused when the machine’s limits cause it', () => {
    expect(() => planOf('G1 X100 F600', { machine: evenMachine(200, 1e-9) })).toThrow(
      /acceleration/,
    );
  });

  it('is not one of 99 hours, unless the period is too short to audit it', () => {
    const text = 'G1 X5940 F1';
    expect(planOf(text).duration / 3600).toBeCloseTo(99, 6);
    expect(() => planOf(text, { machine: { ...evenMachine(), period: 1e-4 } })).toThrow(
      /limit is 10 /,
    );
  });
});

it('counts equal notes as one, at the first line', () => {
  const text = 'G0 X1\nG1 X2 F600\nG2 X4 I1\nG1 X5\nG0 X6\nG1 X7\nG2 X9 I1';
  expect(planOf(text, { blend: 'ph-quintic' }).notes).toMatchObject([{ line: 2, count: 3 }]);
});

it('reports progress that rises to 1', () => {
  const seen: number[] = [];
  const setup = { machine: evenMachine(), tolerance: 0.1 };
  planProgram(readProgram('G0 X1\nG1 Y3 F600'), setup, contenderOf({}), (share) =>
    seen.push(share),
  );
  expect(seen).toEqual([0.25, 1]);
});
