/** Takes the tool along one run: onto its trimmed offset, across any gaps, and off again. */
import type { Notes } from '../gcode/notes.ts';
import { MoveKind, programPoint } from '../gcode/program.ts';
import { AXIS_NAMES } from '../machine/machine.ts';
import { Contour, type Stretch, WELD } from './contour.ts';
import { heightOn, Pen } from './pen.ts';
import { cornerShape, gapBetween, type Point, type Shape, shifted, turnBetween } from './piece.ts';
import { type Run, signOf } from './runs.ts';
import type { Credit, Writer } from './writer.ts';

/** A greater turn within a spline's offset starts another move. In radians. */
const KINK = 1e-6;

export interface Job {
  readonly writer: Writer;
  readonly notes: Notes;
  readonly radius: number;
  /** The sides come from G41 and G42, and so the moves on and off a contour are the program's. */
  readonly isCompensation: boolean;
  /** The program's greatest X, Y and Z. */
  readonly highest: readonly number[];
}

export class Cut {
  private readonly job: Job;
  private readonly run: Run;
  private readonly shift: number;
  private readonly pen: Pen;
  private readonly contour: Contour;
  private readonly kept: Stretch[];
  /** The height of the contour's highest feed move. */
  private top = -Infinity;
  /** For an arc that has to be added beside a rapid. */
  private feed = Infinity;

  constructor(job: Job, run: Run, shapes: readonly Shape[]) {
    this.job = job;
    this.run = run;
    this.shift = job.radius * signOf(run.side, shapes);
    this.pen = new Pen(job.writer, run.plane, this.shift);
    this.contour = new Contour(shapes, this.shift, !job.isCompensation);
    this.kept = this.pen.withoutSpecks(this.contour.kept);
    for (const { move, heights } of shapes) {
      const feed = run.plane.program.feed[move];
      if (feed < Infinity) this.top = Math.max(this.top, ...heights);
      this.feed = Math.min(this.feed, feed);
    }
  }

  write(): void {
    const { run, pen, kept } = this;
    const { plane } = run;
    for (const stretch of this.contour.discarded) pen.discard(stretch);
    if (kept.length === 0) return this.vanish();
    this.leadIn();
    for (let move = run.first, next = 0; move < run.end; move++) {
      const first = next;
      while (kept[next]?.shape.move === move) next++;
      const own = kept.slice(first, next);
      if (plane.isUpright(move)) pen.straight(this.credit(move), pen.point, plane.height(move + 1));
      else if (own.every(({ shape }) => shape.kind === 'corner'))
        this.warn(move, 'The tool is too large to reach this move, so stock is left there.');
      this.follow(own);
    }
    const move = run.end - 1;
    pen.straight(this.credit(move), pen.point, plane.height(move + 1));
  }

  /** Whether a tool at this height is down among the contour's moves. */
  reaches(height: number): boolean {
    return height <= this.top;
  }

  /** Makes the straight move that follows a G40 safe to take. */
  leadOut(move: number): void {
    const { pen, kept, contour } = this;
    const { plane } = this.run;
    const [to, height] = [plane.point(move + 1), plane.height(move + 1)];
    if (kept.length === 0 || !this.reaches(Math.min(pen.height, height))) return;
    const { end } = contour.pieces.at(-1)!;
    const isMoved = gapBetween(shifted(end, this.shift), pen.point) > WELD;
    const turn = isMoved ? 0 : pen.wrap(end, to, -1);
    const beside = contour.pieces.length - 1;
    if (turn) this.round(cornerShape(move, end, turn, pen.height), beside);
    this.checkLead(move, to, height, beside, isMoved);
  }

  private leadIn(): void {
    const { run, pen, job, contour } = this;
    const { plane, lead, first } = run;
    const [{ shape, from, beside }] = this.kept;
    const start = pen.spotOn(shape, from);
    if (lead === undefined) {
      if (job.writer.isEmpty && !job.isCompensation)
        return job.writer.startAt(plane.place(start, pen.height, job.writer.position));
      if (this.reaches(pen.height))
        this.warn(
          first,
          'No straight move leads to this contour, so the tool steps aside at its start and cuts into it there. Add a lead-in.',
        );
      return pen.straight(this.credit(first), start);
    }
    const height = plane.height(lead + 1);
    if (!job.isCompensation || !this.reaches(Math.min(pen.height, height)))
      return job.writer.straight(
        this.credit(lead),
        plane.place(start, height, programPoint(plane.program, lead + 1)),
      );
    const vertex = contour.pieces[0].start;
    const isMoved = gapBetween(shifted(vertex, this.shift), start) > WELD;
    const turn = isMoved ? 0 : pen.wrap(vertex, pen.point, 1);
    const corner = cornerShape(lead, cornerShape(lead, vertex, -turn, height).at(1), turn, height);
    const to = turn ? pen.spotOn(corner, 0) : start;
    this.checkLead(lead, to, height, beside, isMoved);
    pen.straight(this.credit(lead), to, height);
    if (turn) this.round(corner, beside);
  }

