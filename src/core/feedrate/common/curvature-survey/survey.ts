/** Curvature against distance along a stretch, as the table that the NURBS schedulers work from. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { createJet, CurveKind, D1, jetCurvature } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import { type Path, stationAt, stretchesOf } from '../../../geometry/path.ts';
import { chordCurvature } from '../../../machine/speed-limits.ts';
import { lastAtOrBefore } from '../../../math/columns.ts';
import { peak, peakOf } from '../../../math/search.ts';
import { clamp } from '../../../math/vector.ts';
import { type RampContext, rampLimitsAlong } from '../look-ahead/path-limits.ts';
import type { RampLimits } from '../look-ahead/ramp.ts';
import { type BendLaw, type Cap, pieceCaps } from './speed-laws.ts';

/** One piece of the path. Its cap is that of the feed and the axes' velocities. */
export interface Leg extends Cap {
  readonly piece: number;
  /** Distance from the stretch's start. */
  readonly start: number;
  readonly limits: RampLimits;
  /** Its curvature is the same all along. It is then one cell. */
  readonly isSteady: boolean;
}

interface Sample {
  readonly u: number;
  readonly curvature: number;
  readonly tangent: readonly number[];
}

const FIRST_INTERVALS = 6;
const MAX_DEPTH = 10;
/** An interval is halved while its tangent turns by more than this, in radians, */
const MOST_TURN = 0.3;
/** or while interpolating its curvature misjudges the speed by this share. */
const SPEED_ERROR = 4e-3;
/** Curvature that varies by less than this share is that of an arc. */
const STEADY = 1e-3;

const jet = createJet();
const arcLength = new ArcLength();

/** Curvature is linear within each cell, and cells meet at each of its peaks. */
export class CurvatureSurvey {
  readonly path: Path;
  readonly context: RampContext;
  /** At each cell's start, and last the stretch's length. */
  readonly distance = [0];
  readonly leg: Leg[] = [];
  readonly startCurvature: number[] = [];
  readonly endCurvature: number[] = [];
  /** The piece's own parameter at each cell's start. */
  readonly u: number[] = [];
  private readonly law: BendLaw;

  /** The table is finest where `law` holds the speed down. */
  constructor(path: Path, context: RampContext, law: BendLaw) {
    this.path = path;
    this.context = context;
    this.law = law;
  }

  get count(): number {
    return this.leg.length;
  }

  get length(): number {
    return this.distance[this.count];
  }

  cellAt(distance: number): number {
    return lastAtOrBefore(this.distance, distance, this.count);
  }

  curvatureAt(distance: number, cell = this.cellAt(distance)): number {
    const start = this.startCurvature[cell];
    return start + (this.endCurvature[cell] - start) * this.shareOf(cell, distance);
  }

  /** The larger of the two curvatures where a cell meets the one before. */
  curvatureBefore(cell: number): number {
    return Math.max(this.endCurvature[cell - 1], this.startCurvature[cell]);
  }

  stationAt(distance: number): number {
    const cell = this.cellAt(distance);
    const { piece } = this.leg[cell];
    const from = this.u[cell];
    const to = this.leg[cell + 1]?.piece === piece ? this.u[cell + 1] : this.path.span[piece];
    return stationAt(this.path, piece, from + (to - from) * this.shareOf(cell, distance));
  }

  add(piece: number, { cap, binding }: Cap): void {
    const { path, length: start } = this;
    evaluateByArcLength(path, piece, path.span[piece] / 2, jet);
    const limits = rampLimitsAlong(jet, path.feed[piece] === Infinity, this.context);
    const samples = this.samplesOf(piece, cap);
    let [lowest, highest] = [Infinity, 0];
    for (const { curvature } of samples) {
      lowest = Math.min(lowest, curvature);
      highest = Math.max(highest, curvature);
    }
    const isSteady = highest - lowest <= STEADY * highest || highest * path.length[piece] < 1e-9;
    const leg = { piece, start, cap, binding, limits, isSteady };
    if (isSteady) return this.addCell(leg, 0, highest, highest, path.length[piece]);
    this.addPeaks(piece, samples, cap);
    arcLength.load(path, piece);
    let from = samples[0];
    for (const to of samples.slice(1)) {
      const isLast = to.u === path.span[piece];
      const reached = isLast ? path.length[piece] : arcLength.distanceAt(to.u);
      // Beside a cusp the parameter moves on while the curve stands still.
      if (!isLast && !(start + reached > this.length && reached < path.length[piece])) continue;
      this.addCell(leg, from.u, from.curvature, to.curvature, reached);
      from = to;
    }
  }

