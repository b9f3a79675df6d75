import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from './commands.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
afterAll(() => rmSync(folder, { recursive: true }));
const corner = join(folder, 'corner.nc');
writeFileSync(corner, 'G21 G64 P0.3\nT2 M6\nG1 X10 F600\nY10\nG4 P1\nM2\n');

async function cornerlab(command, flags) {
  const result = { out: '', err: '', status: -1 };
  result.status = await run([command, corner, ...flags.split(' ')], {
    out: (text) => (result.out += text),
    err: (text) => (result.err += text),
  });
  return result;
}

test('sweep times each tolerance in place of G64 P, and finds the least that meets a target', async () => {
  // An arc ε from a right angle has the radius ε/(√2 − 1), and is (2 − π/2) radii shorter.
  const time = (tolerance) => 3 - ((2 - Math.PI / 2) * tolerance) / (Math.SQRT2 - 1) / 10;
  const flags = '--blend arc --feedrate constant --from 0.1 --to 1';
  const point = (mm) => ({ toleranceMm: mm, cycleTimeS: expect.closeTo(time(mm), 6) });
  expect(
    JSON.parse((await cornerlab('sweep', `${flags} --target 0:02.95 --json`)).out),
  ).toMatchObject({
    points: [0.1, 0.2, 0.5, 1].map(point),
    stopsPaying: point(0.5),
    meetsTarget: point(0.5),
  });
  const { out, status } = await cornerlab('sweep', `${flags} --target 2`);
  expect(out).toContain('stops paying at 0.5 mm');
  expect(out).toContain('No tolerance here meets 2.000 s. The quickest is 1 mm');
  expect(status).toBe(0);
});

test.each(['--target 0', '--target 1:75', '--from 0', '--tolerance 1'])(
  'sweep refuses %s',
  async (flag) => {
    const { status, err } = await cornerlab('sweep', flag);
    expect([status, err]).toEqual([2, expect.stringContaining(flag.split(' ')[0])]);
  },
);

test('plan --why splits the time, and plans again with each limit raised', async () => {
  const flags = '--blend none --feedrate trapezoid --jerk none --acceleration 100 --why';
  const { why } = JSON.parse((await cornerlab('plan', `${flags} --json`)).out);
  const near = (value) => expect.closeTo(value, 7);
  expect(why).toMatchObject({
    cuttingS: near(2),
    dwellsS: 1,
    losses: [{ cause: 'acceleration', lostS: near(0.2) }],
    tools: [{ tool: 2, totalS: near(3.2) }],
    slowLines: [3, 4].map((line) => ({ line, lostS: near(0.1) })),
  });
  expect(why.savings).toContainEqual({ limit: 'acceleration', axis: null, savedS: near(0.2 / 11) });
  expect((await cornerlab('plan', flags)).out).toMatch(/Lost to acceleration +0\.200 s +6\.3 %/);
});
