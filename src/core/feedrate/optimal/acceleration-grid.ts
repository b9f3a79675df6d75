/**
 * The grid of the acceleration-limited planner. Within a cell the path acceleration s̈ is constant,
 * so b = ṡ² is linear, and an axis's acceleration q″b + q′s̈ is linear in b at the cell's start and
 * in s̈. Each such bound is a band: |s̈ + slope·b| ≤ width.
 */
import { ArcLength } from '../../geometry/arc-length.ts';
import { createJet, CurveKind, D1, D2, D3, type Jet } from '../../geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../geometry/evaluate.ts';
import type { Path } from '../../geometry/path.ts';
import { feedAt } from '../../machine/feed.ts';
import type { Limits } from '../../machine/machine.ts';
import { withRoom } from '../../math/columns.ts';
import { bezierPeak, parabolaPeak } from '../../math/parabola.ts';
import { clamp } from '../../math/vector.ts';
import type { Zone } from './joins.ts';
import { ACCELERATION, chordErrorLoad, SpeedCap } from './speed-cap.ts';

/** Where a cell's values stand among its `stride` in `cells`. Its bands follow them. */
export const Cell = {
  Piece: 0,
  /** Arc length from the piece's start. */
  From: 1,
  Length: 2,
  /** b stays under the line between these two. */
  StartCap: 3,
  EndCap: 4,
  CapBinding: 5,
  /** A further bound on b at the start: a join's, or an axis's at the turn of its travel. */
  EntryCap: 6,
  EntryBinding: 7,
  /** Anywhere in the cell, slopeLoad·|s̈| + bendLoad·b ≤ 1 is safe. */
  SlopeLoad: 8,
  BendLoad: 9,
  SlopeBinding: 10,
  /** The highest b at the start from which the rest of the path can be run. */
  Reachable: 11,
  BandCount: 12,
  Bands: 13,
} as const;
/** A band is a slope, a width and a binding code. */
export const BAND_SIZE = 3;

const MAX_TURN = 0.15;
/** How far acceleration may stray from the parabola through a cell's three samples. */
const RESIDUAL = 1e-4;
/** The smallest cell, as a share of its piece's parameter. */
const MIN_STEP = 1e-7;

export class AccelerationGrid {
  count = 0;
  cells = new Float64Array(0);
  readonly stride: number;
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly smallestAcceleration: number;
  private readonly arcLength = new ArcLength();
  private readonly cap = new SpeedCap();
  private start = createJet();
  private middle = createJet();
  private end = createJet();

  constructor(path: Path, limits: Limits) {
    this.path = path;
    this.limits = limits;
    this.stride = Cell.Bands + 3 * BAND_SIZE * path.axisCount;
    const centripetal = (8 * limits.chordError) / limits.period ** 2;
    this.smallestAcceleration = Math.min(centripetal, ...limits.acceleration);
  }

  /** Forgets the first `count` cells. */
  drop(count: number): void {
    this.cells.copyWithin(0, count * this.stride, this.count * this.stride);
    this.count -= count;
  }

  addZone(piece: number, zone: Zone): void {
    const { path, stride } = this;
    const first = this.count;
    if (path.kind[piece] === CurveKind.Line) {
      evaluate(path, piece, 0, this.start);
      this.addCell(piece, zone, zone.to - zone.from, 0.5, this.start, this.start, this.start);
    } else {
      this.march(piece, zone);
    }
    // Simpson's rule gave the cells' lengths; they have to add up to the exact one.
    const { cells, count } = this;
    let total = 0;
    for (let i = first; i < count; i++) total += cells[i * stride + Cell.Length];
    const stretch = (zone.to - zone.from) / total;
    for (let i = first, from = zone.from; i < count; i++) {
      const to = i + 1 < count ? from + stretch * cells[i * stride + Cell.Length] : zone.to;
      cells[i * stride + Cell.From] = from;
      cells[i * stride + Cell.Length] = to - from;
      from = to;
    }
  }

