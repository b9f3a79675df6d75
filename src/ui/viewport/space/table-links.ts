/** A five-axis program's moves in one frame, whichever each is written in. */
import {
  frameOfPoint,
  MoveFrame,
  MoveKind,
  type Program,
  programPoint,
} from '../../../core/gcode/program.ts';
import type { Frame } from '../../../core/geometry/path.ts';
import { mapPoint, type Table } from '../../../core/machine/kinematics.ts';
import { addScaled, distance, subtract } from '../../../core/math/vector.ts';
import { pointIn } from '../../../core/toolpath/frames.ts';
import type { Links } from './chain.ts';
import { bendOf, programLinks } from './program-links.ts';

/** In radians. */
const TURN_PER_PART = 0.5;

/** Every axis at a share of a move, as written. */
export function poseOf(program: Program, move: number, share: number): number[] {
  if (program.kind[move] === MoveKind.Spline || program.kind[move] === MoveKind.Arc)
    return Array.from(bendOf(program, move).pointAt(share)).slice(0, program.axes.length);
  const start = programPoint(program, move);
  return addScaled(start, subtract(programPoint(program, move + 1), start), share);
}

/** At least as far as the rotary axes turn, added up. */
function turnOf(program: Program, move: number): number {
  const poses =
    program.kind[move] === MoveKind.Spline
      ? program.splines[program.shape[move]].points
      : [programPoint(program, move), programPoint(program, move + 1)];
  let turn = 0;
  for (let i = 1; i < poses.length; i++)
    for (let a = 3; a < program.axes.length; a++) turn += Math.abs(poses[i][a] - poses[i - 1][a]);
  return turn;
}

export function tableLinks(
  program: Program,
  style: ArrayLike<number>,
  table: Table,
  frame: Frame,
): Links {
  const written = programLinks(program, style);
  const { count, stride } = written;
  const { bow } = written.curved!;
  const isMapped = (move: number) =>
    frameOfPoint(program, move + 1) !== frame && !(program.frame[move] & MoveFrame.Change);
  const points = new Float64Array(written.points.length);
  for (let i = 0; i <= count; i++) points.set(pointIn(program, table, frame, i), i * stride);
  for (let move = 0; move < count; move++) {
    if (!isMapped(move)) continue;
    const [start, end] = [move, move + 1].map((i) => programPoint(program, i).slice(0, 3));
    const length = distance(start, end) + 2 * bow[move];
    const lever = distance(start, table.pivot) + length + 2 * Math.abs(table.tiltOffset);
    const turn = turnOf(program, move);
    // A chord sags by an eighth of the second derivative, if the angles change evenly.
    const isEven = program.kind[move] !== MoveKind.Spline;
    bow[move] += Math.min(
      2 * lever,
      isEven ? (turn * (turn * lever + 2 * length)) / 8 : turn * lever,
    );
  }
  const bend = (move: number) => {
    const own = bendOf(program, move);
    if (!isMapped(move)) return own;
    return {
      parts: own.parts + Math.floor(turnOf(program, move) / TURN_PER_PART),
      pointAt(share: number) {
        const point = Array.from(own.pointAt(share));
        mapPoint(table, frame, point);
        return point;
      },
    };
  };
  return { ...written, points, curved: { bow, bend } };
}
