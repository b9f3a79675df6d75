/** Keeps the site for use offline, and lets a new version take over once the work is stored. */
import { RefreshCw, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button, IconButton } from '../controls/Button.tsx';
import { flushAutosave } from '../scenes/autosave.ts';
import styles from './Update.module.css';

const HOUR = 3600e3;

interface NewVersion {
  /** Whether it has replaced this page's version already, at another tab's wish. */
  readonly hasTakenOver: boolean;
  takeOver(): void;
}

async function keepOffline(onNewVersion: (version: NewVersion) => void): Promise<void> {
  const { Workbox } = await import('workbox-window');
  const worker = new Workbox('sw.js');
  let isWanted = false;
  let isControlled = navigator.serviceWorker.controller !== null;
  const takeOver = () => {
    isWanted = true;
    worker.messageSkipWaiting();
  };
  worker.addEventListener('waiting', () => onNewVersion({ hasTakenOver: false, takeOver }));
  worker.addEventListener('controlling', () => {
    if (isWanted) location.reload();
    else if (isControlled) onNewVersion({ hasTakenOver: true, takeOver: () => location.reload() });
    isControlled = true;
  });
  await worker.register();
  // A lecture's tab may stay open for weeks. Offline, there is nothing to find.
  setInterval(() => void worker.update().catch(() => {}), HOUR);
}

export function Update() {
  const [version, setVersion] = useState<NewVersion | null>(null);
  const [isUnsaved, setIsUnsaved] = useState(false);

  useEffect(() => {
    if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
    // Where the browser refuses, the site works as before, but only online.
    keepOffline(setVersion).catch(() => {});
  }, []);

  if (!version) return null;
  const reload = async () => {
    if (isUnsaved || (await flushAutosave())) version.takeOver();
    else setIsUnsaved(true);
  };
  return (
    <div role="status" className={styles.update}>
      <p>
        {isUnsaved
          ? 'Your work could not be stored. Save a scene file from Share before you reload.'
          : version.hasTakenOver
            ? 'Another tab has moved to a new version of Cornerlab. Reload to go on.'
            : 'A new version of Cornerlab is ready. Your work is kept.'}
      </p>
      <Button outlined icon={RefreshCw} onClick={() => void reload()}>
        {isUnsaved ? 'Reload anyway' : 'Reload'}
      </Button>
      <IconButton icon={X} label="Later" onClick={() => setVersion(null)} />
    </div>
  );
}
