/** Every paper's example, planned by the paper's own method. */
import { readProgram } from '../src/core/gcode/read.ts';
import { PAPERS } from '../src/core/papers/index.ts';
import { planProgram } from '../src/core/pipeline/plan.ts';
import { medianMs, report } from './measure.ts';

for (const example of PAPERS.flatMap((paper) => paper.examples)) {
  const program = readProgram(example.gcode, { start: example.start });
  const [own] = example.contenders;
  report({
    name: `${example.title} (${own.feedrate.id})`,
    value: medianMs(() => planProgram(program, example, own), 5),
    unit: 'ms',
    atMost: 250,
  });
}
