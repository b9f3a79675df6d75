import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from './commands.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function cornerlab(command, text, ...flags) {
  const file = join(folder, 'part.nc');
  writeFileSync(file, text);
  const result = { out: '', err: '', status: -1 };
  result.status = await run([command, file, '--json', ...flags], {
    out: (text) => (result.out += text),
    err: (text) => (result.err += text),
  });
  return result;
}

const SQUARE = 'G21 G1 X20 F600\nY20\nX0\nY0';

test('--tool-radius and --side offset what is planned and measured', async () => {
  const inside = ['--tool-radius', '5', '--side', 'inside'];
  const planned = await cornerlab(
    'plan',
    SQUARE,
    ...inside,
    '--blend',
    'none',
    '--feedrate',
    'constant',
  );
  expect(JSON.parse(planned.out).cycleTimeS).toBeCloseTo(4, 6);
  const isolated = await cornerlab('inspect', SQUARE, ...inside, '--lines', '2-2');
  expect(JSON.parse(isolated.out).feedLengthMm).toBeCloseTo(10, 6);
  const vanished = await cornerlab('plan', SQUARE, '--tool-radius', '11', '--side', 'left');
  expect(vanished).toMatchObject({
    status: 0,
    err: expect.stringMatching(/part.nc:1: .*vanishes/),
  });
});

test('G41 asks for a radius, and bad flags are bad usage', async () => {
  const text = 'G21 G0 Y9\nG41 G1 Y0 F600\nX9';
  expect((await cornerlab('inspect', text)).err).toContain('--tool-radius');
  const applied = await cornerlab('inspect', text, '--tool-radius', '2');
  expect([applied.err, JSON.parse(applied.out).end]).toEqual(['', [9, 2, 0]]);
  for (const flags of [
    ['--side', 'left'],
    ['--tool-radius', '0'],
    ['--tool-radius', '1', '--side', 'up'],
  ])
    expect((await cornerlab('plan', text, ...flags)).status).toBe(2);
});
