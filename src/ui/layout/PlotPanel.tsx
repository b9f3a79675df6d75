import { type ReactNode, useEffect, useRef } from 'react';
import { Panel, usePanelRef } from 'react-resizable-panels';
import { showsPhasePlane, useView } from '../../state/view.ts';
import { useDisplay } from './display.ts';

/** In per cent of the page's height. */
const SIZES = { usual: 34, phase: 45, enlarged: 64 };

/** The panel of plots. It makes room for the phase plane, unless the user has sized it. */
export function PlotPanel({ children }: { children: ReactNode }) {
  const panel = usePanelRef();
  const size = useView((view) =>
    view.plotsEnlarged ? SIZES.enlarged : showsPhasePlane(view) ? SIZES.phase : SIZES.usual,
  );
  const zoom = useDisplay((display) => display.zoom);
  const least = useView(showsPhasePlane) ? 236 : 180;
  const last = useRef(SIZES.usual);
  useEffect(() => {
    if (size === last.current || !panel.current) return;
    const isUntouched = Math.abs(panel.current.getSize().asPercentage - last.current) < 1;
    if (isUntouched || [size, last.current].includes(SIZES.enlarged))
      panel.current.resize(`${size}%`);
    last.current = size;
  }, [panel, size]);
  return (
    <Panel panelRef={panel} defaultSize={`${SIZES.usual}%`} minSize={least * zoom} collapsible>
      {children}
    </Panel>
  );
}
