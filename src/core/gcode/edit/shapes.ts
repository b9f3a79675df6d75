/** Bending and straightening moves. Their ends stay where they are. */
import { TURN } from '../../math/units.ts';
import type { Vector } from '../../math/vector.ts';
import { MoveKind, Notation, type Program, programPoint } from '../program.ts';
import {
  type Arc,
  arcOf,
  arcWithRadius,
  arcWithSweep,
  distanceIn,
  extraTurns,
  project,
  radiusAt,
  sweepThrough,
} from './arc-shape.ts';
import { isFullCircle, whyShapeFixed } from './editable.ts';
import { edit, refuseIf, type Rewrite, SMALLEST_ARC } from './rewrite.ts';
import type { Edit } from './text-change.ts';

const selectedPlane = ({ notation }: Program, move: number) =>
  Math.floor(notation[move] / Notation.PlaneUnit) & 3;

const endsOf = (program: Program, move: number) => [
  programPoint(program, move),
  programPoint(program, move + 1),
];

/** Bends a move, in its plane, to pass through a point. On a full circle that is the far side. */
export function setArcThrough(text: string, program: Program, move: number, xyz: Vector): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyNotBent(program, move));
    const [from, to] = endsOf(program, move);
    const normal = selectedPlane(program, move);
    if (isFullCircle(program, move)) {
      const centre = project(
        from.map((x, a) => (x + xyz[a]) / 2),
        normal,
      );
      return bend(rewrite, move, { ...arcOf(program, move), centre });
    }
    const sweep = sweepThrough(normal, from, xyz, to);
    const turns = program.kind[move] === MoveKind.Arc ? extraTurns(arcOf(program, move).sweep) : 0;
    bend(rewrite, move, arcWithSweep(normal, from, to, sweep + Math.sign(sweep) * TURN * turns));
  });
}

/** How far along an arc its bulge is: the middle of its last turn, which alone `setArcThrough` bends. */
export function bulgeShare(program: Program, move: number): number {
  const sweep = Math.abs(arcOf(program, move).sweep);
  return (1 + (TURN * extraTurns(sweep)) / sweep) / 2;
}

export const arcRadius = (program: Program, move: number): number =>
  radiusAt(arcOf(program, move), programPoint(program, move));

/** An arc keeps its ends and its sense, and stays more or less than half a turn. */
export function setArcRadius(text: string, program: Program, move: number, radius: number): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyNotEditableArc(program, move));
    const [from, to] = endsOf(program, move);
    const arc = arcOf(program, move);
    refuseIf(
      !(radius >= (distanceIn(arc.normal, from, to) / 2) * (1 - 1e-6)) &&
        'The radius must be at least half the distance between the arc’s ends.',
    );
    if (!isFullCircle(program, move))
      return bend(rewrite, move, arcWithRadius(arc, from, to, radius));
    const scale = radius / radiusAt(arc, from);
    const centre = project(from, arc.normal).map((x, a) => x + scale * (arc.centre[a] - x));
    bend(rewrite, move, { ...arc, centre });
  });
}

/** Makes a line a quarter circle about the axis `normal`, or in the line's own plane. */
export function lineToArc(
  text: string,
  program: Program,
  move: number,
  normal = selectedPlane(program, move),
): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyNotBent(program, move));
    refuseIf(program.kind[move] === MoveKind.Arc && 'The move is an arc already.');
    const [from, to] = endsOf(program, move);
    // Turning the way the path turns next makes the corner there gentler.
    const next = move + 1 < program.moveCount ? programPoint(program, move + 2) : to;
    const sense = Math.sign(sweepThrough(normal, from, to, next)) || 1;
    bend(rewrite, move, arcWithSweep(normal, from, to, (sense * TURN) / 4));
  });
}

export function arcToLine(text: string, program: Program, move: number): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyNotEditableArc(program, move));
    const [from, to] = endsOf(program, move);
    refuseIf(
      from.every((x, a) => x === to[a]) &&
        'A full circle has no line between its ends. Add a point to it first.',
    );
    rewrite.removeArcWords(rewrite.draftOf(move));
    changeMotion(rewrite, move, 1);
  });
}

function whyNotEditableArc(program: Program, move: number): string | undefined {
  return (
    whyShapeFixed(program, move) ??
    (program.kind[move] === MoveKind.Arc ? undefined : 'The move is not an arc.')
  );
}

function whyNotBent(program: Program, move: number): string | undefined {
  return (
    whyShapeFixed(program, move) ??
    (program.kind[move] === MoveKind.Rapid ? 'A rapid is always straight.' : undefined)
  );
}

function bend(rewrite: Rewrite, move: number, arc: Arc): void {
  const { program } = rewrite;
  const [from, to] = endsOf(program, move);
  const { draft, after } = rewrite.lineAt(program.source[move]);
  if (program.kind[move] !== MoveKind.Arc) {
    refuseIf(
      distanceIn(arc.normal, from, to) < SMALLEST_ARC &&
        'The line runs at right angles to the arc’s plane.',
    );
    refuseIf(
      draft.find('P') && 'The line’s P would count the arc’s turns. Give it a line of its own.',
    );
    rewrite.removeArcWords(draft);
  }
  const plane = selectedPlane(program, move);
  if (arc.normal !== plane) {
    draft.remove(
      ({ kind, address, value }) =>
        kind === 'motion' || (address === 'G' && value >= 17 && value <= 19),
    );
    draft.add('G', String(19 - arc.normal));
    after.push(rewrite.newLine(draft));
    after[0].add('G', String(19 - plane));
  }
  changeMotion(rewrite, move, arc.sweep > 0 ? 3 : 2);
  rewrite.writeArc(draft, rewrite.wordingOf(move), from, to, arc);
}

function changeMotion(rewrite: Rewrite, move: number, code: number): void {
  if (code === rewrite.motionOf(move)) return;
  rewrite.draftOf(move).setMotion(code);
  rewrite.keepMotionAfter(move);
}
