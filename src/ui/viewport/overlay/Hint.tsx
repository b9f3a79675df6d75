/** One line on what can be done just now, or on why something could not. */
import { useView } from '../../../state/view.ts';
import { hasCoarsePointer } from '../../layout/touch.ts';
import { whyFixed } from '../edit/edits.ts';
import { usePart } from '../part.ts';
import { viewNameOf } from '../space/camera.ts';
import { useViewport } from '../store.ts';
import { showsAllHandles } from './handle-layout.ts';
import styles from './overlay.module.css';

export function Hint() {
  const part = usePart();
  const hasSelection = useView((view) => view.selection !== null);
  const refusal = useViewport((state) => state.refusal);
  const fixed = useViewport(({ hovered }) => part && hovered && whyFixed(part, hovered));
  const hint = useViewport(({ drag, hovered, view }) => {
    const isTouched = hasCoarsePointer();
    if (drag && isTouched) return '';
    if (drag?.handle.kind === 'bulge') return 'Alt switches snapping · Esc cancels';
    if (drag) return 'X, Y, Z: along an axis · V: in the screen’s plane · Esc cancels';
    if (!part) return '';
    if (part.range[0] === part.range[1]) return 'No moves yet: type one, such as G1 X10 F600';
    const orbits = (viewNameOf(view) ?? 'iso') === 'iso';
    if (isTouched) {
      const editing = showsAllHandles(part) ? 'Drag a point' : 'Tap the path for handles';
      return `${editing} · two fingers zoom and pan${orbits ? ' · one orbits' : ''}`;
    }
    if (hovered?.kind === 'control') return 'Drag to reshape the curve · click to type or nudge';
    if (hovered) {
      const onBulge = 'Drag to bend the arc · click to type its radius';
      const onPoint = hasSelection
        ? 'Drag to move · arrow keys nudge the selected point'
        : 'Drag to move · click to see the corner';
      return hovered.kind === 'bulge' ? onBulge : onPoint;
    }
    const turning = orbits ? 'Shift-drag pans' : 'right-drag orbits';
    if (!showsAllHandles(part)) return `Point at the path for handles · ${turning}`;
    return `Drag a point · double-click to add one · ${turning}`;
  });
  return (
    <p className={styles.hint} data-testid="viewport-hint" role={refusal ? 'alert' : undefined}>
      {refusal ??
        fixed ??
        hint.split(/(?= · )/).map((phrase) => <span key={phrase}>{phrase}</span>)}
    </p>
  );
}
