import { CircleCheck, CircleDashed, RotateCcw, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useEffect } from 'react';
import { Button, IconButton } from '../controls/Button.tsx';
import type { Lesson, Step } from './lesson.ts';
import styles from './Lesson.module.css';
import { markDone } from './progress.ts';
import { Sentences } from './Sentences.tsx';
import { settleStep, showAnswer, startStep } from './staging.ts';
import { useStep } from './use-step.ts';

const Formula = lazy(async () => ({ default: (await import('./Formula.tsx')).Formula }));

export function StepBody({ lesson, step }: { lesson: Lesson; step: Step }) {
  const { live, verdict, isStale, isPlanning } = useStep(lesson, step);
  const isDone = verdict.state === 'done';
  const advice = verdict.state === 'open' ? verdict.advice : undefined;
  const Mark = isDone ? CircleCheck : advice ? TriangleAlert : CircleDashed;
  const [gaugeName, gauge] = step.gauge;
  useEffect(() => {
    if (isDone) markDone(step);
  }, [isDone, step]);
  const isPlanned = live !== null;
  useEffect(() => (isPlanned ? settleStep(step) : undefined), [isPlanned, step]);
  return (
    <>
      <div className={styles.idea} data-stale={isStale}>
        <p>
          <Sentences prose={step.text} live={live} />
        </p>
        {step.formula && (
          <div className={styles.formula}>
            <Suspense>
              <Formula tex={step.formula} />
            </Suspense>
          </div>
        )}
      </div>
      <div
        className={styles.task}
        data-testid="lesson-task"
        data-state={isPlanning ? 'planning' : verdict.state}
        data-stale={isStale}
        data-mark={advice ? 'advice' : verdict.state}
      >
        <Mark aria-hidden />
        <p role="status" aria-busy={isPlanning}>
          {advice ? (
            `${advice} Put that right, or start the step again.`
          ) : (
            <>
              <b className={styles.lead}>{isDone ? 'Done.' : 'Try it.'}</b>{' '}
              <Sentences prose={isDone ? step.finding : step.task} live={live} />
            </>
          )}
        </p>
        <div className={styles.actions}>
          <span className={styles.gauge}>
            {gaugeName} <Sentences prose={[gauge]} live={live} />
          </span>
          <Button
            outlined
            aria-disabled={isDone}
            onClick={() => isDone || showAnswer(lesson, step)}
          >
            Show me
          </Button>
          <IconButton
            icon={RotateCcw}
            label="Start the step again"
            onClick={() => startStep(lesson, step)}
          />
        </div>
      </div>
    </>
  );
}
