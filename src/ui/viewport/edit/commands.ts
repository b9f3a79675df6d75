/** The edits that take one click or key. Each is one undo step. */
import * as gcode from '../../../core/gcode/edit/index.ts';
import { MoveKind } from '../../../core/gcode/program.ts';
import { addScaled } from '../../../core/math/vector.ts';
import { selectMove } from '../actions.ts';
import { lengthUnit } from '../coordinates.ts';
import { moveAtPlace, type Part, pointOfHandle, selectedHandle, shownSelection } from '../part.ts';
import { facingAxis, type Pixel } from '../space/camera.ts';
import { type Chain, chainPoint } from '../space/chain.ts';
import { gridSpacing } from '../space/grid.ts';
import { useViewport } from '../store.ts';
import { nudgeDirection, nudgeStep } from './drag.ts';
import { applyEdit, editablePart, hasWaitingEdits, moveHandle, refuse, whenRead } from './edits.ts';

function withSelection(edit: (part: Part, move: number) => void): void {
  whenRead((part) => {
    const move = shownSelection(part);
    if (move < 0) refuse('Select a point first.');
    else edit(part, move);
  });
}

/** A line's number may change in an edit, so the move is selected once the new text has been read. */
const selectWhenRead = (move: number): void =>
  whenRead((part) => selectMove(part, Math.min(move, part.range[1] - 1)));

function split(part: Part, move: number, share: number): void {
  if (applyEdit(gcode.insertPoint(part.text, part.program, move, share))) selectWhenRead(move);
}

export const addPoint = (): void => withSelection((part, move) => split(part, move, 0.5));

export function addPointAt(place: number): void {
  const part = editablePart();
  if (part) split(part, moveAtPlace(part, place), place - moveAtPlace(part, place));
}

export const deletePoint = (): void =>
  withSelection(({ text, program, range }, move) => {
    if (applyEdit(gcode.deletePoint(text, program, move + 1)))
      selectWhenRead(Math.max(range[0], move - 1));
  });

/** Of the axis planes that hold the line, the one that best faces the viewer. */
function arcNormal(chain: Chain, move: number): number {
  const { view } = useViewport.getState();
  const [start, end] = [chainPoint(chain, move), chainPoint(chain, move + 1)];
  const facing = facingAxis(view);
  return [facing, 2, 1, 0].find((axis) => start[axis] === end[axis]) ?? facing;
}

export const toggleArc = (): void =>
  withSelection(({ text, program, chain }, move) => {
    const edit =
      program.kind[move] === MoveKind.Arc
        ? gcode.arcToLine(text, program, move)
        : gcode.lineToArc(text, program, move, arcNormal(chain, move));
    if (applyEdit(edit)) selectWhenRead(move);
  });

export const setCoordinate = (axis: number, value: number): void =>
  withSelection((part) => {
    const handle = selectedHandle(part)!;
    applyEdit(moveHandle(part, handle, pointOfHandle(part, handle).with(axis, value)));
  });

export const setRadius = (radius: number): void =>
  withSelection(({ text, program }, move) =>
    applyEdit(gcode.setArcRadius(text, program, move, radius)),
  );

/** A held key that outruns the reader is not queued, or the point would run on after its release. */
export function nudge(direction: Pixel, isLarge: boolean, isRepeat: boolean): void {
  if (isRepeat && hasWaitingEdits()) return;
  withSelection((part) => {
    const handle = selectedHandle(part)!;
    const { view, snap } = useViewport.getState();
    const step = snap ? gridSpacing(view.scale, lengthUnit()).cell : nudgeStep(view, lengthUnit());
    const to = addScaled(
      pointOfHandle(part, handle),
      nudgeDirection(view, direction),
      isLarge ? 10 * step : step,
    );
    applyEdit(moveHandle(part, handle, to), 'nudge');
  });
}