  /** Steps along a curve in its own parameter, as far each time as accuracy allows. */
  private march(piece: number, zone: Zone): void {
    const { path } = this;
    const smallest = MIN_STEP * path.span[piece];
    let u = 0;
    let last = path.span[piece];
    if (zone.to - zone.from < path.length[piece]) {
      u = this.arcLength.load(path, piece).parameterAt(zone.from);
      last = this.arcLength.parameterAt(zone.to);
    }
    let startSpeed = evaluateByArcLength(path, piece, u, this.start);
    let step = last - u;
    for (let isDone = false; !isDone;) {
      const isLast = step >= last - u;
      step = isLast ? last - u : Math.min(step, (last - u) / 2);
      const middleSpeed = evaluateByArcLength(path, piece, u + step / 2, this.middle);
      const endSpeed = evaluateByArcLength(path, piece, u + step, this.end);
      const length = (step * (startSpeed + 4 * middleSpeed + endSpeed)) / 6;
      const uneven =
        Math.abs(endSpeed - startSpeed) + 8 * Math.abs(startSpeed + endSpeed - 2 * middleSpeed);
      const coarseness = Math.max(this.coarseness(piece, length), (4 * uneven) / middleSpeed);
      if (coarseness <= 1 || step <= smallest) {
        const t = (step * (5 * startSpeed + 8 * middleSpeed - endSpeed)) / (24 * length);
        this.addCell(piece, zone, length, clamp(t, 0.25, 0.75), this.start, this.middle, this.end);
        const { start } = this;
        this.start = this.end;
        this.end = start;
        startSpeed = endSpeed;
        u += step;
        isDone = isLast;
      }
      step = Math.max(smallest, step * clamp(0.9 / coarseness, 0.1, 2));
    }
  }

  /** Above 1, the cell between `start` and `end` is too long. */
  private coarseness(piece: number, length: number): number {
    const { start, middle, end, smallestAcceleration } = this;
    let bend2 = 0;
    let change2 = 0;
    let residual2 = 0;
    for (let a = 0; a < this.path.axisCount; a++) {
      const change = end[D2 + a] - start[D2 + a];
      const residual = change - (length * (start[D3 + a] + end[D3 + a])) / 2;
      const bend = Math.max(
        Math.abs(start[D2 + a]),
        Math.abs(middle[D2 + a]),
        Math.abs(end[D2 + a]),
      );
      bend2 += bend * bend;
      change2 += change * change;
      residual2 += residual * residual;
    }
    const curvature = Math.sqrt(bend2);
    const b = Math.min(
      this.cap.at(middle, feedAt(this.path, piece, middle, this.limits), this.limits, 1),
      (2 * smallestAcceleration) / curvature,
    );
    const turn = curvature * length;
    const variation = turn + (Math.sqrt(change2) * b) / smallestAcceleration;
    // Little time is at stake in a cell far shorter, or far longer, than a ramp up to b.
    const ramps = (2 * smallestAcceleration * length) / b;
    const allowed = clamp(1e-3 * Math.max(ramps, 1 / ramps), 0.025, 0.5);
    const stray = (0.1 * Math.sqrt(residual2) * b) / (smallestAcceleration * RESIDUAL);
    const coarseness = Math.max(turn / MAX_TURN, variation / allowed);
    return stray > coarseness * coarseness * coarseness ? Math.cbrt(stray) : coarseness;
  }

