import { Tooltip } from 'radix-ui';
import { lazy } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { clamp } from '../../core/math/vector.ts';
import { ProgramPanel } from '../editor/ProgramPanel.tsx';
import { Caption } from '../files/Caption.tsx';
import { FileDrop } from '../files/FileDrop.tsx';
import { LessonSlot } from '../lessons/LessonSlot.tsx';
import { Update } from '../offline/Update.tsx';
import { StorageNotice } from '../scenes/StorageNotice.tsx';
import { Scoreboard } from '../scoreboard/Scoreboard.tsx';
import { Settings } from '../settings/Settings.tsx';
import styles from './App.module.css';
import { Boundary } from './Boundary.tsx';
import { Header } from './Header.tsx';
import { PlotPanel } from './PlotPanel.tsx';

const Viewport = lazy(async () => ({
  default: (await import('../viewport/Viewport.tsx')).Viewport,
}));
const Plots = lazy(async () => ({ default: (await import('../plots/Plots.tsx')).Plots }));

const programWidth = clamp(0.2 * innerWidth, 240, 360);
const settingsWidth = clamp(0.205 * innerWidth, 268, 320);
const side = { collapsible: true, groupResizeBehavior: 'preserve-pixel-size' } as const;

export function App() {
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <div className={styles.app}>
        <div>
          <Header />
          <LessonSlot />
          <StorageNotice />
          <Caption />
        </div>
        <main>
          <Group orientation="vertical">
            <Panel minSize={240}>
              <Group>
                <Panel minSize={560} className={styles.column}>
                  <Group className={styles.stage}>
                    <Panel defaultSize={programWidth} minSize={220} {...side}>
                      <Boundary name="program panel">
                        <ProgramPanel />
                      </Boundary>
                    </Panel>
                    <Separator className={styles.separator} aria-label="Resize the program" />
                    <Panel minSize={320} className={styles.fill}>
                      <Boundary name="viewport">
                        <Viewport />
                      </Boundary>
                    </Panel>
                  </Group>
                  <Boundary name="scoreboard">
                    <Scoreboard />
                  </Boundary>
                </Panel>
                <Separator className={styles.separator} aria-label="Resize the settings" />
                <Panel defaultSize={settingsWidth} minSize={260} maxSize={440} {...side}>
                  <Boundary name="settings panel">
                    <Settings />
                  </Boundary>
                </Panel>
              </Group>
            </Panel>
            <Separator className={styles.separator} aria-label="Resize the plots" />
            <PlotPanel>
              <Boundary name="plot panel">
                <Plots />
              </Boundary>
            </PlotPanel>
          </Group>
        </main>
        <FileDrop />
        <Update />
      </div>
    </Tooltip.Provider>
  );
}
