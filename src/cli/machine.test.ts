import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { GRBL_DUMP, LINUXCNC_INI } from '../testing/configurations.ts';
import { run } from './commands.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const corner = file('corner.nc', 'G21 G1 X50 F3000\nY50\n');

async function plan(...args) {
  const said = { out: '', err: '' };
  const status = await run(['plan', corner, '--json', ...args], {
    out: (text) => (said.out += text),
    err: (text) => (said.err += text),
  });
  return { status, err: said.err, ...JSON.parse(said.out || '{}') };
}

/** Two legs of 50 mm at 50 mm/s, through grbl's right angle. */
function cornerTime(ax: number, ay: number, deviation: number): number {
  const v = Math.sqrt(Math.SQRT2 * Math.min(ax, ay) * deviation * (Math.SQRT2 + 1));
  return 2 + ((50 ** 2 + (50 - v) ** 2) / 100) * (1 / ax + 1 / ay);
}

test('grbl plans with no more than the limits', async () => {
  const { cycleTimeS } = await plan(
    '--feedrate',
    'grbl',
    '--velocity',
    '100',
    '--acceleration',
    '800',
  );
  expect(cycleTimeS).toBeCloseTo(cornerTime(800, 800, 0.01), 9);
});

test('a dump in UTF-16 reaches the model, and flags go before it', async () => {
  const text = `\ufeff${GRBL_DUMP.replaceAll('\n', '\r\n')}`;
  const grbl = ['--feedrate', 'grbl', '--machine', file('dump.txt', Buffer.from(text, 'utf16le'))];
  const { cycleTimeS, err } = await plan(...grbl);
  expect(cycleTimeS).toBeCloseTo(cornerTime(500, 400, 0.02), 9);
  expect(err).toMatch(/X velocity 6000.000 mm\/min.*\n.*assumed: .*Planner blocks 15/);
  const flagged = await plan(...grbl, '--set', 'junctionDeviation=0.1', '--acceleration', '300');
  expect(flagged.cycleTimeS).toBeCloseTo(cornerTime(300, 300, 0.1), 9);
});

test('an INI’s start-up G64 is the tolerance where the program has none', async () => {
  const ini = file('mill.ini', LINUXCNC_INI);
  const { maxDeviationMm } = await plan('--feedrate', 'linuxcnc', '--machine', ini);
  expect(maxDeviationMm).toBeCloseTo(0.0508, 4);
});

test.each([
  ['bad.cfg', '[printer]\nmax_accel: -5', /bad\.cfg:2: \[printer\] max_accel must be/],
  ['part.nc', 'G1 X1', /part\.nc: this is a G-code program/],
  ['manual.pdf', '%PDF-1.4', /must be text/],
])('refuses %s', async (name, text, message) => {
  expect(await plan('--machine', file(name, text))).toEqual({
    status: 1,
    err: expect.stringMatching(message),
  });
});
