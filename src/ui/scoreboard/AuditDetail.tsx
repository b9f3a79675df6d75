import { Popover } from 'radix-ui';
import type { AuditReport } from '../../core/audit/report.ts';
import { AXIS_QUANTITIES } from '../../core/machine/validate.ts';
import { useResults } from '../../state/results.ts';
import { focusContender, setCursor } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { showChecks } from '../editor/panel.ts';
import { revealPane } from '../layout/display.ts';
import { formatDuration, formatNumber, formatValue, unitOf, useUnits } from '../units.ts';
import { goToLine } from '../viewport/go-to.ts';
import styles from './Scoreboard.module.css';
import { violationName, violationUnit, worstFirst } from './standings.ts';

const MOST_LISTED = 40;
/** A smaller angle is rounding. In radians. */
const NO_ANGLE = 1e-9;

export function AuditDetail({ contenderKey }: { contenderKey: string }) {
  const report = useResults((results) => results.contenders[contenderKey]?.outcome?.report);
  const isStale = useResults((results) => results.contenders[contenderKey]?.stale);
  if (!report) return null;
  const { passed, violationCount, setpointCount } = report;
  const breaks =
    violationCount === 1
      ? 'A limit is broken once'
      : `Limits are broken in ${formatNumber(violationCount, 1)} places`;
  return (
    <>
      {isStale && <p role="status">These figures are from before the last change.</p>}
      <p className={styles.quiet}>
        {passed ? 'The tool arrives and every limit holds' : breaks}, over{' '}
        {formatNumber(setpointCount, 1)} setpoints.
        {violationCount > MOST_LISTED && ' These are the worst.'}
      </p>
      {passed ? <Peaks report={report} /> : <Violations report={report} />}
      <RotaryPeaks report={report} />
      <Popover.Close asChild>
        <Button
          outlined
          className={styles.listAll}
          onClick={() => {
            focusContender(contenderKey);
            showChecks(passed ? 'deviation' : 'violations');
            // After the popover has closed and given the focus back, which scrolls.
            setTimeout(() => revealPane('program'), 50);
          }}
        >
          {passed ? 'List where it strays most' : 'List them by line'}
        </Button>
      </Popover.Close>
    </>
  );
}

function Peaks({ report }: { report: AuditReport }) {
  const { peaks, toolToPath, pathToTool, angularDeviation } = report;
  const units = useUnits();
  const rows = [
    ['Highest feed', peaks.feed, 'feed'],
    ['From the tool to the path', toolToPath, 'length'],
    ['From the path to the tool', pathToTool, 'length'],
    ...(angularDeviation === undefined
      ? []
      : ([
          [
            'Off the programmed direction',
            angularDeviation < NO_ANGLE ? 0 : angularDeviation,
            'angle',
          ],
        ] as const)),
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

/** The scoreboard's peaks are in mm, so those of the rotary axes are given here. */
function RotaryPeaks({ report: { peaks } }: { report: AuditReport }) {
  const axes = useResults((results) => results.reading?.program.axes) ?? [];
  const units = useUnits();
  if (axes.length <= 3 || axes.length !== peaks.velocity.length) return null;
  return (
    <ul className={styles.findings}>
      {axes.slice(3).map((axis, r) => (
        <li key={axis} className={styles.peak}>
          {axis} at most{' '}
          <span>
            {AXIS_QUANTITIES.map((kind) =>
              formatValue(peaks[kind][3 + r], violationUnit({ kind, axis }, units), 3),
            ).join(' · ')}
          </span>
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
          const unit = violationUnit(violation, units);
          return (
            <li key={i}>
              <button
                type="button"
                className={styles.violation}
                onClick={() => goToLine(line, { station, time })}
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
