import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { METHODS } from '../core/pipeline/registry.ts';
import { run } from './commands.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function cornerlab(...args) {
  const result = { out: '', err: '', status: -1 };
  result.status = await run(args, {
    out: (text) => (result.out += text),
    err: (text) => (result.err += text),
  });
  return result;
}

const json = async (...args) => JSON.parse((await cornerlab(...args, '--json')).out);

const line = file('line.nc', 'G21 G1 X10 F600\n');
const corner = file('corner.nc', 'G21 G64 P0.5\nG1 X3 F1200\nY4\nM2\n');
const trapezoid = ['--blend', 'none', '--feedrate', 'trapezoid', '--jerk', 'none'];

test('methods lists the registry, and help names its ids', async () => {
  const expected = METHODS.map(({ stage, id, name, source, promises }) => ({
    stage,
    id,
    name,
    source,
    promises,
  }));
  expect(await json('methods')).toMatchObject(expected);
  const [listing, help] = [await cornerlab('methods'), await cornerlab('plan', '--help')];
  for (const { id } of METHODS)
    expect([listing.out, help.out]).toEqual([
      expect.stringContaining(id),
      expect.stringContaining(id),
    ]);
  expect(help.status).toBe(0);
});

test('--version', async () =>
  expect((await cornerlab('--version')).out).toMatch(/^\d+\.\d+\.\d+\n$/));

describe('inspect', () => {
  test('measures a program, or some of its lines', async () => {
    expect(await json('inspect', corner)).toMatchObject({
      feedLengthMm: 7,
      feedMoves: 2,
      bounds: { min: [0, 0, 0], max: [3, 4, 0] },
      end: [3, 4, 0],
      warnings: [],
    });
    expect(await json('inspect', corner, '--lines', '3-')).toMatchObject({
      feedLengthMm: 4,
      bounds: { min: [3, 0, 0] },
    });
    expect((await cornerlab('inspect', corner)).out).toMatch(/Feed length +7\.000 mm/);
  });

  test('names a guess and its flag on stderr, until the flag is given', async () => {
    const path = file('bare.nc', Buffer.from('\ufeff\r\nG1 X1 F9', 'utf16le'));
    expect((await cornerlab('inspect', path)).err).toMatch(
      /bare\.nc:2: warning: .*--units inch\n$/,
    );
    expect(await json('inspect', path, '--units', 'inch')).toMatchObject({
      feedLengthMm: 25.4,
      warnings: [],
    });
  });
});

describe('plan', () => {
  test('a feedrate that fixes the blend needs no --blend, and says so', async () => {
    const args = ['plan', corner, '--feedrate', 'ph-feed', '--set', 'setback=1', '--json'];
    const { status, out, err } = await cornerlab(...args);
    expect(status).toBe(0);
    expect(JSON.parse(out).methods.blend).toEqual({ id: 'ph-quintic', options: { setback: 1 } });
    expect(err).toMatch(/^note: .* sets the blend to PH quintic/);
    expect((await cornerlab(...args, '--blend', 'ph-quintic')).err).toBe('');
  });

  test.each([
    ['the feed', [], 10, 100],
    ['--feed', ['--feed', '1200'], 20, 100],
    ['--feed-override', ['--feed-override', '50'], 5, 100],
    ['--velocity', ['--velocity', '4,9,9'], 4, 100],
  ])('a line under %s takes L/v + v/a', async (_, flags, speed, acceleration) => {
    const result = await json(
      'plan',
      line,
      ...trapezoid,
      '--acceleration',
      `${acceleration}`,
      ...flags,
    );
    expect(result.cycleTimeS).toBeCloseTo(10 / speed + speed / acceleration, 5);
    expect(result).toMatchObject({
      passed: true,
      violations: [],
      warnings: [],
      peaks: { feed: expect.closeTo(speed, 4) },
    });
  });

  test('the defaults pass the audit, and --tolerance overrides G64 P', async () => {
    expect((await cornerlab('plan', corner, '--strict')).out).toMatch(
      /tube \+ optimal \+ exact[^]*Audit passed/,
    );
    const { maxDeviationMm } = await json('plan', corner, '--blend', 'arc', '--tolerance', '0.1');
    expect(maxDeviationMm).toBeCloseTo(0.1, 3);
  });

  test.each(['radius=0.5', 'blend.radius=0.5'])('--set %s reaches the method', async (setting) => {
    const { maxDeviationMm } = await json('plan', corner, '--blend', 'arc', '--set', setting);
    expect(maxDeviationMm).toBeCloseTo(0.5 * (Math.SQRT2 - 1), 3);
  });

  test('violations are reported, and fail only under --strict', async () => {
    const args = ['plan', line, '--feedrate', 'constant'];
    expect(await cornerlab(...args)).toMatchObject({
      status: 0,
      out: expect.stringMatching(/Audit FAILED[^]*line 1 .*X acceleration/),
    });
    expect((await cornerlab(...args, '--strict')).status).toBe(3);
  });

  test('the CSV has a row a period, from rest to rest, with rotary axes in degrees', async () => {
    const csv = join(folder, 'out.csv');
    const path = file('rotary.nc', 'G21 G1 X1 F600\nG4 P0.1\nC9 F6000');
    const { cycleTimeS } = await json(
      'plan',
      path,
      ...trapezoid,
      '--acceleration',
      '100',
      '--period',
      '0.002',
      '--setpoints',
      csv,
    );
    const [header, ...rows] = readFileSync(csv, 'utf8').trimEnd().split('\n');
    const numbers = rows.map((row) => row.split(',').map(Number));
    expect(header).toBe('t,x,y,z,c,line');
    expect(numbers.map(([t]) => t)).toEqual(numbers.map((_, k) => k / 500));
    expect(rows).toHaveLength(Math.ceil(cycleTimeS / 0.002 - 1e-9) + 1);
    expect(numbers[0]).toEqual([0, 0, 0, 0, 0, 1]);
    expect(numbers[10][1]).toBeCloseTo((100 * 0.02 ** 2) / 2, 7);
    expect(numbers.at(-1).slice(1)).toEqual([1, 0, 0, expect.closeTo(9, 10), 3]);
  });

  test('a machine file is in mm and degrees, and flags override it', async () => {
    const machine = file('mill.json', '{"axes": {"A": {"velocity": 30, "acceleration": 60}}}');
    const path = file('turn.nc', 'G21 G0 A90');
    expect((await json('plan', path, ...trapezoid, '--machine', machine)).cycleTimeS).toBeCloseTo(
      3.5,
      5,
    );
    expect(
      (await json('plan', path, ...trapezoid, '--machine', machine, '--velocity', '1,1,1,15'))
        .cycleTimeS,
    ).toBeCloseTo(6.25, 5);
  });

  test('an empty program plans, with a warning', async () => {
    expect(await json('plan', file('empty.nc', ''))).toMatchObject({
      cycleTimeS: 0,
      warnings: [{ line: 1 }],
    });
  });
});

