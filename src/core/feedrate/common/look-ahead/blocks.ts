/** Cuts a stretch into blocks. Each is one rise, one cruise and one fall of speed. */
import { createJet, isSpline } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import type { Path } from '../../../geometry/path.ts';
import { bindingCode } from '../../binding.ts';
import { type Cell, CellCutter } from './cells.ts';
import { joinSpeed } from './join-speed.ts';
import { type PathLimits, rampLimitsAlong } from './path-limits.ts';
import type { RampLimits } from './ramp.ts';

export interface Block {
  readonly piece: number;
  /** Arc length from that piece's start. */
  readonly offset: number;
  length: number;
  /** The highest speed within it, and the `bindingCode` of the reason. */
  cap: number;
  binding: number;
  /** The highest speed at its end. */
  exitCap: number;
  readonly limits: RampLimits;
  /** Its cells that allow less than `cap`, with their distances from its start. */
  readonly slowCells: { readonly cell: Cell; readonly at: number }[];
}

/** Caps this close count as one, so that rounded coordinates do not cut a ramp in two. */
const SAME = 1e-4;
const FEED = bindingCode('feed');

const jet = createJet();

export const isSame = (a: number, b: number): boolean => a === b || Math.abs(a / b - 1) < SAME;

export class BlockCutter {
  private readonly path: Path;
  private readonly limits: PathLimits;
  private readonly holdsFeed: (piece: number) => boolean;
  private readonly cells: CellCutter;
  private blocks: Block[] = [];
  /** The last block's cap when it was started. */
  private openingCap = 0;
  /** The speeds that the bend allows at the two ends of the last cell of a spline. */
  private lastStartBend = Infinity;
  private lastEndBend = Infinity;

  /**
   * A line, an arc or a clothoid has one cap all along it. A spline has too if `holdsFeed`; otherwise
   * its bend caps the speed only where it allows least, and those places end blocks.
   */
  constructor(path: Path, limits: PathLimits, holdsFeed: (piece: number) => boolean) {
    this.path = path;
    this.limits = limits;
    this.holdsFeed = holdsFeed;
    this.cells = new CellCutter(path, limits);
  }

  /** The blocks of the pieces from `first` up to but not including `end`. The last ends at rest. */
  cut(first: number, end: number): Block[] {
    const { path } = this;
    this.blocks = [];
    this.lastStartBend = this.lastEndBend = Infinity;
    for (let i = first; i < end; i++) {
      evaluateByArcLength(path, i, path.span[i] / 2, jet);
      const limits = rampLimitsAlong(jet, path.feed[i] === Infinity, this.limits);

      if (isSpline(path, i) && !this.holdsFeed(i)) this.addSpline(this.cells.cut(i), limits);
      else this.addSteady(this.cells.cut(i), limits);
      this.capExit(i + 1 < end ? joinSpeed(path, i, this.limits) : 0);
    }
    return this.blocks;
  }

  /** The pieces from `first` up to `end` as one block with one cap. It ends at rest if `isLast`. */
  whole(first: number, end: number, isLast: boolean): Block {
    const parts = this.cut(first, end);
    const slowest = parts.reduce((a, b) => (b.cap < a.cap ? b : a));
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    const exitCap = isLast ? 0 : joinSpeed(this.path, end - 1, this.limits);
    return { ...slowest, piece: first, offset: 0, length, exitCap };
  }

  private addSteady(cells: Cell[], limits: RampLimits): void {
    let cap = Infinity;
    let binding = FEED;
    for (const cell of cells) {
      if (cell.cap < cap) [cap, binding] = [cell.cap, cell.binding];
      if (cell.startBend < cap) [cap, binding] = [cell.startBend, cell.startBinding];
      if (cell.endBend < cap) [cap, binding] = [cell.endBend, cell.endBinding];
    }
    if (this.lastEndBend <= this.lastStartBend) this.capExit(this.lastEndBend);
    this.lastStartBend = this.lastEndBend = Infinity;
    const { piece } = cells[0];
    this.extend(piece, 0, this.path.length[piece], cap, binding, limits);
  }

  private addSpline(cells: Cell[], limits: RampLimits): void {
    const feed = this.path.feed[cells[0].piece];
    // Feed, or the velocity of all axes at once where that is less: a speed no cell can pass.
    const cap = Math.min(feed, Math.hypot(...this.limits.axes.velocity));
    for (const cell of cells) {
      const bend = Math.min(this.lastEndBend, cell.startBend);
      if (bend <= this.lastStartBend && bend <= cell.endBend) this.capExit(bend);
      this.lastStartBend = bend;
      this.lastEndBend = cell.endBend;
      const block = this.extend(cell.piece, cell.offset, cell.length, cap, FEED, limits);
      if (cell.cap < cap) block.slowCells.push({ cell, at: block.length - cell.length });
    }
  }

  /** Lengthens the last block if nothing sets the new part apart from it, or starts another. */
  private extend(
    piece: number,
    offset: number,
    length: number,
    cap: number,
    binding: number,
    limits: RampLimits,
  ): Block {
    const last = this.blocks.at(-1);
    if (
      last &&
      last.exitCap >= last.cap &&
      isSame(this.openingCap, cap) &&
      isSame(last.limits.acceleration, limits.acceleration) &&
      isSame(last.limits.jerk, limits.jerk)
    ) {
      last.length += length;
      last.cap = Math.min(last.cap, cap);
      last.exitCap = Infinity;
      return last;
    }
    const block = { piece, offset, length, cap, binding, exitCap: Infinity, limits, slowCells: [] };
    this.blocks.push(block);
    this.openingCap = cap;
    return block;
  }

  private capExit(speed: number): void {
    const last = this.blocks.at(-1);
    if (last) last.exitCap = Math.min(last.exitCap, speed);
  }
}
