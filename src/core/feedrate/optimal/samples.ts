/** The path's derivatives and limits at five even places in each part of a run of cells. */
import { Pace } from '../../geometry/pace.ts';
import { createJet, CurveKind, D1, D2, D3, jetSpeed, MAX_AXES } from '../../geometry/curves.ts';
import type { Path } from '../../geometry/path.ts';
import { feedAt } from '../../machine/feed.ts';
import type { Limits } from '../../machine/machine.ts';
import type { TrackingBound } from '../common/tracking-bound.ts';
import { withRoom } from '../../math/columns.ts';
import type { JerkGrid } from './jerk-grid.ts';
import type { Joins } from './joins.ts';
import { SpeedCap } from './speed-cap.ts';
import { Span } from './survey.ts';

export const SAMPLES_PER_PART = 5;

/** Where a sample's values stand among its `stride`. */
export const Sample = {
  /** The share of its cell's length that lies before it. */
  Place: 0,
  /** The bound on b, and the limit that sets it. */
  Cap: 1,
  CapBinding: 2,
  /** Then for each axis q′ and q″ over its acceleration limit, and q′, q″ and q‴ over its jerk limit. */
  Axes: 3,
} as const;
export const AXIS_SIZE = 5;

const jet = createJet();

export class Samples {
  values = new Float64Array(0);
  readonly stride: number;
  readonly axisCount: number;
  /** Under a tracking bound, what turns an axis's acceleration and jerk over its jerk limit into pseudo error. */
  readonly errorWeights?: readonly { readonly acceleration: number; readonly jerk: number }[];
  private readonly tracking?: TrackingBound;
  private firstPart = 0;
  /** For each part, a bit for each axis whose acceleration, then whose jerk, can bind. */
  private bearing = new Uint32Array(0);
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly joins: Joins;
  private readonly grid: JerkGrid;
  private readonly pace: Pace;
  private readonly cap = new SpeedCap();

  constructor(path: Path, limits: Limits, joins: Joins, grid: JerkGrid, tracking?: TrackingBound) {
    this.path = path;
    this.limits = limits;
    this.tracking = tracking;
    if (tracking) {
      // Braking against the acceleration, the bound allows at most twice its steady jerk.
      const jerk = tracking.limits.jerk.map((limit, a) => Math.min(limit, 2 / tracking.perJerk[a]));
      this.limits = { ...limits, jerk };
      this.errorWeights = Array.from(jerk, (limit, a) => ({
        acceleration: tracking.perAcceleration[a] && tracking.perAcceleration[a] * limit,
        jerk: tracking.perJerk[a] && tracking.perJerk[a] * limit,
      }));
    }
    this.joins = joins;
    this.grid = grid;
    this.pace = new Pace(path);
    this.axisCount = path.axisCount;
    this.stride = Sample.Axes + AXIS_SIZE * path.axisCount;
  }

  /** Where a part's first sample stands in `values`. */
  at(part: number): number {
    return (part - this.firstPart) * SAMPLES_PER_PART * this.stride;
  }

  isStraight(part: number): boolean {
    return this.path.kind[this.pieceOf(part)] === CurveKind.Line;
  }

  /** An axis that stands still cannot bind, and on a line only the most loaded one can. */
  bearsAcceleration(part: number, axis: number): boolean {
    return (this.bearing[part - this.firstPart] & (1 << axis)) !== 0;
  }

  bearsJerk(part: number, axis: number): boolean {
    return this.bearsAcceleration(part, axis + MAX_AXES);
  }

  /** The drives may differ, so on a line any axis that moves can bind. */
  bearsError(part: number, axis: number): boolean {
    const tangent = this.values[this.at(part) + Sample.Axes + axis * AXIS_SIZE];
    return this.errorWeights![axis].jerk > 0 && (tangent !== 0 || this.bearsJerk(part, axis));
  }

  isGuarded(part: number): boolean {
    return this.joins.isGuarded(this.pieceOf(part));
  }

