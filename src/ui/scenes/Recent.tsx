import { Download, FilePlus, Trash2 } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useState } from 'react';
import { FIRST_CORNER, FIRST_SCENE } from '../../state/first-scene.ts';
import { asSceneContenders } from '../../state/contenders.ts';
import { openScene } from '../../state/open.ts';
import * as shelf from '../../state/storage/shelf.ts';
import { useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { openEntry } from '../files/files.ts';
import { currentKey, flushAutosave, reportFault } from './autosave.ts';
import { saveDocument } from './scene-file.ts';
import styles from './Scenes.module.css';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const sizeOf = (characters: number) =>
  characters < 1e6 ? `${Math.ceil(characters / 1e3)} kB` : `${(characters / 1e6).toFixed(1)} MB`;

function startAfresh(): void {
  const contenders = asSceneContenders(FIRST_SCENE.contenders);
  const { plots, plotMode, plotAxis } = useView.getInitialState();
  const focused = contenders.at(-1)!.key;
  openScene(
    { ...FIRST_SCENE, contenders },
    { selection: { line: FIRST_CORNER }, focused, plots, plotMode, plotAxis },
  );
}

function Row({ entry, onDelete }: { entry: shelf.Entry; onDelete(): void }) {
  const [isAsking, setIsAsking] = useState(false);
  const { name, savedAt, characters, isEdited, document } = entry;
  const isShown = entry.key === currentKey();
  const facts = [WHEN.format(savedAt), sizeOf(characters), isEdited && 'edited', isShown && 'open'];
  const save = () =>
    shelf.loadScene(entry.key).then((whole) => saveDocument(name, whole.document), reportFault);
  return (
    <li aria-current={isShown}>
      <Popover.Close className={styles.entry} onClick={() => isShown || void openEntry(entry)}>
        <b>{name}</b>
        <small>{facts.filter(Boolean).join(' · ')}</small>
        {document.notes && <small>{document.notes.slice(0, 100)}</small>}
      </Popover.Close>
      {isAsking ? (
        <>
          <Button outlined className={styles.danger} onClick={onDelete}>
            Delete for good
          </Button>
          <Button autoFocus onClick={() => setIsAsking(false)}>
            Keep
          </Button>
        </>
      ) : (
        <>
          <IconButton icon={Download} label="Save as a scene file" onClick={save} />
          <IconButton
            icon={Trash2}
            label="Delete"
            disabled={isShown}
            onClick={() => setIsAsking(true)}
          />
        </>
      )}
    </li>
  );
}

export function Recent() {
  const [entries, setEntries] = useState<readonly shelf.Entry[] | 'reading' | 'blocked'>('reading');
  const list = () => shelf.listEntries().then(setEntries, () => setEntries('blocked'));
  useEffect(() => void flushAutosave().then(list), []);
  // Deleting makes room for whatever could not be stored.
  const remove = ({ key }: shelf.Entry) =>
    shelf.deleteEntry(key).then(flushAutosave, reportFault).then(list);
  return (
    <div className={styles.sheet} aria-busy={entries === 'reading'}>
      {entries === 'reading' ? (
        <p>Reading…</p>
      ) : entries === 'blocked' ? (
        <p className={styles.caution}>The browser does not let Cornerlab keep scenes.</p>
      ) : entries.length === 0 ? (
        <p>None yet. Whatever you open or change is kept here.</p>
      ) : (
        <ul className={styles.entries}>
          {entries.map((entry) => (
            <Row key={entry.key} entry={entry} onDelete={() => remove(entry)} />
          ))}
        </ul>
      )}
      <div className={styles.foot}>
        <p>Edited scenes stay in this browser until deleted.</p>
        <Popover.Close asChild>
          <Button outlined icon={FilePlus} onClick={startAfresh}>
            New scene
          </Button>
        </Popover.Close>
      </div>
    </div>
  );
}
