/** A program's moves as the links of a chain, with its arcs and splines kept exact. */
import {
  addMoveCurves,
  ARC_SIZE,
  ArcField,
  MoveKind,
  type Program,
} from '../../../core/gcode/program.ts';
import { CurvesBuilder } from '../../../core/geometry/curves-builder.ts';
import { createJet } from '../../../core/geometry/curves.ts';
import { evaluate } from '../../../core/geometry/evaluate.ts';
import { distanceToSegment } from '../../../core/geometry/nearest.ts';
import { lastAtOrBefore } from '../../../core/math/columns.ts';
import type { Bend, Links } from './chain.ts';

const PARTS_PER_TURN = 8;
const PARTS_PER_KNOT_SPAN = 8;

function bowOf({ kind, shape, arcs, splines, points, axes }: Program, move: number): number {
  const start = move * axes.length;
  const end = start + axes.length;
  if (kind[move] === MoveKind.Spline) {
    return splines[shape[move]].points.reduce(
      (most, point) => Math.max(most, distanceToSegment(point, points, start, end, 3)),
      0,
    );
  }
  const arc = shape[move] * ARC_SIZE;
  const normal = arcs[arc + ArcField.Normal];
  const radiusAt = (at: number) =>
    Math.hypot(
      points[at + ((normal + 1) % 3)] - arcs[arc + ArcField.CentreFirst],
      points[at + ((normal + 2) % 3)] - arcs[arc + ArcField.CentreSecond],
    );
  const [first, last] = [radiusAt(start), radiusAt(end)];
  const share = Math.min(2, arcs[arc + ArcField.Sweep] ** 2 / 8);
  return Math.max(first, last) * share + Math.abs(last - first);
}

const jet = createJet();

/** Shares run as stations do: by length from piece to piece, and by parameter within one. */
export function bendOf(program: Program, move: number): Bend {
  const curves = new CurvesBuilder(program.axes.length);
  addMoveCurves(curves, program, move);
  const starts = [0];
  for (let i = 0; i < curves.count; i++) starts.push(starts[i] + curves.length[i]);
  const sweep = () => Math.abs(program.arcs[program.shape[move] * ARC_SIZE + ArcField.Sweep]);
  return {
    parts:
      program.kind[move] === MoveKind.Arc
        ? Math.ceil((PARTS_PER_TURN * sweep()) / (2 * Math.PI))
        : program.kind[move] === MoveKind.Spline
          ? PARTS_PER_KNOT_SPAN * curves.count
          : 1,
    pointAt(share) {
      const distance = share * starts[curves.count];
      const i = lastAtOrBefore(starts, distance, curves.count);
      evaluate(curves, i, ((distance - starts[i]) / curves.length[i]) * curves.span[i], jet);
      return jet;
    },
  };
}

export function programLinks(program: Program, style: ArrayLike<number>): Links {
  const { moveCount, kind, points, axes } = program;
  const bow = new Float32Array(moveCount);
  for (let move = 0; move < moveCount; move++) {
    if (kind[move] >= MoveKind.Arc) bow[move] = bowOf(program, move);
  }
  return {
    count: moveCount,
    points,
    stride: axes.length,
    style,
    curved: { bow, bend: (move) => bendOf(program, move) },
  };
}