  private round(shape: Shape, beside: number): void {
    const { pen } = this;
    pen.follow([{ shape, from: 0, to: 1, beside }], this.arcCredit(shape.move), pen.height);
  }

  /** A lead that the trimming has moved is lifted clear. One that is as written is the user's. */
  private checkLead(
    move: number,
    to: Point,
    height: number,
    beside: number,
    isMoved: boolean,
  ): void {
    const { contour, pen } = this;
    if (contour.isClear(pen.point, to, beside)) return;
    if (isMoved && [pen.point, to].every((end) => contour.isClear(end, end, beside)))
      return this.hop(
        move,
        to,
        height,
        'The offset is trimmed, so this lead would cut the contour',
      );
    this.warn(
      move,
      'This lead passes within the tool’s radius of the contour, and cuts into it. Move or lengthen the lead, or give a smaller radius.',
    );
  }

  private follow(stretches: readonly Stretch[]): void {
    const { pen } = this;
    for (let k = 0; k < stretches.length;) {
      const { shape, to, beside } = stretches[k];
      const from = pen.weld(stretches[k], pen.point) ?? this.link(stretches[k]);
      const joined = [{ shape, from, to, beside }];
      for (k++; shape.kind === 'spline' && stretches[k]?.shape.kind === 'spline'; k++) {
        const before = joined.at(-1)!;
        const [end, next] = [pen.spotOn(before.shape, before.to), stretches[k]];
        const start = pen.spotOn(next.shape, next.from);
        if (gapBetween(end, start) > WELD / 100 || Math.abs(turnBetween(end, start)) > KINK) break;
        joined.push(stretches[k]);
      }
      if (from >= to) joined.shift();
      if (joined.reduce((sum, stretch) => sum + pen.lengthOf(stretch), 0) < WELD / 2) continue;
      const isLevel = shape.heights[0] === shape.heights[1];
      const credit = shape.kind === 'corner' ? this.arcCredit(shape.move) : this.credit(shape.move);
      if (isLevel && shape.kind !== 'corner') pen.straight(credit, pen.point, shape.heights[0]);
      // A ramp that is trimmed still arrives at its depth.
      const height =
        shape.kind === 'corner' ? pen.height : heightOn(shape, k === stretches.length ? 1 : to);
      pen.follow(joined, credit, height);
    }
  }

  /** Crosses a gap in the offset, and gives the parameter at which the tool then is. */
  private link({ shape, from, beside }: Stretch): number {
    const { pen, job } = this;
    const to = pen.spotOn(shape, from);
    if (gapBetween(pen.point, to) <= 2 * job.radius && this.contour.isClear(pen.point, to, beside))
      pen.straight(this.credit(shape.move), to);
    else
      this.hop(
        shape.move,
        to,
        pen.height,
        'The offset splits here, because the tool cannot get through',
      );
    return from;
  }

  private hop(move: number, to: Point, height: number, why: string): void {
    const { pen, job } = this;
    const { normal } = this.run.plane;
    const above = Math.max(job.highest[normal], pen.height, this.top + job.radius);
    const rapid = { move, feed: Infinity };
    pen.straight(rapid, pen.point, above);
    pen.straight(rapid, to);
    pen.straight(this.arcCredit(move), to, height);
    const place = `${AXIS_NAMES[normal]} = ${+above.toFixed(3)} mm`;
    this.warn(
      move,
      `${why}. The tool lifts to ${place}, crosses and plunges again. Check that this clears the stock.`,
    );
  }

  private vanish(): void {
    const { run, pen } = this;
    const { move } = this.contour.pieces[0].shape;
    this.warn(
      move,
      'The offset vanishes: the tool fits nowhere on this side of the contour, which is left out. Give a smaller radius, or the other side.',
    );
    const height = Math.max(pen.height, run.plane.height(run.end));
    pen.straight({ move: run.end - 1, feed: Infinity }, pen.point, height);
  }

  private credit(move: number): Credit {
    return { move, feed: this.run.plane.program.feed[move] };
  }

  private arcCredit(move: number): Credit {
    const { kind, feed } = this.run.plane.program;
    return { move, feed: kind[move] === MoveKind.Rapid ? this.feed : feed[move] };
  }

  private warn(move: number, message: string): void {
    this.job.notes.warn(this.run.plane.program.line[move], message);
  }
}