  private addCell(leg: Leg, u: number, from: number, to: number, reached: number): void {
    this.leg.push(leg);
    this.u.push(u);
    this.startCurvature.push(from);
    this.endCurvature.push(to);
    this.distance.push(leg.start + reached);
  }

  private shareOf(cell: number, distance: number): number {
    const start = this.distance[cell];
    return clamp((distance - start) / (this.distance[cell + 1] - start) || 0, 0, 1);
  }

  /** With a table, the tip may bend more on the workpiece than the machine's path does. */
  private curvatureOf(piece: number, u: number): number {
    const { axes } = this.context;
    evaluateByArcLength(this.path, piece, u, jet);
    const curvature = jetCurvature(jet, this.path.axisCount);
    return Math.min(1e9, axes.table ? Math.max(curvature, chordCurvature(jet, axes)) : curvature);
  }

  private sample(piece: number, u: number): Sample {
    const curvature = this.curvatureOf(piece, u);
    const tangent = [];
    for (let a = 0; a < this.path.axisCount; a++) tangent.push(jet[D1 + a]);
    return { u, curvature, tangent };
  }

  private samplesOf(piece: number, cap: number): Sample[] {
    const kind = this.path.kind[piece];
    const span = this.path.span[piece];
    const samples = [this.sample(piece, 0)];
    if (kind < CurveKind.Polynomial && !this.context.axes.table) {
      // The curvature of a line, an arc or a clothoid is linear, but for its sign.
      const [middle, end] = [this.sample(piece, span / 2), this.sample(piece, span)];
      const offLine = Math.abs(samples[0].curvature + end.curvature - 2 * middle.curvature);
      const isStraightOn = offLine <= STEADY * middle.curvature;
      if (isStraightOn) return [samples[0], middle, end];
    }
    const speedAt = (curvature: number) => Math.min(cap, this.law.speed(curvature));
    const refine = (from: Sample, to: Sample, depth: number) => {
      const middle = this.sample(piece, (from.u + to.u) / 2);
      const error = speedAt((from.curvature + to.curvature) / 2) / speedAt(middle.curvature) - 1;
      const turn2 = to.tangent.reduce((sum, x, a) => sum + (x - from.tangent[a]) ** 2, 0);
      if (depth < MAX_DEPTH && (Math.abs(error) > SPEED_ERROR || turn2 > MOST_TURN ** 2)) {
        refine(from, middle, depth + 1);
        refine(middle, to, depth + 1);
      } else samples.push(middle, to);
    };
    for (let k = 1; k <= FIRST_INTERVALS; k++) {
      refine(samples[samples.length - 1], this.sample(piece, span * (k / FIRST_INTERVALS)), 0);
    }
    return samples;
  }

  /** Adds a sample at the very top of each peak that comes near to slowing the tool. */
  private addPeaks(piece: number, samples: Sample[], cap: number): void {
    const last = samples.length - 1;
    const curvatureOf = (u: number) => this.curvatureOf(piece, u);
    for (let k = 0; k <= last; k++) {
      const { u, curvature } = samples[k];
      const [before, after] = [samples[Math.max(0, k - 1)], samples[Math.min(last, k + 1)]];
      if (curvature < before.curvature || curvature < after.curvature) continue;
      if (this.law.speed(curvature) > 1.5 * cap) continue;
      const accuracy = 1e-3 * (after.u - before.u);
      const top = peakOf(curvatureOf, before.u, after.u, 2, accuracy);
      if (top > curvature && Math.abs(peak.x - u) > accuracy / 2) {
        samples.push(this.sample(piece, peak.x));
      }
    }
    if (samples.length > last + 1) samples.sort((a, b) => a.u - b.u);
  }
}

/** The survey of each stretch between stops. */
export function* surveysOf(
  path: Path,
  context: RampContext,
  law: BendLaw,
  progress?: (fraction: number) => void,
): Generator<CurvatureSurvey> {
  const capOf = pieceCaps(path, context.axes);
  for (const [first, end] of stretchesOf(path)) {
    const survey = new CurvatureSurvey(path, context, law);
    for (let piece = first; piece < end; piece++) {
      survey.add(piece, capOf(piece));
      if (piece % 1024 === 1023) progress?.(piece / path.count);
    }
    yield survey;
  }
}
