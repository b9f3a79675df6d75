/** The part in 3D: a toolbar, the stage with its canvas and overlay, and the corner loupe. */
import { ScanSearch } from 'lucide-react';
import { type CSSProperties, useCallback, useEffect, useRef, useState } from 'react';
import { Button } from '../controls/Button.tsx';
import { useDisplay } from '../layout/display.ts';
import { useTouchClaim } from '../layout/touch.ts';
import { Loupe } from '../loupe/Loupe.tsx';
import { docksLoupe, LOUPE_INSET, smallLoupeSize } from '../loupe/size.ts';
import { toggleLoupe } from './actions.ts';
import { followCloseUps } from './close-ups.ts';
import { followStaleness } from './contenders.ts';
import { followSurvey } from './deviation/survey.ts';
import { followFraming, resizeStage } from './framing.ts';
import { PathCanvas } from './gl/PathCanvas.tsx';
import { onKeyDown } from './keys.ts';
import { Hint } from './overlay/Hint.tsx';
import { Legend } from './overlay/Legend.tsx';
import { Overlay } from './overlay/Overlay.tsx';
import { Rulers } from './overlay/Rulers.tsx';
import { StagePointer } from './pointer.ts';
import { useResize } from './resize.ts';
import { zoom } from './space/camera.ts';
import { moveCamera, useViewport } from './store.ts';
import { Toolbar } from './Toolbar.tsx';
import styles from './Viewport.module.css';
import { useWheelZoom } from './wheel.ts';

/** In pixels: the button that opens the loupe, which the legend must keep clear of. */
const CLOSED_LOUPE_WIDTH = 120;

export function Viewport() {
  const root = useRef<HTMLDivElement>(null);
  const stage = useRef<HTMLDivElement>(null);
  const [pointer] = useState(() => new StagePointer());
  const chosenLoupe = useViewport((state) => state.loupe);
  const loupe = useDisplay(({ solo }) => solo === 'loupe') ? 'large' : chosenLoupe;
  const isDocked = useDisplay(docksLoupe) && loupe !== 'closed';
  const width = useViewport(({ view }) => view.width);
  const height = useViewport(({ view }) => view.height);
  const covered =
    loupe === 'closed'
      ? CLOSED_LOUPE_WIDTH
      : isDocked
        ? 0
        : smallLoupeSize({ width, height }).width + LOUPE_INSET;

  useResize(stage, resizeStage);
  useTouchClaim(stage, '[data-handle]');
  useWheelZoom(stage, (pixel, factor) =>
    moveCamera(zoom(useViewport.getState().view, pixel, factor)),
  );
  useEffect(() => {
    const stops = [
      followFraming(),
      followStaleness(),
      followCloseUps(),
      followSurvey(),
      pointer.cancel,
    ];
    return () => stops.forEach((stop) => stop());
  }, [pointer]);

  // Closing the loupe removes the button that had the focus, and the keys would go with it.
  useEffect(
    () =>
      useViewport.subscribe((now, before) => {
        const isSwapped =
          now.loupe !== before.loupe && [now.loupe, before.loupe].includes('closed');
        if (isSwapped && root.current?.contains(document.activeElement))
          stage.current?.focus({ preventScroll: true });
      }),
    [],
  );

  const countFrame = useCallback(() => {
    const revision = Number(root.current?.dataset.revision ?? 0);
    root.current?.setAttribute('data-revision', String(revision + 1));
  }, []);

  return (
    <div
      ref={root}
      className={styles.viewport}
      data-testid="viewport"
      data-docked={isDocked}
      onKeyDown={(event) => onKeyDown(event, pointer)}
    >
      <Toolbar />
      <div className={styles.body} style={{ '--covered': `${covered}px` } as CSSProperties}>
        <div
          ref={stage}
          className={styles.stage}
          role="application"
          aria-label="The path in 3D. Square brackets select a corner, comma and full stop any handle, and arrow keys move it."
          tabIndex={0}
          data-testid="stage"
          {...pointer.listeners}
        >
          <PathCanvas onFrame={countFrame} />
          <Legend />
          <Rulers />
          <Hint />
          <Overlay />
        </div>
        {loupe === 'closed' ? (
          <Button className={styles.openLoupe} icon={ScanSearch} outlined onClick={toggleLoupe}>
            Corner loupe
          </Button>
        ) : (
          width > 0 && <Loupe size={loupe} stage={{ width, height }} />
        )}
      </div>
    </div>
  );
}
