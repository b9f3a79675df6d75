/** The controllers' models against grbl's own times, and against closed forms. */
import { describe, expect, it } from 'vitest';
import { randomMachine, randomProgram } from '../../testing/random-program.ts';
import { evenMachine, marksAt, planOf, type Run } from '../../testing/run.ts';
import { CurveKind } from '../geometry/curves.ts';
import { MACHINE_PRESETS } from '../machine/presets.ts';
import { distance } from '../math/vector.ts';
import { auditPlan } from './plan.ts';

const A = 1000;

/** The time over `length` from one speed to another, at most at `top`. */
function trapezoid(length: number, from: number, to: number, top = 100, a = A): number {
  const peak = Math.min(top, Math.sqrt((from ** 2 + to ** 2) / 2 + a * length));
  return length / peak + ((peak - from) ** 2 + (peak - to) ** 2) / (2 * a * peak);
}

const steps = (count: number, move: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => move(k + 1)).join('\n');

function model(feedrate: string, base: Run = {}) {
  const plan = (text: string, feedrateOptions = {}, run: Run = {}) =>
    planOf(`G21 G1 F6000\n${text}`, { feedrate, feedrateOptions, ...base, ...run });
  const time = (...args: Parameters<typeof plan>) => plan(...args).duration;
  const path = (...args: Parameters<typeof plan>) => plan(...args).sections[0].path;
  return { plan, time, path };
}

const withZ = (velocity: number, acceleration: number) => {
  const machine = evenMachine();
  return { ...machine, axes: { ...machine.axes, Z: { velocity, acceleration, jerk: null } } };
};

describe('grbl', () => {
  const { plan, time, path } = model('grbl', { machine: evenMachine(100, A) });
  const corner = Math.sqrt((Math.SQRT2 * A * 0.01 * Math.SQRT1_2) / (1 - Math.SQRT1_2));

  it.each([
    ['a line', 'X100', 1.1],
    ['a line of 1000 blocks', steps(1000, (k) => `X${k / 10}`), 1.9266],
    ['a square', 'X50\nY50\nX0\nY0', 2.366],
    ['a circle', 'G2 I10', 0.7275],
  ])('takes the time of grbl’s own planner over %s', (_, text, seconds) => {
    expect(Math.abs(time(text) / seconds - 1)).toBeLessThan(0.002);
  });

  it('takes a right angle at 5.843 mm/s, and cuts the circle into 157 chords', () => {
    expect(corner).toBeCloseTo(5.843, 3);
    expect(time('X50\nY50')).toBeCloseTo(2 * trapezoid(50, 0, corner), 9);
    expect(path('G2 I10').count).toBe(157);
  });

  it('is held back by its buffer, and no longer once that spans the braking distance', () => {
    const text = steps(200, (k) => `X${k / 2}`);
    expect(time(text, { buffer: 1 })).toBeCloseTo(200 * trapezoid(0.5, 0, 0), 9);
    expect(time(text, { buffer: 10 })).toBeGreaterThan(1.11);
    expect(time(text, { buffer: 11 })).toBeCloseTo(1.1, 9);
  });

  it('snaps to whole steps, drops a move of none, and still arrives', () => {
    const text = 'X10\nY0.001\nX20.001';
    expect(path(text).count).toBe(2);
    expect(time(text)).toBeCloseTo(trapezoid(20.001, 0, 0), 6);
    expect(auditPlan(plan(text)).arrived).toBe(true);
  });

  it.each([
    ['a rapid', 'G0 X20\nG1 X40'],
    ['G61.1', 'G61.1 X20\nX40'],
    ['a spindle that runs already', 'M3 S100\nX20\nM3\nX40'],
    ['coolant that is off already', 'X20\nM9\nX40'],
  ])('runs through %s', (_, text) => expect(time(text)).toBeCloseTo(trapezoid(40, 0, 0), 9));

  it.each(['M3 S100', 'M8', 'G4 P0', 'M0', 'G92 Y5'])('stops at %s', (line) => {
    expect(time(`X20\n${line}\nG1 X40`)).toBeCloseTo(2 * trapezoid(20, 0, 0), 9);
  });

  it('takes a corner between a rapid and a cut at speed', () => {
    expect(time('G0 X50\nG1 Y50')).toBeCloseTo(2 * trapezoid(50, 0, corner), 9);
  });

  it('draws the circle that it imagines, the junction deviation from the vertex', () => {
    const [{ points }] = marksAt('G1 X5 F600\nY5', { feedrate: 'grbl' });
    expect(Math.min(...points.map((point) => distance(point, [5, 0, 0])))).toBeCloseTo(0.01, 12);
    expect([points[0][1], points.at(-1)![0]]).toEqual([expect.closeTo(0), expect.closeTo(5)]);
  });
});