  /** Samples cells `first` up to `end`, in place of those before. */
  load(first: number, end: number): void {
    const { grid } = this;
    this.firstPart = grid.firstPart[first];
    this.values = withRoom(this.values, this.at(grid.firstPart[end]));
    this.bearing = withRoom(this.bearing, grid.firstPart[end] - this.firstPart);
    for (let cell = first; cell < end; cell++) {
      let before = 0;
      for (let part = grid.firstPart[cell]; part < grid.firstPart[cell + 1]; part++) {
        this.samplePart(part, before, grid.length[cell]);
        before += grid.partTo[part] - grid.partFrom[part];
      }
    }
  }

  private pieceOf(part: number): number {
    return this.grid.survey.spans[this.grid.partSpan[part] + Span.Piece];
  }

  private samplePart(part: number, before: number, cellLength: number): void {
    const { path, limits, grid, values, cap, stride } = this;
    const { spans } = grid.survey;
    const span = grid.partSpan[part];
    const piece = this.pieceOf(part);
    const from = grid.partFrom[part];
    const step = (grid.partTo[part] - from) / (SAMPLES_PER_PART - 1);
    const isStraight = this.isStraight(part);
    let at = this.at(part);
    for (let k = 0; k < SAMPLES_PER_PART; k++, at += stride) {
      const continues = k === 0 && part > this.firstPart && grid.partSpan[part - 1] === span;
      if (continues || (k > 0 && isStraight)) {
        for (let j = 1; j < stride; j++) values[at + j] = values[at - stride + j];
      } else {
        this.pace.evaluate(piece, this.pace.parameterAt(piece, from + k * step), jet);
        const stretch = path.paced[piece] ? jetSpeed(jet, path.axisCount) : 1;
        values[at + Sample.Cap] = cap.at(
          jet,
          feedAt(path, piece, jet, limits),
          limits,
          spans[span + Span.ChordErrorLeft],
          stretch,
        );
        values[at + Sample.CapBinding] = cap.binding;
        for (let a = 0, j = at + Sample.Axes; a < path.axisCount; a++, j += AXIS_SIZE) {
          const perAcceleration =
            1 /
            Math.min(
              limits.acceleration[a] * spans[span + Span.AccelerationLeft],
              spans[span + Span.AccelerationCap],
              this.tracking
                ? spans[span + Span.JerkLeft] / this.tracking.perAcceleration[a]
                : Infinity,
            );
          const perJerk = 1 / (limits.jerk[a] * spans[span + Span.JerkLeft]);
          values[j] = jet[D1 + a] * perAcceleration;
          values[j + 1] = jet[D2 + a] * perAcceleration;
          values[j + 2] = jet[D1 + a] * perJerk;
          values[j + 3] = jet[D2 + a] * perJerk;
          values[j + 4] = jet[D3 + a] * perJerk;
        }
      }
      values[at + Sample.Place] = Math.min(1, (before + k * step) / cellLength);
    }
    const middle = this.at(part) + 2 * stride + Sample.Axes;
    this.bearing[part - this.firstPart] =
      this.axesBearing(middle, isStraight) | (this.axesBearing(middle + 2, isStraight) << MAX_AXES);
  }

  /** `at` is where the first axis's q′ over a limit stands in a part's middle sample. */
  private axesBearing(at: number, isStraight: boolean): number {
    const { values, stride } = this;
    let bits = 0;
    let largest = 0;
    for (let a = 0; a < this.axisCount; a++, at += AXIS_SIZE) {
      const size =
        Math.abs(values[at - 2 * stride]) + Math.abs(values[at]) + Math.abs(values[at + stride]);
      if (size <= largest) continue;
      bits = (isStraight ? 0 : bits) | (1 << a);
      if (isStraight) largest = size;
    }
    return bits;
  }

  /** The bound on b where a part ends, if that is at a jump. */
  jumpCap(part: number): number {
    const piece = this.pieceOf(part);
    return this.grid.partTo[part] === this.pace.extent(piece) && !this.joins.rests[piece]
      ? this.joins.speed[piece] ** 2
      : Infinity;
  }

  jumpBinding(part: number): number {
    return this.joins.binding[this.pieceOf(part)];
  }
}
