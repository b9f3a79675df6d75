import { expect, test } from 'vitest';
import { measureSteps } from '../core/analysis/step-meter.ts';
import { planOf } from '../testing/run.ts';
import { stepJson, stepSummary } from './step-report.ts';

test('reports the steps round a circle as its geometry gives them', () => {
  const run = { feedrate: 'constant', interpolator: 'richardson' };
  const report = measureSteps(planOf('G3 I1 F6000', run));
  // Steps of 0.1 mm on a radius of 1 mm sag by 1 − cos 0.05, and are short by 1 − sin 0.05 / 0.05.
  expect(stepJson(report).maxChordErrorMm).toBeCloseTo(0.00124974, 8);
  expect(stepSummary(report)).toMatch(/Feed fluctuation +0\.0416\d* % at most/);
  expect(stepSummary(report)).toMatch(/Cost of a step +4\.00 curve evaluations \(4 at most\)/);
});
