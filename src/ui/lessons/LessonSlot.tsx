import { lazy } from 'react';
import { useRoute } from '../../state/route.ts';
import { Boundary } from '../layout/Boundary.tsx';

const LessonPanel = lazy(async () => ({
  default: (await import('./LessonPanel.tsx')).LessonPanel,
}));

/** Nothing of the lessons is loaded until the address names one. */
export function LessonSlot() {
  if (useRoute('lesson') === null) return null;
  return (
    <Boundary name="lesson">
      <LessonPanel />
    </Boundary>
  );
}
