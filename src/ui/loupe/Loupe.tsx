/** The corner loupe: the selected corner magnified, with every contender's way through it. */
import { ChevronLeft, ChevronRight, Maximize2, Minimize2, X } from 'lucide-react';
import { memo, useRef, useState } from 'react';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { useDisplay } from '../layout/display.ts';
import { setLoupe, stepCorner } from '../viewport/actions.ts';
import { useResize } from '../viewport/resize.ts';
import type { Size } from '../viewport/space/camera.ts';
import { Actions } from './Actions.tsx';
import { cornerPlane } from './corner-plane.ts';
import { describeCorner } from './describe.ts';
import { Drawing } from './Drawing.tsx';
import { Figures } from './Figures.tsx';
import { Key } from './Key.tsx';
import styles from './Loupe.module.css';
import { docksLoupe, LOUPE_INSET, type LoupeSize, smallLoupeSize } from './size.ts';

/** In pixels: a row of the table, all the rest with a useful picture, and the least with any table. */
const HEIGHT = { row: 19, rest: 290, withFigures: 280 };

function Title() {
  const corner = useResults((results) => results.corner);
  return (
    <h2 data-testid="loupe-title">
      <b>{corner ? `Line ${corner.line}` : 'Loupe'}</b>{' '}
      {corner ? describeCorner(corner) : 'select a corner'}
      {corner && <span className={styles.plane}> · {cornerPlane(corner).name}</span>}
    </h2>
  );
}

const Buttons = memo(function Buttons({ isLarge }: { isLarge: boolean }) {
  const isSolo = useDisplay(({ solo }) => solo === 'loupe');
  return (
    <>
      <IconButton
        icon={ChevronLeft}
        label="Previous corner"
        shortcut="["
        onClick={() => stepCorner(-1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next corner"
        shortcut="]"
        onClick={() => stepCorner(1)}
      />
      {!isSolo && (
        <>
          <IconButton
            icon={isLarge ? Minimize2 : Maximize2}
            label={isLarge ? 'Shrink the loupe' : 'Enlarge the loupe'}
            onClick={() => setLoupe(isLarge ? 'small' : 'large')}
          />
          <IconButton
            icon={X}
            label="Close the loupe"
            shortcut="L"
            onClick={() => setLoupe('closed')}
          />
        </>
      )}
    </>
  );
});

function Picture({ isLarge }: { isLarge: boolean }) {
  const corner = useResults((results) => results.corner);
  const framing = useView((view) => view.framing);
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  useResize(element, setSize);
  return (
    <div ref={element} className={styles.picture}>
      {corner && size && (
        <Drawing
          key={`${size.width} ${size.height} ${framing}`}
          corner={corner}
          size={size}
          fontSize={isLarge ? 15 : 12}
        />
      )}
      {!corner && (
        <p className={styles.empty}>Select a corner, or step to one with the arrows above.</p>
      )}
    </div>
  );
}

export function Loupe({ size, stage }: { size: LoupeSize; stage: Size }) {
  const rows = useScene((scene) => scene.contenders.length);
  const hasCorner = useResults((results) => results.corner !== null);
  const isLarge = size === 'large';
  const small = smallLoupeSize(stage);
  const isDocked = useDisplay(docksLoupe);
  const height = hasCorner ? small.height : 'calc(var(--control) + 5px)';
  const place = isDocked ? {} : { ...small, height, right: LOUPE_INSET, top: LOUPE_INSET };
  return (
    <section
      className={styles.loupe}
      style={isLarge ? { inset: 0 } : place}
      aria-label="Corner loupe"
      data-testid="loupe"
      data-pane="loupe"
      data-size={size}
      data-docked={isDocked}
      data-empty={!hasCorner && !isLarge}
    >
      <header>
        <Title />
        <Buttons isLarge={isLarge} />
      </header>
      <Picture isLarge={isLarge} />
      <Actions />
      <aside>
        {hasCorner && (isLarge || isDocked || small.height >= HEIGHT.withFigures) && (
          <Figures
            isBrief={!isLarge && !isDocked && small.height < HEIGHT.rest + rows * HEIGHT.row}
          />
        )}
        {hasCorner && isLarge && <Key />}
      </aside>
    </section>
  );
}
