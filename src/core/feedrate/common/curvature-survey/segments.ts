/** Finds a survey's curvature peaks, and cuts it into the blocks that look-ahead works on. */
import { type Block, isSame } from '../look-ahead/blocks.ts';
import { joinSpeed } from '../look-ahead/join-speed.ts';
import type { BendLaw, Cap } from './speed-laws.ts';
import type { CurvatureSurvey } from './survey.ts';

export interface Segment extends Block {
  /** Distance from the stretch's start. */
  readonly start: number;
  /** What holds the speed down at its end, if more than a change of cap does. */
  endsAt?: 'peak' | 'corner';
}

/** The speed allowed where a piece meets the next. */
export type CornerRule = (piece: number) => number;

/** A corner is a stop, and a kink is passed as by the other planners with look-ahead. */
const stopAtCorners =
  ({ path, context }: CurvatureSurvey): CornerRule =>
  (piece) =>
    joinSpeed(path, piece, context);

/** Curvature that steps by less than this share is continuous. */
const STEP = 1 + 1e-6;

/** Whether curvature is highest where `cell` meets the one before. The higher side of a jump counts. */
function isPeak(
  { startCurvature: start, endCurvature: end }: CurvatureSurvey,
  cell: number,
): boolean {
  const [before, after] = [end[cell - 1], start[cell]];
  const rises = before > start[cell - 1] || after > STEP * before;
  const falls = after >= end[cell] || before > STEP * after;
  return rises && falls;
}

/** The cells that start at a peak of curvature too sharp for the feed. Arcs have no peak. */
export function criticalPeaks(survey: CurvatureSurvey, law: BendLaw): number[] {
  const { leg, startCurvature, endCurvature } = survey;
  const peaks = [];
  for (let cell = 1; cell < survey.count; cell++) {
    if (!isPeak(survey, cell)) continue;
    const curvature = survey.curvatureBefore(cell);
    const isOnArc =
      (leg[cell].isSteady && STEP * startCurvature[cell] >= curvature) ||
      (leg[cell - 1].isSteady && STEP * endCurvature[cell - 1] >= curvature);
    const cap = Math.min(leg[cell - 1].cap, leg[cell].cap);
    if (!isOnArc && law.speed(curvature) < cap) peaks.push(cell);
  }
  return peaks;
}

/** Takes a survey's cells in order, whole or in parts, and joins those that nothing sets apart. */
export class SegmentCutter {
  readonly segments: Segment[] = [];
  private readonly survey: CurvatureSurvey;
  private readonly cornerRule: CornerRule;
  private reached: number;
  /** The last segment's cap when it was started. */
  private openingCap = 0;

  constructor(survey: CurvatureSurvey, cornerRule = stopAtCorners(survey), from = 0) {
    this.survey = survey;
    this.cornerRule = cornerRule;
    this.reached = from;
  }

  /** Goes on along `cell` as far as `until`. */
  add(cell: number, { cap, binding }: Cap, until = this.survey.distance[cell + 1]): void {
    const { piece, start: pieceStart, limits } = this.survey.leg[cell];
    const start = this.reached;
    if (!(until > start)) return;
    this.reached = until;
    const last = this.segments.at(-1);
    if (
      last &&
      !last.endsAt &&
      isSame(this.openingCap, cap) &&
      isSame(last.limits.acceleration, limits.acceleration) &&
      isSame(last.limits.jerk, limits.jerk)
    ) {
      last.length = until - last.start;
      last.cap = Math.min(last.cap, cap);
      return;
    }
    this.openingCap = cap;
    const [offset, length] = [start - pieceStart, until - start];
    this.segments.push({
      piece,
      offset,
      start,
      length,
      cap,
      binding,
      limits,
      exitCap: Infinity,
      slowCells: [],
    });
  }

  /** Ends the last segment here, if `speed` is less than it allows. */
  cut(speed: number, reason: Segment['endsAt']): void {
    const last = this.segments.at(-1);
    if (!last || speed >= Math.min(last.cap, last.exitCap)) return;
    last.exitCap = speed;
    last.endsAt = reason;
  }

  /** Call it after each cell, to cut at any corner there. */
  leave(cell: number): void {
    const { leg } = this.survey;
    if (cell + 1 < leg.length && leg[cell + 1] !== leg[cell]) {
      this.cut(this.cornerRule(leg[cell].piece), 'corner');
    }
  }
}

/**
 * Segments between `peaks`, where `law` sets the speed. It also caps the whole of an arc. Corners and
 * changes of feed end segments too.
 */
export function segmentsBetween(
  survey: CurvatureSurvey,
  law: BendLaw,
  peaks: readonly number[],
  cornerRule?: CornerRule,
): Segment[] {
  const cutter = new SegmentCutter(survey, cornerRule);
  let next = 0;
  survey.leg.forEach((leg, cell) => {
    if (cell === peaks[next]) cutter.cut(law.speed(survey.curvatureBefore(peaks[next++])), 'peak');
    cutter.add(cell, leg.isSteady ? law.capAt(survey.startCurvature[cell], leg) : leg);
    cutter.leave(cell);
  });
  return cutter.segments;
}
