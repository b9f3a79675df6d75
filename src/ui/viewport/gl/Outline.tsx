import { usePart } from '../part.ts';
import { flatten, screenBox } from '../space/flatten.ts';
import { Polyline } from '../space/polyline.ts';
import { useViewport } from '../store.ts';
import styles from '../Viewport.module.css';

/** Stands in for the canvas, so that the handles still have a path to sit on. */
export function Outline({ reason }: { reason: string }) {
  const part = usePart();
  const view = useViewport((state) => state.view);
  const line = new Polyline();
  if (part) {
    flatten(
      part.chain,
      view,
      { window: screenBox(view, 2), sag: 0.3, budget: 5000, range: part.range },
      line,
    );
  }
  return (
    <>
      <svg className={styles.outline} aria-hidden>
        <path d={line.toPathData()} />
      </svg>
      <p className={styles.noWebgl} role="status" data-testid="no-webgl">
        {reason}, so only the programmed path is drawn here. Everything else works.
      </p>
    </>
  );
}
