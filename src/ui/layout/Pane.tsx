import { lazy } from 'react';
import { ProgramPanel } from '../editor/ProgramPanel.tsx';
import { Scoreboard } from '../scoreboard/Scoreboard.tsx';
import { Settings } from '../settings/Settings.tsx';
import styles from './App.module.css';
import { Boundary } from './Boundary.tsx';
import { useDisplay } from './display.ts';

const Viewport = lazy(async () => ({
  default: (await import('../viewport/Viewport.tsx')).Viewport,
}));
const Plots = lazy(async () => ({ default: (await import('../plots/Plots.tsx')).Plots }));

const CONTENTS = {
  program: ['program panel', <ProgramPanel />],
  viewport: ['viewport', <Viewport />],
  scoreboard: ['scoreboard', <Scoreboard />],
  plots: ['plot panel', <Plots />],
  settings: ['settings panel', <Settings />],
} as const;

/** One of the page's panels. It fills the window by style alone, and so keeps its state. */
export function Pane({ name }: { name: keyof typeof CONTENTS }) {
  const solo = useDisplay(({ solo }) => (solo === 'loupe' ? 'viewport' : solo));
  const [title, content] = CONTENTS[name];
  return (
    <div className={styles.pane} data-pane={name} data-solo={solo ? solo === name : undefined}>
      <Boundary name={title}>{content}</Boundary>
    </div>
  );
}
