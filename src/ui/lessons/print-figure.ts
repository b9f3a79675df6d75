import type { Units } from '../../state/view.ts';
import { formatDuration, formatNumber, formatPlain, unitOf } from '../units.ts';
import type { Figure, Live } from './lesson.ts';

/** Anything smaller is the arithmetic's own noise. */
const ROUNDING = 1e-11;

/** In the user's units, and to the scoreboard's digits. It never breaks across lines. */
export function printFigure(figure: Figure, live: Live | null, units: Units): string {
  const { quantity, axis, isSetting } = figure;
  const value = live ? figure.read(live) : NaN;
  if (Number.isNaN(value)) return '…';
  if (quantity === 'time') return formatDuration(value).replace(/ /g, '\u00a0');
  if (quantity === 'number') return formatPlain(value, 4);
  const { label, scale } = unitOf(quantity, units, axis);
  const shown = Math.abs(value) < ROUNDING ? 0 : value * scale;
  const isShort = isSetting && Math.abs(shown) < 1e4;
  const number = isShort ? formatPlain(shown, 4) : formatNumber(shown, 3);
  return number + (label.startsWith('°') ? '' : '\u00a0') + label;
}
