import { describe, expect, it } from 'vitest';
import { randomProgram } from '../../../testing/random-program.ts';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { readProgram } from '../../gcode/read.ts';
import { createJet, jetCurvature } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';
import { exact } from '../../interpolate/exact.ts';
import { limitsFor } from '../../machine/machine.ts';
import { PAPERS } from '../../papers/index.ts';
import { explainPhasePlane } from '../../analysis/phase-plane.ts';
import { planProgram } from '../../pipeline/plan.ts';
import { measureSteps } from '../../analysis/step-meter.ts';
import { progressAt } from '../motion.ts';
import { curvatureBands } from './curvature-bands.ts';

const [A, J] = [1000, 50_000];
const machine = evenMachine(500, A, J);

const differences = (values, step) => values.slice(1).map((x, k) => (x - values[k]) / step);
const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

/** The first section, differenced along its path. `curvature[k]` is in the middle of step k. */
function sampled({ sections: [{ path, motion }] }, step = 0.001) {
  const starts = [0];
  for (const length of path.length) starts.push(starts.at(-1) + length);
  const stepper = exact.open(path, motion, step, {});
  const jet = createJet();
  const [distance, curvature] = [[], []];
  for (let time = 0; time < motion.start[motion.count]; time += step) {
    stepper.seek(time);
    const { phase } = stepper;
    distance.push(
      starts[motion.piece[phase]] + progressAt(motion, phase, time - motion.start[phase]),
    );
    stepper.seek(time + step / 2);
    evaluate(path, stepper.piece, stepper.u, jet);
    curvature.push(jetCurvature(jet, 3));
  }
  const speed = differences(distance, step);
  const acceleration = differences(speed, step);
  return { speed, acceleration, jerk: differences(acceleration, step), curvature };
}

const run = (text, feedrate, feedrateOptions = {}, blend = 'none') =>
  planOf(text, { machine, feedrate, feedrateOptions, blend });

function planExample(title, contender = 0) {
  const example = PAPERS.flatMap((paper) => paper.examples).find((e) => e.title === title);
  const program = readProgram(example.gcode, { start: example.start });
  const plan = planProgram(program, example, example.contenders[contender]);
  const explain = () =>
    explainPhasePlane(plan.sections[0], plan.limits, example.contenders[contender].feedrate);
  return { plan, explain };
}

describe('on a line', () => {
  const line = 'G1 X100 F6000';

  it.each([
    ['curvature-bands', 100 / A],
    ['sine-offline', (Math.PI * 100) / (2 * A)],
    ['jerk-continuous', 100 / A + (Math.PI * A) / (2 * J)],
    ['bidirectional', 100 / A + A / J],
    ['curvature-feed', 0],
  ])('%s takes L/F and the time of one of its ramps', (id, ramp) => {
    expect(run(line, id).duration).toBeCloseTo(1 + ramp, 9);
  });

  it('frozen sine ramps take as long on a short move as they do at full feed', () => {
    const timeOf = (text) => run(text, 'sine-offline', { scheme: 'frozen' }).duration;
    const ramp = (Math.PI * 100) / (2 * A);
    expect(timeOf(line)).toBeCloseTo(1 + ramp, 9);
    for (const length of [0.1, 4, 15])
      expect(timeOf(`G1 X${length} F6000`)).toBeCloseTo(2 * ramp, 9);
  });

  it('jerk-continuous has no step in jerk, where the sine profile has', () => {
    const step = 1e-4;
    const snapOf = (id) => largest(differences(sampled(run('G1 X20 F6000', id), step).jerk, step));
    // J·sin ωt with ω = 2J/A.
    expect(snapOf('jerk-continuous') / ((2 * J * J) / A)).toBeCloseTo(1, 2);
    expect(snapOf('sine-offline')).toBeGreaterThan((10 * J * J) / A);
  });

  it('crossing ramps reverse their acceleration at once', () => {
    const jerkOf = (scheme) =>
      largest(sampled(run('G1 X4 F6000', 'bidirectional', { scheme })).jerk);
    expect(jerkOf('adaptive')).toBeLessThan(1.001 * J);
    expect(jerkOf('crossing')).toBeGreaterThan(10 * J);
  });

  it('round-off compensation ends on a whole period', () => {
    const text = 'G1 X33.333 F6000';
    const exactTime = 0.33333 + 100 / A + A / J;
    expect(run(text, 'bidirectional', { wholePeriods: true }).duration).toBeCloseTo(
      Math.floor(1000 * exactTime) / 1000,
      9,
    );
  });
});

