/** Writes a spline's control points into its lines. */
import type { Vector } from '../../math/vector.ts';
import { Notation, type Program, type SplineSource } from '../program.ts';
import { EXACT, type Rewrite, unitOf } from './rewrite.ts';

/** Only for a move that is written as a spline. */
export const splineOf = ({ splines, splineSources, shape }: Program, move: number) => ({
  ...splines[shape[move]],
  ...splineSources[shape[move]]!,
});

export const isBezier = ({ code }: SplineSource): boolean => code === 'G5' || code === 'G5.1';

/** Sets two words of a line, such as I and J, to the step in X and Y between two points. */
export function writeHandle(
  rewrite: Rewrite,
  move: number,
  words: 'IJ' | 'PQ',
  from: Vector,
  to: Vector,
): void {
  const draft = rewrite.draftOf(move);
  [...words].forEach((address, a) => {
    const value = (to[a] - from[a]) / unitOf(rewrite.program.notation[move], a);
    if (Math.abs((draft.find(address)?.value ?? 0) - value) > 2e-11)
      draft.set(address, value, EXACT);
  });
}

/** Rewrites the lines of the NURBS control points that have `moved`, and keeps those after them in place. */
export function writeControlPoints(
  rewrite: Rewrite,
  move: number,
  moved: ReadonlyMap<number, Vector>,
): void {
  const { points, starts } = splineOf(rewrite.program, move);
  const wording = rewrite.wordingOf(move);
  const at = (index: number) => moved.get(index) ?? points[index];
  const indices = new Set([...moved.keys()].flatMap((index) => [index, index + 1]));
  // The first point may be written a little off the tool, and increments count from what is written.
  if (indices.has(1) && wording.notation & Notation.Incremental) indices.add(0);
  // A line that leads to the curve shares its first point's words, and has written them.
  if (rewrite.program.source[move - 1] === starts[0]) indices.delete(0);
  for (const index of indices) {
    if (!(starts[index] >= 0)) continue;
    const { draft } = rewrite.lineAt(starts[index]);
    rewrite.writeEnd(draft, wording, at(Math.max(0, index - 1)), at(index));
  }
}

/** The handles of a G5 are written from its ends and go with them. Any other control point stays. */
export function writeSplineEnds(rewrite: Rewrite, move: number, from: Vector, to: Vector): void {
  const spline = splineOf(rewrite.program, move);
  const { code, points } = spline;
  if (isBezier(spline)) {
    rewrite.writeEnd(rewrite.draftOf(move), rewrite.wordingOf(move), from, to);
    if (code === 'G5.1') writeHandle(rewrite, move, 'IJ', from, points[1]);
    return;
  }
  const ends = [[0, from] as const, [points.length - 1, to] as const];
  const moved = ends.filter(([index, end]) => end.some((x, a) => x !== points[index][a]));
  writeControlPoints(rewrite, move, new Map(moved));
}
