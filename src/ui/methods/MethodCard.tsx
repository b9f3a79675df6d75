import type { MethodInfo } from '../../core/method/method.ts';
import type { CatalogueEntry } from '../../core/pipeline/catalogue.ts';
import { asSentence, LIMIT_NAMES, STAGE_NAMES } from '../names.ts';
import styles from './Methods.module.css';

const CONTINUITY: Readonly<Record<NonNullable<MethodInfo['continuity']>, string>> = {
  G0: 'G⁰: the direction jumps',
  G1: 'G¹: curvature jumps',
  G2: 'G²: continuous curvature',
  G3: 'G³: continuous sharpness',
  position: 'Velocity may jump',
  speed: 'Continuous speed',
  acceleration: 'Continuous acceleration',
  jerk: 'Continuous jerk',
};

const AND = new Intl.ListFormat('en-GB');

function promiseOf({ stage, id, promises }: CatalogueEntry): string {
  if (stage === 'interpolator') {
    return id === 'exact'
      ? 'To keep the promises of the blend and the feedrate method.'
      : 'No limit. Its step errors can break those that the plan keeps.';
  }
  if (promises.length === 0) return 'No limit. The audit shows which ones hold.';
  if (stage === 'blend') return 'To stay within the tolerance.';
  const limits = promises.length > 1 ? 'limits' : 'limit';
  return `To keep the ${limits} on ${AND.format(promises.map((kind) => LIMIT_NAMES[kind]))}.`;
}

/** The idea, what it promises, where it fails, and where it comes from. */
export function MethodCard({ method }: { method: CatalogueEntry }) {
  const { stage, name, continuity, summary } = method;
  const facts = Object.entries({
    Promises: promiseOf(method),
    'Where it fails': method.weakness,
    'Applies to': asSentence(method.appliesTo),
  });
  const provenance = Object.entries({
    Source: method.source,
    'Differs from its source': method.departures,
    'Left out of the model': method.leavesOut,
  });
  return (
    <article className={styles.card} aria-label={name}>
      <h3>{name}</h3>
      <p className={styles.kind}>
        {STAGE_NAMES[stage]}
        {continuity && ` · ${CONTINUITY[continuity]}`}
      </p>
      <p className={styles.idea}>{summary}</p>
      {[facts, provenance].map((entries, i) => (
        <dl key={i}>
          {entries.map(
            ([term, text]) =>
              text && (
                <div key={term}>
                  <dt>{term}</dt>
                  <dd>{text}</dd>
                </div>
              ),
          )}
        </dl>
      ))}
    </article>
  );
}
