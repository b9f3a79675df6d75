/** The NURBS schedulers: on the butterfly, and how their cost grows with a program's length. */
import { readProgram } from '../src/core/gcode/read.ts';
import { limitsFor } from '../src/core/machine/machine.ts';
import { DEFAULT_MACHINE } from '../src/core/machine/presets.ts';
import { unblended } from '../src/core/papers/scenes/contenders.ts';
import { niBidirectional } from '../src/core/papers/splines/ni-bidirectional.ts';
import type { MethodChoice } from '../src/core/pipeline/contender.ts';
import { planProgram } from '../src/core/pipeline/plan.ts';
import { blendSection, planSection } from '../src/core/pipeline/section-plan.ts';
import { buildToolpath } from '../src/core/toolpath/build-toolpath.ts';
import { randomProgram } from '../src/testing/random-program.ts';
import { medianMs, report } from './measure.ts';

const variants = (id: string, option: string, values: string[]): MethodChoice[] =>
  values.map((value) => ({ id, options: { [option]: value } }));

const METHODS = [
  variants('curvature-bands', 'scheme', ['bands', 'peaks', 'variable', 'single']),
  variants('sine-offline', 'scheme', ['sine', 'chord']),
  variants('bidirectional', 'scheme', ['adaptive', 'ends', 'crossing']),
  variants('jerk-continuous', 'form', ['repaired', 'printed']),
  variants('curvature-feed', 'law', ['slowdown', 'removal']),
];

const [butterfly] = niBidirectional.examples;
const program = readProgram(butterfly.gcode, { start: butterfly.start });
for (const { id, options = {} } of METHODS.flat()) {
  report({
    name: `${id} (${Object.values(options).join()}) on the butterfly`,
    value: medianMs(() => planProgram(program, butterfly, unblended(id, options))),
    unit: 'ms',
    atMost: 100,
  });
}

const limits = limitsFor(DEFAULT_MACHINE, ['X', 'Y', 'Z']);

/** Lines joined by PH quintics, with no stop from end to end. */
function blended(moves: number) {
  const text = randomProgram(1, {
    moves,
    length: [0.2, 5],
    tolerance: null,
    arcShare: 0,
    helixShare: 0,
    spaceShare: 0,
    reversalShare: 0,
    rapidShare: 0,
    dwellShare: 0,
    decimals: 4,
  });
  return buildToolpath(readProgram(text), { tolerance: 0.05 }).sections.map(({ path }) =>
    blendSection({ programmed: path, limits, blend: { id: 'ph-quintic' }, junctionOptions: [] }),
  );
}

const programs = [blended(2_000), blended(20_000)];
for (const [method] of METHODS) {
  const [few, many] = programs.map((sections) =>
    medianMs(() => sections.map((section) => planSection(section, limits, method)), 1),
  );
  report({ name: `${method.id} on 20,000 blended lines`, value: many / 1000, unit: 's' });
  report({ name: '  against a tenth of the moves', value: many / few, unit: '×', atMost: 15 });
}
