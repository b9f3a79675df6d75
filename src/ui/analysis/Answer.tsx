import type { ReactNode } from 'react';
import type { VariantRun } from '../../state/variants.ts';
import { Button } from '../controls/Button.tsx';
import styles from './Analysis.module.css';

interface AnswerProps {
  run: VariantRun;
  /** What the planning is for, such as "Sweeping". */
  activity: string;
  children: ReactNode;
}

/** A view's answer in words, and how far the planning behind it has come. */
export function Answer({ run, activity, children }: AnswerProps) {
  const { status, progress, setStopped } = run;
  const isStopped = status === 'stopped';
  return (
    <div className={styles.answer}>
      <p role="status" aria-busy={status === 'planning'} data-testid="answer">
        {children}
      </p>
      {status !== 'done' && (
        <>
          <span>{isStopped ? 'Stopped' : activity}</span>
          <progress aria-label={activity} value={progress} />
          <Button outlined onClick={() => setStopped(!isStopped)}>
            {isStopped ? 'Go on' : 'Stop'}
          </Button>
        </>
      )}
    </div>
  );
}
