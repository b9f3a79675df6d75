/** A run of cells with the path's derivatives and the limits in them, and the loads of a profile. */
import { createJet, CurveKind, D1, D2, D3, jetSpeed } from '../../../geometry/curves.ts';
import { Pace } from '../../../geometry/pace.ts';
import { type Path, stationAt } from '../../../geometry/path.ts';
import { feedAt } from '../../../machine/feed.ts';
import type { Limits } from '../../../machine/machine.ts';
import { withRoom } from '../../../math/columns.ts';
import { parabolaPeak } from '../../../math/parabola.ts';
import type { Joins } from '../../optimal/joins.ts';
import { ACCELERATION, JERK, SpeedCap, TRACKING } from '../../optimal/speed-cap.ts';
import { Span } from '../../optimal/survey.ts';
import type { TrackingBound } from '../tracking-bound.ts';
import type { GridCells } from './cells.ts';
import { BEND, type GridProfile, SLOPE } from './profile.ts';

/** Each cell is sampled at its ends and quarters. */
export const LAST_SAMPLE = 4;

/** Where a sample's values stand: the bound on q, its limit, the station, |r′|², then τ′, τ″, τ‴ by axis. */
export const Sample = { Cap: 0, Binding: 1, Station: 2, Stretch2: 3, Axes: 4 } as const;

/** One limit in one cell: |perAcceleration·a + perJerk·j| ≤ 1 on an axis. */
export interface AxisBound {
  readonly axis: number;
  readonly perAcceleration: number;
  readonly perJerk: number;
  readonly binding: number;
}

const jet = createJet();
const [q, slope, bend, series] = [0, 0, 0, 0].map(() => new Float64Array(LAST_SAMPLE + 1));

/** The peak of |series|, which is smooth between its samples. */
function seriesPeak(): number {
  let top = 0;
  for (let k = 1; k <= LAST_SAMPLE; k++) if (Math.abs(series[k]) > Math.abs(series[top])) top = k;
  const k = Math.max(1, Math.min(LAST_SAMPLE - 1, top));
  const sign = series[top] < 0 ? -1 : 1;
  return parabolaPeak(sign * series[k - 1], sign * series[k], sign * series[k + 1]);
}

/** Its methods count cells from the window's first. */
export class GridWindow {
  count = 0;
  samples = new Float64Array(0);
  lengths: Float64Array = new Float64Array(0);
  /** The estimated speed in each cell. */
  speeds: Float64Array = new Float64Array(0);
  /** The cells of one span share one list. */
  readonly bounds: (readonly AxisBound[])[] = [];
  /** The limit that the cell last measured comes closest to. */
  closest = 0;
  private first = 0;
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly joins: Joins;
  private readonly cells: GridCells;
  private readonly tracking?: TrackingBound;
  private readonly stride: number;
  private readonly pace: Pace;
  private readonly cap = new SpeedCap();

  constructor(
    path: Path,
    limits: Limits,
    joins: Joins,
    cells: GridCells,
    tracking?: TrackingBound,
  ) {
    this.path = path;
    this.limits = limits;
    this.joins = joins;
    this.cells = cells;
    this.tracking = tracking;
    this.stride = Sample.Axes + 3 * path.axisCount;
    this.pace = new Pace(path);
  }

  at(cell: number, sample: number): number {
    return (cell * (LAST_SAMPLE + 1) + sample) * this.stride;
  }

  isStraight(cell: number): boolean {
    return this.path.kind[this.cells.pieceOf(this.first + cell)] === CurveKind.Line;
  }

  /** The bound on q where the cell ends, if that is at a jump in the path. */
  jumpCap(cell: number): number {
    const piece = this.cells.pieceOf(this.first + cell);
    const isAtJoin = cell + 1 < this.count && this.cells.pieceOf(this.first + cell + 1) > piece;
    return isAtJoin ? this.joins.speed[piece] ** 2 : Infinity;
  }

  load(first: number, end: number): void {
    const { cells } = this;
    this.first = first;
    this.count = end - first;
    this.lengths = cells.length.subarray(first, end);
    this.speeds = cells.speed.subarray(first, end);
    this.samples = withRoom(this.samples, this.at(this.count, 0));
    for (let cell = 0; cell < this.count; cell++) {
      const continues = cell > 0 && cells.span[first + cell] === cells.span[first + cell - 1];
      const at = this.at(cell, 0);
      if (continues) this.samples.copyWithin(at, at - this.stride, at);
      for (let k = Number(continues); k <= LAST_SAMPLE; k++) this.sample(cell, k);
      this.bounds[cell] = continues ? this.bounds[cell - 1] : this.boundsOf(cell);
    }
  }

  /** By how much time must be stretched for the cell to keep its speed cap and, if asked, its axis bounds. */
  slowdown(profile: GridProfile, cell: number, withAxes: boolean): number {
    const { samples } = this;
    this.sampleProfile(profile, cell);
    for (let k = 0; k <= LAST_SAMPLE; k++) series[k] = q[k] / samples[this.at(cell, k)];
    let largest = seriesPeak();
    this.closest = samples[this.at(cell, 2) + Sample.Binding];
    if (q[LAST_SAMPLE] > largest * this.jumpCap(cell)) {
      largest = q[LAST_SAMPLE] / this.jumpCap(cell);
      this.closest = this.joins.binding[this.cells.pieceOf(this.first + cell)];
    }
    let slowdown = Math.sqrt(largest);
    for (const bound of this.bounds[cell]) {
      for (let k = 0; k <= LAST_SAMPLE; k++) {
        series[k] =
          bound.perAcceleration * this.acceleration(cell, k, bound.axis) +
          bound.perJerk * this.jerk(cell, k, bound.axis);
      }
      const load = seriesPeak();
      if (withAxes && load > 1) {
        slowdown = Math.max(
          slowdown,
          bound.perAcceleration > 0 ? Math.sqrt(load) : Math.cbrt(load),
        );
      }
      if (load <= largest) continue;
      largest = load;
      this.closest = bound.binding;
    }
    return slowdown;
  }

