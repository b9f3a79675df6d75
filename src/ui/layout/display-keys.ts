/** The keys of presenter mode and of full-screen panels. */
import { routeValue } from '../../state/route.ts';
import { useGesture } from '../../state/scene.ts';
import { type PaneName, showSolo, togglePresenting, useDisplay } from './display.ts';

const TYPING = 'input, textarea, [contenteditable=true], [role=combobox]';
const FLOATING = '[role=dialog], [role=menu], [role=listbox]';

/** The panel under the pointer, or else the one with the focus. */
function paneAtHand(): PaneName {
  const innermost = (state: string) =>
    [...document.querySelectorAll<HTMLElement>(`[data-pane]:${state}`)].at(-1)?.dataset.pane;
  return (innermost('hover') ?? innermost('focus-within') ?? 'viewport') as PaneName;
}

function actionOf({ key, target }: KeyboardEvent): (() => unknown) | undefined {
  const { isPresenting, solo } = useDisplay.getState();
  const isIn = (selector: string) => (target as Element).closest(selector);
  if (isIn(FLOATING)) return;
  // A clicker's keys work wherever the focus is. In a lesson they are the lesson's.
  const step = ({ PageDown: 1, PageUp: -1 } as const)[key];
  if (step && isPresenting && routeValue('lesson') === null)
    return async () => (await import('../viewport/actions.ts')).stepCorner(step);
  if (isIn(TYPING)) return;
  return {
    p: togglePresenting,
    m: () => showSolo(solo ? null : paneAtHand()),
    escape: solo ? () => showSolo(null) : undefined,
  }[key.toLowerCase()];
}

/** Returns the function that stops listening. */
export function listenForDisplayKeys(): () => void {
  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || useGesture.getState().start) return;
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) action();
  }
  addEventListener('keydown', onKeyDown, true);
  return () => removeEventListener('keydown', onKeyDown, true);
}
