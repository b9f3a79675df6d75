/** G5 and G5.1 Béziers, LinuxCNC's G5.2 NURBS and Fanuc's G06.2 NURBS. */
import { formatCount, READ_LIMITS, WEIGHT_RANGE } from '../limits.ts';
import { ProgramError } from '../problem.ts';
import { MoveKind, Notation, Origin } from '../program.ts';
import { AXIS_MASK, type Block, maskOf, Word } from '../syntax/block.ts';
import type { Tool } from './tool.ts';

/** A first control point within this of the tool is the tool's position, rounded. In mm. */
const SAME_POINT = 2e-3;
const HANDLE_MASK = maskOf('PQ');

interface OpenNurbs {
  readonly isFanuc: boolean;
  readonly line: number;
  readonly source: number;
  /** The modes in which its first line was read. */
  readonly wording: string;
  /** `Written`, unless one of its lines cannot be rewritten. */
  origin: number;
  order: number;
  readonly starts: number[];
  readonly points: number[][];
  readonly weights: number[];
  readonly knots: number[];
}

export class Splines {
  private readonly tool: Tool;
  private open?: OpenNurbs;
  /** The last G5's end handle, the move count after it, and its line if that can be rewritten. */
  private handle = { x: 0, y: 0, moveCount: -1, source: -1, wording: '' };

  constructor(tool: Tool) {
    this.tool = tool;
  }

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  cubic(block: Block): void {
    const { tool, handle } = this;
    const { scanner, modes, builder } = tool;
    const hasStart = block.has(Word.I) || block.has(Word.J);
    if (!hasStart && handle.moveCount !== builder.count)
      scanner.fail('The first G5 of a chain needs I and J.');
    if (!block.has(Word.P) && !block.has(Word.Q))
      scanner.fail('G5 needs P and Q, the handle at its end.');
    const [i, j, p, q] = [Word.I, Word.J, Word.P, Word.Q].map(
      (word) => block.get(word, 0) * modes.unit,
    );
    const wording = this.wording();
    const mirrored = handle.wording === wording ? handle.source : -1;
    const before = builder.count;
    if (hasStart) this.bezier(block, scanner.lineStart, [i, j], [p, q]);
    else this.bezier(block, mirrored, [-handle.x, -handle.y], [p, q]);
    const source = builder.count > before && tool.origin === Origin.Spline ? scanner.lineStart : -1;
    this.handle = { x: p, y: q, moveCount: builder.count, source, wording };
  }

  quadratic(block: Block): void {
    const { scanner, modes } = this.tool;
    if (!block.has(Word.I) && !block.has(Word.J))
      scanner.fail('G5.1 needs I or J, its control point.');
    this.bezier(
      block,
      scanner.lineStart,
      [Word.I, Word.J].map((word) => block.get(word, 0) * modes.unit),
    );
  }

  private bezier(
    block: Block,
    handleSource: number,
    fromStart: number[],
    fromEnd?: number[],
  ): void {
    const { tool } = this;
    if (tool.modes.normal !== 2) tool.scanner.fail('G5 and G5.1 work only in the XY plane, G17.');
    tool.aim(block);
    const [start, end] = [Array.from(tool.position), Array.from(tool.target)];
    const degree = fromEnd ? 3 : 2;
    const inner = (index: number, base: number[], offset: number[]) =>
      start.map((x, a) => (a < 2 ? base[a] + offset[a] : x + ((end[a] - x) * index) / degree));
    const points = [
      start,
      inner(1, start, fromStart),
      ...(fromEnd ? [inner(2, end, fromEnd)] : []),
      end,
    ];
    tool.origin = this.originOf(block);
    tool.follow(
      { degree, knots: uniformKnots(points.length, degree), points, weights: points.map(() => 1) },
      {
        code: fromEnd ? 'G5' : 'G5.1',
        starts: [-1, handleSource, ...points.slice(2).map(() => tool.scanner.lineStart)],
      },
    );
  }

  /** A block of G5.2: the tool's position is the first control point, P a weight, L the order. */
  addPoint(block: Block): void {
    const isFirst = !this.open;
    const open = this.open ?? this.begin(false, 3);
    if (isFirst)
      this.push(
        open,
        Array.from(this.tool.position),
        block.present & AXIS_MASK ? 1 : block.get(Word.P, 1),
      );
    if (isFirst && block.present & AXIS_MASK) open.starts[0] = -1;
    open.order = Math.max(open.order, block.get(Word.L, 0));
    if (block.present & AXIS_MASK)
      this.push(open, this.controlPoint(open, block), block.get(Word.P, 1));
    this.noteOrigin(open, block);
  }

