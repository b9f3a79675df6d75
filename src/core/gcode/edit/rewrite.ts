/** Writes moves into their lines, and turns the lines that changed into text changes. */
import { DEGREE, INCH, TURN } from '../../math/units.ts';
import { AXIS_NAMES } from '../../machine/machine.ts';
import { lastAtOrBefore } from '../../math/columns.ts';
import type { Vector } from '../../math/vector.ts';
import { READ_LIMITS } from '../limits.ts';
import { MoveKind, Notation, Origin, type Program } from '../program.ts';
import { isLineEnd } from '../syntax/scanner.ts';
import { type Arc, arcOf, distanceIn, extraTurns, planeOf, radiusAt } from './arc-shape.ts';
import { LineDraft } from './line-draft.ts';
import type { Edit, TextChange } from './text-change.ts';

/** Decimals that keep a point exactly where it was. */
export const EXACT = 10;
/** In mm. An arc with ends or a radius nearer than this could not be written reliably. */
export const SMALLEST_ARC = 0.002;

export class Refusal extends Error {}

export function refuseIf(reason: string | false | undefined): void {
  if (reason) throw new Refusal(reason);
}

/** Runs an edit, and turns a refusal on its way into its result. */
export function edit(text: string, program: Program, change: (rewrite: Rewrite) => void): Edit {
  const rewrite = new Rewrite(text, program);
  try {
    change(rewrite);
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
  return { changes: rewrite.changes() };
}

/** The modes that a line's numbers are read in. */
export interface Wording {
  readonly notation: number;
  readonly shift: Vector;
}

interface OpenLine {
  readonly draft: LineDraft;
  readonly original: string;
  readonly before: LineDraft[];
  readonly after: LineDraft[];
}

export class Rewrite {
  readonly text: string;
  readonly program: Program;
  private readonly lines = new Map<number, OpenLine>();

  constructor(text: string, program: Program) {
    this.text = text;
    this.program = program;
  }

  /** The line that starts at an index of the text, and the new lines around it. */
  lineAt(source: number): OpenLine {
    const { text, lines } = this;
    if (!lines.has(source)) {
      let end = source;
      while (end < text.length && !isLineEnd(text.charCodeAt(end))) end++;
      const original = text.slice(source, end);
      lines.set(source, {
        draft: new LineDraft(original, this.program.dialect),
        original,
        before: [],
        after: [],
      });
    }
    return lines.get(source)!;
  }

  draftOf(move: number): LineDraft {
    return this.lineAt(this.program.source[move]).draft;
  }

  newLine(model: LineDraft, text = ''): LineDraft {
    return new LineDraft(text, this.program.dialect, model.text);
  }

  wordingOf(move: number): Wording {
    const { notation, offsets } = this.program;
    const shift = offsets.findLast(({ firstMove }) => firstMove <= move)?.shift;
    return { notation: notation[move], shift: shift ?? [0, 0, 0, 0, 0, 0] };
  }

  /** The blocks that name a point again without moving. */
  restatementsOf(point: number): { source: number; kind: number }[] {
    const all = this.program.restatements;
    const found = [];
    for (let i = lastAtOrBefore(all.point, point, all.point.length); all.point[i] === point; i--) {
      found.push({ source: all.source[i], kind: all.kind[i] });
    }
    return found.reverse();
  }

  /** The point nearest to `to` that needs no unreasonable number of decimals. */
  roundPoint({ notation, shift }: Wording, from: Vector, to: Vector, was: Vector = from): number[] {
    return this.program.axes.map((axis, a) => {
      const limit = a < 3 ? READ_LIMITS.coordinate : Infinity;
      refuseIf(!(Math.abs(to[a]) <= limit) && 'The point is out of range.');
      const same = [was[a], from[a]].find((x) => Math.abs(to[a] - x) < 1e-9);
      if (same !== undefined) return same;
      const unit = unitOf(notation, a);
      const zero = notation & Notation.Incremental ? from[a] : shift[AXIS_NAMES.indexOf(axis)];
      const value = (to[a] - zero) / unit;
      const isTyped = Math.abs(Number(value.toFixed(6)) - value) < 1e-11;
      return zero + unit * Number(value.toFixed(isTyped ? 6 : decimalsOf(notation)));
    });
  }

  /** Sets the axis words that have to change for the line to lead from `from` to `to`. */
  writeEnd(draft: LineDraft, { notation, shift }: Wording, from: Vector, to: Vector): void {
    this.program.axes.forEach((axis, a) => {
      const zero = notation & Notation.Incremental ? from[a] : shift[AXIS_NAMES.indexOf(axis)];
      const value = (to[a] - zero) / unitOf(notation, a);
      const word = draft.find(axis);
      if (Math.abs(word ? word.value - value : to[a] - from[a]) > 2e-11)
        draft.set(axis, value, EXACT);
    });
  }

  /** Sets an arc's centre or radius, whichever the line uses, and its turns. */
  writeArc(
    draft: LineDraft,
    { notation, shift }: Wording,
    from: Vector,
    to: Vector,
    arc: Arc,
  ): void {
    const isSinumerik = this.program.dialect === 'sinumerik';
    const unit = unitOf(notation, 0);
    const radius = radiusAt(arc, from);
    const chord = distanceIn(arc.normal, from, to);
    refuseIf(
      !(radius < READ_LIMITS.coordinate / 2) &&
        'The arc would be too flat. Make it a line instead.',
    );
    refuseIf(
      (radius < SMALLEST_ARC || (chord > 0 && chord < SMALLEST_ARC)) &&
        'The arc would be too small.',
    );
    const turns = extraTurns(arc.sweep);
    const turnWord = isSinumerik ? 'TURN' : 'P';
    if (turns > 0) draft.set(turnWord, isSinumerik ? turns : turns + 1, 0);
    else if (!draft.hasCode('G', 64)) {
      draft.remove(({ address, value }) => address === turnWord && value > (isSinumerik ? 0 : 1));
    }
    const radiusWord = draft.find('R') ?? draft.find('CR');
    if (radiusWord && chord > 0) {
      const sign = Math.abs(arc.sweep) - TURN * turns > Math.PI + 1e-9 ? -1 : 1;
      if (Math.abs((sign * radius) / unit - radiusWord.value) < 1e-7) return;
      // Near a half turn the centre is very sensitive to R.
      const decimals = chord > 1.9 * radius ? 8 : decimalsOf(notation) + 1;
      draft.set(radiusWord.address, (sign * radius) / unit, decimals);
      return;
    }
    draft.remove(({ address }) => address === 'R' || address === 'CR');
    for (const a of planeOf(arc.normal).sort()) {
      const isAbsolute = notation & Notation.AbsoluteCentres;
      const value =
        (arc.centre[(a + 2 - arc.normal) % 3] - (isAbsolute ? shift[a] : from[a])) / unit;
      if (Math.abs((draft.find('IJK'[a])?.value ?? Infinity) - value) < 1e-9) continue;
      draft.set('IJK'[a], value, decimalsOf(notation) + (radius < 0.1 ? 2 : 0));
    }
  }

  removeArcWords(draft: LineDraft): void {
    const keepsP = draft.hasCode('G', 64);
    draft.remove(
      (word) => word.kind === 'arc' || word.address === 'TURN' || (word.address === 'P' && !keepsP),
    );
  }

  /** G0 to G3, for a move that is not a spline. */
  motionOf(move: number): number {
    const kind = this.program.kind[move];
    if (kind === MoveKind.Arc) return arcOf(this.program, move).sweep > 0 ? 3 : 2;
    return kind === MoveKind.Rapid ? 0 : 1;
  }

  /** Keeps what follows a move in its motion mode, now that the move's line leaves another. */
  keepMotionAfter(move: number): void {
    const restated = this.restatementsOf(move + 1).at(0);
    const { origin, notation, source, moveCount } = this.program;
    const next = move + 1;
    const isPlain = origin[next] === Origin.Written || origin[next] === Origin.Expression;
    if (notation[move] & Notation.EndIsReference || (!restated && next < moveCount && !isPlain)) {
      const line = this.lineAt(source[move]);
      line.after.push(this.newLine(line.draft));
      line.after.at(-1)!.setMotion(this.motionOf(move));
    } else if (restated || next < moveCount) {
      const { draft } = this.lineAt(restated?.source ?? source[next]);
      if (!draft.hasMotion) draft.setMotion(restated?.kind ?? this.motionOf(next));
    }
  }

  changes(): TextChange[] {
    const { text } = this;
    const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const changes: TextChange[] = [];
    for (const [from, { draft, original, before, after }] of [...this.lines].sort(
      ([a], [b]) => a - b,
    )) {
      const to = from + original.length;
      const added = (drafts: LineDraft[]) => drafts.map((line) => line.finish()).join(lineEnd);
      if (before.length > 0) changes.push({ from, to: from, insert: added(before) + lineEnd });
      if (draft.text !== original) {
        const isGone = !draft.hasContent && after.length === 0;
        const next = Math.min(text.length, to + (text.startsWith('\r\n', to) ? 2 : 1));
        changes.push(
          isGone ? { from, to: next, insert: '' } : difference(from, original, draft.finish()),
        );
      }
      if (after.length > 0) changes.push({ from: to, to, insert: lineEnd + added(after) });
    }
    return changes;
  }
}

export const unitOf = (notation: number, axis: number) =>
  axis >= 3 ? DEGREE : notation & Notation.Inch ? INCH : 1;

const decimalsOf = (notation: number) => (notation & Notation.Inch ? 5 : 4);

function difference(from: number, before: string, after: string): TextChange {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    from: from + head,
    to: from + before.length - tail,
    insert: after.slice(head, after.length - tail),
  };
}