describe('Klipper', () => {
  const { time, path } = model('klipper');
  const off = { minimumCruiseRatio: 0 };

  it('takes a right angle at the square corner velocity', () => {
    expect(time('X50\nY50', { squareCornerVelocity: 8 })).toBeCloseTo(2 * trapezoid(50, 0, 8), 9);
  });

  it('limits the path and not the axes, and Z by its share', () => {
    expect(time('G0 X300 Y400')).toBeCloseTo(trapezoid(500, 0, 0, 200), 9);
    const run = { machine: withZ(6, 60) };
    expect(time('X40 Z30', {}, run)).toBeCloseTo(trapezoid(50, 0, 0, 10, 100), 9);
  });

  it('slows a corner until its circle touches a short move by the middle', () => {
    const v = Math.sqrt((A * 0.01) / 2);
    const expected = 2 * trapezoid(50, 0, v) + trapezoid(0.01, v, v);
    expect(time('X50\nY0.01\nX100', off)).toBeCloseTo(expected, 9);
  });

  it('cruises for the minimum ratio of a short move, however that is cut up', () => {
    const expected = trapezoid(4, 0, 0, Math.sqrt(0.25 * A * 4));
    expect(time('X4', { minimumCruiseRatio: 0.75 })).toBeCloseTo(expected, 9);
    expect(time('X0.1\nX1.5\nX2\nX3.9\nX4', { minimumCruiseRatio: 0.75 })).toBeCloseTo(expected, 9);
    expect(time('X4', off)).toBeCloseTo(2 * Math.sqrt(4 / A), 9);
  });

  it('gives each leg of a zigzag a peak of its own', () => {
    const leg = (length: number) => trapezoid(length, 0, 5, Math.sqrt(25 / 2 + 0.5 * A * length));
    expect(time('X2\nY8')).toBeCloseTo(leg(2) + leg(8), 9);
  });

  it('sees any number of moves ahead, and stops for neither rapids nor the spindle', () => {
    expect(time(steps(1000, (k) => `X${k / 10}`))).toBeCloseTo(1.1, 9);
    expect(time('G0 X50\nM3 S1\nG1 X100 F12000')).toBeCloseTo(trapezoid(100, 0, 0, 200), 9);
  });

  it('cuts an arc into chords of the resolution', () => {
    expect([path('G2 I10').count, path('G2 I10', { arcResolution: 0.1 }).count]).toEqual([62, 628]);
  });
});

