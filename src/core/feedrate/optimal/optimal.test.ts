import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { jerkGridOf, linearisedProblem } from '../../../testing/linearised.ts';
import { relativeError } from '../../../testing/path-measures.ts';
import { logUniform, seededRandom } from '../../../testing/random.ts';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { readProgram } from '../../gcode/read.ts';
import { MACHINE_PRESETS } from '../../machine/presets.ts';
import { bezierCurve, BUTTERFLY_25, nurbsGcode } from '../../papers/scenes/curves.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { bindingAxis, bindingKind } from '../binding.ts';

const JERKY = evenMachine(200, 1000, 20000);

function run(source, settings = {}) {
  const plan = planOf(source, { feedrate: 'optimal', machine: JERKY, ...settings });
  const report = auditPlan(plan);
  expect(report.violations).toEqual([]);
  return { ...plan, report };
}

/** Rest to rest along a line, by the four textbook cases. */
function lineTime(length, v, a, j) {
  const ramp = v * j >= a * a ? v / a + a / j : 2 * Math.sqrt(v / j);
  if (length >= v * ramp) return length / v + ramp;
  if (length >= (2 * a ** 3) / j ** 2) return a / j + Math.sqrt((a / j) ** 2 + (4 * length) / a);
  return 4 * Math.cbrt(length / (2 * j));
}

/** The seconds for which each limit binds. */
function bindingTimes({ sections }) {
  const times = {};
  for (const { motion } of sections) {
    motion.binding.forEach((code, i) => {
      const name = bindingKind(code) + ('XYZ'[bindingAxis(code)] ?? '');
      times[name] = (times[name] ?? 0) + motion.duration[i];
    });
  }
  return times;
}

const wave = (moves) =>
  Array.from(
    { length: moves },
    (_, i) =>
      `G1 X${(0.7 * (i + 1)).toFixed(4)} Y${(4 * Math.sin(i / 5) * Math.cos(i / 13)).toFixed(4)} F6000`,
  ).join('\n');

describe('a lone straight move', () => {
  it.each([
    [100, 1.15],
    [2, 0.147361],
  ])('of %d mm takes %d s', (length, time) => {
    expect(relativeError(run(`G1 X${length} F6000`).duration, time)).toBeLessThan(1e-5);
  });

  it('matches the closed form at any size, with the limits projected on its direction', () => {
    const random = seededRandom(1);
    for (let k = 0; k < 40; k++) {
      const length = logUniform(random, 1e-3, 300);
      const [v, a, j] = [
        logUniform(random, 50, 500),
        logUniform(random, 100, 1e4),
        k % 4 ? logUniform(random, 1e3, 1e6) : null,
      ];
      const { duration } = run(`G0 X${(0.6 * length).toFixed(12)} Y${(0.8 * length).toFixed(12)}`, {
        machine: evenMachine(v, a, j),
      });
      const expected = lineTime(length, v / 0.8, a / 0.8, (j ?? Infinity) / 0.8);
      expect(relativeError(duration, expected)).toBeLessThan(1e-6);
    }
  });

  it('is nearly matched by the solver, on an arc too flat to matter', () => {
    for (const length of [0.1, 2, 10, 100]) {
      const { duration } = run(`G2 X${length} Y0 R100000 F6000`);
      expect(duration / lineTime(length, 100, 1000, 20000)).toBeGreaterThan(0.9995);
      expect(duration / lineTime(length, 100, 1000, 20000)).toBeLessThan(1.01);
    }
  });
});

describe('known optima', () => {
  it('runs the parabola of Zhang, Yuan, Gao and Li within 1 % of its recomputed 0.368088 s', () => {
    const { duration } = run('G5.1 X10 Y10 I5 J0 F600000', { machine: evenMachine(1e4, 1e6, 1e4) });
    expect(relativeError(duration, 0.368088)).toBeLessThan(0.01);
  });

  it('runs the 25-point butterfly within 0.3 % of its recomputed 3.5086 s', () => {
    const program = readProgram(nurbsGcode(BUTTERFLY_25, 250), { start: [50, 85, 0] });
    const machine = { ...evenMachine(1e4, 1000), period: 0.002, chordError: 0.001 };
    expect(relativeError(run(program, { machine }).duration, 3.5086)).toBeLessThan(0.003);
  });

  it.each([null, 20000])('holds a circle to the chord-error speed, with jerk %s', (jerk) => {
    const machine = { ...evenMachine(500, 5000, jerk && 1e6), chordError: 1e-4 };
    const { report } = run('G2 X0 Y0 I10 J0 P3 F30000', { machine });
    expect(relativeError(report.peaks.feed, 2000 * Math.sqrt(2e-3 - 1e-8))).toBeLessThan(0.003);
  });

  it.each([10, 16, 24, 49, 53])(
    'is within 1 % of greedy-jerk’s exact arcs on Bézier %d',
    (seed) => {
      const random = seededRandom(seed);
      const points = Array.from({ length: 2 + (seed % 3) }, (_, k) => [
        (k + random()) * 15,
        (random() - 0.5) * 40,
        seed % 5 ? 0 : random() * 10,
      ]);
      const program = nurbsGcode(bezierCurve([[0, 0, 0], ...points]), 30 + random() * 150);
      const machine = evenMachine(150, seed % 2 ? 800 : 3000, seed % 4 < 2 ? 1e4 : 4e4);
      expect(run(program, { machine }).duration).toBeLessThan(
        1.01 * run(program, { machine, feedrate: 'greedy-jerk' }).duration,
      );
    },
  );

  it('agrees with a general LP solver on its linearised problem', async () => {
    const { sections, limits } = run(wave(30), { blend: 'tube', tolerance: 0.02 });
    const { Status, ObjectiveValue } = (await loadHighs()).solve(
      linearisedProblem(sections[0].path, limits),
    );
    expect(Status).toBe('Optimal');
    // The objective is a mean of b, which changes twice as fast as the time does.
    expect(Math.abs(ObjectiveValue - 1) / 2).toBeLessThan(1e-3);
  });
});

