/** Gathers moves into a program's columns. Positions here are the machine's, on all six axes. */
import type { Nurbs } from '../../geometry/nurbs.ts';
import { AXIS_NAMES } from '../../machine/machine.ts';
import { lastAtOrBefore, withRoom } from '../../math/columns.ts';
import { formatCount, READ_LIMITS } from '../limits.ts';
import {
  ARC_SIZE,
  type Compensation,
  MoveFrame,
  MoveKind,
  Notation,
  Origin,
  type Program,
  type ProgramEvent,
  type SplineSource,
  type WorkOffset,
} from '../program.ts';
import type { Scanner } from '../syntax/scanner.ts';
import type { Modes } from './modes.ts';

export class ProgramBuilder {
  count = 0;
  /** Where a rotary axis is first used. */
  firstRotaryLine?: number;
  /** Where the last move ended. */
  readonly position = new Float64Array(6);
  private readonly scanner: Scanner;
  private readonly modes: Modes;
  private readonly start: Float64Array;
  private linear = new Float64Array(3);
  /** A, B and C, kept only once one of them moves. */
  private rotary?: Float64Array;
  private readonly isUsed = [true, true, true, false, false, false];
  private kind = new Uint8Array(0);
  private line = new Uint32Array(0);
  private feed = new Float64Array(0);
  private tolerance = new Float64Array(0);
  private pathMode = new Uint8Array(0);
  private frame = new Uint8Array(0);
  private shape = new Uint32Array(0);
  private source = new Uint32Array(0);
  private origin = new Uint8Array(0);
  private notation = new Uint8Array(0);
  private arcs = new Float64Array(0);
  private arcCount = 0;
  private splinePoints = 0;
  private readonly splines: Nurbs[] = [];
  private readonly splineSources: (SplineSource | null)[] = [];
  private readonly events: ProgramEvent[] = [];
  private readonly compensation: Compensation[] = [];
  private readonly offsets: WorkOffset[] = [];
  private readonly restated: Record<'point' | 'source' | 'kind', number[]> = {
    point: [],
    source: [],
    kind: [],
  };

  constructor(scanner: Scanner, modes: Modes, start: readonly number[]) {
    this.scanner = scanner;
    this.modes = modes;
    this.position.set(start.slice(0, 6));
    this.start = this.position.slice();
    this.linear.set(this.position.subarray(0, 3));
  }

  add(kind: number, end: Float64Array, feed: number, origin: number, shape = 0): void {
    const { scanner, modes, position } = this;
    const move = this.count++;
    if (move === this.kind.length) this.grow();
    this.kind[move] = kind;
    this.line[move] = scanner.line;
    this.feed[move] = feed;
    this.tolerance[move] = modes.tolerance;
    this.pathMode[move] = modes.pathModeOfBlock;
    this.frame[move] = modes.isOnWorkpiece ? MoveFrame.Workpiece : 0;
    this.shape[move] = shape;
    this.source[move] = scanner.lineStart;
    this.origin[move] = origin;
    this.notation[move] = modes.notation();
    for (let a = 3; a < 6; a++) if (end[a] !== position[a]) this.useAxis(a);
    for (let a = 0; a < 6; a++) position[a] = end[a];
    for (let a = 0; a < 3; a++) this.linear[3 * move + 3 + a] = end[a];
    if (this.rotary) for (let a = 0; a < 3; a++) this.rotary[3 * move + 3 + a] = end[3 + a];
  }

  /** Records that the tool, without moving, is now at `place` in the other coordinates. */
  changeFrame(place: Float64Array): void {
    this.referToPosition();
    this.add(MoveKind.Rapid, place, Infinity, Origin.Other);
    this.frame[this.count - 1] |= MoveFrame.Change;
  }

  /** Stores an arc's values and gives its `shape`. */
  arcShape(normal: number, first: number, second: number, sweep: number): number {
    const at = this.arcCount * ARC_SIZE;
    const arcs = (this.arcs = withRoom(this.arcs, at + ARC_SIZE));
    arcs[at] = normal;
    arcs[at + 1] = first;
    arcs[at + 2] = second;
    arcs[at + 3] = sweep;
    return this.arcCount++;
  }

  splineShape(spline: Nurbs, source: SplineSource | null): number {
    if ((this.splinePoints += spline.points.length) > READ_LIMITS.allSplinePoints) {
      this.scanner.fail(
        `The splines have more than ${formatCount(READ_LIMITS.allSplinePoints)} control points in all, which is the limit.`,
      );
    }
    for (let a = 3; a < 6; a++) {
      if (spline.points.some((point) => point[a] !== this.position[a])) this.useAxis(a);
    }
    this.splineSources.push(source);
    return this.splines.push(spline) - 1;
  }

  /** Credits the last move to the line it began on, as a spline of many lines needs. */
  relocate(line: number, source: number): void {
    this.line[this.count - 1] = line;
    this.source[this.count - 1] = source;
  }

  event(kind: ProgramEvent['kind'], value = 0): void {
    const { scanner, events } = this;
    if (events.length === READ_LIMITS.events) {
      scanner.fail(
        `The program has more than ${formatCount(READ_LIMITS.events)} dwells, pauses and switchings, which is the limit.`,
      );
    }
    events.push({ kind, beforeMove: this.count, line: scanner.line, value });
  }

