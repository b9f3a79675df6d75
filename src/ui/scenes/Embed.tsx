/** A scene inside another page: the path, the scores and the plots. Nothing is kept. */
import { ExternalLink, RotateCcw, SlidersHorizontal } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { lazy, type SyntheticEvent, useEffect, useState } from 'react';
import { pageAddress, routeValue } from '../../state/route.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Caption } from '../files/Caption.tsx';
import { useOpening } from '../files/files.ts';
import { Boundary } from '../layout/Boundary.tsx';
import { listenForShortcuts } from '../layout/shortcuts.ts';
import { Scoreboard } from '../scoreboard/Scoreboard.tsx';
import { ToleranceSettings } from '../settings/ToleranceSettings.tsx';
import styles from './Embed.module.css';
import { currentLink } from './use-link.ts';

const Viewport = lazy(async () => ({
  default: (await import('../viewport/Viewport.tsx')).Viewport,
}));
const Plots = lazy(async () => ({ default: (await import('../plots/Plots.tsx')).Plots }));

/** The reader's changes go along, unless they have made the scene too large for a link. */
function PlaygroundLink() {
  const [link, setLink] = useState(currentLink);
  function refresh({ currentTarget }: SyntheticEvent<HTMLAnchorElement>) {
    const latest = currentLink();
    if (latest) setLink((currentTarget.href = latest));
  }
  return (
    <a
      href={link ?? `${pageAddress()}#scene=${routeValue('scene')}`}
      target="_blank"
      rel="noopener"
      onPointerDown={refresh}
      onClick={refresh}
    >
      Open in Cornerlab <ExternalLink aria-hidden />
    </a>
  );
}

export function Embed() {
  const fileName = useScene((scene) => scene.fileName);
  const refusal = useOpening((state) => state.refusal);
  const isEnlarged = useView((view) => view.plotsEnlarged);
  useEffect(() => listenForShortcuts(), []);
  if (refusal) {
    return (
      <main className={styles.refusal}>
        <p role="alert">{refusal}</p>
      </main>
    );
  }
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <div className={styles.embed}>
        <header>
          <img src="icon.svg" alt="" width={16} height={16} />
          <h1 data-testid="file-name">{fileName}</h1>
          <Popover title="Settings" trigger={<Button icon={SlidersHorizontal}>Tolerance</Button>}>
            <div className={styles.tolerance}>
              <ToleranceSettings />
            </div>
          </Popover>
          <IconButton icon={RotateCcw} label="Start again" onClick={() => location.reload()} />
          <PlaygroundLink />
        </header>
        <Caption />
        <main>
          <div className={styles.stage}>
            <Boundary name="viewport">
              <Viewport />
            </Boundary>
          </div>
          <Boundary name="scoreboard">
            <Scoreboard />
          </Boundary>
          <div className={styles.plots} data-enlarged={isEnlarged}>
            <Boundary name="plot panel">
              <Plots />
            </Boundary>
          </div>
        </main>
      </div>
    </Tooltip.Provider>
  );
}
