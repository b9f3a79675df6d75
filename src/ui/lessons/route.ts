/** A lesson is open for as long as the address names it: `#lesson=ID&step=N`, counting from 1. */
import { routeValue, setRoute } from '../../state/route.ts';

export function openLesson(id: string, step = 1): void {
  // Back leaves the lessons, and does not retrace every step.
  setRoute('lesson', id, { push: routeValue('lesson') === null });
  setRoute('step', String(step));
}

export function leaveLesson(): void {
  setRoute('lesson', null);
  setRoute('step', null);
}
