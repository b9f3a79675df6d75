import { CircleAlert, X } from 'lucide-react';
import { lazy, Suspense, useEffect, useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { importFile, useImportRequest } from '../machines/import-request.ts';
import styles from './FileDrop.module.css';
import { openFile, useOpening } from './files.ts';

const ImportDialog = lazy(async () => ({
  default: (await import('../machines/ImportDialog.tsx')).ImportDialog,
}));

/** Takes a file dropped anywhere on the page, and says why a file was refused. */
export function FileDrop() {
  const [isOver, setIsOver] = useState(false);
  const refusal = useOpening((state) => state.refusal);
  const isImporting = useImportRequest((state) => state.request !== null);

  useEffect(() => {
    const listening = new AbortController();
    // Caught on the way down, before the editor would paste the file into the program.
    const onFiles = (type: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          act(event);
        },
        { capture: true, signal: listening.signal },
      );
    onFiles('dragover', () => setIsOver(true));
    onFiles('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    onFiles('drop', ({ dataTransfer }) => {
      setIsOver(false);
      const file = dataTransfer?.files[0];
      if (file) void (useImportRequest.getState().request ? importFile(file) : openFile(file));
    });
    return () => listening.abort();
  }, []);

  return (
    <>
      {isOver && (
        <div className={styles.target}>
          {isImporting
            ? 'Drop a machine’s configuration to read it'
            : 'Drop G-code, a scene or a machine’s configuration to open it'}
        </div>
      )}
      {isImporting && (
        <Suspense>
          <ImportDialog />
        </Suspense>
      )}
      {refusal && (
        <div role="alert" className={styles.refusal}>
          <CircleAlert aria-hidden />
          <p>{refusal}</p>
          <IconButton
            icon={X}
            label="Dismiss"
            onClick={() => useOpening.setState({ refusal: null })}
          />
        </div>
      )}
    </>
  );
}
