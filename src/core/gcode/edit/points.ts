/** Moving, adding and deleting points. Point i ends move i - 1; positions are the machine's, in mm. */
import type { Vector } from '../../math/vector.ts';
import { MoveKind, Notation, Origin, type Program, programPoint } from '../program.ts';
import {
  arcOf,
  arcWithRadius,
  arcWithSweep,
  distanceIn,
  planeOf,
  pointOnArc,
  radiusAt,
} from './arc-shape.ts';
import {
  isFullCircle,
  pointsMovingWith,
  whyFixed,
  whyPointFixed,
  whyShapeFixed,
} from './editable.ts';
import type { DraftWord, LineDraft } from './line-draft.ts';
import { edit, refuseIf, type Rewrite, SMALLEST_ARC } from './rewrite.ts';
import { writeSplineEnds } from './spline-text.ts';
import type { Edit } from './text-change.ts';

/** An arc keeps its sweep as an end moves, unless it is so nearly closed that it would balloon. */
const WIDEST_KEPT_SWEEP = 1.5 * Math.PI;

export const withPosition = (point: Vector, xyz: Vector) =>
  point.map((x, a) => (a < 3 ? xyz[a] : x));

/** Every other point stays, except that a full circle moves as a whole. */
export function movePoint(text: string, program: Program, point: number, xyz: Vector): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyFixed(program, point));
    const was = programPoint(program, point);
    const placed = rewrite.roundPoint(
      rewrite.wordingOf(point - 1),
      programPoint(program, point - 1),
      withPosition(was, xyz),
      was,
    );
    const [first, last] = pointsMovingWith(program, point);
    const moved = new Map<number, Vector>([[point, placed]]);
    const carry = (index: number, neighbour: number) => {
      const plane = planeOf(arcOf(program, Math.min(index, neighbour)).normal);
      moved.set(
        index,
        programPoint(program, index).map((x, a) =>
          plane.includes(a) ? moved.get(neighbour)![a] : x,
        ),
      );
    };
    for (let i = point - 1; i >= first; i--) carry(i, i + 1);
    for (let i = point + 1; i <= last; i++) carry(i, i - 1);
    const at = (index: number) => moved.get(index) ?? programPoint(program, index);
    for (let move = first - 1; move <= last && move < program.moveCount; move++) {
      writeMove(rewrite, move, at(move), at(move + 1));
      if (move === last) break;
      for (const { source } of rewrite.restatementsOf(move + 1)) {
        rewrite.writeEnd(
          rewrite.lineAt(source).draft,
          rewrite.wordingOf(move),
          at(move + 1),
          at(move + 1),
        );
      }
    }
  });
}

/** Makes a move run between new ends. An arc given by R keeps that radius while it can. */
function writeMove(rewrite: Rewrite, move: number, from: Vector, to: Vector): void {
  const { program } = rewrite;
  if (program.kind[move] === MoveKind.Spline) return writeSplineEnds(rewrite, move, from, to);
  const draft = rewrite.draftOf(move);
  const wording = rewrite.wordingOf(move);
  rewrite.writeEnd(draft, wording, from, to);
  if (program.kind[move] !== MoveKind.Arc) return;
  const arc = arcOf(program, move);
  const { normal, sweep } = arc;
  const start = programPoint(program, move);
  if (
    distanceIn(normal, start, from) + distanceIn(normal, programPoint(program, move + 1), to) ===
    0
  )
    return;
  if (isFullCircle(program, move)) {
    const centre = planeOf(normal).map((a, i) => arc.centre[i] + from[a] - start[a]);
    return rewrite.writeArc(draft, wording, from, to, { ...arc, centre });
  }
  refuseIf(
    distanceIn(normal, from, to) < SMALLEST_ARC &&
      `The ends of the arc on line ${program.line[move]} would meet.`,
  );
  const keepsRadius = draft.find('R') ?? draft.find('CR') ?? Math.abs(sweep) > WIDEST_KEPT_SWEEP;
  const reshaped = keepsRadius
    ? arcWithRadius(arc, from, to, radiusAt(arc, start))
    : arcWithSweep(normal, from, to, sweep);
  rewrite.writeArc(draft, wording, from, to, reshaped);
}

const isCode = (word: DraftWord, address: string, ...values: number[]) =>
  word.address === address && values.includes(word.value);
const actsAfterMove = (word: DraftWord) =>
  isCode(word, 'M', 0, 1, 2, 17, 30, 60, 97, 98, 99) || isCode(word, 'G', 9);

