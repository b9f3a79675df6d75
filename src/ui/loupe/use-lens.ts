/** The loupe's camera: framed by itself, held still through small changes, or placed by the user. */
import { useState } from 'react';
import { useGesture } from '../../state/scene.ts';
import type { Corner, CornerPass } from '../../worker/protocol.ts';
import type { Lens, Size } from '../viewport/space/camera.ts';
import { applyHold, frameCorner, type Hold, holdOf, isNearEnough } from './frame.ts';
import { useReshape } from './reshape.ts';

/** How far the user may zoom, against the loupe's own frame. */
const ZOOM = { out: 1 / 8, in: 500 };

interface LoupeCamera {
  readonly lens: Lens;
  readonly isManual: boolean;
  /** False if that is zoomed too far. */
  place(lens: Lens): boolean;
  reset(): void;
}

export function useLens(corner: Corner, passes: readonly CornerPass[], size: Size): LoupeCamera {
  const isDragging = useGesture(({ start }) => start !== null);
  const isReshaping = useReshape(({ reshape }) => reshape?.line === corner.line);
  const [kept, keep] = useState<(Hold & { line: number; isManual: boolean }) | null>(null);
  const { vertex, line } = corner;
  const ideal = frameCorner(corner, passes, size);
  const held = kept?.line === line ? applyHold(ideal, kept, vertex) : null;
  const holds =
    held !== null && (kept?.isManual || isReshaping || isNearEnough(held, ideal, isDragging));
  if (!holds) keep({ ...holdOf(ideal, vertex), line, isManual: false });
  return {
    lens: holds ? held : ideal,
    isManual: holds && (kept!.isManual || !isNearEnough(held, ideal, isDragging)),
    place(lens) {
      const zoom = lens.scale / ideal.scale;
      const isFurther =
        Math.abs(Math.log(zoom)) > Math.abs(Math.log((held ?? ideal).scale / ideal.scale));
      if (isFurther && (zoom < ZOOM.out || zoom > ZOOM.in)) return false;
      keep({ ...holdOf(lens, vertex), line, isManual: true });
      return true;
    },
    reset: () => keep(null),
  };
}
