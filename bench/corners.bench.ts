/** What `optimal-control` costs a corner, and the corner papers' planners on a long program. */
import { readProgram } from '../src/core/gcode/read.ts';
import { limitsFor } from '../src/core/machine/machine.ts';
import type { OptionValues } from '../src/core/method/options.ts';
import { blendSection, planSection } from '../src/core/pipeline/section-plan.ts';
import { buildToolpath } from '../src/core/toolpath/build-toolpath.ts';
import { randomProgram } from '../src/testing/random-program.ts';
import { evenMachine } from '../src/testing/run.ts';
import { hasShared, readShared } from '../src/testing/shared.ts';
import { percentile, report } from './measure.ts';

const limits = limitsFor(evenMachine(100, 4000, 200_000), ['X', 'Y', 'Z']);

/** Of one run only, in milliseconds, since a second would find its corners remembered. */
function processorMs(run: () => unknown): number {
  const start = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function blender(text: string, tolerance: number, id: string, options: OptionValues = {}) {
  const { sections } = buildToolpath(readProgram(text), { tolerance });
  return () =>
    sections.map(({ path }) =>
      blendSection({ programmed: path, limits, blend: { id, options }, junctionOptions: [] }),
    );
}

for (const solver of ['direct', 'shooting']) {
  const times = Array.from({ length: 85 }, (_, k) => {
    const heading = 0.37 * k;
    const step = (angle: number) => `X${Math.cos(angle).toFixed(6)} Y${Math.sin(angle).toFixed(6)}`;
    const text = `G91 G1 ${step(heading)} F1500\n${step(heading + ((5 + 2 * k) * Math.PI) / 180)}`;
    return processorMs(blender(text, 0.015, 'optimal-control', { solver }));
  });
  const name = `optimal-control, ${solver}: a corner of 5° to 173°`;
  report({ name: `${name}, median`, value: percentile(times, 50), unit: 'ms' });
  report({ name: `${name}, worst`, value: Math.max(...times), unit: 'ms', atMost: 200 });
}

for (const name of hasShared() ? ['surface-chips.nc', 'surface-parallel.nc'] : []) {
  const time = processorMs(blender(readShared(`benchmarks/${name}`), 0.02, 'optimal-control'));
  report({ name: `optimal-control on ${name}, 1,500 moves`, value: time / 1000, unit: 's' });
}

const lines = randomProgram(1, { moves: 20_000, length: [0.2, 5], arcShare: 0, tolerance: null });
for (const [blend, id] of [
  ['quintic-optimal', 'quintic-ramp'],
  ['quintic-optimal', 'cosine'],
  ['ph-quintic', 'ph-feed'],
  ['none', 'discrete-corner'],
]) {
  const sections = blender(lines, 0.05, blend)();
  const time = processorMs(() => sections.map((section) => planSection(section, limits, { id })));
  report({ name: `${id} on 20,000 lines`, value: time / 1000, unit: 's' });
}
