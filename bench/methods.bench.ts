/** What the fillets, the look-ahead planners and the audit cost on long programs. */
import { Audit } from '../src/core/audit/audit.ts';
import { readProgram } from '../src/core/gcode/read.ts';
import { limitsFor } from '../src/core/machine/machine.ts';
import { DEFAULT_MACHINE } from '../src/core/machine/presets.ts';
import { setpointsOf } from '../src/core/pipeline/plan.ts';
import { blendSection, planSection } from '../src/core/pipeline/section-plan.ts';
import { buildToolpath } from '../src/core/toolpath/build-toolpath.ts';
import { type ProgramKnobs, randomProgram } from '../src/testing/random-program.ts';
import { planOf } from '../src/testing/run.ts';
import { report } from './measure.ts';

/** The least processor time of three runs, in microseconds. */
function cost(run: () => unknown): number {
  const once = () => {
    const start = process.cpuUsage();
    run();
    const { user, system } = process.cpuUsage(start);
    return user + system;
  };
  return Math.min(once(), once(), once());
}

const flat: ProgramKnobs = {
  length: [0.2, 5],
  tolerance: null,
  helixShare: 0,
  spaceShare: 0,
  reversalShare: 0,
  rapidShare: 0,
  dwellShare: 0,
  decimals: 4,
};
const limits = limitsFor(DEFAULT_MACHINE, ['X', 'Y', 'Z']);

function blender(moves: number, arcShare: number) {
  const program = readProgram(randomProgram(1, { ...flat, moves, arcShare }));
  const { sections } = buildToolpath(program, { tolerance: 0.05 });
  return (id: string) =>
    sections.map(({ path }) =>
      blendSection({ programmed: path, limits, blend: { id }, junctionOptions: [] }),
    );
}

const lines = blender(100_000, 0);
const mixed = blender(100_000, 0.4);
for (const [kind, blend, ids] of [
  [
    'lines',
    lines,
    [
      'arc',
      'bezier-quadratic',
      'conic',
      'bezier-transition',
      'quintic-optimal',
      'quintic-signed',
      'quintic-bspline',
      'ph-quintic',
      'biclothoid',
      'clothoid-3d',
    ],
  ],
  ['lines and arcs', mixed, ['arc', 'bezier-transition', 'biclothoid', 'clothoid-3d']],
] as const) {
  for (const id of ids) {
    report({ name: `${id} on 100,000 ${kind}`, value: cost(() => blend(id)) / 1e6, unit: 's' });
  }
}

for (const blend of ['biclothoid', 'ph-quintic']) {
  const [few, many] = [blender(10_000, 0)(blend), lines(blend)].map((sections) =>
    cost(() => sections.map((section) => planSection(section, limits, { id: 's-curve' }))),
  );
  report({ name: `s-curve on 100,000 lines after ${blend}`, value: many / 1e6, unit: 's' });
  report({ name: '  against a tenth of the moves', value: many / few, unit: '×' });
}

const plan = planOf(
  randomProgram(2, { ...flat, length: [2, 50], feed: [600, 3000], moves: 2000 }),
  {
    blend: 'biclothoid',
  },
);
const blocks = Array.from(setpointsOf(plan), (block) => structuredClone(block));
const auditing = cost(() => {
  const audit = new Audit(plan.toolpath, plan.limits);
  for (const block of blocks) audit.add(block);
  return audit.finish();
});
report({ name: 'audit, a setpoint', value: auditing / plan.setpointCount, unit: 'µs' });
