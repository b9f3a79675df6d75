/** Moving and weighting a spline's control points. Its first and last are the program's own points. */
import type { Vector } from '../../math/vector.ts';
import { WEIGHT_RANGE } from '../limits.ts';
import { Notation, type Program, splineSourceOf } from '../program.ts';
import { whyFixed, whySplineFixed } from './editable.ts';
import { movePoint, withPosition } from './points.ts';
import { edit, EXACT, refuseIf } from './rewrite.ts';
import { isBezier, splineOf, writeControlPoints, writeHandle } from './spline-text.ts';
import type { Edit } from './text-change.ts';

const NO_SUCH_POINT = 'There is no such control point.';

const exists = (program: Program, move: number, index: number): boolean =>
  index in (splineSourceOf(program, move)?.starts ?? []);

/** The program's point that a control point is, if it is an end of its spline. */
function pointOfEnd(program: Program, move: number, index: number): number | undefined {
  if (!exists(program, move, index)) return undefined;
  if (index === 0) return move;
  return exists(program, move, index + 1) ? undefined : move + 1;
}

export function whyControlFixed(program: Program, move: number, index: number): string | undefined {
  if (!exists(program, move, index)) return NO_SUCH_POINT;
  const end = pointOfEnd(program, move, index);
  if (end !== undefined) return whyFixed(program, end);
  return splineOf(program, move).starts[index] < 0
    ? 'This handle mirrors that of the G5 before it. Give the line an I and a J to move it.'
    : whySplineFixed(program, move);
}

/** The handles of a Bézier move only in X and Y. A mirrored handle takes its twin along. */
export function moveControlPoint(
  text: string,
  program: Program,
  move: number,
  index: number,
  xyz: Vector,
): Edit {
  const end = pointOfEnd(program, move, index);
  if (end !== undefined) return movePoint(text, program, end, xyz);
  return edit(text, program, (rewrite) => {
    refuseIf(whyControlFixed(program, move, index));
    const spline = splineOf(program, move);
    const { points, starts } = spline;
    const wording = rewrite.wordingOf(move);
    const [was, to] = [points[index], withPosition(points[index], xyz)];
    if (!isBezier(spline)) {
      const placed = rewrite.roundPoint(wording, points[index - 1], to, was);
      return writeControlPoints(rewrite, move, new Map([[index, placed]]));
    }
    const base = points[index === 1 ? 0 : 3];
    const asStep = { ...wording, notation: wording.notation | Notation.Incremental };
    const placed = rewrite.roundPoint(asStep, base, to, was);
    if (starts[index] !== program.source[move]) writeHandle(rewrite, move - 1, 'PQ', placed, base);
    else writeHandle(rewrite, move, index === 1 ? 'IJ' : 'PQ', base, placed);
  });
}

/** Whether a control point has a line on which a weight can stand. A Bézier's have none. */
export function hasWeight(program: Program, move: number, index: number): boolean {
  if (!exists(program, move, index)) return false;
  const spline = splineOf(program, move);
  return !isBezier(spline) && spline.starts[index] >= 0;
}

export function setWeight(
  text: string,
  program: Program,
  move: number,
  index: number,
  weight: number,
): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(!hasWeight(program, move, index) && 'This point has no weight of its own.');
    refuseIf(whySplineFixed(program, move));
    refuseIf(
      !(weight >= WEIGHT_RANGE.min && weight <= WEIGHT_RANGE.max) &&
        'A weight must be from 0.000001 to 1,000,000.',
    );
    const { code, starts, weights } = splineOf(program, move);
    if (weight === weights[index]) return;
    rewrite.lineAt(starts[index]).draft.set(code === 'G06.2' ? 'R' : 'P', weight, EXACT);
  });
}
