import { Check, CircleAlert, RotateCw, X } from 'lucide-react';
import { memo, useState } from 'react';
import type { AuditReport } from '../../core/audit/report.ts';
import { cancelPlanning, resumePlanning } from '../../state/planning.ts';
import type { ContenderResult } from '../../state/results.ts';
import type { SceneContender } from '../../state/scene.ts';
import type { Failure } from '../../worker/protocol.ts';
import { Button } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { useKeptFocus } from '../controls/use-kept-focus.ts';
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
  const error = result?.error ?? null;
  const isPlanning = !hasReadError && (!result || result.status === 'planning');
  const isSlow = useLasting(isPlanning, PATIENCE, report);
  const [isOpen, setIsOpen] = useState(false);
  if (isOpen && !report && !error) setIsOpen(false);
  const keptFocus = useKeptFocus<HTMLTableCellElement>();

  function content() {
    // An open verdict is being read, so nothing takes its place.
    if (!isOpen && isSlow)
      return <Progress contenderKey={contender.key} share={result?.progress ?? 0} />;
    if (!isOpen && result?.status === 'cancelled') {
      return (
        <Button icon={RotateCw} onClick={() => resumePlanning(contender.key)}>
          <span>Cancelled: plan again</span>
        </Button>
      );
    }
    if (!report && !error) return null;
    return (
      <VerdictButton
        contender={contender}
        error={error}
        passed={!error && Boolean(report?.passed)}
        summary={report ? summarise(report) : ''}
        onOpenChange={setIsOpen}
      />
    );
  }

  return (
    <td className={styles.verdict} {...keptFocus}>
      {content()}
    </td>
  );
}

function Progress({ contenderKey, share }: { contenderKey: string; share: number }) {
  const percent = Math.floor(100 * share);
  return (
    <div className={styles.progress}>
      <progress max={100} value={percent} aria-label="Planning" />
      <span>{percent} %</span>
      <Button onClick={() => cancelPlanning(contenderKey)}>Cancel</Button>
    </div>
  );
}

const summarise = ({ violations }: AuditReport): string =>
  [...new Set(violations.map(violationName))].sort().join(', ');

/** Its props hold still through most of a drag, so the popover is not rendered for every result. */
const VerdictButton = memo(function VerdictButton(props: {
  contender: SceneContender;
  error: Failure | null;
  passed: boolean;
  summary: string;
  onOpenChange: (isOpen: boolean) => void;
}) {
  const { contender, error, passed, summary, onOpenChange } = props;
  const name = contenderName(contender);
  return (
    <Popover
      title={error ? `${name} could not be planned` : `Audit of ${name}`}
      side="top"
      align="end"
      onOpenChange={onOpenChange}
      trigger={
        <Button
          icon={error ? CircleAlert : passed ? Check : X}
          className={passed ? styles.passes : styles.fails}
        >
          <span>
            {error ? 'Not planned' : passed ? 'Passes' : 'Fails'}
            {!error && !passed && <span className={styles.broken}>: {summary}</span>}
          </span>
        </Button>
      }
    >
      {error ? (
        <p className={styles.reason}>
          {error.line !== null && <b>Line {error.line} </b>}
          {asSentence(error.message)}
        </p>
      ) : (
        <AuditDetail contenderKey={contender.key} />
      )}
    </Popover>
  );
});
