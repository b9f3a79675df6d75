import { Moon, Redo2, Sun, Undo2, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { changeScene, redo, undo, useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { ExamplesMenu } from '../files/ExamplesMenu.tsx';
import { openFile, useOpening } from '../files/files.ts';
import { LessonsMenu } from '../lessons/LessonsMenu.tsx';
import { PapersLink } from '../papers/PapersLink.tsx';
import { RecentButton, ShareButton } from '../scenes/SceneButtons.tsx';
import { isStacked, useDisplay } from './display.ts';
import { PaneChoice, PresentButton, SoloButton } from './DisplayControls.tsx';
import styles from './Header.module.css';
import { KeysHelp } from './KeysHelp.tsx';
import { listenForShortcuts, withCommand } from './shortcuts.ts';
import { UnitsButton } from './UnitsButton.tsx';

export function Header() {
  // A stack has its own bar of panels.
  const isPresenting = useDisplay((display) => display.isPresenting && !isStacked(display));
  const isSolo = useDisplay(({ solo }) => solo !== null);
  return (
    <header className={styles.header} data-choosing={isPresenting || isSolo}>
      <h1 className={styles.brand} aria-label="Cornerlab">
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Cornerlab</span>
      </h1>
      <div className={styles.menus}>
        <ExamplesMenu />
        <LessonsMenu />
        <PapersLink />
        <FileActions />
      </div>
      <DocumentName />
      {(isPresenting || isSolo) && <PaneChoice />}
      <History />
      <span className={styles.rule} />
      <UnitsButton />
      <span className={styles.keysHelp}>
        <KeysHelp />
      </span>
      <ThemeButton />
      {!isPresenting && <SoloButton />}
      <PresentButton />
    </header>
  );
}

function FileActions() {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => listenForShortcuts(() => input.current?.click()), []);
  return (
    <div className={styles.files}>
      <span className={styles.rule} />
      <Tooltip
        text="Open a G-code or scene file, or drop one on the page"
        shortcut={withCommand('O')}
      >
        <Button onClick={() => input.current?.click()}>Open</Button>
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
      <ShareButton />
    </div>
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
