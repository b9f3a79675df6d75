import { describe, expect, it } from 'vitest';
import { farthestFrom, polylineOf } from '../../testing/path-measures.ts';
import { randomProgram } from '../../testing/random-program.ts';
import { evenMachine, planOf } from '../../testing/run.ts';
import { readProgram } from '../gcode/read.ts';
import { BLOCK_SIZE, createSetpointBlock } from '../interpolate/setpoints.ts';
import { limitsFor, type Machine } from '../machine/machine.ts';
import { auditPlan } from '../pipeline/plan.ts';
import { buildToolpath } from '../toolpath/build-toolpath.ts';
import { Audit } from './audit.ts';
import type { AuditReport } from './report.ts';

type Setpoint = [x: number, y: number, z: number, station: number];

const FREE = evenMachine(1e6, 1e12);
const INSIDE = 1.0008;
const OUTSIDE = 1.0012;

/** Audits setpoints made without any planner, on a program of one section. */
function audit(text: string, setpoints: Setpoint[], machine: Machine = FREE, tolerance = 0.1) {
  const program = readProgram(text);
  const check = new Audit(buildToolpath(program, { tolerance }), limitsFor(machine, program.axes));
  const block = createSetpointBlock(3);
  for (block.first = 0; block.first < setpoints.length; block.first += BLOCK_SIZE) {
    const part = setpoints.slice(block.first, block.first + BLOCK_SIZE);
    block.count = part.length;
    block.position.set(part.flatMap((setpoint) => setpoint.slice(0, 3)));
    block.station.set(part.map((setpoint) => setpoint[3]));
    check.add(block);
  }
  return check.finish();
}

const faults = ({ violations }: AuditReport) => [
  ...new Set(violations.map(({ kind, axis }) => (axis ? `${kind} ${axis}` : kind))),
];

/** `steps` periods, with t running from 0 to 1. */
const sample = (steps: number, at: (t: number) => Setpoint) =>
  Array.from({ length: steps + 1 }, (_, k) => at(k / steps));

/** 100 mm in 2 s from rest to rest, whose peaks are known. */
const cycloid = (t: number) => 100 * (t - Math.sin(2 * Math.PI * t) / (2 * Math.PI));
const PEAKS = { velocity: 100, acceleration: 50 * Math.PI, jerk: 50 * Math.PI ** 2 };
const alongX = sample(2000, (t) => [cycloid(t), 0, 0, cycloid(t)]);
const LINE = 'G1 X100 F60000';

describe.each(['X', 'Y', 'Z'] as const)('axis %s', (axis) => {
  const on = (name: string, t: number) => (name === axis ? cycloid(t) : 0);
  const setpoints = sample(2000, (t) => [on('X', t), on('Y', t), on('Z', t), cycloid(t)]);

  it.each(['velocity', 'acceleration', 'jerk'] as const)('is held to its own %s', (kind) => {
    const loaded = (load: number) => {
      const axes = { ...FREE.axes, [axis]: { ...FREE.axes.X, [kind]: PEAKS[kind] / load } };
      return audit(`G1 ${axis}100 F60000`, setpoints, { ...FREE, axes });
    };
    expect(loaded(INSIDE).passed).toBe(true);
    expect(loaded(INSIDE).load[kind]).toBeCloseTo(INSIDE, 4);
    expect(loaded(OUTSIDE).passed).toBe(false);
    expect(faults(loaded(OUTSIDE))).toEqual([`${kind} ${axis}`]);
  });
});

it('holds each move to its own feed, and names its line', () => {
  const loaded = (load: number) => audit(`G1 X10 F60000\nX90 F${6000 / load}\nX100`, alongX);
  expect(loaded(INSIDE).passed).toBe(true);
  expect(loaded(OUTSIDE).violations).toMatchObject([{ kind: 'feed', line: 2 }]);
  expect(loaded(OUTSIDE).violations[0].time).toBeCloseTo(1, 2);
});

it('reports the feed over X, Y and Z while a rotary axis turns', () =>
  expect(auditPlan(planOf('G1 X10 A90 F300')).peaks.feed).toBeCloseTo(5, 6));

it.each([200, 12])('measures the chord error of a circle in %i steps', (steps) => {
  const circle = sample(steps, (t) => {
    const angle = 2 * Math.PI * t;
    return [Math.sin(angle), 1 - Math.cos(angle), 0, angle];
  });
  const sag = 1 - Math.cos(Math.PI / steps);
  const loaded = (load: number) =>
    audit('G3 J1 F99999', circle, { ...FREE, chordError: sag / load }, 0);
  expect(loaded(INSIDE).passed).toBe(true);
  expect(loaded(INSIDE).peaks.curvature).toBeCloseTo(1, 9);
  expect(faults(loaded(OUTSIDE))).toEqual(['chord-error']);
});

