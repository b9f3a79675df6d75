import { describe, expect, test } from 'vitest';
import { randomMachine, randomProgram } from '../../testing/random-program.ts';
import { contenderOf, evenMachine, planOf } from '../../testing/run.ts';
import { readProgram } from '../gcode/read.ts';
import { MACHINE_PRESETS } from '../machine/presets.ts';
import { planProgram } from '../pipeline/plan.ts';
import { FEEDRATES } from '../pipeline/registry.ts';
import { raisedLimits } from './raised-limits.ts';
import { breakDownTime } from './time-breakdown.ts';
import { coarseToFine, leastMeeting, stopsPayingAt, sweptTolerances } from './tolerance-sweep.ts';

const near = (value, digits = 7) => expect.closeTo(value, digits);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const why = (text, run?) => breakDownTime(planOf(text, run));
const lossesOf = ({ losses }) => Object.fromEntries(losses.map(({ cause, time }) => [cause, time]));

describe('the breakdown of a lone move', () => {
  test('two ramps lose v/A to acceleration', () => {
    const parts = why('G1 X100 F6000', { feedrate: 'optimal' });
    expect(parts).toMatchObject({ total: near(1.1), cutting: near(1), rapids: 0, dwells: 0 });
    expect(parts.losses).toEqual([
      { cause: 'acceleration', time: near(0.1), axes: { X: near(0.1) } },
    ]);
  });

  // A ramp's two jerk phases, each A/J long, together cover what the full feed does in one.
  test.each(['s-curve', 'optimal'])(
    '%s loses 2A/J to jerk, and v/A − A/J to acceleration',
    (id) => {
      const parts = why('G1 X100 F6000', { feedrate: id, machine: evenMachine(200, 1000, 25000) });
      expect(lossesOf(parts)).toEqual({ jerk: near(0.08), acceleration: near(0.06) });
    },
  );

  test('a feed beyond the axis loses to its velocity', () => {
    // It cruises for 97.5 mm at 50 mm/s, and each ramp takes 0.05 s over 1.25 mm.
    const parts = why('G1 Z100 F6000', { machine: evenMachine(50) });
    expect(lossesOf(parts)).toEqual({ velocity: near(0.975), acceleration: near(0.075) });
  });

  test('a ramp that spans several lines is shared out among them', () => {
    // From rest, x takes √(2x/A); the ramp ends at 5 mm.
    const { slowLines } = why('G1 X1 F6000\nX4\nX50\nX100');
    const t = (x) => Math.sqrt((2 * x) / 1000);
    expect(slowLines.map(({ line, lost }) => [line, lost])).toEqual([
      [4, near(0.05)],
      [1, near(t(1) - 0.01)],
      [2, near(t(4) - t(1) - 0.03)],
      [3, near(t(5) - t(4) - 0.01)],
    ]);
  });
});

test('rapids, dwells and losses go to the tool in the spindle', () => {
  const text = 'G0 X100\nG4 P2\nT3 M6\nG4 P1\nG1 X0 F6000\nT5 M6\nG1 X50\nT3 M6\nG1 X0\nG4 P0.5';
  expect(why(text).tools).toEqual([
    { tool: null, total: near(2.7), cutting: 0, rapids: near(0.7), dwells: 2, lost: 0 },
    { tool: 3, total: near(3.2), cutting: near(1.5), rapids: 0, dwells: 1.5, lost: near(0.2) },
    { tool: 5, total: near(0.6), cutting: near(0.5), rapids: 0, dwells: 0, lost: near(0.1) },
  ]);
  expect(why('G4 P2')).toMatchObject({ total: 2, dwells: 2, losses: [], slowLines: [] });
});

test('a turn of the table is cut at its own feed', () => {
  const run = { machine: MACHINE_PRESETS['five-axis'], feedrate: 'optimal' };
  expect(why('G93 G1 X30 A20 C40 F30', run).cutting).toBeCloseTo(2, 4);
});

