/** Moving through the lessons. It brings all of them with it, so load it on demand. */
import { clamp } from '../../core/math/vector.ts';
import { routeValue } from '../../state/route.ts';
import { LESSONS } from './course/index.ts';
import type { Lesson } from './lesson.ts';
import { openLesson } from './route.ts';

export interface Place {
  readonly lesson: Lesson;
  /** Into its steps. */
  readonly index: number;
}

const PLACES: readonly Place[] = LESSONS.flatMap((lesson) =>
  lesson.steps.map((_, index) => ({ lesson, index })),
);

/** Null if there is no such lesson. A step that it lacks gives the nearest one. */
export function placeAt(id: string | null, step: string | null): Place | null {
  const places = PLACES.filter(({ lesson }) => lesson.id === id);
  return places[clamp(Math.trunc(Number(step)) || 1, 1, places.length) - 1] ?? null;
}

/** The steps run on from one lesson to the next. */
export const placeBeside = (place: Place, by: 1 | -1): Place | null =>
  PLACES[PLACES.indexOf(place) + by] ?? null;

export const goTo = ({ lesson, index }: Place): void => openLesson(lesson.id, index + 1);

function step(by: 1 | -1): void {
  const here = placeAt(routeValue('lesson'), routeValue('step'));
  const there = here && placeBeside(here, by);
  if (there) goTo(there);
}

export const nextStep = (): void => step(1);
export const previousStep = (): void => step(-1);

/** A presenter's clicker sends these keys, so they come before a slider's or the editor's own use of them. */
export function listenForClicker(): () => void {
  function onKeyDown(event: KeyboardEvent) {
    const action = { PageDown: nextStep, PageUp: previousStep }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    const isInList = (event.target as Element).closest('[role=menu], [role=listbox]');
    if (isInList || routeValue('papers') !== null) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  addEventListener('keydown', onKeyDown, true);
  return () => removeEventListener('keydown', onKeyDown, true);
}
