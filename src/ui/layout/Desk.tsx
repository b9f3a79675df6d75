/** The panels side by side, all in sight, with borders that can be dragged. */
import { useEffect, useRef, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { clamp } from '../../core/math/vector.ts';
import styles from './App.module.css';
import { useDisplay } from './display.ts';
import { Pane } from './Pane.tsx';
import { PlotPanel } from './PlotPanel.tsx';

const side = { collapsible: true, groupResizeBehavior: 'preserve-pixel-size' } as const;

/** A zoomed, narrow page has no room for the program. */
function sideWidths() {
  const { zoom, shape } = useDisplay.getState();
  const isCramped = zoom > 1 && shape === 'narrow';
  return {
    program: isCramped ? 0 : clamp(0.2 * innerWidth, 240 * zoom, 360 * zoom),
    settings: clamp(0.205 * innerWidth, 268 * zoom, 320 * zoom),
  };
}

export function Desk() {
  const zoom = useDisplay((display) => display.zoom);
  const isNarrow = useDisplay(({ shape }) => shape === 'narrow');
  const isSolo = useDisplay(({ solo }) => solo !== null);
  const [first] = useState(sideWidths);
  const program = usePanelRef();
  const settings = usePanelRef();
  const fitting = `${zoom} ${isNarrow}`;
  const fitted = useRef(fitting);
  useEffect(() => {
    if (fitted.current === fitting) return;
    // By the next frame the panels have taken their new limits.
    const request = requestAnimationFrame(() => {
      fitted.current = fitting;
      program.current?.resize(sideWidths().program);
      settings.current?.resize(sideWidths().settings);
    });
    return () => cancelAnimationFrame(request);
  }, [fitting, program, settings]);
  const separator = { className: styles.separator, disabled: isSolo };
  const scoreboard = <Pane name="scoreboard" />;
  return (
    <main className={styles.desk} data-solo={isSolo}>
      <Group orientation="vertical">
        <Panel minSize={240} className={styles.column}>
          <Group className={styles.stage}>
            <Panel minSize={560} className={styles.column}>
              <Group className={styles.stage}>
                <Panel panelRef={program} defaultSize={first.program} minSize={220} {...side}>
                  <Pane name="program" />
                </Panel>
                <Separator {...separator} aria-label="Resize the program" />
                <Panel minSize={320}>
                  <Pane name="viewport" />
                </Panel>
              </Group>
              {!isNarrow && scoreboard}
            </Panel>
            <Separator {...separator} aria-label="Resize the settings" />
            <Panel
              panelRef={settings}
              defaultSize={first.settings}
              minSize={260 * zoom}
              maxSize={440 * zoom}
              {...side}
            >
              <Pane name="settings" />
            </Panel>
          </Group>
          {isNarrow && scoreboard}
        </Panel>
        <Separator {...separator} aria-label="Resize the plots" />
        <PlotPanel>
          <Pane name="plots" />
        </PlotPanel>
      </Group>
    </main>
  );
}