  /** The middle sample lies at share t of the cell's length. */
  private addCell(
    piece: number,
    zone: Zone,
    length: number,
    t: number,
    start: Jet,
    middle: Jet,
    end: Jet,
  ): void {
    const { limits, path, cap } = this;
    const at = this.count++ * this.stride;
    if (at + this.stride > this.cells.length) this.cells = withRoom(this.cells, at + this.stride);
    const { cells } = this;
    const startFeed = feedAt(path, piece, start, limits);
    const endFeed = feedAt(path, piece, end, limits);
    const startCap = cap.at(start, startFeed, limits, zone.chordError);
    const endCap = cap.at(end, endFeed, limits, zone.chordError);
    const middleCap = startCap + t * (endCap - startCap);

    let excess = 1;
    if (limits.chordError < Infinity) {
      excess = parabolaPeak(
        startCap * chordErrorLoad(start, limits, zone.chordError),
        middleCap * chordErrorLoad(middle, limits, zone.chordError),
        endCap * chordErrorLoad(end, limits, zone.chordError),
        t,
      );
    }
    if (limits.table) {
      const middleLoad = middleCap / feedAt(path, piece, middle, limits) ** 2;
      excess = Math.max(
        excess,
        parabolaPeak(startCap / startFeed ** 2, middleLoad, endCap / endFeed ** 2, t),
      );
    }
    cells[at + Cell.Piece] = piece;
    cells[at + Cell.Length] = length;
    cells[at + Cell.EntryCap] = Infinity;
    cells[at + Cell.SlopeLoad] = cells[at + Cell.BendLoad] = 0;
    cells[at + Cell.BandCount] = 0;
    // The weights of `parabolaControl`, which is needed four times for each axis.
    const wT = 1 / (2 * t * (1 - t));
    const w0 = (1 - t) * (1 - t) * wT;
    const w1 = t * t * wT;
    for (let a = 0; a < path.axisCount; a++) {
      const slope0 = start[D1 + a];
      const slopeT = middle[D1 + a];
      const slope1 = end[D1 + a];
      if (slope0 === 0 && slopeT === 0 && slope1 === 0) continue;
      const first = startCap * slope0 * slope0;
      const last = endCap * slope1 * slope1;
      const velocity2 = bezierPeak(
        first,
        wT * middleCap * slopeT * slopeT - w0 * first - w1 * last,
        last,
      );
      const allowed = limits.velocity[a] * limits.velocity[a];
      if (velocity2 > excess * allowed) excess = velocity2 / allowed;

      const limit = Math.min(limits.acceleration[a] * zone.acceleration, zone.accelerationCap);
      const bend0 = start[D2 + a];
      const bend1 = end[D2 + a];
      // Bounding the parabola's control point bounds the parabola, so nothing pokes through between samples.
      const bendT = wT * middle[D2 + a] - w0 * bend0 - w1 * bend1;
      this.addBand(at, a, limit, bend0, slope0);
      if (start !== end) {
        const gain1 = slope1 + 2 * length * bend1;
        this.addBand(
          at,
          a,
          limit,
          bendT,
          wT * (slopeT + 2 * t * length * middle[D2 + a]) - w0 * slope0 - w1 * gain1,
        );
        this.addBand(at, a, limit, bend1, gain1);
      }
      const steepest = Math.max(
        Math.abs(slope0),
        Math.abs(wT * slopeT - w0 * slope0 - w1 * slope1),
        Math.abs(slope1),
      );
      const sharpest = Math.max(Math.abs(bend0), Math.abs(bendT), Math.abs(bend1));
      if (sharpest > limit * cells[at + Cell.BendLoad])
        cells[at + Cell.BendLoad] = sharpest / limit;
      if (steepest > limit * cells[at + Cell.SlopeLoad]) {
        cells[at + Cell.SlopeLoad] = steepest / limit;
        cells[at + Cell.SlopeBinding] = ACCELERATION + a;
      }
    }
    cells[at + Cell.StartCap] = startCap / Math.max(1, excess);
    cells[at + Cell.EndCap] = endCap / Math.max(1, excess);
    cells[at + Cell.CapBinding] = cap.binding;
  }

  /** |bend·b + gain·s̈| ≤ limit */
  private addBand(at: number, axis: number, limit: number, bend: number, gain: number): void {
    const { cells } = this;
    // Where an axis turns round, a higher entry would force a lower exit, and greed would not pay.
    if (
      Math.abs(gain) <= 2 * cells[at + Cell.Length] * Math.abs(bend) &&
      limit < cells[at + Cell.EntryCap] * Math.abs(bend)
    ) {
      cells[at + Cell.EntryCap] = limit / Math.abs(bend);
      cells[at + Cell.EntryBinding] = ACCELERATION + axis;
    }
    if (Math.abs(gain) < 1e-9) return;
    const band = at + Cell.Bands + BAND_SIZE * cells[at + Cell.BandCount]++;
    const inverse = 1 / gain;
    cells[band] = bend * inverse;
    cells[band + 1] = limit * Math.abs(inverse);
    cells[band + 2] = ACCELERATION + axis;
  }
}