it('holds the chord error between two reversals to a quarter of the second difference', () => {
  const setpoints: Setpoint[] = [
    [0, 0, 0, 0],
    [1.98, 0.01, 0, 1.98],
    [1.99, 0, 0, 2.01],
    [1, 0, 0, 3],
    [1.01, -0.01, 0, 3.01],
  ];
  const { peaks } = audit('G1 X2 F999999\nX1\nX1.01', setpoints);
  expect(peaks.chordError).toBeLessThanOrEqual(Math.hypot(1, 0.01) / 4 + 1e-12);
});

describe('deviation', () => {
  it('fails a tool that strays from the path', () => {
    const bowed = (load: number) =>
      audit(
        LINE,
        sample(2000, (t) => [100 * t, 0, 0.1 * load * Math.sin(Math.PI * t), 100 * t]),
      );
    expect(bowed(INSIDE).passed).toBe(true);
    expect(faults(bowed(OUTSIDE))).toEqual(['tolerance']);
    expect(bowed(OUTSIDE).toolToPath).toBeCloseTo(0.1 * OUTSIDE, 9);
  });

  /** A right angle at (1, 0), rounded by a circle that misses the vertex by `miss`. */
  function rounded(miss: number, drift = 0, steps = 4000) {
    const radius = miss / (Math.SQRT2 - 1);
    const setpoints = sample(steps, (t): Setpoint => {
      const angle = (t * Math.PI) / 2;
      const station = 1 + radius * (2 * t - 1) + drift * Math.sin(Math.PI * t);
      return [1 - radius * (1 - Math.sin(angle)), radius * (1 - Math.cos(angle)), 0, station];
    });
    return audit('G1 X1 F999999\nY1', [[0, 0, 0, 0], ...setpoints, [1, 1, 0, 2]]);
  }

  it('fails a tool that stays near the path but misses the vertex', () => {
    expect(rounded(0.1 * INSIDE).passed).toBe(true);
    const report = rounded(0.1 * OUTSIDE);
    expect(report.violations).toMatchObject([{ kind: 'tolerance', line: 1 }]);
    expect(report.toolToPath).toBeCloseTo((0.1 * OUTSIDE) / Math.SQRT2, 6);
    expect(report.pathToTool).toBeCloseTo(0.1 * OUTSIDE, 6);
  });

  it('does not depend on exact stations, even at a crawl', () => {
    expect(rounded(0.1, 0.05, 40000).deviation).toBeCloseTo(0.1, 6);
  });

  it('fails a tool that leaves out a circle', () => {
    const setpoints = sample(200, (t) => [2 * t, 0, 0, 2 * t + (t > 0.5 ? 2 * Math.PI : 0)]);
    const report = audit('G1 X1 F6000\nG3 J1\nG1 X2', setpoints);
    expect(report.toolToPath).toBeLessThan(1e-9);
    expect(report.violations).toMatchObject([{ kind: 'tolerance', line: 2 }]);
  });

  it('does not excuse a missed vertex for speeding up beside it', () => {
    const setpoints = sample(20, (t) => [2 * t * t, 0, 0, 2 * t * t]);
    const report = audit('G1 X1 Y0.1003 F999999\nX2 Y0', setpoints);
    expect(report.toolToPath).toBeLessThan(0.1);
    expect(report.violations).toMatchObject([{ kind: 'tolerance', line: 1 }]);
  });

  it('finds the foot on a spline whose end stands still', () => {
    // The spline is the line from X0 to X1, and the stations point at its start.
    const setpoints = sample(10, (t) => [t, 0.01, 0, t < 0.5 ? 0 : t]);
    expect(audit('G5 X1 Y0 I0 J0 P0 Q0 F999999', setpoints).toolToPath).toBeCloseTo(0.01, 9);
  });

  it('allows the sag of a chord across an exact corner', () => {
    const setpoints = sample(7, (t) => [Math.min(1, 2 * t), Math.max(0, 2 * t - 1), 0, 2 * t]);
    expect(audit('G1 X1 F999999\nY1', setpoints, FREE, 0).passed).toBe(true);
  });

  it('counts that sag as chord error', () => {
    // The chord from (6/7, 0) to (1, 1/7) passes the vertex at 1/(7√2).
    const setpoints = sample(7, (t) => [Math.min(1, 2 * t), Math.max(0, 2 * t - 1), 0, 2 * t]);
    const report = audit('G1 X1 F999999\nY1', setpoints, { ...FREE, chordError: 0.1 }, 0);
    expect(report.peaks.chordError).toBeCloseTo(1 / 7 / Math.SQRT2, 5);
    expect(report.violations).toMatchObject([{ kind: 'chord-error', line: 1 }]);
  });

  it('allows a bump between two setpoints only if the axes could have traced it', () => {
    const bump = 'G1 X1.02 F9000\nX1.05 Y0.001\nX1.08 Y0\nX2';
    const extra = 2 * (Math.hypot(0.03, 0.001) - 0.03);
    const setpoints = sample(20, (t) => [2 * t, 0, 0, 2 * t + (t > 0.52 ? extra : 0)]);
    const faultsAt = (acceleration: number) =>
      faults(audit(bump, setpoints, evenMachine(1e6, acceleration), 0));
    // A·T²/4 is 1 µm at 2,309 mm/s² on each of three axes.
    expect(faultsAt(2400)).not.toContain('tolerance');
    expect(faultsAt(2200)).toContain('tolerance');
  });

  it.each(['arc', 'biclothoid', 'quintic-optimal'])('agrees with brute force on %s', (blend) => {
    for (let seed = 0; seed < 8; seed++) {
      const text = randomProgram(seed, {
        moves: 6,
        length: [1, 5],
        feed: [600, 1500],
        tolerance: null,
        tangentShare: 0.1,
        reversalShare: 0,
        rapidShare: 0,
        dwellShare: 0,
      });
      const blendOptions = blend === 'quintic-optimal' ? { chordArcs: true } : undefined;
      const plan = planOf(text, { blend, blendOptions, tolerance: 0.05 });
      const tool: number[][] = [];
      const report = auditPlan(plan, ({ position, count }) => {
        for (let k = 0; k < count; k++) tool.push([...position.subarray(3 * k, 3 * k + 3)]);
      });
      const path = plan.toolpath.sections.flatMap((section) => polylineOf(section.path, 500));
      const expected = Math.max(farthestFrom(tool, path), farthestFrom(path, tool));
      expect(Math.abs(report.deviation - expected), `seed ${seed}`).toBeLessThan(2e-4);
    }
  });
});

