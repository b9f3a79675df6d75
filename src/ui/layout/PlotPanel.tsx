import { type ReactNode, useEffect, useRef } from 'react';
import { Panel, usePanelRef } from 'react-resizable-panels';
import { useView } from '../../state/view.ts';
import styles from './App.module.css';

const USUAL = '34%';
const ENLARGED = '66%';

/** The panel of plots, which can be enlarged to teach from. */
export function PlotPanel({ children }: { children: ReactNode }) {
  const panel = usePanelRef();
  const isEnlarged = useView((view) => view.plotsEnlarged);
  const was = useRef(false);
  useEffect(() => {
    if (isEnlarged !== was.current) panel.current?.resize(isEnlarged ? ENLARGED : USUAL);
    was.current = isEnlarged;
  }, [panel, isEnlarged]);
  return (
    <Panel panelRef={panel} defaultSize={USUAL} minSize={180} collapsible className={styles.fill}>
      {children}
    </Panel>
  );
}
