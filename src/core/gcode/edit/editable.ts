/** What can be edited, from a program's columns alone. Point i ends move i - 1. */
import { ARC_SIZE, ArcField, MoveKind, Notation, Origin, type Program } from '../program.ts';

const CAUSES: Readonly<Record<number, string>> = {
  [Origin.Expression]: 'is computed by an expression',
  [Origin.Loop]: 'is inside a loop',
  [Origin.Subprogram]: 'is inside a subprogram',
  [Origin.Cycle]: 'belongs to a canned cycle',
  [Origin.Home]: 'goes home or to machine coordinates',
  [Origin.Spline]: 'is a spline',
  [Origin.Polar]: 'is in polar coordinates',
  [Origin.Transformed]: 'is in a rotated, scaled or shifted frame',
  [Origin.Other]: 'is written in a form that cannot be rewritten',
};

/** Why a move cannot be split, bent or straightened, if it cannot. */
export function whyShapeFixed(
  { origin, line, moveCount }: Program,
  move: number,
): string | undefined {
  if (!(move >= 0 && move < moveCount)) return 'There is no such move.';
  return origin[move] === Origin.Written
    ? undefined
    : `The move on line ${line[move]} ${CAUSES[origin[move]]}.`;
}

/** Why the control points of a spline cannot be moved or weighted, if they cannot. */
export const whySplineFixed = (program: Program, move: number): string | undefined =>
  program.origin[move] === Origin.Spline ? undefined : whyShapeFixed(program, move);

/** Why a point cannot be moved, if it cannot. */
export function whyFixed(program: Program, point: number): string | undefined {
  const [first, last] = pointsMovingWith(program, point);
  for (let i = first; i <= last; i++) {
    const reason = whyPointFixed(program, i);
    if (reason) return reason;
  }
  return undefined;
}

/** The same for the point alone, without any that a full circle ties to it. */
export function whyPointFixed(program: Program, point: number): string | undefined {
  if (point === 0) return 'The machine starts here: no line of the program gives this point.';
  const { origin, line, notation, kind, moveCount } = program;
  const own = whySplineFixed(program, point - 1);
  if (own) return own;
  if (point < moveCount && whySplineFixed(program, point)) {
    // An absolute straight move needs at most the words it left out.
    const isStraight = kind[point] === MoveKind.Line || kind[point] === MoveKind.Rapid;
    if (
      origin[point] !== Origin.Expression ||
      !isStraight ||
      notation[point] & Notation.Incremental
    ) {
      return `The next move, on line ${line[point]}, ${CAUSES[origin[point]]} and would shift.`;
    }
  }
  return notation[point - 1] & Notation.EndIsReference
    ? 'A later line, such as a G92 or G28, takes its meaning from this point.'
    : undefined;
}

/** The first and last of the points that full circles join to this one. */
export function pointsMovingWith(program: Program, point: number): [number, number] {
  let [first, last] = [point, point];
  while (isFullCircle(program, first - 1)) first--;
  while (isFullCircle(program, last)) last++;
  return [first, last];
}

export function isFullCircle({ kind, arcs, shape, points, axes }: Program, move: number): boolean {
  if (kind[move] !== MoveKind.Arc) return false;
  const normal = arcs[shape[move] * ARC_SIZE + ArcField.Normal];
  const n = axes.length;
  return [1, 2].every(
    (i) => points[move * n + ((normal + i) % 3)] === points[(move + 1) * n + ((normal + i) % 3)],
  );
}