/** Splits a move. The new line comes first, so the old line still ends at its own corner. */
export function insertPoint(text: string, program: Program, move: number, fraction = 0.5): Edit {
  return edit(text, program, (rewrite) => {
    refuseIf(whyShapeFixed(program, move));
    refuseIf(
      !(fraction > 0 && fraction < 1) && 'A new point must lie between the ends of its move.',
    );
    const [from, to] = [programPoint(program, move), programPoint(program, move + 1)];
    const arc = program.kind[move] === MoveKind.Arc ? arcOf(program, move) : undefined;
    const wording = rewrite.wordingOf(move);
    const exact = arc
      ? pointOnArc(arc, from, to, fraction)
      : from.map((x, a) => x + fraction * (to[a] - x));
    const middle = rewrite.roundPoint(wording, from, exact);
    const isAt = (end: Vector) => end.every((x, a) => Math.abs(x - middle[a]) < 1e-6);
    refuseIf(!arc && (isAt(from) || isAt(to)) && 'The move is too short to be split here.');

    const { draft: second, before } = rewrite.lineAt(program.source[move]);
    const isCopied = (word: DraftWord) =>
      !actsAfterMove(word) && word.address !== 'N' && word.address !== 'E';
    const first = rewrite.newLine(second, second.extract(isCopied));
    before.push(first);
    second.remove((word) => (word.address === 'M' && !actsAfterMove(word)) || word.address === 'T');
    const parts = [
      [first, from, middle, fraction],
      [second, middle, to, 1 - fraction],
    ] as const;
    for (const [draft, start, end, share] of parts) {
      rewrite.writeEnd(draft, wording, start, end);
      if (arc) rewrite.writeArc(draft, wording, start, end, { ...arc, sweep: share * arc.sweep });
      const feed = draft.find('F')?.value;
      if (feed && wording.notation & Notation.InverseTime) draft.set('F', feed / share, 4);
    }
  });
}

/** Adds a straight feed move after the last move. */
export function appendPoint(text: string, program: Program, xyz: Vector): Edit {
  return edit(text, program, (rewrite) => {
    const last = program.moveCount - 1;
    const from = programPoint(program, program.moveCount);
    const isPlain = !whyShapeFixed(program, last) && !whyPointFixed(program, last + 1);
    refuseIf(program.origin[last] === Origin.Transformed && whyShapeFixed(program, last));
    const end = program.events.findLast(({ kind }) => kind === 'end');
    refuseIf(
      end && end.line === program.line[last] && 'The last move’s line also ends the program.',
    );
    // After a loop, a cycle or a G28 the modes are not known here, so the new line states its own.
    const wording = isPlain
      ? rewrite.wordingOf(last)
      : { ...rewrite.wordingOf(last + 1), notation: 0 };
    const draft = isPlain ? lineAfterLastMove(rewrite) : lineAtEnd(rewrite, end?.line);
    const to = rewrite.roundPoint(wording, from, withPosition(from, xyz));
    const length = Math.hypot(...to.map((x, a) => x - from[a]));
    refuseIf(length === 0 && 'The program ends at this point already.');
    draft.setMotion(1);
    rewrite.writeEnd(draft, wording, from, to);
    if (wording.notation & Notation.InverseTime && Number.isFinite(program.feed[last])) {
      draft.set('F', (60 * program.feed[last]) / length, 4);
    }
  });
}

function lineAfterLastMove(rewrite: Rewrite): LineDraft {
  const { moveCount, source } = rewrite.program;
  const { draft, after } = rewrite.lineAt(
    rewrite.restatementsOf(moveCount).at(-1)?.source ?? source[moveCount - 1],
  );
  after.push(rewrite.newLine(draft));
  return after[0];
}

function lineAtEnd(rewrite: Rewrite, endLine = Infinity): LineDraft {
  const lineEnds = /\r\n?|\n/g;
  let source = 0;
  for (let line = 1; line < endLine && lineEnds.test(rewrite.text); line++)
    source = lineEnds.lastIndex;
  const { draft, before, after } = rewrite.lineAt(source);
  const added = rewrite.newLine(
    draft,
    rewrite.program.dialect === 'sinumerik' ? 'G710 G90' : 'G21 G90',
  );
  (endLine === Infinity && draft.hasContent ? after : before).push(added);
  return added;
}

/** The next move then starts from the point before. Feeds, modes and comments stay on the line. */
export function deletePoint(text: string, program: Program, point: number): Edit {
  return edit(text, program, (rewrite) => {
    const move = point - 1;
    refuseIf(whyPointFixed(program, point) ?? whyShapeFixed(program, move));
    const from = programPoint(program, move);
    if (isFullCircle(program, point)) {
      const shift = distanceIn(arcOf(program, point).normal, from, programPoint(program, point));
      refuseIf(shift > 0 && 'A full circle starts at this point. Delete the circle first.');
    }
    if (program.kind[move] === MoveKind.Arc) rewrite.removeArcWords(rewrite.draftOf(move));
    let setsMotion = false;
    for (const source of [
      program.source[move],
      ...rewrite.restatementsOf(point).map((block) => block.source),
    ]) {
      const { draft } = rewrite.lineAt(source);
      setsMotion ||= draft.hasMotion;
      draft.remove(({ kind }) => kind === 'axis' || kind === 'motion');
      // Printer firmware reads F and E only as part of a move.
      if (program.dialect === 'printer' && (draft.find('F') ?? draft.find('E'))) draft.setMotion(1);
    }
    if (point === program.moveCount) return;
    const next = rewrite.draftOf(point);
    if (setsMotion && !next.hasMotion && program.origin[point] !== Origin.Spline)
      next.setMotion(rewrite.motionOf(point));
    writeMove(rewrite, point, from, programPoint(program, point + 1));
  });
}
