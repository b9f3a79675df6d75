import { expect, it } from 'vitest';
import { readProgram } from '../../core/gcode/read.ts';
import { auditPlan, planProgram } from '../../core/pipeline/plan.ts';
import { FIRST_SCENE } from '../../state/first-scene.ts';
import { EXAMPLES } from './examples.ts';

it.each(EXAMPLES)('$label reads cleanly, selects a corner and passes the audit', (example) => {
  const { machine = FIRST_SCENE.machine } = example;
  const program = readProgram(example.write(), { kinematics: machine.kinematics });
  expect([...program.warnings, ...program.guesses]).toEqual([]);
  expect(program.line.slice(0, -1)).toContain(example.corner);
  const setup = { ...FIRST_SCENE, machine, tolerance: example.tolerance };
  expect(auditPlan(planProgram(program, setup, FIRST_SCENE.contenders.at(-1))).violations).toEqual(
    [],
  );
});
