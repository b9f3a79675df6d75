import styles from './Papers.module.css';
import { countOf, type Row, type Standing } from './tally.ts';

const WORDS: readonly (readonly [Standing, string])[] = [
  ['printed', 'as printed'],
  ['corrected', 'not as printed'],
  ['recomputed', 'recomputed'],
  ['missed', 'missed'],
];

/** Such as "12 as printed · 1 not as printed · 30 recomputed". */
export function Summary({ rows }: { rows: readonly Row[] }) {
  const counts = WORDS.filter(([standing]) => countOf(rows, standing) > 0);
  return (
    <span className={styles.summary}>
      {counts.map(([standing, words]) => (
        <span key={standing} data-standing={standing}>
          {countOf(rows, standing)} {words}
        </span>
      ))}
      {counts.length === 0 && (rows.length > 0 ? 'Computing…' : 'No figure can be checked')}
    </span>
  );
}
