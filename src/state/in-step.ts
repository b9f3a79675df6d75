/**
 * Paces a drag to its results. A step made while the last one is still being planned could not be
 * planned any sooner, and drawing it would take the processor from the planning.
 */
import { useResults } from './results.ts';

/** The longest that a step waits, in ms, so that a handle follows the pointer on a slow program too. */
const PATIENCE = 60;

let held: (() => void) | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Forgets the step that is waiting, if one is. */
export function dropStep(): void {
  clearTimeout(timer);
  held = null;
}

function takeStep(): void {
  const step = held;
  dropStep();
  step?.();
}

/** Runs `step` now, or when the results of the one before arrive, unless a later one replaces it. */
export function inStep(step: () => void): void {
  const isFirst = held === null;
  held = step;
  if (!useResults.getState().isReading) takeStep();
  else if (isFirst) timer = setTimeout(takeStep, PATIENCE);
}

useResults.subscribe(({ isReading }) => {
  if (!isReading) takeStep();
});
