/** What the buttons and the keys do to the view. */
import { clamp } from '../../core/math/vector.ts';
import { select, selectionOfMove } from '../../state/view.ts';
import type { LoupeSize } from '../loupe/size.ts';
import { fitPart, reveal } from './framing.ts';
import { currentPart, type Part, shownSelection } from './part.ts';
import { useViewport } from './store.ts';

export function setLoupe(loupe: LoupeSize | 'closed'): void {
  useViewport.setState({ loupe });
  if (useViewport.getState().isFitted) fitPart();
}

export const toggleLoupe = (): void =>
  setLoupe(useViewport.getState().loupe === 'closed' ? 'small' : 'closed');

export const toggleSnap = (): void => useViewport.setState(({ snap }) => ({ snap: !snap }));

export const selectMove = ({ program }: Part, move: number, control?: number): void =>
  select(move < 0 ? null : { ...selectionOfMove(program, move), ...(control && { control }) });

/** Selects the next corner or the one before, going round at the ends. */
export function stepCorner(step: 1 | -1): void {
  const part = currentPart();
  if (!part || part.range[0] === part.range[1]) return;
  const first = part.range[0];
  const last = Math.max(first, part.range[1] - 2);
  const from = shownSelection(part);
  const isOutside = from < 0 || from + step !== clamp(from + step, first, last);
  const move = isOutside ? (step > 0 ? first : last) : from + step;
  selectMove(part, move);
  reveal(part, move, true);
}
