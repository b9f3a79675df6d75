import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { Button, IconButton } from '../controls/Button.tsx';
import { asSentence, counted } from '../names.ts';
import { goToLine } from '../viewport/go-to.ts';
import styles from './ExportNotice.module.css';
import { showStatus, useExportStatus } from './status.ts';

/** An export's progress, and then its refusal or what to know about its file. */
export function ExportNotice() {
  const status = useExportStatus();
  if (!status) return null;
  if (status.state === 'running') {
    return (
      <div className={`${styles.notice} ${styles.running}`} data-testid="export-notice">
        <b>{status.title}</b>
        <progress aria-label={status.title} value={status.progress} />
        <Button outlined onClick={status.cancel}>
          Cancel export
        </Button>
      </div>
    );
  }
  const isRefused = status.state === 'refused';
  const Icon = isRefused ? CircleAlert : CircleCheck;
  return (
    <div
      key={status.state}
      className={`${styles.notice} ${styles[status.state]}`}
      role={isRefused ? 'alert' : 'status'}
      data-testid="export-notice"
    >
      <Icon aria-hidden />
      <div className={styles.text}>
        <b>{status.title}</b>
        {status.text && <p>{status.text}</p>}
        {status.problems?.map(({ line, message, count = 1 }) => (
          <p key={message}>
            <button type="button" onClick={() => goToLine(line)}>
              Line {line}
            </button>{' '}
            {asSentence(message)}
            {count > 1 && ` (${counted(count, 'time')})`}
          </p>
        ))}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => showStatus(null)} />
    </div>
  );
}
