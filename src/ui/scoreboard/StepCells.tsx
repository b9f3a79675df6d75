import { useCallback } from 'react';
import type { StepReport } from '../../core/analysis/step-meter.ts';
import { stepReport } from '../../state/planning.ts';
import type { ContenderResult } from '../../state/results.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { counted } from '../names.ts';
import { formatNumber, formatValue, unitOf, useUnits } from '../units.ts';
import styles from './Scoreboard.module.css';
import { STEP_COLUMNS } from './steps.ts';

/** In mm. Anything smaller is rounding. */
const NOTHING = 1e-9;
/** In mm. Of anything smaller, one digit says enough, and more would not fit. */
const FINE = 1e-5;

function Cost({ mean, most }: StepReport['evaluations']) {
  return (
    <>
      {mean.toFixed(2)} <span className={styles.quiet}>/ {most}</span>
    </>
  );
}

export function StepCells({ contender, result }: { contender: string; result?: ContenderResult }) {
  const question = useCallback(() => stepReport(contender), [contender]);
  const { answer: report } = useAnswer(question, result?.outcome);
  const units = useUnits();
  if (!report) return STEP_COLUMNS.map(([heading]) => <td key={heading}>–</td>);
  const { fluctuation, peakChordError, peakDrift, steps, isWhole, substitutes } = report;
  const length = (value: number) =>
    formatValue(value < NOTHING ? 0 : value, unitOf('trackingError', units), value < FINE ? 1 : 3);
  const notes = [
    isWhole ? '' : `Measured over the first ${counted(steps, 'step')}.`,
    substitutes
      ? `The method broke down in ${counted(substitutes, 'step')}, taken by arc length.`
      : '',
  ].filter(Boolean);
  const rms = `Root mean square: ${formatNumber(100 * fluctuation.rms, 3)} %.`;
  return (
    <>
      <td data-testid="fluctuation" title={[rms, ...notes].join(' ')}>
        {notes.length > 0 && '* '}
        {formatValue(fluctuation.peak, unitOf('percent', units), fluctuation.peak < 1e-5 ? 2 : 3)}
      </td>
      <td>{length(peakChordError)}</td>
      <td>{length(peakDrift)}</td>
      <td data-testid="evaluations">
        <Cost {...report.evaluations} />
      </td>
      <td data-testid="iterations">
        <Cost {...report.iterations} />
      </td>
    </>
  );
}
