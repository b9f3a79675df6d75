/**
 * A quadratic stand-in for a spline's cycle time, in seconds: its length at the feed, plus the
 * squares of each axis's jerk and acceleration over their limits at an estimated speed. As jerk
 * weighs with the fifth power of that speed, sharpness gathers where the tool is slow anyway.
 */
import { D1, MAX_AXES } from '../../geometry/curves.ts';
import { rampDistance, rampSpeed } from '../../machine/speed-ramp.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';
import { withRoom } from '../../math/columns.ts';
import type { Centreline } from './centreline.ts';
import { type Dynamics } from './dynamics.ts';
import { type Gauge, Sample, SAMPLE_SIZE } from './gauge.ts';
import type { Region } from './regions.ts';

/** Where an interval's values stand among its `SIZE`. */
const Interval = {
  Length: 0,
  /** du/dt: as the model takes it, as first hoped for, at the most, and as being worked out. */
  Speed: 1,
  Hope: 2,
  Top: 3,
  Trial: 4,
  /** What the axes allow along the path. */
  Acceleration: 5,
  Jerk: 6,
  /** Seconds for each mm of length. */
  Tension: 7,
  /** The path's direction at the interval's start. */
  Tangent: 8,
} as const;
const SIZE = 8 + MAX_AXES;

/** Time goes as jerk to the power 1/3, so as its square to the power 1/6. */
const JERK_WEIGHT = 1 / 6;
const ACCELERATION_WEIGHT = 0.1;
/** How many intervals a well-rounded corner lets the tool cross while it moves sideways by the tolerance. */
const HOPE = 3.8;
/** How far, in the logarithm, the speed moves from the hope to what the spline allows. */
const TRUST = 0.35;
/** The share of an interval's stake that its neighbour has too. */
const SPREAD = 0.7;
const GAUSS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

const tangential = new TangentialLimit();

export class TimeModel {
  /** About how many seconds depend on each of the gauge's intervals. */
  stake = new Float64Array(0);
  private intervals = new Float64Array(0);
  private readonly centreline: Centreline;
  private readonly dynamics: Dynamics;
  private readonly gauge: Gauge;
  private restsAtStart = false;
  private restsAtEnd = false;
  /** The four basis functions' first, second and third derivatives at one place. */
  private readonly row = new Float64Array(12);

  constructor(centreline: Centreline, dynamics: Dynamics, gauge: Gauge) {
    this.centreline = centreline;
    this.dynamics = dynamics;
    this.gauge = gauge;
  }

  /** Sets the speed to what can be hoped for, once the gauge has measured the starting spline. */
  start(region: Region): void {
    const { centreline, dynamics, gauge } = this;
    const { count, first, spline, cubics, dimension } = gauge;
    const intervals = (this.intervals = withRoom(this.intervals, SIZE * count));
    this.stake = withRoom(this.stake, count);
    this.restsAtStart = region.restsAtStart && first === 0;
    this.restsAtEnd = region.restsAtEnd && first + count === spline.intervalCount;
    for (let i = 0, at = 0; i < count; i++, at += SIZE) {
      const from = spline.knots[first + i];
      const length = spline.knots[first + i + 1] - from;
      const top = dynamics.speed[centreline.pieceAt(from + length / 2)];
      const before = centreline.jetAt(Math.max(region.from, from - 1e-6 * length));
      for (let a = 0; a < dimension; a++) intervals[at + Interval.Tangent + a] = before[D1 + a] / 2;
      const after = centreline.jetAt(from + 1e-6 * length);
      for (let a = 0; a < dimension; a++) intervals[at + Interval.Tangent + a] += after[D1 + a] / 2;
      intervals[at + Interval.Length] = length;
      intervals[at + Interval.Acceleration] = tangential.at(after, dynamics.acceleration);
      intervals[at + Interval.Jerk] = tangential.at(after, dynamics.jerk);
      intervals[at + Interval.Tension] = 1 / top;

      // Crossing a few intervals takes about as long as moving sideways by the tolerance does.
      const tolerance = gauge.samples[SAMPLE_SIZE * gauge.firstSample[i] + Sample.Tolerance];
      let bend2 = 0;
      let perAcceleration = 0;
      let perJerk = 0;
      for (let a = 0, c = 4 * dimension * i; a < dimension; a++, c += 4) {
        const bend =
          Math.abs(cubics[c + 2]) + Math.abs(cubics[c + 2] + 3 * length * cubics[c + 3]) + 1e-9;
        bend2 += bend * bend;
        perAcceleration = Math.max(perAcceleration, bend / dynamics.turning[a]);
        perJerk = Math.max(perJerk, bend / dynamics.jerk[a]);
      }
      const sideways = tolerance / Math.sqrt(bend2);
      const crossing = Math.max(
        Math.cbrt(sideways * perJerk),
        Math.sqrt(sideways * perAcceleration),
      );
      intervals[at + Interval.Top] = Math.min(top, (20 * length) / crossing);
      intervals[at + Interval.Trial] = Math.min(top, (HOPE * length) / crossing);
    }
    this.sweep();
    for (let at = 0; at < SIZE * count; at += SIZE) {
      intervals[at + Interval.Speed] = intervals[at + Interval.Hope] =
        intervals[at + Interval.Trial];
    }
    this.weighStakes();
  }

