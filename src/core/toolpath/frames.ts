/** How a program's coordinates stand to the machine's axes. */
import { type Problem, ProgramError } from '../gcode/problem.ts';
import { frameOfPoint, MoveFrame, type Program, programPoint } from '../gcode/program.ts';
import type { Frame } from '../geometry/path.ts';
import { type Kinematics, mapPoint, type Table } from '../machine/kinematics.ts';
import { distance } from '../math/vector.ts';

/** A smaller step where the coordinates change is rounding. In mm. */
const NO_JUMP = 1e-7;

/** One of the program's points in a frame. Without a table the two frames are one. */
export function pointIn(
  program: Program,
  table: Table | undefined,
  to: Frame,
  index: number,
): number[] {
  const point = programPoint(program, index);
  if (table && frameOfPoint(program, index) !== to) mapPoint(table, to, point);
  return point;
}

/** Throws if the machine would jump at a change of coordinates, as it may if read for another. */
export function checkFrameChanges(program: Program, table: Table | undefined): void {
  const { frame, moveCount, line } = program;
  for (let move = 0; move < moveCount; move++) {
    const isChange = (frame[move] & MoveFrame.Change) !== 0;
    if (!isChange && frameOfPoint(program, move) === frameOfPoint(program, move + 1)) continue;
    const next = programPoint(program, isChange ? move + 1 : move);
    const expected = pointIn(program, table, frameOfPoint(program, move + 1), move);
    if (distance(next, expected) <= NO_JUMP) continue;
    throw new ProgramError(
      line[move],
      'tool-centre-point control changes here, so the program must be read with the kinematics of the machine that runs it',
    );
  }
}

export function frameNotes(program: Program, kinematics: Kinematics | undefined): Problem[] {
  const { axes, frame, line, points } = program;
  if (axes.length === 3) return [];
  const b = axes.indexOf('B');
  const [move, message] = kinematics
    ? [
        b < 0 ? -1 : line.findIndex((_, i) => points[(i + 1) * axes.length + b] !== points[b]),
        'this machine’s table has no B axis, so B is taken as written and does not turn the workpiece',
      ]
    : [
        frame.findIndex((bits) => bits !== 0),
        'this machine has no five-axis kinematics, so tool-centre-point control is left out and the axes are taken as written',
      ];
  return move < 0 ? [] : [{ line: line[move], message, count: 1 }];
}
