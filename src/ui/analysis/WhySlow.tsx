import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import styles from './Analysis.module.css';
import { Answer } from './Answer.tsx';
import { MORE, Savings } from './Savings.tsx';
import { SlowLines } from './SlowLines.tsx';
import { TimeParts, ToolTimes } from './TimeTables.tsx';
import { useWhy, type Why } from './use-why.ts';
import { causeName, formatSaving, NOTABLE, whyAnswer } from './words.ts';

function bestChange({ savings, breakdown }: Why): string {
  const whole = savings.filter(({ axis }) => axis === null);
  if (whole.some(({ saved }) => saved === undefined)) return '';
  const [best] = whole
    .filter(({ saved }) => saved! > NOTABLE * breakdown.total)
    .sort((a, b) => b.saved! - a.saved!);
  return best
    ? ` ${MORE} ${causeName(best.limit)} would save most: ${formatSaving(best.saved!)}.`
    : '';
}

export function WhySlow() {
  const { why, run, isStale } = useWhy();
  const focused = useView((view) => view.focused);
  const hasNoPlan = useResults(({ contenders, readError }) => {
    const status = contenders[focused]?.status;
    return status === 'failed' || status === 'cancelled' || (!status && readError !== null);
  });
  return (
    <section
      className={styles.view}
      aria-label="Why slow?"
      aria-busy={!hasNoPlan && (isStale || run.status === 'planning')}
      data-stale={isStale && !hasNoPlan}
    >
      <Answer run={run} activity="Trying higher limits">
        {hasNoPlan ? (
          'There is no plan to explain. The scoreboard says why.'
        ) : why ? (
          <>
            <span>{why.name}:</span> {whyAnswer(why.breakdown)}
            {bestChange(why)}
          </>
        ) : (
          'Waiting for the plan…'
        )}
      </Answer>
      {why && !hasNoPlan && (
        <div className={styles.why}>
          <div className={styles.side} role="group" aria-label="Time" tabIndex={0}>
            <TimeParts breakdown={why.breakdown} />
          </div>
          <div className={styles.side}>
            <SlowLines why={why} />
          </div>
          <div className={styles.side} role="group" aria-label="Savings" tabIndex={0}>
            <Savings why={why} />
          </div>
          <ToolTimes breakdown={why.breakdown} />
        </div>
      )}
    </section>
  );
}