  /** Moves the speed part of the way to what the spline allows as last measured. */
  update(): void {
    const { intervals } = this;
    const { count } = this.gauge;
    for (let i = 0; i < count; i++) {
      intervals[SIZE * i + Interval.Trial] = Math.min(
        intervals[SIZE * i + Interval.Top],
        this.allowedSpeed(i),
      );
    }
    this.sweep();
    // Going all the way would feed on itself: a slow place is let off, gets sharper, and so slower.
    for (let at = 0; at < SIZE * count; at += SIZE) {
      const aim =
        intervals[at + Interval.Hope] *
        (intervals[at + Interval.Trial] / intervals[at + Interval.Hope]) ** TRUST;
      intervals[at + Interval.Speed] = Math.sqrt(intervals[at + Interval.Speed] * aim);
    }
    this.weighStakes();
  }

  /**
   * Adds the model's Hessian to a band over the control points' moving `axes`, and its descent
   * direction to `force`. Interval i touches the unknowns from `i * axes.length` on.
   */
  assemble(axes: readonly number[], band: Float64Array, force: Float64Array): void {
    const { gauge, dynamics, intervals, row } = this;
    const { basis, cubics, count, dimension } = gauge;
    const d = axes.length;
    const width = 4 * d;
    for (let i = 0, at = 0; i < count; i++, at += SIZE) {
      const v = intervals[at + Interval.Speed];
      const h = intervals[at + Interval.Length];
      const b = 16 * i;
      const ofLength = (intervals[at + Interval.Tension] * h) / 2;
      for (let g = 0; g < 2; g++) {
        const x = GAUSS[g] * h;
        for (let j = 0; j < 4; j++) {
          row[j] = basis[b + 4 + j] + x * (2 * basis[b + 8 + j] + 3 * x * basis[b + 12 + j]);
          row[4 + j] = 2 * basis[b + 8 + j] + 6 * x * basis[b + 12 + j];
          row[8 + j] = 6 * basis[b + 12 + j];
        }
        for (let k = 0; k < d; k++) {
          const a = axes[k];
          const c = 4 * dimension * i + 4 * a;
          const ofAcceleration =
            (ACCELERATION_WEIGHT * h * v * v * v) / (dynamics.turning[a] * dynamics.turning[a]);
          const ofJerk =
            (JERK_WEIGHT * h * v * v * v * v * v) / (dynamics.jerk[a] * dynamics.jerk[a]);
          const slope = cubics[c + 1] + x * (2 * cubics[c + 2] + 3 * x * cubics[c + 3]);
          const bend = 2 * cubics[c + 2] + 6 * x * cubics[c + 3];
          const twist = 6 * cubics[c + 3];
          for (let j = 0; j < 4; j++) {
            const unknown = (i + j) * d + k;
            const w0 = ofLength * row[j];
            const w1 = ofAcceleration * row[4 + j];
            const w2 = ofJerk * row[8 + j];
            force[unknown] -= w0 * slope + w1 * bend + w2 * twist;
            for (let l = j; l < 4; l++)
              band[unknown * width + (l - j) * d] +=
                w0 * row[l] + w1 * row[4 + l] + w2 * row[8 + l];
          }
        }
      }
      // Uneven tension would drag the spline along a straight line, which saves no time.
      const drag =
        i > 0 ? intervals[at + Interval.Tension] - intervals[at - SIZE + Interval.Tension] : 0;
      for (let j = 0; drag !== 0 && j < 3; j++) {
        for (let k = 0; k < d; k++)
          force[(i + j) * d + k] -=
            drag * basis[b + j] * intervals[at + Interval.Tangent + axes[k]];
      }
    }
  }

