/** The cost of `optimal` and `tube`, and their cycle times against the reference. */
import loadHighs from 'highs';
import { MotionBuilder } from '../src/core/feedrate/motion.ts';
import { AccelerationPlanner } from '../src/core/feedrate/optimal/acceleration-planner.ts';
import { Joins } from '../src/core/feedrate/optimal/joins.ts';
import { readProgram } from '../src/core/gcode/read.ts';
import type { Path } from '../src/core/geometry/path.ts';
import type { Limits } from '../src/core/machine/machine.ts';
import { DEFAULT_MACHINE } from '../src/core/machine/presets.ts';
import { auditPlan, DEFAULT_TOLERANCE, type Plan } from '../src/core/pipeline/plan.ts';
import { planSection } from '../src/core/pipeline/section-plan.ts';
import { BENCHMARK_MACHINE, planBenchmark, readReferences } from '../src/testing/benchmarks.ts';
import { jerkGridOf, linearisedProblem } from '../src/testing/linearised.ts';
import { evenMachine, planOf } from '../src/testing/run.ts';
import { hasShared, readShared } from '../src/testing/shared.ts';
import { medianMs, report } from './measure.ts';

/** A finishing pass in three axes: one stretch of short moves whose bends hold the feed down. */
function finishingPass(moves: number): string {
  const lines = ['G21 F6000'];
  for (let i = 1; i <= moves; i++) {
    const y = 4 * Math.sin(i / 5) * Math.cos(i / 13);
    lines.push(`G1 X${(0.7 * i).toFixed(4)} Y${y.toFixed(4)} Z${Math.sin(i / 7).toFixed(4)}`);
  }
  return lines.join('\n');
}

const run = { blend: 'tube', feedrate: 'optimal', machine: BENCHMARK_MACHINE, tolerance: 0.02 };

function sweep(path: Path, limits: Limits): number {
  const motion = new MotionBuilder();
  const planner = new AccelerationPlanner(path, limits, new Joins(path, limits), motion);
  planner.plan(0, path.count, () => {});
  motion.finish('arc-length');
  return planner.cellCount;
}

for (const blend of ['tube', 'biclothoid']) {
  const { sections, limits } = planOf(finishingPass(5000), {
    ...run,
    blend,
    machine: evenMachine(),
  });
  const { path } = sections[0];
  report({
    name: `Acceleration-limited planner after ${blend}, building its grid included`,
    value: (1000 * medianMs(() => sweep(path, limits))) / sweep(path, limits),
    unit: 'µs a point',
    atMost: 1,
  });
}

function passOfCells(cells: number): { path: Path; limits: Limits; count: number } {
  for (let moves = 400; ; moves += 20) {
    const { sections, limits } = planOf(finishingPass(moves), run);
    const { count } = jerkGridOf(sections[0].path, limits);
    if (count >= cells) return { path: sections[0].path, limits, count };
  }
}

const { path, limits, count } = passOfCells(2000);
const ours = medianMs(() => planSection({ path, notes: [] }, limits, { id: 'optimal' }), 15);
const highs = await loadHighs();
const problem = linearisedProblem(path, limits);
const theirs = medianMs(() => {
  if (highs.solve(problem).Status !== 'Optimal') throw new Error('highs did not solve the problem');
}, 3);
report({ name: `Jerk-limited planner, whole solve of ${count} cells`, value: ours, unit: 'ms' });
report({
  name: 'One highs solve of its linearisation, over that',
  value: theirs / ours,
  unit: '×',
  atLeast: 15,
});

const [few, many] = [2000, 20000].map((moves) => {
  const program = readProgram(finishingPass(moves));
  return medianMs(() => auditPlan(planOf(program, run)), 5);
});
report({
  name: 'Smoothing, planning and auditing 20,000 moves, over 2,000',
  value: many / few,
  unit: '×',
  atMost: 12,
});

function reportPace(name: string, plan: () => Plan, atLeast: number, runs: number): void {
  let cycleTime = 0;
  const ms = medianMs(() => {
    const planned = plan();
    if (!auditPlan(planned).passed) throw new Error(`${name} fails the audit`);
    cycleTime = planned.duration;
  }, runs);
  report({
    name: `Cycle time of ${name}, over the time to plan and audit it`,
    value: (1000 * cycleTime) / ms,
    unit: '×',
    atLeast,
  });
}

if (hasShared()) {
  reportPace('surface-chips.nc', () => planBenchmark('surface-chips.nc', 'tube'), 30, 5);
  const relief = readShared('gcode/big-relief.nc');
  reportPace(
    'big-relief.nc',
    () => planOf(relief, { ...run, machine: DEFAULT_MACHINE, tolerance: DEFAULT_TOLERANCE }),
    20,
    1,
  );
  for (const [name, reference] of Object.entries(readReferences())) {
    const time = (blend: string) => planBenchmark(name, blend).duration;
    report({ name: `${name}, none`, value: time('none'), unit: 's' });
    report({
      name: `${name}, biclothoid`,
      value: time('biclothoid'),
      unit: 's',
      atMost: Number((1.03 * reference.biclothoidS).toFixed(3)),
    });
    report({
      name: `${name}, tube`,
      value: time('tube'),
      unit: 's',
      atMost: Number((1.05 * reference.tubeS).toFixed(3)),
    });
  }
} else {
  console.log('  The reference programs are not in ../shared, so their figures are left out.');
}
