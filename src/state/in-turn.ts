/**
 * Text is the dearest thing to lay out, and nobody reads it at the frame rate. So during a drag the
 * panels of figures take turns, one for each new result, while the pictures follow every result.
 */
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { useResults } from './results.ts';
import { useGesture } from './scene.ts';

/** After this long without a result, in ms, every panel catches up. */
const PAUSE = 100;

const waiting = new Set<() => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function serve(count = waiting.size): void {
  for (const update of [...waiting].slice(0, count)) {
    waiting.delete(update);
    update();
  }
  clearTimeout(timer);
  timer = waiting.size > 0 ? setTimeout(serve, PAUSE) : undefined;
}

/** Runs `update` at once, or during a drag when its turn comes. The same function waits only once. */
export function inTurn(update: () => void): void {
  if (!useGesture.getState().start) return update();
  waiting.add(update);
  timer ??= setTimeout(serve, PAUSE);
}

/** A copy of a store for one panel, which follows it in turn. */
export function followInTurn<State>(store: StoreApi<State>): UseBoundStore<StoreApi<State>> {
  const copy = create(store.getState);
  const update = () => copy.setState(store.getState(), true);
  store.subscribe(() => inTurn(update));
  return copy;
}

useResults.subscribe(({ series }, before) => {
  if (series !== before.series) serve(1);
});

useGesture.subscribe(() => serve());
