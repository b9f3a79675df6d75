/** What the buttons and the keys do to the view. */
import { clamp } from '../../core/math/vector.ts';
import { select, selectionOfMove } from '../../state/view.ts';
import type { LoupeSize } from '../loupe/size.ts';
import { fitPart, revealHandle } from './framing.ts';
import {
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
  revealHandle(part);
}

/** Selects the next handle or the one before, bulges and control points too, going round at the ends. */
export function stepHandle(step: 1 | -1): void {
  const part = currentPart();
  if (!part || part.range[0] === part.range[1]) return;
  const [first, end] = part.range;
  // A move's handles are counted from 1, and its end comes last.
  const countOf = (move: number) => innerHandleCount(part, move) + 1;
  const handle = selectedHandle(part);
  let move = handle ? shownSelection(part) : step > 0 ? end - 1 : first;
  let nth = step > 0 ? countOf(move) : 1;
  if (handle) nth = handle.kind === 'point' ? countOf(move) : (handle.control ?? 1);
  nth += step;
  if (nth < 1 || nth > countOf(move)) {
    move = first + ((move + step + end - 2 * first) % (end - first));
    nth = step > 0 ? 1 : countOf(move);
  }
  selectMove(part, move, nth < countOf(move) ? nth : undefined);
  revealHandle(part);
}
