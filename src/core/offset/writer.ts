/** Gathers the moves of the tool's centre. Each takes its line, feed and modes from a source move. */
import type { Problem } from '../gcode/problem.ts';
import { ARC_SIZE, MoveKind, type Program, programPoint } from '../gcode/program.ts';
import type { Nurbs } from '../geometry/nurbs.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import type { Vector } from '../math/vector.ts';

export interface Credit {
  readonly move: number;
  /** Infinity makes a straight move a rapid. */
  readonly feed: number;
  /** To the right of the contour, on a move that follows one. */
  readonly shift?: number;
  readonly normal?: number;
}

export class Writer {
  /** Where the tool is. */
  position: Vector;
  /** See `ToolOffset`. */
  readonly discarded: number[] = [];
  private readonly program: Program;
  private points: number[];
  private readonly credits: Credit[] = [];
  private readonly kinds: number[] = [];
  private readonly shapes: number[] = [];
  private readonly arcs: number[] = [];
  private readonly splines: Nurbs[] = [];

  constructor(program: Program) {
    this.program = program;
    this.position = programPoint(program, 0);
    this.points = [...this.position];
  }

  get isEmpty(): boolean {
    return this.credits.length === 0;
  }

  startAt(point: Vector): void {
    this.position = point;
    this.points = [...point];
  }

  straight(credit: Credit, end: Vector): void {
    if (end.every((x, a) => x === this.position[a])) return;
    this.add(credit, credit.feed === Infinity ? MoveKind.Rapid : MoveKind.Line, end, 0);
  }

  /** `arc` holds the values of `ArcField`. */
  arc(credit: Credit, end: Vector, arc: Iterable<number>): void {
    this.add(credit, MoveKind.Arc, end, this.arcs.length / ARC_SIZE);
    this.arcs.push(...arc);
  }

  spline(credit: Credit, spline: Nurbs): void {
    this.add(credit, MoveKind.Spline, spline.points.at(-1)!, this.splines.push(spline) - 1);
  }

  /** A source move as it is written. An arc or a spline needs the tool to be at its start. */
  copy(move: number): void {
    const { program } = this;
    const credit = { move, feed: program.feed[move] };
    const [kind, shape] = [program.kind[move], program.shape[move]];
    const end = programPoint(program, move + 1);
    if (kind === MoveKind.Spline) this.spline(credit, program.splines[shape]);
    else if (kind === MoveKind.Arc)
      this.arc(credit, end, program.arcs.subarray(shape * ARC_SIZE, (shape + 1) * ARC_SIZE));
    else if (program.frame[move] === 0) this.straight(credit, end);
    else this.add(credit, kind, end, 0);
  }

  finish(radius: number, warnings: readonly Problem[]): Program {
    const { program, credits } = this;
    const sourceMove = Uint32Array.from(credits, ({ move }) => move);
    const taken = (column: ArrayLike<number>) => (move: number) => column[move];
    const firstFrom = (move: number) =>
      sourceMove[0] < move ? lastAtOrBefore(sourceMove, move - 1, credits.length) + 1 : 0;
    const none = new Uint32Array(0);
    return {
      ...program,
      moveCount: credits.length,
      points: Float64Array.from(this.points),
      kind: Uint8Array.from(this.kinds),
      line: sourceMove.map(taken(program.line)),
      feed: Float64Array.from(credits, ({ feed }) => feed),
      tolerance: Float64Array.from(sourceMove, taken(program.tolerance)),
      pathMode: Uint8Array.from(sourceMove, taken(program.pathMode)),
      frame: Uint8Array.from(sourceMove, taken(program.frame)),
      shape: Uint32Array.from(this.shapes),
      arcs: Float64Array.from(this.arcs),
      splines: this.splines,
      events: program.events.map((event) => ({
        ...event,
        beforeMove: firstFrom(event.beforeMove),
      })),
      warnings: [...program.warnings, ...warnings].sort((a, b) => a.line - b.line),
      source: sourceMove.map(taken(program.source)),
      origin: Uint8Array.from(sourceMove, taken(program.origin)),
      notation: Uint8Array.from(sourceMove, taken(program.notation)),
      offsets: [],
      splineSources: this.splines.map(() => null),
      restatements: { point: none, source: none, kind: none },
      compensation: [],
      toolOffset: {
        radius,
        sourceMove,
        shift: Float64Array.from(credits, ({ shift = 0 }) => shift),
        normal: Uint8Array.from(credits, ({ normal = 2 }) => normal),
        discarded: Float64Array.from(this.discarded),
      },
    };
  }

  private add(credit: Credit, kind: number, end: Vector, shape: number): void {
    this.credits.push(credit);
    this.kinds.push(kind);
    this.shapes.push(shape);
    this.points.push(...end);
    this.position = end;
  }
}
