/** The theme is the reader's own, so it is kept apart from scenes. */
import { useView } from '../../state/view.ts';

const KEY = 'cornerlab.theme';

export function keepThemeChoice(): void {
  try {
    const chosen = localStorage.getItem(KEY);
    if (chosen === 'light' || chosen === 'dark') useView.setState({ theme: chosen });
  } catch {
    // The autosave reports blocked storage.
  }
  useView.subscribe(({ theme }, before) => {
    if (theme === before.theme) return;
    try {
      // Going back to the system's theme is to follow the system again.
      if (theme === useView.getInitialState().theme) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, theme);
    } catch {
      // As above.
    }
  });
}
