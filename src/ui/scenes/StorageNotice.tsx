import { CircleAlert, Download, X } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '../controls/Button.tsx';
import styles from '../files/Caption.module.css';
import { type StorageFault, useAutosave } from './autosave.ts';
import { saveSceneFile } from './scene-file.ts';

const MESSAGES: Record<StorageFault, string> = {
  full: 'The browser’s storage is full, so your work is not being kept. Delete scenes under Recent, or save a scene file.',
  blocked:
    'The browser’s storage is blocked, so your work will not survive a reload. Allow this site to store data, or save a scene file.',
};

export function StorageNotice() {
  const state = useAutosave();
  const [dismissed, dismiss] = useState<typeof state | null>(null);
  if (!state.fault || state === dismissed) return null;
  return (
    <div role="alert" className={`${styles.caption} ${styles.warning}`}>
      <CircleAlert aria-hidden />
      <p>{MESSAGES[state.fault]}</p>
      <Button icon={Download} onClick={saveSceneFile}>
        Save scene file
      </Button>
      <IconButton icon={X} label="Hide the warning" onClick={() => dismiss(state)} />
    </div>
  );
}
