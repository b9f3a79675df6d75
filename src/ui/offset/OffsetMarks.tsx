/** What the viewport adds while there is a tool radius. The drawing loads when it is first needed. */
import { lazy, Suspense } from 'react';
import { type Part, usePart } from '../viewport/part.ts';
import type { Projection } from '../viewport/space/camera.ts';
import styles from './Offset.module.css';

const OffsetDrawing = lazy(async () => ({
  default: (await import('./OffsetDrawing.tsx')).OffsetDrawing,
}));

export function OffsetMarks({ part, view }: { part: Part; view: Projection }) {
  return (
    part.drawing.offset && (
      <Suspense>
        <OffsetDrawing part={part} view={view} />
      </Suspense>
    )
  );
}

export function OffsetKey() {
  const discards = usePart((part) => part?.drawing.offset?.program.toolOffset?.discarded.length);
  if (!discards) return null;
  return (
    <li>
      <span className={styles.discardedKey} />
      trimmed away
    </li>
  );
}
