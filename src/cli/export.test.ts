import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { distanceBetween } from '../testing/path-distance.ts';
import { run } from './commands.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SOURCE = 'G21\nG0 X0 Y0\nG1 X10 F3000\nY10\nM2\n';
const [input, output] = [join(folder, 'in.nc'), join(folder, 'out.nc')];

async function exported(text, ...flags) {
  rmSync(output, { force: true });
  writeFileSync(input, text);
  const result = { out: '', err: '', status: -1 };
  result.status = await run(['export', input, ...flags], {
    out: (said) => (result.out += said),
    err: (said) => (result.err += said),
  });
  return result;
}

test('export writes the smoothed program and says how far it strays', async () => {
  const { status, out } = await exported(
    SOURCE,
    '--output',
    output,
    '--tolerance',
    '0.2',
    '--json',
  );
  const measured = distanceBetween(SOURCE, readFileSync(output, 'utf8'), 0.2);
  expect(status).toBe(0);
  expect(measured).toBeGreaterThan(0.1);
  expect(measured).toBeLessThan(0.2);
  expect(JSON.parse(out).maxDeviationMm).toBeCloseTo(measured, 2);
});

test('a refusal names the line and writes nothing, and the input is never overwritten', async () => {
  const refused = await exported(SOURCE.replace('G1', 'G42 G1'), '--output', output);
  expect([refused.status, existsSync(output)]).toEqual([1, false]);
  expect(refused.err).toMatch(/in\.nc:3: Under cutter compensation/);
  expect((await exported(SOURCE, '--output', input)).err).toMatch(/--output would overwrite/);
  expect(readFileSync(input, 'utf8')).toBe(SOURCE);
  expect((await exported(SOURCE, '--output', output, '--feed', '100')).status).toBe(2);
});
