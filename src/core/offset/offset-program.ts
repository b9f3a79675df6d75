/** From the contour that a program describes to the path of the tool's centre. */
import { Notes } from '../gcode/notes.ts';
import { type OffsetOptions, TOOL_RADIUS } from '../gcode/options.ts';
import { MoveKind, type Program, programPoint } from '../gcode/program.ts';
import { distance } from '../math/vector.ts';
import { Cut, type Job } from './cut.ts';
import type { Plane } from './plane.ts';
import { compensatedRuns, contourRuns, isNeverOffset, type Run } from './runs.ts';
import { Writer } from './writer.ts';

/**
 * The program with its contours offset, filled and trimmed. Every move keeps the line it came from,
 * and what could not be done is added to the warnings. Without a radius it is the same program.
 */
export function offsetProgram(program: Program, { toolRadius, side }: OffsetOptions): Program {
  if (toolRadius === undefined || program.toolOffset) return program;
  if (!(toolRadius >= TOOL_RADIUS.min && toolRadius <= TOOL_RADIUS.max))
    throw new RangeError(
      `the tool radius must be from ${TOOL_RADIUS.min} to ${TOOL_RADIUS.max} mm`,
    );
  const writer = new Writer(program);
  const notes = new Notes({});
  const highest = highestOf(program);
  const job: Job = { writer, notes, radius: toolRadius, isCompensation: !side, highest };
  const compensated = program.compensation.find((change) => change.side);
  if (side && compensated)
    notes.warn(
      compensated.line,
      'G41 and G42 are passed over, because a side is chosen for every contour.',
    );
  if (!side && !compensated)
    notes.warn(
      1,
      'The tool radius changes nothing, because the program has no G41 or G42. Choose a side to offset every contour.',
    );

  let next = 0;
  let last: { cut: Cut; plane: Plane } | undefined;
  const copyUpTo = (end: number) => {
    for (; next < end; next++) {
      if (last && leave(job, last.cut, last.plane, next)) continue;
      last = undefined;
      writer.copy(next);
    }
  };
  for (const run of side ? contourRuns(program, side) : compensatedRuns(program)) {
    const shapes = shapesOf(run, notes);
    if (shapes.length === 0) continue;
    copyUpTo(run.lead ?? run.first);
    last = { cut: new Cut(job, run, shapes), plane: run.plane };
    last.cut.write();
    next = run.end;
  }
  copyUpTo(program.moveCount);
  return writer.finish(toolRadius, notes.finish().warnings);
}

/** None if the run cannot be offset. */
function shapesOf({ plane, first, end }: Run, notes: Notes) {
  const { line, kind } = plane.program;
  const moves = Array.from({ length: end - first }, (_, k) => first + k);
  const stray = moves.find((move) => !plane.holds(move));
  if (stray !== undefined) {
    notes.warn(
      line[stray],
      'This move leaves the contour’s plane or turns a rotary axis, so its whole contour is not offset: the tool’s centre follows it as written.',
    );
    return [];
  }
  if (moves.some((move) => kind[move] !== MoveKind.Rapid && !plane.isUpright(move)))
    return moves.flatMap((move) => plane.shapesOf(move));
  notes.warn(
    line[first - 1],
    'No feed move across the plane follows this lead-in, so there is no contour to offset.',
  );
  return [];
}

/**
 * Prepares a move that follows a contour, and says whether that has written it. The tool stays
 * beside the contour until a move takes it across the plane.
 */
function leave(job: Job, cut: Cut, plane: Plane, move: number): boolean {
  const { writer, notes } = job;
  const { program } = plane;
  const credit = { move, feed: program.feed[move] };
  const start = programPoint(program, move);
  if (plane.isUpright(move) && !isNeverOffset(program, move) && program.frame[move] === 0) {
    const here = plane.project(writer.position);
    writer.straight(
      credit,
      plane.place(here, plane.height(move + 1), programPoint(program, move + 1)),
    );
    return true;
  }
  const isStraight = program.kind[move] <= MoveKind.Line && program.frame[move] === 0;
  if (isStraight && !plane.isUpright(move)) {
    if (job.isCompensation) cut.leadOut(move);
  } else if (distance(writer.position, start) > 0) {
    if (cut.reaches(writer.position[plane.normal]))
      notes.warn(
        program.line[move],
        'No straight move leads away from the contour, so the tool steps back onto its end and cuts into it there. Add a lead-out.',
      );
    // Credited to the move before, since this one may be in other coordinates.
    writer.straight({ ...credit, move: move - 1 }, start);
  }
  return false;
}

function highestOf({ points, axes }: Program): number[] {
  const highest = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += axes.length)
    for (let a = 0; a < 3; a++) highest[a] = Math.max(highest[a], points[at + a]);
  return highest;
}