  /** The largest factor on the profile that a rest cell allows. Jerk grows as its power 3/2. */
  restCap(profile: GridProfile, cell: number): number {
    this.sampleProfile(profile, cell);
    let load = q[LAST_SAMPLE] / this.jumpCap(cell);
    for (let k = 0; k <= LAST_SAMPLE; k++) {
      load = Math.max(load, q[k] / this.samples[this.at(cell, k)]);
      for (const { axis, perAcceleration, perJerk } of this.bounds[cell]) {
        const ofJerk = Math.cbrt(perJerk * this.jerk(cell, k, axis)) ** 2;
        load = Math.max(
          load,
          ofJerk + Math.abs(perAcceleration * this.acceleration(cell, k, axis)),
        );
      }
    }
    return 1 / load;
  }

  private sampleProfile(profile: GridProfile, cell: number): void {
    for (let k = 0; k <= LAST_SAMPLE; k++) {
      q[k] = profile.at(cell, k / LAST_SAMPLE);
      slope[k] = profile.combine(cell, SLOPE);
      bend[k] = profile.combine(cell, BEND);
    }
  }

  private acceleration(cell: number, k: number, axis: number): number {
    const at = this.at(cell, k) + Sample.Axes + 3 * axis;
    return this.samples[at + 1] * q[k] + 0.5 * this.samples[at] * slope[k];
  }

  private jerk(cell: number, k: number, axis: number): number {
    const { samples } = this;
    const at = this.at(cell, k) + Sample.Axes + 3 * axis;
    return (
      Math.sqrt(q[k]) *
      (samples[at + 2] * q[k] + 1.5 * samples[at + 1] * slope[k] + 0.5 * samples[at] * bend[k])
    );
  }

  private sample(cell: number, k: number): void {
    const { path, cells, samples, cap } = this;
    const own = this.first + cell;
    const piece = cells.pieceOf(own);
    const u = this.pace.parameterAt(piece, cells.from[own] + (k * cells.length[own]) / LAST_SAMPLE);
    this.pace.evaluate(piece, u, jet);
    const stretch = path.paced[piece] ? jetSpeed(jet, path.axisCount) : 1;
    const chordShare = cells.survey.spans[cells.span[own] + Span.ChordErrorLeft];
    const feed = feedAt(path, piece, jet, this.limits);
    const at = this.at(cell, k);
    samples[at + Sample.Cap] = cap.at(jet, feed, this.limits, chordShare, stretch);
    samples[at + Sample.Binding] = cap.binding;
    samples[at + Sample.Station] = stationAt(path, piece, u);
    samples[at + Sample.Stretch2] = stretch * stretch;
    for (let a = 0, j = at + Sample.Axes; a < path.axisCount; a++, j += 3) {
      samples[j] = jet[D1 + a];
      samples[j + 1] = jet[D2 + a];
      samples[j + 2] = jet[D3 + a];
    }
  }

  /** The bounds of the axes that move, less the shares that nearby jumps use. */
  private boundsOf(cell: number): AxisBound[] {
    const { limits, tracking, samples } = this;
    const { spans } = this.cells.survey;
    const span = this.cells.span[this.first + cell];
    const jerkLeft = spans[span + Span.JerkLeft];
    const tangent = (axis: number, k = 0) =>
      Math.abs(samples[this.at(cell, k) + Sample.Axes + 3 * axis]);
    const accelerations: AxisBound[] = [];
    const jerks: AxisBound[] = [];
    const errors: AxisBound[] = [];
    for (let axis = 0; axis < this.path.axisCount; axis++) {
      if (tangent(axis) + tangent(axis, 1) + tangent(axis, LAST_SAMPLE) === 0) continue;
      const error = {
        axis,
        perAcceleration: (tracking?.perAcceleration[axis] ?? 0) / jerkLeft,
        perJerk: (tracking?.perJerk[axis] ?? 0) / jerkLeft,
        binding: TRACKING + axis,
      };
      const perAcceleration = Math.max(
        1 / (limits.acceleration[axis] * spans[span + Span.AccelerationLeft]),
        1 / spans[span + Span.AccelerationCap],
        error.perAcceleration,
      );
      const perJerk = 1 / (limits.jerk[axis] * jerkLeft);
      accelerations.push({ axis, perAcceleration, perJerk: 0, binding: ACCELERATION + axis });
      if (perJerk > 0) jerks.push({ axis, perAcceleration: 0, perJerk, binding: JERK + axis });
      if (error.perJerk > 0) errors.push(error);
    }
    if (!this.isStraight(cell)) return [...accelerations, ...jerks, ...errors];
    // On a line only the most loaded axis can bind.
    const load = (bound: AxisBound) =>
      tangent(bound.axis) * (bound.perAcceleration + bound.perJerk);
    const worst = (bounds: AxisBound[]) => bounds.sort((a, b) => load(b) - load(a)).slice(0, 1);
    return [...worst(accelerations), ...worst(jerks), ...errors];
  }
}
