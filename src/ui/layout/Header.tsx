import { FolderOpen, Moon, Redo2, Sun, Undo2, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { changeScene, redo, undo, useScene } from '../../state/scene.ts';
import { type Units, useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { ExamplesMenu } from '../files/ExamplesMenu.tsx';
import { openFile, useOpening } from '../files/files.ts';
import { LessonsMenu } from '../lessons/LessonsMenu.tsx';
import { PapersLink } from '../papers/PapersLink.tsx';
import { RecentButton, ShareButton } from '../scenes/SceneButtons.tsx';
import { useUnits } from '../units.ts';
import styles from './Header.module.css';
import { KeysHelp } from './KeysHelp.tsx';
import { listenForShortcuts, withCommand } from './shortcuts.ts';

export function Header() {
  return (
    <header className={styles.header}>
      <h1 className={styles.brand}>
        <img src="icon.svg" alt="" width={20} height={20} />
        Cornerlab
      </h1>
      <FileActions />
      <ShareButton />
      <DocumentName />
      <UnitChoice />
      <span className={styles.rule} />
      <History />
      <span className={styles.rule} />
      <KeysHelp />
      <ThemeButton />
    </header>
  );
}

function FileActions() {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => listenForShortcuts(() => input.current?.click()), []);
  return (
    <>
      <ExamplesMenu />
      <LessonsMenu />
      <PapersLink />
      <Tooltip
        text="Open a G-code or scene file, or drop one on the page"
        shortcut={withCommand('O')}
      >
        <Button icon={FolderOpen} onClick={() => input.current?.click()}>
          Open
        </Button>
      </Tooltip>
      <RecentButton />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          // Otherwise choosing the same file again would be no change.
          target.value = '';
        }}
      />
      <ExportMenu />
    </>
  );
}

function DocumentName() {
  const fileName = useScene((scene) => scene.fileName);
  const isolated = useScene((scene) => scene.isolated);
  const opening = useOpening((state) => state.opening);
  return (
    <div className={styles.document}>
      <span className={styles.name} data-testid="file-name">
        {opening === null ? fileName : `Opening ${opening}…`}
      </span>
      {isolated && (
        <span className={styles.isolated}>
          Only lines {isolated.from}–{isolated.to}
          <Button icon={X} onClick={() => changeScene({ isolated: null })}>
            Show all
          </Button>
        </span>
      )}
    </div>
  );
}

function UnitChoice() {
  const units = useUnits();
  const change = (patch: Partial<Units>) => useView.setState({ units: { ...units, ...patch } });
  return (
    <div className={styles.units}>
      <Segmented
        label="Unit of length"
        value={units.length}
        options={[
          { value: 'mm', label: 'mm' },
          { value: 'in', label: 'inch' },
        ]}
        onChange={(length) => change({ length })}
      />
      <Segmented
        label="Unit of feed"
        value={units.feedTime}
        options={(['min', 's'] as const).map((value) => ({ value, label: `per ${value}` }))}
        onChange={(feedTime) => change({ feedTime })}
      />
    </div>
  );
}

function History() {
  const canUndo = useStore(useScene.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useScene.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <>
      <IconButton
        icon={Undo2}
        label="Undo"
        shortcut={withCommand('Z')}
        disabled={!canUndo}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        shortcut={withCommand('Shift+Z')}
        disabled={!canRedo}
        onClick={redo}
      />
    </>
  );
}

function ThemeButton() {
  const isDark = useView((view) => view.theme === 'dark');
  return (
    <IconButton
      icon={isDark ? Sun : Moon}
      label={isDark ? 'Light theme' : 'Dark theme'}
      onClick={() => useView.setState({ theme: isDark ? 'light' : 'dark' })}
    />
  );
}
