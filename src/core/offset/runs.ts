/** Which of a program's moves are offset, and to which side. */
import type { OffsetOptions } from '../gcode/options.ts';
import { MoveKind, Notation, Origin, type Program } from '../gcode/program.ts';
import type { Shape } from './piece.ts';
import { Plane } from './plane.ts';

export interface Run {
  readonly plane: Plane;
  /** The straight move that brings the tool to the contour, just before `first`. */
  readonly lead?: number;
  readonly first: number;
  readonly end: number;
  readonly side: NonNullable<OffsetOptions['side']>;
}

const planesOf = (program: Program) => {
  const planes = [0, 1, 2].map((normal) => new Plane(program, normal));
  return (move: number) => planes[Math.floor(program.notation[move] / Notation.PlaneUnit) & 3];
};

/** Holes are drilled, and home is reached, where the program says. */
export const isNeverOffset = ({ origin, frame, kind }: Program, move: number): boolean =>
  origin[move] === Origin.Cycle ||
  origin[move] === Origin.Home ||
  (frame[move] !== 0 && kind[move] === MoveKind.Rapid);

/** From each G41 or G42 on. The first move across the plane is the lead-in, as on a control. */
export function compensatedRuns(program: Program): Run[] {
  const { compensation, moveCount, kind } = program;
  const planeAt = planesOf(program);
  const runs: Run[] = [];
  compensation.forEach(({ firstMove, side }, k) => {
    const last = compensation[k + 1]?.firstMove ?? moveCount;
    for (let move = firstMove; side && move < last; move++) {
      const plane = planeAt(move);
      if (plane.isUpright(move) || isNeverOffset(program, move)) continue;
      const lead = kind[move] <= MoveKind.Line ? move : undefined;
      const first = lead === undefined ? move : move + 1;
      for (move = first; move < last && !isNeverOffset(program, move);) move++;
      runs.push({ plane, lead, first, end: move, side });
    }
  });
  return runs;
}

/** Every run of feed moves, with the plunges and retracts before, within and after it. */
export function contourRuns(program: Program, side: Run['side']): Run[] {
  const { moveCount, kind } = program;
  const planeAt = planesOf(program);
  const runs: Run[] = [];
  for (let move = 0; move < moveCount; move++) {
    const plane = planeAt(move);
    if (kind[move] === MoveKind.Rapid || plane.isUpright(move) || isNeverOffset(program, move))
      continue;
    const belongs = (other: number) =>
      !isNeverOffset(program, other) && (kind[other] !== MoveKind.Rapid || plane.isUpright(other));
    const earliest = runs.at(-1)?.end ?? 0;
    let first = move;
    while (first > earliest && belongs(first - 1)) first--;
    while (move < moveCount && belongs(move)) move++;
    const hasLead = first > earliest && !isNeverOffset(program, first - 1);
    runs.push({ plane, lead: hasLead ? first - 1 : undefined, first, end: move, side });
  }
  return runs;
}

/** 1 for the right and −1 for the left. An open contour's inside is that of its chord. */
export function signOf(side: Run['side'], shapes: readonly Shape[]): number {
  if (side === 'left' || side === 'right') return side === 'right' ? 1 : -1;
  const origin = shapes[0].at(0);
  let [area, before] = [0, origin];
  for (const shape of shapes) {
    const turn = shape.kind === 'arc' ? Math.abs(shape.at(0).turning) : 0;
    const steps = shape.kind === 'line' ? 1 : 16 + Math.ceil(turn);
    for (let k = 1; k <= steps; k++) {
      const spot = shape.at(k / steps);
      area +=
        (before.x - origin.x) * (spot.y - origin.y) - (before.y - origin.y) * (spot.x - origin.x);
      before = spot;
    }
  }
  return area >= 0 === (side === 'outside') ? 1 : -1;
}