describe('on seeded programs of blended lines, arcs and splines', () => {
  const knobs = {
    moves: 8,
    length: [0.01, 20],
    longestMove: 0.2,
    splineShare: 0.3,
    rapidShare: 0,
    dwellShare: 0,
    reversalShare: 0,
  };

  it.each([
    ['curvature-bands', {}, Infinity, true],
    ['bidirectional', {}, J, true],
    ['sine-offline', {}, J, false],
    ['sine-offline', { scheme: 'frozen' }, J, false],
    ['jerk-continuous', {}, J, false],
  ])('%s %j keeps its limits along the path', (id, options, jerkLimit, keepsBends) => {
    for (let seed = 0; seed < 8; seed++) {
      const plan = run(
        randomProgram(seed, knobs),
        id,
        options,
        ['ph-quintic', 'biclothoid'][seed % 2],
      );
      const { speed, acceleration, jerk, curvature } = sampled(plan);
      expect(largest(acceleration)).toBeLessThan(1.001 * A);
      expect(largest(jerk)).toBeLessThan(1.001 * jerkLimit);
      if (keepsBends)
        expect(largest(speed.map((v, k) => v * v * curvature[k]))).toBeLessThan(1.02 * A);
    }
  });
});

describe('arcs and corners', () => {
  const halfCircle = 'G1 X20 F6000\nG3 Y2 J1\nG1 X0';

  it.each([
    // The band of κ = 1 reaches up to 16·A/F².
    ['curvature-bands', 25],
    ['sine-offline', Math.sqrt(A)],
    ['bidirectional', Math.sqrt(A)],
    ['jerk-continuous', Math.sqrt(A)],
    ['curvature-feed', 50],
  ])('%s holds one speed all round an arc', (id, expected) => {
    const { speed, curvature } = sampled(run(halfCircle, id));
    const onArc = speed.filter((_, k) => curvature[k - 1] > 0.5 && curvature[k + 1] > 0.5);
    expect(onArc.length).toBeGreaterThan(50);
    expect(largest(onArc.map((v) => v - expected))).toBeLessThan(1e-6);
  });

  it('the sine profile creeps through a right angle at JT²/2', () => {
    const { speed } = sampled(run('G1 X10 F6000\nY10', 'sine-offline'), 1e-4);
    expect(Math.min(...speed.slice(500, -500))).toBeCloseTo((J * 0.001 ** 2) / 2, 3);
  });

  it('the removal law slows outside a bend, and speeds up inside only if allowed', () => {
    const circle = 'G3 I10 F6000';
    const options = { law: 'removal', toolRadius: 3, depth: 2 };
    const timeWith = (more) => run(circle, 'curvature-feed', { ...options, ...more }).duration;
    expect(timeWith({})).toBeCloseTo((2 * Math.PI * 12) / 100, 9);
    expect(timeWith({ side: 'left', passFeed: true })).toBeCloseTo((2 * Math.PI * 8) / 100, 9);
    expect(timeWith({ side: 'left' })).toBeCloseTo((2 * Math.PI * 10) / 100, 9);
    expect(run(circle, 'curvature-feed', { ...options, side: 'left' }).notes[0].message).toContain(
      'hollow',
    );
  });
});

describe('the papers’ examples', () => {
  it('the printed jerk-continuous formulas jump in speed, and the repair does not', () => {
    const [printed, repaired] = [0, 1].map(
      (k) => planExample('Butterfly, as printed and repaired', k).plan,
    );
    expect(largest(sampled(printed).acceleration)).toBeGreaterThan(10_000);
    expect(printed.notes.map(({ message }) => message).join()).toContain('speed jump');
    expect(largest(sampled(repaired).acceleration)).toBeLessThan(1001);
    expect(repaired.notes).toEqual([]);
  });

  it('the interpolators rank as in Lee et al.’s Table 6', () => {
    const [corrected, first, second] = [0, 1, 2].map(
      (k) =>
        measureSteps(planExample('Predictor–corrector on the butterfly', k).plan).fluctuation.rms,
    );
    expect(corrected).toBeLessThan(second);
    expect(second).toBeLessThan(first);
  });

  it.each([
    ['Bow-tie under curvature bands', ['Segment caps'], {}],
    ['Hat with two corners', ['Long block'], { peak: 4, corner: 2 }],
    ['Butterfly with short blocks', ['Short block', 'Dragged down'], {}],
    [
      'Butterfly from both ends',
      ['Forward front', 'Backward front', 'Settling tail'],
      { meeting: 18 },
    ],
    ['Butterfly, as printed and repaired', ['Long segment', 'Medium segment', 'Short segment'], {}],
    ['Feeds that follow the curvature', ['Feed law'], {}],
  ])('%s shows its work', (title, labels, counts) => {
    const { curves, points } = planExample(title).explain().passes.at(-1);
    expect(curves.map(({ label }) => label)).toEqual(expect.arrayContaining(labels));
    expect(curves.every(({ station }) => station.every(Number.isFinite))).toBe(true);
    for (const [kind, count] of Object.entries(counts)) {
      expect(points.filter((point) => point.kind === kind)).toHaveLength(count);
    }
  });
});

it('starts the curvature bands at A/F², and doubles them', () => {
  const limits = limitsFor(machine, ['X', 'Y', 'Z']);
  const edges = (scheme) => curvatureBands.bandEdges(100, limits, { scheme, centripetal: null });
  expect(edges('bands').slice(0, 3)).toEqual([0.1, 0.2, 0.4]);
  expect(edges('peaks')).toEqual([]);
});