test.each([
  [['inspect', file('arc.nc', 'G21\nG2 X9 R1')], /arc\.nc:2: An arc/],
  [['inspect', file('part.3mf', 'PK\x03\x04')], /part\.3mf:1: This is a binary file/],
  [['inspect', join(folder, 'missing.nc')], /missing\.nc: cannot be read: there is no such file/],
  [['inspect', folder], /it is a folder/],
  [['plan', file('slow.nc', 'G21\nG1 X9 F0.000000001')], /slow\.nc:2: .*hours/],
  [['plan', line, '--setpoints', join(folder, 'none', 'out.csv')], /cannot be written/],
  [
    ['plan', line, '--machine', file('a.json', '{\n"period": 1,}')],
    /a\.json(:2)?: this is not valid JSON/,
  ],
  [
    ['plan', line, '--machine', file('b.json', '{"axes": {"X": {"jerk": -1}}}')],
    /axes\.X\.jerk must be/,
  ],
  [['plan', line, '--machine', file('c.json', '{"axes": {"X": {"speed": 1}}}')], /no key "speed"/],
])('bad input %# gives status 1', async (args, message) => {
  expect(await cornerlab(...args)).toEqual({
    status: 1,
    out: '',
    err: expect.stringMatching(message),
  });
});

test.each([
  [['plna'], /no command "plna"/],
  [['plan'], /missing required argument/],
  [['plan', line, line], /too many arguments/],
  [['--port', '70000'], /whole number/],
  [['plan', line, '--blend', 'round'], /choose from none, arc/],
  [['plan', line, '--set', 'radius'], /NAME=VALUE/],
  [['plan', line, '--set', 'constructor=1'], /no chosen method has an option/],
  [['plan', line, '--blend', 'arc', '--set', 'radius=big'], /radius must be a number/],
  [['plan', line, '--machine', 'lathe'], /presets are router/],
  [['plan', line, '--velocity', 'none'], /must be a number/],
  [['plan', line, '--jerk', '1,2'], /x,y,z/],
  [['plan', line, '--period', '0'], /must be a number/],
  [['plan', line, '--tolerance', '0,1'], /decimal comma/],
  [['plan', line, '--lines', '9-3'], /range of lines/],
  [['plan', line, '--units', 'feet'], /mm, inch/],
])('bad usage %# gives status 2', async (args, message) => {
  expect(await cornerlab(...args)).toEqual({
    status: 2,
    out: '',
    err: expect.stringMatching(message),
  });
});

test('the setpoints never overwrite the input, nor appear after an error', async () => {
  const link = join(folder, 'link.csv');
  symlinkSync(line, link);
  expect((await cornerlab('plan', line, '--setpoints', link)).status).toBe(2);
  expect(readFileSync(line, 'utf8')).toBe('G21 G1 X10 F600\n');
  const csv = join(folder, 'never.csv');
  await cornerlab('plan', file('bad.nc', 'G1 X'), '--setpoints', csv);
  expect(existsSync(csv)).toBe(false);
});

test('--servo simulates the machine file’s drives, and reports an unstable one', async () => {
  const drives = (name, X) => [
    '--servo',
    '--machine',
    file(name, JSON.stringify({ servo: { X } })),
  ];
  // Without an integrator, and with so little inertia, the lag is B·v/(K·kP).
  const lagging = drives('lag.json', { inertia: 1e-6, damping: 1, gain: 2, kP: 100, kI: 0 });
  const { servo } = await json('plan', line, ...trapezoid, ...lagging);
  expect(servo.trackingError).toEqual([expect.closeTo(0.05, 5), 0, 0]);
  const summary = async (flags) => (await cornerlab('plan', line, ...trapezoid, ...flags)).out;
  expect(await summary(lagging)).toMatch(/Peak tracking error +X 0\.05 mm, Y 0 mm/);
  expect(await summary(drives('wild.json', { kP: 1, kD: 0 }))).toContain('loop of X is unstable');
});
