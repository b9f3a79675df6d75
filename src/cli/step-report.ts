/** An interpolator's accuracy and the cost of one of its steps, as JSON and as a summary. */
import { formatCount } from '../core/gcode/limits.ts';
import type { StepReport } from '../core/analysis/step-meter.ts';
import { figure, fixed, table } from './table.ts';

export const stepJson = (report: StepReport) => ({
  count: report.steps,
  feedFluctuation: report.fluctuation,
  maxChordErrorMm: report.peakChordError,
  maxDriftMm: report.peakDrift,
  evaluations: report.evaluations,
  iterations: report.iterations,
  substitutes: report.substitutes,
});

export function stepSummary(report: StepReport): string {
  const { fluctuation, evaluations, iterations, substitutes } = report;
  const rounded = (value: number) => figure(Number(value.toFixed(9)));
  const cost = ({ mean, most }: typeof evaluations, what: string) =>
    `${fixed(mean, 2)} ${what} (${most} at most)`;
  return `\n${table([
    [
      'Cost of a step',
      `${cost(evaluations, 'curve evaluations')}, ${cost(iterations, 'iterations')}`,
    ],
    [
      'Feed fluctuation',
      `${rounded(100 * fluctuation.peak)} % at most, ${rounded(100 * fluctuation.rms)} % RMS`,
    ],
    ['Chord error', `${rounded(report.peakChordError)} mm at most`],
    ['Lead or lag', `${rounded(report.peakDrift)} mm at most, made up at the next stop`],
    ...(substitutes > 0
      ? [
          [
            'Taken by arc length',
            `${formatCount(substitutes)} of the steps, where the method broke down`,
          ],
        ]
      : []),
  ])}`;
}
