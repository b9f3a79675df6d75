import { Check, CircleAlert, RotateCw, X } from 'lucide-react';
import { memo } from 'react';
import type { AuditReport } from '../../core/audit/report.ts';
import { cancelPlanning, resumePlanning } from '../../state/planning.ts';
import type { ContenderResult } from '../../state/results.ts';
import type { SceneContender } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { asSentence, contenderName } from '../names.ts';
import { AuditDetail } from './AuditDetail.tsx';
import styles from './Scoreboard.module.css';
import { violationName } from './standings.ts';
import { useLasting } from './use-lasting.ts';

interface VerdictProps {
  contender: SceneContender;
  result?: ContenderResult;
  hasReadError: boolean;
}

/** A plan that is ready sooner than this never shows its progress. In milliseconds. */
const PATIENCE = 500;

export function Verdict({ contender, result, hasReadError }: VerdictProps) {
  const report = result?.outcome?.report;
  const isPlanning = !hasReadError && (!result || result.status === 'planning');
  const isSlow = useLasting(isPlanning, PATIENCE, report);
  if (isSlow) {
    const percent = Math.floor(100 * (result?.progress ?? 0));
    return (
      <div className={styles.progress}>
        <progress max={100} value={percent} aria-label="Planning" />
        <span>{percent} %</span>
        <Button onClick={() => cancelPlanning(contender.key)}>Cancel</Button>
      </div>
    );
  }
  if (result?.status === 'cancelled') {
    return (
      <Button icon={RotateCw} onClick={() => resumePlanning(contender.key)}>
        <span>Cancelled: plan again</span>
      </Button>
    );
  }
  if (result?.error) {
    const { line, message } = result.error;
    return (
      <Popover
        title={`${contenderName(contender)} could not be planned`}
        side="top"
        align="end"
        trigger={
          <Button icon={CircleAlert} className={styles.fails}>
            Not planned
          </Button>
        }
      >
        <p className={styles.reason}>
          {line !== null && <b>Line {line} </b>}
          {asSentence(message)}
        </p>
      </Popover>
    );
  }
  if (!report) return null;
  return <AuditButton contender={contender} summary={summarise(report)} passed={report.passed} />;
}

const summarise = ({ violations }: AuditReport): string =>
  [...new Set(violations.map(violationName))].sort().join(', ');

/** Its props hold still through most of a drag, so the popover is not rendered for every result. */
const AuditButton = memo(function AuditButton(props: {
  contender: SceneContender;
  summary: string;
  passed: boolean;
}) {
  const { contender, summary, passed } = props;
  return (
    <Popover
      title={`Audit of ${contenderName(contender)}`}
      side="top"
      align="end"
      trigger={
        <Button icon={passed ? Check : X} className={passed ? styles.passes : styles.fails}>
          <span>
            {passed ? 'Passes' : 'Fails'}
            {!passed && <span className={styles.broken}>: {summary}</span>}
          </span>
        </Button>
      }
    >
      <AuditDetail contenderKey={contender.key} />
    </Popover>
  );
});
