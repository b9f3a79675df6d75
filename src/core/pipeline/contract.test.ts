/** What every registered method owes: it ends, has no NaN, arrives, and keeps its promises. */
import { describe, expect, it } from 'vitest';
import { stepsAt } from '../../testing/path-measures.ts';
import { randomMachine, randomProgram } from '../../testing/random-program.ts';
import { contenderOf, planOf, type Run } from '../../testing/run.ts';
import { programPoint } from '../gcode/program.ts';
import { pointAt } from '../geometry/evaluate.ts';
import type { Path } from '../geometry/path.ts';
import { DEFAULT_MACHINE } from '../machine/presets.ts';
import { distance } from '../math/vector.ts';
import { isAllowed, type OptionValues } from '../method/options.ts';
import { resolveContender } from './fixed-stages.ts';
import { auditPlan, type Plan, setpointsOf } from './plan.ts';
import { DEFAULT_METHODS, findMethod, type Method, METHODS } from './registry.ts';
import { blendTask, explainJunction } from './section-plan.ts';

type Case = [name: string, text: string, run?: Run];

const AWKWARD: Case[] = [
  ['an empty program', ''],
  ['a dwell alone', 'G4 P0.01'],
  ['a single move', 'G1 X5 F3000'],
  ['a single rapid', 'G0 X5 Y3 Z-1'],
  ['collinear moves', 'G1 X1 Y1 F3000\nX2 Y2\nX5 Y5 F1500\nX6 Y6 F6000'],
  ['a reversal', 'G1 X5 F3000\nX0\nX3'],
  ['a near reversal', 'G1 X5 F3000\nX0 Y0.01\nX5 Y0.2'],
  ['zero-length moves', 'G1 X0 F3000\nX2\nX2\nX2 Y0\nY2\nY2'],
  ['micrometre moves', 'G1 X1 F3000\nY0.001\nX1.001\nZ0.001\nX1.002 Y0.002\nX2'],
  ['corners in space', 'G1 X3 Y1 Z2 F3000\nX1 Y4 Z-1\nX5 Y5 Z5\nZ0'],
  ['tolerance 0', 'G1 X3 F3000\nY3\nG3 X0 Y3 I-1.5\nG1 X-1 Y0', { tolerance: 0 }],
  [
    'a tolerance larger than the part',
    'G1 X1 F3000\nY1\nG3 X0 Y1 I-0.5\nG1 X0.2 Y0',
    { tolerance: 5 },
  ],
  ['full circles and a helix', 'G1 X2 F3000\nG3 I-1\nG3 Z2 I-1 P3\nG1 X4'],
  ['tiny and huge arcs', 'G1 X1 F3000\nG3 X1.002 Y0.002 J0.002\nG2 X6 Y3 R50000\nG1 X8'],
  ['splines, one with a cusp', 'G1 X1 F3000\nG5 X4 Y0 I3 J3 P-3 Q3\nG5 X6 Y2 I0 J0 P-1 Q0\nG1 Y4'],
  ['exact stops and a dwell', 'G61 G1 X2 F3000\nY2\nG64\nX4\nG4 P0.02\nY4\nG61.1\nY5\nY6'],
  ['rotary axes', 'G1 X2 F3000\nX4 A10\nA20\nY2\nX0\nG0 X1 A0'],
  ['a part far from zero', 'G0 X900 Y-900\nG1 X901 F3000\nY-899.99\nG2 X903 I1\nG1 X905'],
];

const RANDOM: Case[] = Array.from({ length: 16 }, (_, seed) => [
  `random program ${seed}`,
  randomProgram(seed, {
    moves: 8,
    length: [0.001, seed % 4 === 0 ? 1000 : 30],
    longestMove: 0.3,
    splineShare: seed % 3 === 0 ? 0.3 : 0,
    rotaryShare: seed % 7 === 0 ? 0.3 : 0,
  }),
  { machine: randomMachine(seed) },
]);

/** Each choice and switch of a method away from its default, one at a time. */
const variantsOf = (method: Method): OptionValues[] =>
  Object.entries(method.options).flatMap(([name, spec]) => {
    if (spec.type === 'number') return [];
    const values = spec.type === 'switch' ? [true, false] : Object.keys(spec.choices);
    return values.filter((value) => value !== spec.default).map((value) => ({ [name]: value }));
  });

/** A method runs with plain partners; planners meet sharp corners, G1 and G2 fillets in turn. */
function runWith(method: Method, options: OptionValues, turn: number): Run {
  if (method.stage === 'blend') return { blend: method.id, blendOptions: options };
  const blend = ['none', 'biclothoid', 'arc', 'ph-quintic'][turn % 4];
  if (method.stage === 'interpolator')
    return { blend, interpolator: method.id, interpolatorOptions: options };
  return { blend, feedrate: method.id, feedrateOptions: options };
}

const stopsOf = (path: Path) =>
  [...path.stop.keys()].filter((i) => path.stop[i]).map((i) => pointAt(path, i, path.span[i]));

