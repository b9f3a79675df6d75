/** What the buttons and the keys do to the view. */
import { clamp } from '../../core/math/vector.ts';
import { select, selectionOfMove } from '../../state/view.ts';
import type { LoupeSize } from '../loupe/size.ts';
import { fitPart, revealHandle } from './framing.ts';
import {
  controlOf,
  currentPart,
  innerHandleCount,
  type Part,
  selectedHandle,
  shownSelection,
} from './part.ts';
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

/** The move next to `from`, going round at the ends. From −1, which is none, it starts at an end. */
function stepRound(from: number, step: 1 | -1, first: number, last: number): number {
  const isOutside = from < 0 || from + step !== clamp(from + step, first, last);
  return isOutside ? (step > 0 ? first : last) : from + step;
}

/** Selects the next corner or the one before. */
export function stepCorner(step: 1 | -1): void {
  const part = currentPart();
  if (!part || part.range[0] === part.range[1]) return;
  const [first, end] = part.range;
  selectMove(part, stepRound(shownSelection(part), step, first, Math.max(first, end - 2)));
  revealHandle(part);
}

/** Selects the next handle or the one before, bulges and control points too. */
export function stepHandle(step: 1 | -1): void {
  const part = currentPart();
  if (!part || part.range[0] === part.range[1]) return;
  // A move's handles are counted from 1, and its end comes last.
  const endOf = (move: number) => innerHandleCount(part, move) + 1;
  const handle = selectedHandle(part);
  let move = shownSelection(part);
  let nth = handle ? (controlOf(handle) ?? endOf(move)) + step : 0;
  if (nth < 1 || nth > endOf(move)) {
    move = stepRound(move, step, part.range[0], part.range[1] - 1);
    nth = step > 0 ? 1 : endOf(move);
  }
  selectMove(part, move, nth < endOf(move) ? nth : undefined);
  revealHandle(part);
}