describe('jumps', () => {
  it.each([null, 20000])('stops at a sharp corner, with jerk %s', (jerk) => {
    const { duration } = run('G1 X30 F6000\nY30', { machine: evenMachine(200, 1000, jerk) });
    expect(duration).toBeCloseTo(2 * lineTime(30, 100, 1000, jerk ?? Infinity), 9);
  });

  it('crosses a kink that the servo period hides, at full feed', () => {
    const { duration } = run('G1 X50 F6000\nX100 Y0.0005');
    expect(relativeError(duration, 1.15)).toBeLessThan(0.003);
  });

  it('slows for a step in curvature only under a jerk limit, and does not stop', () => {
    const program = 'G1 X30 F3000\nG3 X40 Y10 J10\nG1 Y40';
    const length = 60 + 5 * Math.PI;
    expect(run(program, { machine: evenMachine() }).duration).toBeCloseTo(
      lineTime(length, 50, 1000, Infinity),
      6,
    );
    const { duration } = run(program);
    expect(duration).toBeGreaterThan(lineTime(length, 50, 1000, 20000) + 0.05);
    expect(duration).toBeLessThan(
      2 * lineTime(30, 50, 1000, 20000) + lineTime(5 * Math.PI, 50, 1000, 20000) - 0.05,
    );
  });

  it.each([
    ['a cusp', 'G5 X10 Y0 I10 J10 P-10 Q10'],
    ['nearly a cusp', 'G5 X10 Y0 I10 J10 P-10 Q10.01'],
    ['a spline that doubles back', 'G5 X1 Y0 I10 J0 P-10 Q0'],
    ['repeated control points', 'G1 X5\nG5 X15 Y5 I0 J0 P0 Q0\nG1 X30'],
    ['a circle of a micrometre', 'G1 X1\nG2 X1 Y0 I0.001 P30\nG1 X2'],
  ])('gets through %s', (_, program) => {
    for (const jerk of [null, 20000, 1e9]) {
      const { duration, notes } = run(`F6000\n${program}`, {
        machine: evenMachine(200, 1000, jerk),
      });
      expect(duration).toBeLessThan(1);
      expect(notes).toEqual([]);
    }
  });
});

describe('long stretches', () => {
  it.each([null, 20000])('lose no time between windows, with jerk %s', (jerk) => {
    const helix = (turns) =>
      run(`G2 X0 Y0 Z${-turns / 10} I3 P${turns} F6000`, { machine: evenMachine(200, 1000, jerk) });
    const [short, longer, long] = [4, 8, 84].map(helix);
    if (jerk) expect(jerkGridOf(long.sections[0].path, long.limits).count).toBeGreaterThan(2400);
    const expected = short.duration + 20 * (longer.duration - short.duration);
    expect(relativeError(long.duration, expected)).toBeLessThan(0.002);
  });
});

describe('the binding limit', () => {
  it('names the phases of an S-curve, and their axis', () => {
    const times = bindingTimes(run('G1 Y100 F6000'));
    expect(times).toEqual({
      jerkY: expect.closeTo(0.2),
      accelerationY: expect.closeTo(0.1),
      feed: expect.closeTo(0.85),
    });
    expect(bindingTimes(run('G0 X100')).velocityX).toBeCloseTo(0.25);
  });

  it.each([null, 1e6])(
    'tells chord error from axis acceleration on a circle, with jerk %s',
    (jerk) => {
      const circle = (chordError) =>
        run('G2 X0 Y0 I5 J0 P5 F12000', {
          machine: { ...evenMachine(500, 1000, jerk), chordError },
        });
      const tight = circle(2e-5);
      expect(bindingTimes(tight)['chord-error'] / tight.duration).toBeGreaterThan(0.95);
      const free = circle(null);
      const { accelerationX, accelerationY } = bindingTimes(free);
      expect((accelerationX + accelerationY) / free.duration).toBeGreaterThan(0.9);
    },
  );
});

it('holds the feed where a table changes what it allows along one smoothed piece', () => {
  const text =
    'G1 X25.305 Y10.551 Z-0.333 A7.832 C-16.855 F201\nX29.683 Y10.515 A7.825 C-16.866\nX21.155 Y26.584 A8.374 C-17.233';
  const { report } = run(text, {
    blend: 'tube',
    tolerance: 2,
    machine: MACHINE_PRESETS['five-axis'],
  });
  expect(report.load.feed).toBeCloseTo(1, 2);
});