describe('ends', () => {
  const machine = evenMachine(200, 1000);

  it('fails a tool that stops 2 nm short', () => {
    expect(audit('G1 X100.0000005 F60000', alongX).passed).toBe(true);
    const report = audit('G1 X100.000002 F60000', alongX);
    expect(report.arrived).toBe(false);
    expect(faults(report)).toEqual(['arrival']);
  });

  it('fails a closed program with no setpoints', () => {
    expect(audit('G2 I5 F600', [])).toMatchObject({ passed: false, arrived: false });
  });

  it.each([
    ['starts', (t: number) => 50 * t * (2 - t), 0.001],
    ['ends', (t: number) => 50 * t * t, 1.001],
  ])('fails a tool that %s at speed', (_, x, time) => {
    const report = audit(
      'G1 X50 F60000',
      sample(1000, (t) => [x(t), 0, 0, x(t)]),
      machine,
    );
    expect(report.violations).toMatchObject([{ kind: 'acceleration', axis: 'X' }]);
    expect(report.violations[0].time).toBeCloseTo(time, 9);
  });

  it('fails a tool that starts somewhere else', () => {
    expect(audit(LINE, alongX, machine).passed).toBe(true);
    const resting = sample(5, () => [100, 0, 0, 100]);
    expect(faults(audit(LINE, resting, machine))).toContain('velocity X');
  });

  it.each([0, 1, 2, 3])('fails a NaN in column %i of one setpoint', (column) => {
    const broken = alongX.with(700, alongX[700].with(column, NaN) as Setpoint);
    expect(audit(LINE, broken).passed).toBe(false);
  });
});

it('counts every violation, and keeps the worst when there are very many', () => {
  const moves = Array.from({ length: 400 }, (_, k) => `X${(k + 1) / 4} F${k === 300 ? 1 : 600}`);
  const report = audit(
    `G1 ${moves.join('\n')}`,
    sample(4000, (t) => [100 * t, 0, 0, 100 * t]),
  );
  expect(report.violationCount).toBe(400);
  expect(report.violations.length).toBeLessThan(200);
  expect(report.violations.at(-1)).toMatchObject({ kind: 'feed', line: 301 });
});