  compensate(side: Compensation['side']): void {
    const { compensation, count } = this;
    if (side === (compensation.at(-1)?.side ?? null)) return;
    if (compensation.at(-2)?.firstMove === count) compensation.splice(-2, 1);
    compensation.push({ firstMove: count, line: this.scanner.line, side });
  }

  setOffset(shift: readonly number[]): void {
    const { offsets } = this;
    if (offsets.at(-1)?.firstMove === this.count) offsets.pop();
    if (shift.every((value, a) => value === (offsets.at(-1)?.shift[a] ?? 0))) return;
    offsets.push({ firstMove: this.count, shift });
  }

  /** Notes that the running block depends on where the last move ended. */
  referToPosition(): void {
    if (this.count > 0) this.notation[this.count - 1] |= Notation.EndIsReference;
  }

  /** Notes a straight move that goes nowhere. An edit of the point has to carry it along. */
  restate(kind: number, origin: number): void {
    const { count, modes, restated } = this;
    const isAlike =
      origin === Origin.Written &&
      this.offsets.at(-1)?.firstMove !== count &&
      this.scanner.lineStart > (restated.source.at(-1) ?? -1) &&
      ((this.notation[count - 1] ^ modes.notation()) & (Notation.Inch | Notation.Incremental)) ===
        0;
    if (!isAlike) return this.referToPosition();
    restated.point.push(count);
    restated.source.push(this.scanner.lineStart);
    restated.kind.push(kind);
  }

  /** `repeated` has the end of each stretch of text that ran again, by its start. */
  finish(repeated: Map<number, number>): Omit<Program, 'warnings' | 'guesses' | 'dialect'> {
    const { count, restated } = this;
    const used = [0, 1, 2, 3, 4, 5].filter((a) => this.isUsed[a]);
    this.markLoops(repeated);
    return {
      axes: used.map((a) => AXIS_NAMES[a]),
      moveCount: count,
      points: this.points(used),
      kind: this.kind.slice(0, count),
      line: this.line.slice(0, count),
      feed: this.feed.slice(0, count),
      tolerance: this.tolerance.slice(0, count),
      pathMode: this.pathMode.slice(0, count),
      frame: this.frame.slice(0, count),
      shape: this.shape.slice(0, count),
      arcs: this.arcs.slice(0, this.arcCount * ARC_SIZE),
      splines: this.splines.map((spline) => ({
        ...spline,
        points: spline.points.map((point) => used.map((a) => point[a])),
      })),
      events: this.events,
      compensation: this.compensation,
      source: this.source.slice(0, count),
      origin: this.origin.slice(0, count),
      notation: this.notation.slice(0, count),
      offsets: this.offsets,
      splineSources: this.splineSources,
      restatements: {
        point: Uint32Array.from(restated.point),
        source: Uint32Array.from(restated.source),
        kind: Uint32Array.from(restated.kind),
      },
    };
  }

  private points(used: number[]): Float64Array {
    const { count, linear, rotary } = this;
    if (!rotary) return linear.slice(0, 3 * count + 3);
    const points = new Float64Array((count + 1) * used.length);
    for (let i = 0, at = 0; i <= count; i++) {
      for (const a of used) points[at++] = a < 3 ? linear[3 * i + a] : rotary[3 * i + a - 3];
    }
    return points;
  }

  private markLoops(repeated: Map<number, number>): void {
    if (repeated.size === 0) return;
    const starts = [...repeated.keys()].sort((a, b) => a - b);
    let reach = 0;
    const ends = starts.map((start) => (reach = Math.max(reach, repeated.get(start)!)));
    for (let move = 0; move < this.count; move++) {
      const at = this.source[move];
      const i = lastAtOrBefore(starts, at, starts.length);
      if (starts[i] <= at && at <= ends[i]) this.origin[move] = Origin.Loop;
    }
  }

  useAxis(axis: number): void {
    this.isUsed[axis] = true;
    if (this.rotary) return;
    this.firstRotaryLine = this.scanner.line;
    this.rotary = new Float64Array(this.linear.length);
    for (let i = 0; i < 3 * this.count + 3 && i < this.rotary.length; i++)
      this.rotary[i] = this.start[3 + (i % 3)];
  }

  private grow(): void {
    const { scanner } = this;
    if (this.count > READ_LIMITS.moves) {
      scanner.fail(
        `The program makes more than ${formatCount(READ_LIMITS.moves)} moves, which is the limit.`,
      );
    }
    const size = Math.min(
      READ_LIMITS.moves,
      Math.max(2 * this.count, 16 + (scanner.text.length >> 4)),
    );
    const resized = <T extends Uint8Array | Uint32Array | Float64Array>(
      column: T,
      length = size,
    ) => {
      const longer = new (column.constructor as new (length: number) => T)(length);
      longer.set(column);
      return longer;
    };
    this.linear = resized(this.linear, 3 * size + 3);
    this.rotary &&= resized(this.rotary, 3 * size + 3);
    this.kind = resized(this.kind);
    this.line = resized(this.line);
    this.feed = resized(this.feed);
    this.tolerance = resized(this.tolerance);
    this.pathMode = resized(this.pathMode);
    this.frame = resized(this.frame);
    this.shape = resized(this.shape);
    this.source = resized(this.source);
    this.origin = resized(this.origin);
    this.notation = resized(this.notation);
  }
}
