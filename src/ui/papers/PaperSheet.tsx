import { Play } from 'lucide-react';
import type { Paper, PaperExample } from '../../core/papers/paper.ts';
import { Button } from '../controls/Button.tsx';
import { counted } from '../names.ts';
import { FigureTable } from './FigureTable.tsx';
import styles from './Papers.module.css';
import { Summary } from './Summary.tsx';
import { countOf, type Row } from './tally.ts';

interface PaperSheetProps {
  paper: Paper;
  rows: readonly Row[];
  onOpen(example: PaperExample): void;
}

/** One paper: what it prints, what cannot be checked, and then the values it does not print. */
export function PaperSheet({ paper, rows, onOpen }: PaperSheetProps) {
  const { title, authors, year, examples, unchecked } = paper;
  const printed = rows.filter(({ figure }) => figure.printed !== undefined);
  const recomputed = rows.filter(({ figure }) => figure.printed === undefined);
  return (
    <article className={styles.sheet} aria-label={title} tabIndex={0}>
      <h3>{title}</h3>
      <p className={styles.byline}>
        <span>{year ? `${authors}, ${year}` : authors}</span>
        <Summary rows={rows} />
      </p>
      <ul className={styles.examples} aria-label="Examples to open">
        {examples.map((example) => (
          <li key={example.title}>
            <Button outlined icon={Play} title={example.caption} onClick={() => onOpen(example)}>
              {example.title}
            </Button>
          </li>
        ))}
      </ul>

      <h4>Printed in the paper</h4>
      {printed.length > 0 ? (
        <FigureTable rows={printed} against="Printed" />
      ) : (
        <p>The paper prints no figure that can be computed from what it gives.</p>
      )}

      {unchecked.length > 0 && (
        <>
          <h4>What cannot be checked, and why</h4>
          <ul className={styles.unchecked}>
            {unchecked.map((reason) => (
              <li key={reason}>{reason}</li>
            ))}
          </ul>
        </>
      )}

      {recomputed.length > 0 && (
        <details open={printed.length === 0 || countOf(recomputed, 'missed') > 0}>
          <summary>{counted(recomputed.length, 'recomputed value')}: not the paper’s</summary>
          <p>
            The paper does not print these. They come from an independent, model-written calculation
            of its equations, on a stand-in path where it gives none.
          </p>
          <FigureTable rows={recomputed} against="Recomputed" />
        </details>
      )}
    </article>
  );
}
