import { CircleAlert, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import styles from './FileDrop.module.css';
import { openFile, useOpening } from './files.ts';

/** Takes a file dropped anywhere on the page, and says why a file was refused. */
export function FileDrop() {
  const [isOver, setIsOver] = useState(false);
  const refusal = useOpening((state) => state.refusal);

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
      if (dataTransfer?.files[0]) void openFile(dataTransfer.files[0]);
    });
    return () => listening.abort();
  }, []);

  return (
    <>
      {isOver && <div className={styles.target}>Drop a G-code or scene file to open it</div>}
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
