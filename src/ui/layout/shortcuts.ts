/** The keys that work anywhere on the page. */
import { redo, undo } from '../../state/scene.ts';
import { saveProgram } from '../files/files.ts';

const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** How a key held with Ctrl, or ⌘, is written. */
export const withCommand = (key: string): string => (isMac ? `⌘ ${key}` : `Ctrl+${key}`);

/** Returns the function that stops listening. */
export function listenForShortcuts(chooseFile?: () => void): () => void {
  function onKeyDown(event: KeyboardEvent) {
    if (!(isMac ? event.metaKey : event.ctrlKey) || event.altKey) return;
    // A half-typed number has its own undo.
    const isTyping = (event.target as Element).matches('[data-typing], .cm-textfield');
    const history = isTyping ? {} : { z: event.shiftKey ? redo : undo, y: redo };
    const actions: Partial<Record<string, () => void>> = {
      ...history,
      o: chooseFile,
      s: saveProgram,
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  }
  addEventListener('keydown', onKeyDown);
  return () => removeEventListener('keydown', onKeyDown);
}