function expectSoundPaths({ sections, toolpath, limits }: Plan, run: Run): void {
  sections.forEach(({ path }, k) => {
    const programmed = toolpath.sections[k].path;
    expect(path.data.every(Number.isFinite) && path.length.every((x) => x > 0)).toBe(true);
    expect(path.station.every((s, i) => (i === 0 ? s === 0 : s >= path.station[i - 1]))).toBe(true);
    expect(path.station[path.count]).toBeCloseTo(programmed.station[programmed.count], 9);
    const gaps = Array.from({ length: path.count - 1 }, (_, i) => stepsAt(path, i).position);
    expect(Math.max(0, ...gaps)).toBeLessThan(1e-10);
    const kept = stopsOf(path);
    for (const stop of stopsOf(programmed)) {
      expect(Math.min(...kept.map((point) => distance(point, stop)))).toBeLessThan(1e-9);
    }
    const task = blendTask(toolpath.program, toolpath.sections[k], limits, contenderOf(run));
    const marks = programmed.count > 1 ? explainJunction(task, 0, path) : [];
    expect(marks.flatMap((mark) => mark.points.flat()).every(Number.isFinite)).toBe(true);
  });
}

function expectFiniteMarks({ sections, toolpath, limits }: Plan, run: Run): void {
  const contender = resolveContender(contenderOf(run));
  sections.forEach(({ path, motion }, k) => {
    if (toolpath.sections[k].path.count === 1) return;
    const task = blendTask(toolpath.program, toolpath.sections[k], limits, contender);
    const marks = explainJunction(task, 0, path, { feedrate: contender.feedrate, motion });
    expect(marks.flatMap((mark) => mark.points.flat()).every(Number.isFinite)).toBe(true);
  });
}

/** The chord across a stop is no longer than one period's acceleration from rest can make it. */
function expectRestAtStops(plan: Plan): void {
  const { acceleration, period } = plan.limits;
  const n = acceleration.length;
  let last = { section: 0, piece: 0, point: programPoint(plan.toolpath.program, 0) };
  let longest = 0;
  for (const { section, piece, position, count } of setpointsOf(plan)) {
    for (let k = 0; k < count; k++) {
      const stop = plan.sections.at(section)?.path.stop.subarray(last.piece, piece[k]);
      const point = [...position.subarray(k * n, (k + 1) * n)];
      if (section !== last.section || stop?.some(Boolean)) {
        longest = Math.max(longest, distance(point, last.point));
      }
      last = { section, piece: piece[k], point };
    }
  }
  expect(longest).toBeLessThan(0.51 * Math.hypot(...acceleration) * period ** 2);
}

function expectContract(method: Method, options: OptionValues, [, text, own]: Case, turn: number) {
  const run = { machine: DEFAULT_MACHINE, ...own, ...runWith(method, options, turn) };
  const plan = planOf(text, run);
  expect(Number.isFinite(plan.duration)).toBe(true);
  let isFinite = true;
  const report = auditPlan(plan, (block) => (isFinite &&= block.position.every(Number.isFinite)));
  expect(isFinite).toBe(true);
  expect(report.arrived).toBe(true);
  const waived = Object.keys(options).flatMap((name) => {
    const spec = method.options[name];
    return (spec.type === 'switch' && spec.waives) || [];
  });
  const promised: readonly string[] = method.promises.filter((kind) => !waived.includes(kind));
  expect(report.violations.filter(({ kind }) => promised.includes(kind))).toEqual([]);
  if (method.stage === 'blend') {
    expectSoundPaths(plan, run);
    // The planner keeps to the feeds it is given, so a fault in them is the blend's.
    expect(report.violations.filter(({ kind }) => kind === 'feed')).toEqual([]);
  }
  if (method.stage === 'feedrate' && method.explain) expectFiniteMarks(plan, run);
  if (method.stage === 'feedrate' && method.continuity !== 'position') expectRestAtStops(plan);
}

describe.each(METHODS.map((method) => [`${method.stage} ${method.id}`, method] as const))(
  '%s',
  (_, method) => {
    it('describes itself', () => {
      expect(findMethod(method.stage, method.id)).toBe(method);
      for (const text of [method.name, method.summary, method.source, method.appliesTo]) {
        expect(text).not.toBe('');
      }
      for (const spec of Object.values(method.options)) {
        expect(isAllowed(spec, spec.default)).toBe(true);
      }
    });

    it.each(AWKWARD)('keeps its contract on %s', (...test) => {
      const turns = method.stage === 'feedrate' ? [0, 1] : [1];
      for (const turn of turns) expectContract(method, {}, test as Case, turn);
    });

    RANDOM.forEach((test, k) => {
      it(`keeps its contract on ${test[0]}`, () => expectContract(method, {}, test, k + (k >> 2)));
    });

    for (const options of variantsOf(method)) {
      it(`keeps its contract with ${JSON.stringify(options)}`, () => {
        [...AWKWARD, ...RANDOM.slice(1, 4)].forEach((test, k) =>
          expectContract(method, options, test, k),
        );
      });
    }
  },
);

it('has a default for each stage', () => {
  for (const stage of ['blend', 'feedrate', 'interpolator'] as const) {
    expect(findMethod(stage, DEFAULT_METHODS[stage]).stage).toBe(stage);
  }
});
