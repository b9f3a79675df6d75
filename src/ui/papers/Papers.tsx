/** Every paper's figures beside ours. Nothing here touches the scene until an example is opened. */
import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import dialog from '../compare/Compare.module.css';
import { IconButton } from '../controls/Button.tsx';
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
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const measurements = useMeasurements(papers, papers[chosen]);
  const rows = papers.map((paper) => rowsOf(paper, measurements.get(paper)));
  const isBusy = measurements.size < papers.length;
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className={dialog.veil} />
        <Dialog.Content
          className={dialog.dialog}
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            (event.target as HTMLElement)
              .querySelector<HTMLElement>('[aria-current=true]')
              ?.focus();
          }}
          onCloseAutoFocus={() => opener?.focus()}
        >
          <header>
            <Dialog.Title>Papers</Dialog.Title>
            <Dialog.Description>
              {isBusy
                ? `${measurements.size} of ${papers.length} papers computed…`
                : `${counted(papers.length, 'paper')}, computed just now by the playground’s own code`}
            </Dialog.Description>
            <span data-testid="papers-total" aria-busy={isBusy}>
              <Summary rows={rows.flat()} />
            </span>
            <IconButton icon={X} label="Close the papers" shortcut="Esc" onClick={onClose} />
          </header>
          <div className={styles.panes}>
            <nav className={styles.list} aria-label="Papers">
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
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
