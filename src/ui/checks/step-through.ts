import type { KeyboardEvent } from 'react';

/** In a list of buttons, the arrow keys press the next or the one before. */
export function stepThrough(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const from = buttons.indexOf(event.target as HTMLButtonElement);
  const next = buttons[from + (event.key === 'ArrowDown' ? 1 : -1)];
  next?.focus();
  next?.click();
}
