import { LIMIT_SLACK } from '../../core/audit/report.ts';
import type { ContenderResult } from '../../state/results.ts';
import type { SceneContender } from '../../state/scene.ts';
import { focusContender, useView } from '../../state/view.ts';
import { Swatch } from '../controls/Swatch.tsx';
import { contenderName, describeOptions, useDistinctName } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { formatDuration, formatNumber, formatValue, unitOf, useUnits } from '../units.ts';
import styles from './Scoreboard.module.css';
import { cycleTime, describeGap, formatDeviation } from './standings.ts';
import { StepCells } from './StepCells.tsx';
import { Verdict } from './Verdict.tsx';

interface ScoreRowProps {
  contender: SceneContender;
  result?: ContenderResult;
  best: number | null;
  longest: number;
  hasReadError: boolean;
  /** The interpolator's figures stand in for the motion's. */
  showsSteps: boolean;
}

export function ScoreRow(props: ScoreRowProps) {
  const { contender, result, best, longest, hasReadError, showsSteps } = props;
  const { key, slot } = contender;
  const isFocused = useView((view) => view.focused === key);
  const isHidden = useView((view) => view.hidden.includes(key));
  const name = useDistinctName(contender);
  const units = useUnits();
  const report = result?.outcome?.report;
  const time = cycleTime(result);
  const isBest = report?.passed && time === best;
  const length = unitOf('length', units);
  return (
    <tr
      data-focused={isFocused}
      data-stale={Boolean(result?.stale) || hasReadError}
      onClick={() => focusContender(key)}
    >
      <th scope="row" className={styles.name}>
        <div>
          <Swatch slot={slot} hollow={isHidden} />
          <span title={`${contenderName(contender)} ${describeOptions(contender)}`}>
            {name}{' '}
            {name === contenderName(contender) && <small>{describeOptions(contender)}</small>}
          </span>
        </div>
      </th>
      <td className={styles.race} aria-hidden>
        <div
          style={{ background: contenderColour(slot), scale: `${(time ?? 0) / longest || 0} 1` }}
        />
      </td>
      <td className={styles.time} data-testid="cycle-time">
        {time === null ? '–' : formatDuration(time)}
      </td>
      {showsSteps ? (
        <StepCells contender={key} result={result} />
      ) : (
        <>
          <td
            className={isBest ? styles.best : report?.passed ? '' : styles.quiet}
            data-testid="gap"
          >
            {time === null || best === null ? '–' : isBest ? 'best' : describeGap(time, best)}
          </td>
          <td
            className={
              report?.violations.some(({ kind }) => kind === 'tolerance') ? styles.over : ''
            }
            data-testid="deviation"
          >
            {report ? formatDeviation(report.deviation, length) : '–'}
          </td>
          <td data-testid="curvature">
            {!report
              ? '–'
              : result?.outcome?.sharpCorners
                ? 'sharp'
                : formatValue(report.peaks.curvature, unitOf('curvature', units), 3)}
          </td>
          <Load load={report?.load.acceleration} peaks={report?.peaks.acceleration} />
          <Load load={report?.load.jerk} peaks={report?.peaks.jerk} />
        </>
      )}
      <Verdict contender={contender} result={result} hasReadError={hasReadError} />
    </tr>
  );
}

function Load({ load, peaks }: { load?: number; peaks?: readonly number[] }) {
  if (load === undefined) return <td>–</td>;
  if (load === 0 && peaks?.some((peak) => peak > 0))
    return <td className={styles.quiet}>no limit</td>;
  return (
    <td className={load > 1 + LIMIT_SLACK ? styles.over : ''}>
      {load < 10 ? (100 * load).toFixed(1) : formatNumber(100 * load)} %
    </td>
  );
}
