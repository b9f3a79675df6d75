/** Every paper's figures beside ours. Nothing here touches the scene until an example is opened. */
import { useState } from 'react';
import { stepThrough } from '../checks/step-through.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { citationOf, openPaperExample, PAPERS_BY_AUTHOR } from '../files/paper-examples.ts';
import { counted } from '../names.ts';
import { useMeasurements } from './measurements.ts';
import styles from './Papers.module.css';
import { PaperSheet } from './PaperSheet.tsx';
import { Summary } from './Summary.tsx';
import { rowsOf } from './tally.ts';

export function Papers({ onClose }: { onClose(): void }) {
  const papers = PAPERS_BY_AUTHOR;
  const [chosen, setChosen] = useState(0);
  const measurements = useMeasurements(papers, papers[chosen]);
  const rows = papers.map((paper) => rowsOf(paper, measurements.get(paper)));
  const isBusy = measurements.size < papers.length;
  return (
    <Dialog
      title="Papers"
      description={
        isBusy
          ? `${measurements.size} of ${papers.length} papers computed…`
          : `${counted(papers.length, 'paper')}, computed just now by the playground’s own code`
      }
      actions={
        <span className={styles.total} data-testid="papers-total" aria-busy={isBusy}>
          <Summary rows={rows.flat()} />
        </span>
      }
      closeLabel="Close the papers"
      focus="[aria-current=true]"
      onClose={onClose}
    >
      <div className={styles.panes}>
        <nav className={styles.list} aria-label="Papers" onKeyDown={stepThrough}>
          {papers.map((paper, i) => (
            <button
              key={paper.title}
              type="button"
              aria-current={i === chosen}
              onClick={() => setChosen(i)}
            >
              <b>{citationOf(paper)}</b>
              <span className={styles.title}>{paper.title}</span>
              <Summary rows={rows[i]} />
            </button>
          ))}
        </nav>
        <PaperSheet
          key={chosen}
          paper={papers[chosen]}
          rows={rows[chosen]}
          onOpen={(example) => {
            onClose();
            openPaperExample(papers[chosen], example);
          }}
        />
      </div>
    </Dialog>
  );
}
