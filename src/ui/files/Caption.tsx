import { X } from 'lucide-react';
import { useState } from 'react';
import { type Scene, useScene } from '../../state/scene.ts';
import { IconButton } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import styles from './Caption.module.css';

/** What to look for in the scene that is open. */
export function Caption() {
  return (
    <>
      <ExampleCaption />
      <Notes />
    </>
  );
}

function Notes() {
  const notes = useScene((scene) => scene.notes);
  const id = useScene((scene) => scene.id);
  const [dismissed, dismiss] = useState<string | null>(null);
  if (notes.trim() === '' || id + notes === dismissed) return null;
  return (
    <aside className={`${styles.caption} ${styles.notes}`} aria-label="The author’s notes">
      <p tabIndex={0}>
        <b>Notes</b> <span data-testid="notes">{notes}</span>
      </p>
      <IconButton icon={X} label="Hide the notes" onClick={() => dismiss(id + notes)} />
    </aside>
  );
}

function ExampleCaption() {
  const example = useScene((scene) => scene.example);
  const [dismissed, dismiss] = useState<Scene['example']>(null);
  if (!example || example === dismissed) return null;
  return (
    <aside className={styles.caption} data-testid="caption">
      <p>
        <Tooltip text={example.title}>
          <b>{example.source}</b>
        </Tooltip>{' '}
        {example.caption}
      </p>
      <IconButton icon={X} label="Hide the caption" onClick={() => dismiss(example)} />
    </aside>
  );
}