  /** The largest share of an axis's acceleration that interval i needs at unit speed. */
  private accelerationLoad(i: number): number {
    const { cubics, dimension } = this.gauge;
    const length = this.intervals[SIZE * i + Interval.Length];
    let load = 0;
    for (let a = 0, c = 4 * dimension * i; a < dimension; a++, c += 4) {
      const bend = Math.max(
        Math.abs(cubics[c + 2]),
        Math.abs(cubics[c + 2] + 3 * length * cubics[c + 3]),
      );
      load = Math.max(load, (2 * bend) / this.dynamics.turning[a]);
    }
    return load;
  }

  private jerkLoad(i: number): number {
    const { cubics, dimension } = this.gauge;
    let load = 0;
    for (let a = 0; a < dimension; a++)
      load = Math.max(
        load,
        Math.abs(6 * cubics[4 * dimension * i + 4 * a + 3]) / this.dynamics.jerk[a],
      );
    return load;
  }

  private allowedSpeed(i: number): number {
    return 1 / Math.max(Math.cbrt(this.jerkLoad(i)), Math.sqrt(this.accelerationLoad(i)));
  }

  /** An interval's own time, and what the model makes of its roughness and that of its neighbours. */
  private weighStakes(): void {
    const { intervals, stake } = this;
    const { count } = this.gauge;
    const timeOf = (i: number) =>
      intervals[SIZE * i + Interval.Length] / intervals[SIZE * i + Interval.Speed];
    for (let i = 0; i < count; i++) {
      const v = intervals[SIZE * i + Interval.Speed];
      const roughness =
        (this.jerkLoad(i) * v * v * v) ** 2 + (this.accelerationLoad(i) * v * v) ** 2;
      stake[i] = Math.max(roughness * timeOf(i), i > 0 ? SPREAD * stake[i - 1] : 0);
    }
    for (let i = count - 2; i >= 0; i--) stake[i] = Math.max(stake[i], SPREAD * stake[i + 1]);
    for (let i = 0; i < count; i++) stake[i] += timeOf(i);
  }

  /** Lowers the trial speed to what can be reached from the slow places either side. */
  private sweep(): void {
    const { intervals } = this;
    const end = SIZE * this.gauge.count;
    const reach = (at: number, speed: number, distance: number) => {
      if (speed >= intervals[at + Interval.Trial]) return;
      const acceleration = intervals[at + Interval.Acceleration];
      const jerk = intervals[at + Interval.Jerk];
      const reached = rampSpeed(
        rampDistance(speed, acceleration, jerk) + distance,
        acceleration,
        jerk,
      );
      intervals[at + Interval.Trial] = Math.min(intervals[at + Interval.Trial], reached);
    };
    const between = (at: number) =>
      (intervals[at + Interval.Length] + intervals[at - SIZE + Interval.Length]) / 2;
    if (this.restsAtStart) reach(0, 0, intervals[Interval.Length]);
    if (this.restsAtEnd) reach(end - SIZE, 0, intervals[end - SIZE + Interval.Length]);
    for (let at = SIZE; at < end; at += SIZE)
      reach(at, intervals[at - SIZE + Interval.Trial], between(at));
    for (let at = end - SIZE; at > 0; at -= SIZE)
      reach(at - SIZE, intervals[at + Interval.Trial], between(at));
  }
}
