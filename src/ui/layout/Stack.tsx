/** The panels one under another, for a phone or an upright tablet. */
import { PANES, revealPane, useDisplay } from './display.ts';
import { Pane } from './Pane.tsx';
import styles from './Stack.module.css';

const ORDER = ['viewport', 'scoreboard', 'plots', 'settings', 'program'] as const;

export function Stack() {
  const isSolo = useDisplay(({ solo }) => solo !== null);
  return (
    <main className={styles.stack} data-solo={isSolo}>
      {!isSolo && (
        <nav aria-label="Panels">
          {ORDER.map((name) => (
            <button key={name} type="button" onClick={() => revealPane(name)}>
              {PANES[name]}
            </button>
          ))}
        </nav>
      )}
      {ORDER.map((name) => (
        <Pane key={name} name={name} />
      ))}
    </main>
  );
}