describe('LinuxCNC', () => {
  const { plan, time, path } = model('linuxcnc');
  const NORMAL = (Math.sqrt(3) / 2) * A;
  const radiusOf = (...args: Parameters<typeof path>) => {
    const { kind, data, offset } = path(...args);
    return data[offset[kind.indexOf(CurveKind.Arc)]];
  };

  it('passes P from the vertex, on an arc at √3/2 of the acceleration', () => {
    const radius = 0.1 / (Math.SQRT2 - 1);
    const v = Math.sqrt(NORMAL * radius);
    const text = 'G64 P0.1\nX50\nY50';
    expect(time(text)).toBeCloseTo(
      2 * trapezoid(50 - radius, 0, v) + (radius * Math.PI) / 2 / v,
      9,
    );
    expect(auditPlan(plan(text)).deviation).toBeCloseTo(0.1, 3);
  });

  it('rounds less than P allows at a slow feed, and never past the middle of a move', () => {
    expect(radiusOf('G64 P1 F600\nX50\nY50')).toBeCloseTo((2 * 10 ** 2) / (A * (Math.PI / 2)), 9);
    expect(radiusOf('G64 P1 F600\nX50\nY50', { maxFeedOverride: 1.2 })).toBeCloseTo(
      (2 * 12 ** 2) / (A * (Math.PI / 2)),
      9,
    );
    expect(radiusOf('G64 P9\nX50\nY2', { naiveTolerance: 0 })).toBeCloseTo(1, 9);
  });

  it('holds a programmed arc to √(aₙR), with half the acceleration along it', () => {
    const expected = trapezoid(4 * Math.PI, 0, 0, Math.sqrt(NORMAL * 2), A / 2);
    expect(time('G2 I2')).toBeCloseTo(expected, 9);
  });

  it('crosses a kink unblended while its jump takes a tenth of an axis', () => {
    const kink = (slope: number, run = {}) =>
      plan(`X50\nX100 Y${50 * slope}`, { naiveTolerance: 0 }, run);
    expect(kink(0.0009).sections[0].path.count).toBe(2);
    expect(kink(0.0011).sections[0].path.count).toBe(3);
    const v = (0.1 * A * 0.001) / 0.6;
    const expected = trapezoid(50, 0, v) + trapezoid(62.5, v, 0, 100, A / 0.8);
    expect(kink(0.75, { tolerance: 0 }).duration).toBeCloseTo(expected, 9);
  });

  it('merges lines within Q, which is P unless it is set, and flattens a shallow arc', () => {
    const wavy = `G64 P0.1\n${steps(40, (k) => `X${k} Y${0.09 * (k % 2)}`)}`;
    expect(time(wavy)).toBeCloseTo(trapezoid(40, 0, 0), 9);
    expect(time(wavy, { naiveTolerance: 0.04 })).toBeGreaterThan(0.6);
    expect([...path('G64 P0.1\nG2 X10 R200').length]).toEqual([expect.closeTo(10, 9)]);
    expect([...path('G64 P0.05\nG2 X10 R200').kind]).toEqual([CurveKind.Arc]);
  });

  it('sees its depth ahead, and takes at least a servo period over a segment', () => {
    const short = steps(400, (k) => `X${k / 20}`);
    expect(time(short, { naiveTolerance: 0 })).toBeCloseTo(trapezoid(20, 0, 0, 50), 9);
    const plateau = Math.sqrt(2 * A * 0.05 * 10.5);
    const peak = auditPlan(plan(short, { naiveTolerance: 0, depth: 10 })).peaks.feed;
    expect(peak / plateau).toBeCloseTo(1, 1);
  });

  it.each([
    ['between a rapid and a cut', 'G0 X5\nG1 X10'],
    ['under G61.1', 'G61.1 X5\nX10'],
    ['at a corner under G61', 'G61 X5\nY5'],
    ['for the spindle', 'X5\nM3 S1\nX10'],
    ['within 2° of a reversal', 'X5\nX0.00076152 Y0.08726203'],
  ])('stops %s', (_, text) => expect(time(text)).toBeCloseTo(2 * trapezoid(5, 0, 0), 4));

  it('rounds the corner between two rapids, and between a line and an arc', () => {
    expect(radiusOf('G0 X50\nY50')).toBeCloseTo(0.1 / (Math.SQRT2 - 1), 9);
    const { deviation, violations } = auditPlan(plan('X20\nG3 X0 I-10'));
    expect(deviation).toBeGreaterThan(0.09);
    expect(violations.filter(({ kind }) => kind !== 'acceleration')).toEqual([]);
  });
});

describe.each(['grbl', 'klipper', 'linuxcnc'])('%s', (feedrate) => {
  it('keeps every station and dwell of a program that it cuts by its own stops', () => {
    for (let seed = 100; seed < 130; seed++) {
      const text = randomProgram(seed, { moves: 20, length: [0.001, 30], longestMove: 0.3 });
      const run = { machine: randomMachine(seed) };
      const [own, usual] = [planOf(text, { ...run, feedrate }), planOf(text, run)];
      const dwells = ({ toolpath }) => toolpath.sections.map((s) => s.dwellBefore).filter(Boolean);
      expect(dwells(own)).toEqual(dwells(usual));
      let station = 0;
      own.sections.forEach(({ path }, k) => {
        expect(own.toolpath.sections[k].startStation).toBeCloseTo(station, 9);
        expect(path.length.every((length) => length > 0)).toBe(true);
        station += path.station[path.count];
      });
      expect(station).toBeCloseTo(usual.toolpath.length, 9);
    }
  });

  it('arrives on a five-axis machine, within its axes’ velocities', () => {
    const text = 'G21 G43.4\nG1 X10 F3000\nX20 Y5 A20\nY10 C30\nG3 X10 I-5\nG0 Z5';
    const report = auditPlan(planOf(text, { feedrate, machine: MACHINE_PRESETS['five-axis'] }));
    expect(report.arrived).toBe(true);
    expect(report.load.velocity).toBeLessThan(1.001);
  });
});
