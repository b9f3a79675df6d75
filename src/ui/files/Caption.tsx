import { X } from 'lucide-react';
import { useState } from 'react';
import { type Scene, useScene } from '../../state/scene.ts';
import { IconButton } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import styles from './Caption.module.css';

/** What to look for in the paper's example that is open. */
export function Caption() {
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