  /** A block of G06.2: a knot K with a control point and a weight R, or, at the end, a knot alone. */
  addKnot(block: Block): void {
    const { scanner } = this.tool;
    const open = this.open ?? this.begin(true, block.get(Word.P, 4));
    if (!block.has(Word.K)) scanner.fail('Each block of a G06.2 curve needs a knot, K.');
    const knot = block.value[Word.K];
    if (knot < (open.knots.at(-1) ?? knot))
      scanner.fail('The knots of a G06.2 curve must not decrease.');
    if (block.present & AXIS_MASK || block.has(Word.R) || open.knots.length === 0) {
      if (open.knots.length > open.points.length)
        scanner.fail('A control point follows the closing knots of a G06.2 curve.');
      this.push(open, this.controlPoint(open, block), block.get(Word.R, 1));
    }
    this.noteOrigin(open, block);
    if (open.knots.push(knot) === open.points.length + open.order) this.close();
  }

  /** Refuses a curve that is still open where it cannot go on. */
  requireClosed(): void {
    const { open } = this;
    if (!open) return;
    throw new ProgramError(
      open.line,
      open.isFanuc
        ? `This G06.2 curve has ${open.knots.length} knots, but ${open.points.length} control points of order ${open.order} need ${open.points.length + open.order}.`
        : 'This G5.2 curve is never closed. End it with G5.3.',
    );
  }

  close(): void {
    const { tool } = this;
    const open = this.open ?? tool.scanner.fail('G5.3 has no G5.2 before it.');
    const { order, points, weights, line } = open;
    this.open = undefined;
    const fail = (message: string) => {
      throw new ProgramError(line, message);
    };
    this.checkOrder(order);
    if (points.length < order)
      fail(`A curve of order ${order} needs at least ${order} control points.`);
    const degree = order - 1;
    const knots = open.isFanuc ? open.knots : uniformKnots(points.length, degree);
    if (knots[0] !== knots[degree] || knots[points.length] !== knots.at(-1)) {
      fail(`The first ${order} knots must be equal, and so must the last ${order}.`);
    }
    for (let i = 1; i < points.length; i++) {
      if (knots[i] === knots[i + degree])
        fail(`Knot ${knots[i]} is repeated so often that the curve breaks there.`);
    }
    tool.origin = open.origin || (open.wording === this.wording() ? Origin.Spline : Origin.Other);
    if (points[0].some((x, a) => Math.abs(x - tool.position[a]) > SAME_POINT)) {
      tool.scanner.notes.warn(
        line,
        'A G06.2 curve does not start at the tool, so a line leads to its first control point.',
      );
      tool.target.set(points[0]);
      if (tool.straight(MoveKind.Line)) tool.builder.relocate(line, open.source);
    }
    const source = { code: open.isFanuc ? 'G06.2' : 'G5.2', starts: open.starts } as const;
    if (tool.follow({ degree, knots, points, weights }, source))
      tool.builder.relocate(line, open.source);
  }

  private wording(): string {
    const { modes, frame } = this.tool;
    return `${modes.notation() & (Notation.Inch | Notation.Incremental)} ${frame.shift.join()}`;
  }

  /** A G64 on the line has a P of its own. */
  private originOf(block: Block): number {
    const { origin, frame } = this.tool;
    if (origin !== Origin.Written) return origin;
    if (block.computed & HANDLE_MASK) return Origin.Expression;
    if (frame.map) return Origin.Transformed;
    return block.hasG(640) ? Origin.Other : Origin.Written;
  }

  private noteOrigin(open: OpenNurbs, block: Block): void {
    open.origin ||= open.wording === this.wording() ? this.originOf(block) : Origin.Other;
  }

  private checkOrder(order: number): void {
    if (Number.isInteger(order) && order >= 2 && order <= READ_LIMITS.splineOrder) return;
    this.tool.scanner.fail(
      `A curve’s order must be a whole number from 2 to ${READ_LIMITS.splineOrder}.`,
    );
  }

  private begin(isFanuc: boolean, order: number): OpenNurbs {
    const { line, lineStart } = this.tool.scanner;
    this.checkOrder(order);
    return (this.open = {
      isFanuc,
      line,
      source: lineStart,
      wording: this.wording(),
      origin: Origin.Written,
      order,
      starts: [],
      points: [],
      weights: [],
      knots: [],
    });
  }

  private controlPoint(open: OpenNurbs, block: Block): number[] {
    this.tool.aim(block, open.points.at(-1));
    return Array.from(this.tool.target);
  }

  private push(open: OpenNurbs, point: number[], weight: number): void {
    const { scanner } = this.tool;
    if (weight < WEIGHT_RANGE.min || weight > WEIGHT_RANGE.max) {
      scanner.fail('A control point’s weight must be positive, from 0.000001 to 1,000,000.');
    }
    if (open.points.push(point) > READ_LIMITS.splinePoints) {
      scanner.fail(
        `The curve has more than ${formatCount(READ_LIMITS.splinePoints)} control points, which is the limit.`,
      );
    }
    open.weights.push(weight);
    open.starts.push(scanner.lineStart);
  }
}

function uniformKnots(pointCount: number, degree: number): number[] {
  return Array.from({ length: pointCount + degree + 1 }, (_, i) =>
    Math.min(Math.max(i - degree, 0), pointCount - degree),
  );
}
