import type { AuditReport, Violation } from '../../core/audit/report.ts';
import { useResults } from '../../state/results.ts';
import { select, setCursor } from '../../state/view.ts';
import {
  formatDuration,
  formatNumber,
  formatValue,
  type Quantity,
  unitOf,
  useUnits,
} from '../units.ts';
import styles from './Scoreboard.module.css';
import { violationName, worstFirst } from './standings.ts';

const QUANTITIES: Readonly<Record<Violation['kind'], Quantity>> = {
  feed: 'feed',
  velocity: 'feed',
  acceleration: 'acceleration',
  jerk: 'jerk',
  'chord-error': 'length',
  tolerance: 'length',
  arrival: 'length',
  direction: 'angle',
};
const MOST_LISTED = 40;

export function AuditDetail({ contenderKey }: { contenderKey: string }) {
  const report = useResults((results) => results.contenders[contenderKey]?.outcome?.report);
  if (!report) return null;
  const { passed, violationCount, setpointCount } = report;
  const breaks =
    violationCount === 1
      ? 'A limit is broken once'
      : `Limits are broken in ${formatNumber(violationCount, 1)} places`;
  return (
    <>
      <p className={styles.quiet}>
        {passed ? 'The tool arrives and every limit holds' : breaks}, over{' '}
        {formatNumber(setpointCount, 1)} setpoints.
        {violationCount > MOST_LISTED && ' These are the worst.'}
      </p>
      {passed ? <Peaks report={report} /> : <Violations report={report} />}
    </>
  );
}

function Peaks({ report: { peaks, toolToPath, pathToTool } }: { report: AuditReport }) {
  const units = useUnits();
  const rows = [
    ['Highest feed', peaks.feed, 'feed'],
    ['From the tool to the path', toolToPath, 'length'],
    ['From the path to the tool', pathToTool, 'length'],
    ['Chord error', peaks.chordError, 'length'],
  ] as const;
  return (
    <ul className={styles.findings}>
      {rows.map(([name, value, quantity]) => (
        <li key={name} className={styles.peak}>
          {name} <span>{formatValue(value, unitOf(quantity, units))}</span>
        </li>
      ))}
    </ul>
  );
}

function Violations({ report }: { report: AuditReport }) {
  const units = useUnits();
  return (
    <ul className={styles.findings} onPointerLeave={() => setCursor(null)}>
      {worstFirst(report)
        .slice(0, MOST_LISTED)
        .map((violation, i) => {
          const { kind, axis, line, station, time, value, limit } = violation;
          const unit = unitOf(QUANTITIES[kind], units, axis ?? undefined);
          return (
            <li key={i}>
              <button
                type="button"
                className={styles.violation}
                onClick={() => select({ line })}
                onPointerEnter={() => setCursor({ station, line })}
              >
                <b>
                  {axis} {violationName(violation)}
                </b>
                <span className={styles.over}>{formatValue(value, unit)}</span>
                <span>
                  {kind === 'arrival' ? 'short of the end' : `limit ${formatValue(limit, unit)}`}
                </span>
                <span>line {line}</span>
                <span>{formatDuration(time)}</span>
              </button>
            </li>
          );
        })}
    </ul>
  );
}
