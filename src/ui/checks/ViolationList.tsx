import { useMemo, useState } from 'react';
import type { AuditReport, Violation } from '../../core/audit/report.ts';
import { useResults } from '../../state/results.ts';
import { setCursor } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { counted } from '../names.ts';
import { violationName, violationUnit } from '../scoreboard/standings.ts';
import { formatDuration, formatNumber, formatValue, useUnits } from '../units.ts';
import { goToLine } from '../viewport/go-to.ts';
import styles from './Checks.module.css';
import { stepThrough } from './step-through.ts';
import { byLine, textsOfLines } from './violations.ts';

const PAGE = 60;

function ViolationRow(props: { violation: Violation; isChosen: boolean; onChoose(): void }) {
  const { violation, isChosen, onChoose } = props;
  const { kind, axis, line, station, time, value, limit } = violation;
  const unit = violationUnit(violation, useUnits());
  return (
    <button
      type="button"
      className={styles.violation}
      aria-current={isChosen}
      onClick={() => {
        onChoose();
        goToLine(line, { station, time });
      }}
      onPointerEnter={() => setCursor({ station, line })}
    >
      <span>
        {axis} {violationName(violation)}
      </span>
      <span className={styles.over}>{formatValue(value, unit)}</span>
      <small>at {formatDuration(time)}</small>
      <small>{kind === 'arrival' ? 'short of the end' : `limit ${formatValue(limit, unit)}`}</small>
    </button>
  );
}

export function ViolationList({ report }: { report: AuditReport }) {
  const { violations, violationCount, setpointCount } = report;
  const text = useResults((results) => results.reading?.text ?? '');
  const [shown, setShown] = useState(PAGE);
  const [chosen, setChosen] = useState<Violation>();
  const lines = useMemo(() => byLine(violations), [violations]);
  const texts = useMemo(
    () =>
      textsOfLines(
        text,
        lines.map(([line]) => line),
      ),
    [text, lines],
  );
  if (lines.length === 0) {
    return (
      <p className={styles.note} role="status">
        The tool arrives and every limit holds, over {counted(setpointCount, 'setpoint')}.
      </p>
    );
  }
  return (
    <>
      <ol
        className={styles.list}
        aria-label="Violations by line"
        onKeyDown={stepThrough}
        onPointerLeave={() => setCursor(null)}
      >
        {lines.slice(0, shown).map(([line, found], i) => (
          <li key={line} className={styles.line}>
            <p>
              <b>Line {line}</b> <code>{texts[i]}</code>
            </p>
            {found.map((violation, k) => (
              <ViolationRow
                key={k}
                violation={violation}
                isChosen={violation === chosen}
                onChoose={() => setChosen(violation)}
              />
            ))}
          </li>
        ))}
        {lines.length > shown && (
          <li className={styles.more}>
            <Button outlined onClick={() => setShown(shown + PAGE)}>
              Show more of {counted(lines.length, 'line')}
            </Button>
          </li>
        )}
      </ol>
      {violationCount > violations.length && (
        <p className={styles.note}>
          Of {formatNumber(violationCount, 1)} violations, these are the first and the worst of each
          limit.
        </p>
      )}
    </>
  );
}