test.each(FEEDRATES.map(({ id }, i) => [id, i]))('the parts add up under %s', (feedrate, i) => {
  const isQuick = ['trapezoid', 's-curve', 'constant', 'optimal'].includes(feedrate);
  for (let seed = 100 * i; seed < 100 * i + (isQuick ? 8 : 1); seed++) {
    const knobs = { moves: isQuick ? 9 : 3, length: [0.05, 20], rapidShare: 0.2, dwellShare: 0.2 };
    const text = randomProgram(seed, knobs).replace(/\nG1/g, (move, at) =>
      at % 3 ? move : `\nT${at % 4} M6${move}`,
    );
    const blend = ['none', 'arc', 'biclothoid', 'tube'][seed % 4];
    const plan = planOf(text, { blend, feedrate, machine: randomMachine(seed) });
    const parts = breakDownTime(plan);
    const { cutting, rapids, dwells, losses, tools, slowLines } = parts;
    const times = [cutting, rapids, dwells, ...losses.map(({ time }) => time)];
    expect(Math.min(...times), `seed ${seed}`).toBeGreaterThanOrEqual(0);
    expect(sum(times), `seed ${seed}`).toBeCloseTo(plan.duration, 9);
    expect(sum(tools.map(({ total }) => total))).toBeCloseTo(plan.duration, 9);
    const unlisted = parts.lost - sum(slowLines.map(({ lost }) => lost));
    expect(unlisted).toBeGreaterThan(-1e-9);
    expect(unlisted).toBeLessThan((knobs.moves - slowLines.length) * 5e-4 + 1e-9);
    const atFullFeed = sum(
      plan.sections.flatMap(({ path }) => [...path.length].map((mm, k) => mm / path.feed[k])),
    );
    if (isQuick) expect(cutting / atFullFeed, `seed ${seed}`).toBeCloseTo(1, 4);
  }
});

test('raised limits save what the closed form says, on the axes that move', () => {
  const program = readProgram('G1 X100 F6000\nG4 P0\nG0 Z100');
  const setup = { machine: evenMachine(), tolerance: 0 };
  const contender = contenderOf({ feedrate: 'optimal' });
  const time = (feed, rapid, x, z) => 100 / feed + feed / x + 100 / rapid + rapid / z;
  const times = raisedLimits(program, setup, contender).map(({ limit, axis, setup }) => [
    `${axis ?? 'all'} ${limit}`,
    planProgram(program, setup, contender).duration,
  ]);
  expect(Object.fromEntries(times)).toEqual({
    'all velocity': near(time(100, 220, 1000, 1000)),
    'all acceleration': near(time(100, 200, 1100, 1100)),
    'all feed': near(time(110, 200, 1000, 1000)),
    'X velocity': near(time(100, 200, 1000, 1000)),
    'X acceleration': near(time(100, 200, 1100, 1000)),
    'Z velocity': near(time(100, 220, 1000, 1000)),
    'Z acceleration': near(time(100, 200, 1000, 1100)),
  });
  const circle = raisedLimits(readProgram('G2 I5 F600'), setup, contender);
  expect(new Set(circle.map(({ axis }) => axis))).toEqual(new Set([null, 'X', 'Y']));
});

test('a method’s own limits rise with the machine’s, and a controller’s corner setting apart', () => {
  const raised = (run, limit) =>
    raisedLimits(
      readProgram('G1 X9 F60'),
      { machine: evenMachine(), tolerance: 0 },
      contenderOf(run),
    ).find((each) => each.limit === limit).contender.feedrate.options;
  const capped = {
    feedrate: 'linuxcnc',
    feedrateOptions: { maxVelocity: 50, maxAcceleration: 300 },
  };
  expect(raised(capped, 'velocity')).toEqual({ maxVelocity: near(55), maxAcceleration: 300 });
  expect(raised(capped, 'acceleration')).toEqual({ maxVelocity: 50, maxAcceleration: near(330) });
  expect(raised({ feedrate: 'grbl' }, 'junction-deviation')).toEqual({
    junctionDeviation: near(0.011),
  });
  expect(raised({ feedrate: 'klipper' }, 'square-corner-velocity')).toEqual({
    squareCornerVelocity: near(5.5),
  });
});

describe('a sweep', () => {
  const points = (...times) => times.map((time, i) => ({ tolerance: i + 1, time }));

  test('takes its ends and the round values between, coarsely first', () => {
    expect(sweptTolerances(0.003, 0.1)).toEqual([0.003, 0.005, 0.01, 0.02, 0.05, 0.1]);
    expect(sweptTolerances(2, 0.5, true)).toEqual([0.5, 0.7, 1, 1.5, 2]);
    expect(sweptTolerances(1, 1)).toEqual([1]);
    expect(coarseToFine([0, 1, 2, 3, 4, 5])).toEqual([0, 5, 2, 1, 3, 4]);
  });

  test('stops paying only where nothing later saves over 2 %', () => {
    expect(stopsPayingAt(points(100, 100, 80, 79, 78.5)).tolerance).toBe(3);
    expect(stopsPayingAt(points(100, 90, 95, 99)).tolerance).toBe(2);
    expect(stopsPayingAt(points(100, 100, 97))).toBeUndefined();
  });

  test('meets a target at the least tolerance, though the time rises again after it', () => {
    expect(leastMeeting(points(10, 8, 11, 12, 7), 8).tolerance).toBe(2);
    expect(leastMeeting(points(10, 8), 7)).toBeUndefined();
  });
});
