import { type Theme, useView } from '../../state/view.ts';
import { PALETTES } from './palette.ts';
import './theme.css';

/** `textMuted` becomes --text-muted, `axes.X` --axes-x and `contenders[0]` --contenders-0. */
function applyTheme(theme: Theme): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  for (const [key, value] of Object.entries(PALETTES[theme])) {
    const name = `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    if (typeof value === 'string') root.style.setProperty(name, value);
    else {
      for (const [part, colour] of Object.entries<string>(value as Record<string, string>))
        root.style.setProperty(`${name}-${part.toLowerCase()}`, colour);
    }
  }
}

/** Keeps the page's colour variables in step with the chosen theme. */
export function followTheme(): void {
  applyTheme(useView.getState().theme);
  useView.subscribe(({ theme }, before) => {
    if (theme !== before.theme) applyTheme(theme);
  });
}
