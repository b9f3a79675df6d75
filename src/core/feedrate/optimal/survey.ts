/**
 * A first look at a stretch: it is cut into spans over which the geometry changes little, and the
 * speed along them is estimated. The estimate sizes the planner's cells and starts its solver.
 */
import { Pace } from '../../geometry/pace.ts';
import { createJet, CurveKind, D2, D3, type Jet, jetSpeed } from '../../geometry/curves.ts';
import type { Path } from '../../geometry/path.ts';
import { feedAt } from '../../machine/feed.ts';
import type { Limits } from '../../machine/machine.ts';
import { withRoom } from '../../math/columns.ts';
import { createZone, type Joins } from './joins.ts';
import { FEED, SpeedCap } from './speed-cap.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';
import { jerkTime, rampDistance, rampSpeed } from '../../machine/speed-ramp.ts';

/** Where a span's values stand among its `SPAN_SIZE`. */
export const Span = {
  Piece: 0,
  /** Arc length from the piece's start. */
  From: 1,
  To: 2,
  /** The fractions of each limit that nearby jumps leave free. */
  AccelerationLeft: 3,
  JerkLeft: 4,
  ChordErrorLeft: 5,
  /** The lowest constant speed that some limit allows here. */
  Cap: 6,
  /** What the axes allow along the tangent. */
  Acceleration: 7,
  Jerk: 8,
  Turn: 9,
  /** 1 where the path's shape may hold the speed down, 0 where it can be cruised. */
  IsBusy: 10,
  /** The estimated speed at each end. */
  StartSpeed: 11,
  EndSpeed: 12,
  /** How far each end is into a cruise, seen from that side; negative while the speed may still change. */
  StartCalm: 13,
  EndCalm: 14,
  /** The speed that feed, axis velocity and chord error allow at each end. */
  StartCruise: 15,
  EndCruise: 16,
  AccelerationCap: 17,
} as const;
export const SPAN_SIZE = 18;

const MAX_TURN = 0.2;
/** The most by which the highest speed cap in a span may exceed its lowest. */
const MAX_CRUISE_CHANGE = 1.06;
const MAX_DEPTH = 20;
/** A jerk limit that takes less time than this to build up full acceleration is estimated as if it took this. */
const SHORTEST_JERK_TIME = 3e-4;

const jets = Array.from({ length: MAX_DEPTH + 3 }, createJet);

export class Survey {
  count = 0;
  spans = new Float64Array(0);
  length = 0;
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly joins: Joins;
  private readonly pace: Pace;
  private readonly zone = createZone();
  private readonly cap = new SpeedCap();
  private readonly tangential = new TangentialLimit();
  /** Bounds the estimate where a paced piece nearly stands still. */
  private readonly steepest: number;
  private piece = 0;

  constructor(path: Path, limits: Limits, joins: Joins) {
    this.path = path;
    this.limits = limits;
    this.joins = joins;
    this.steepest = 2 * Math.hypot(...limits.acceleration);
    this.pace = new Pace(path);
  }

  run(first: number, end: number): void {
    const addZone = () => this.addZone();
    this.count = 0;
    this.length = 0;
    for (this.piece = first; this.piece < end; this.piece++) {
      const extent = this.pace.extent(this.piece);
      this.joins.forEachZone(this.piece, extent, this.zone, addZone);
      this.length += extent;
    }
    this.estimateSpeeds();
    this.findCruises(0);
    this.findCruises(1);
  }

  isPaced(at: number): boolean {
    return this.path.paced[this.spans[at + Span.Piece]] === 1;
  }

  /** The estimated speed x mm into the span at `at`. */
  speedAt(at: number, x: number): number {
    const { spans } = this;
    const acceleration = spans[at + Span.Acceleration];
    const jerk = spans[at + Span.Jerk];
    const cap = spans[at + Span.Cap];
    if (spans[at + Span.StartSpeed] === cap && spans[at + Span.EndSpeed] === cap) return cap;
    const left = spans[at + Span.To] - spans[at + Span.From] - x;
    const distance = Math.min(
      rampDistance(spans[at + Span.StartSpeed], acceleration, jerk) + x,
      rampDistance(spans[at + Span.EndSpeed], acceleration, jerk) + Math.max(0, left),
    );
    return Math.min(cap, rampSpeed(distance, acceleration, jerk));
  }

  private addZone(): void {
    const { path, pace, piece, zone } = this;
    if (path.kind[piece] === CurveKind.Line) {
      pace.evaluate(piece, 0, jets[0]);
      this.addSpan(zone.from, zone.to, jets[0], jets[0], jets[0], true);
      return;
    }
    const from = zone.from > 0 ? pace.parameterAt(piece, zone.from) : 0;
    const to = zone.to < pace.extent(piece) ? pace.parameterAt(piece, zone.to) : path.span[piece];
    pace.evaluate(piece, from, jets[0]);
    pace.evaluate(piece, to, jets[1]);
    this.bisect(from, to, zone.from, zone.to, jets[0], jets[1], 0);
  }

  private bisect(
    u0: number,
    u1: number,
    from: number,
    to: number,
    start: Jet,
    end: Jet,
    depth: number,
  ): void {
    const middle = jets[depth + 2];
    const u = (u0 + u1) / 2;
    const speed = this.pace.evaluate(this.piece, u, middle);
    const isEven = Math.abs(speed * (u1 - u0) - (to - from)) < 0.02 * (to - from);
    if (
      (isEven || depth === MAX_DEPTH) &&
      this.addSpan(from, to, start, middle, end, depth === MAX_DEPTH)
    )
      return;
    const split = this.pace.paceAt(this.piece, u);
    if (split > from) this.bisect(u0, u, from, Math.min(split, to), start, middle, depth + 1);
    if (split < to) this.bisect(u, u1, Math.max(split, from), to, middle, end, depth + 1);
  }

  /** Adds the span, unless it is too long for a few samples to stand for it. */
  private addSpan(
    from: number,
    to: number,
    start: Jet,
    middle: Jet,
    end: Jet,
    isForced: boolean,
  ): boolean {
    const { limits, path, zone, piece, cap } = this;
    const n = path.axisCount;
    const length = to - from;
    let bend2 = 0;
    let accelerationLoad = 0;
    let jerkLoad = 0;
    let roughJerk = 0;
    let roughAcceleration = 0;
    for (let a = 0; a < n; a++) {
      const bend = Math.max(
        Math.abs(start[D2 + a]),
        Math.abs(middle[D2 + a]),
        Math.abs(end[D2 + a]),
      );
      const twist = Math.max(
        Math.abs(start[D3 + a]),
        Math.abs(middle[D3 + a]),
        Math.abs(end[D3 + a]),
      );
      bend2 += bend * bend;
      accelerationLoad = Math.max(
        accelerationLoad,
        bend / Math.min(limits.acceleration[a] * zone.acceleration, zone.accelerationCap),
      );
      jerkLoad = Math.max(jerkLoad, twist / (limits.jerk[a] * zone.jerk));
      const bow = Math.abs(start[D3 + a] + end[D3 + a] - 2 * middle[D3 + a]);
      const mean = (start[D3 + a] + 4 * middle[D3 + a] + end[D3 + a]) / 6;
      const unseen = Math.abs((end[D2 + a] - start[D2 + a]) / length - mean);
      roughJerk = Math.max(roughJerk, (bow + 2 * unseen) / limits.jerk[a]);
      roughAcceleration = Math.max(
        roughAcceleration,
        ((bow + 2 * unseen) * length) / limits.acceleration[a],
      );
    }
    const turn = length * Math.sqrt(bend2);
    if (turn > MAX_TURN && !isForced) return false;
    const capAt = (jet: Jet) =>
      cap.at(
        jet,
        feedAt(path, piece, jet, limits),
        limits,
        zone.chordError,
        path.paced[piece] ? jetSpeed(jet, n) : 1,
      );
    const middleCruise = limits.table ? Math.sqrt(capAt(middle)) : NaN;
    const startCruise = Math.sqrt(capAt(start));
    const endCruise = Math.sqrt(capAt(end));
    // With a table, what a feed allows can change faster than the path turns.
    const change =
      Math.max(startCruise, middleCruise, endCruise) /
      Math.min(startCruise, middleCruise, endCruise);
    if (change > MAX_CRUISE_CHANGE && !isForced) return false;
    const cruise = Math.min(startCruise, endCruise);
    const shaped = Math.min(1 / Math.sqrt(accelerationLoad), 1 / Math.cbrt(jerkLoad));
    const speed = Math.min(cruise, shaped);
    const roughness = speed * speed * Math.max(roughJerk * speed, roughAcceleration);
    if (roughness > 0.25 && !isForced) return false;

    const at = SPAN_SIZE * this.count++;
    if (at + SPAN_SIZE > this.spans.length) this.spans = withRoom(this.spans, at + SPAN_SIZE);
    const { spans } = this;
    const acceleration =
      Math.min(
        this.tangential.at(middle, limits.acceleration),
        this.steepest,
        zone.accelerationCap,
      ) * zone.acceleration;
    spans[at + Span.Piece] = piece;
    spans[at + Span.From] = from;
    spans[at + Span.To] = to;
    spans[at + Span.AccelerationLeft] = zone.acceleration;
    spans[at + Span.JerkLeft] = zone.jerk;
    spans[at + Span.ChordErrorLeft] = zone.chordError;
    spans[at + Span.Cap] = speed;
    spans[at + Span.Acceleration] = acceleration;
    spans[at + Span.Jerk] = Math.min(
      this.tangential.at(middle, limits.jerk) * zone.jerk,
      acceleration / SHORTEST_JERK_TIME,
    );
    spans[at + Span.Turn] = turn;
    spans[at + Span.AccelerationCap] = zone.accelerationCap;
    spans[at + Span.StartCruise] = startCruise;
    spans[at + Span.EndCruise] = endCruise;
    spans[at + Span.IsBusy] = Number(shaped < 1.05 * cruise || (turn > 0 && cap.binding !== FEED));
    return true;
  }

  /** Sweeps the caps both ways, gaining speed as a ramp from rest would. */
  private estimateSpeeds(): void {
    const { spans, count, joins, pace } = this;
    const reach = (at: number, speed: number) => {
      if (speed >= spans[at + Span.Cap]) return spans[at + Span.Cap];
      const acceleration = spans[at + Span.Acceleration];
      const jerk = spans[at + Span.Jerk];
      const distance =
        rampDistance(speed, acceleration, jerk) + spans[at + Span.To] - spans[at + Span.From];
      return Math.min(spans[at + Span.Cap], rampSpeed(distance, acceleration, jerk));
    };
    let speed = 0;
    for (let at = 0; at < count * SPAN_SIZE; at += SPAN_SIZE) {
      spans[at + Span.StartSpeed] = Math.min(speed, spans[at + Span.Cap]);
      speed = reach(at, speed);
      const piece = spans[at + Span.Piece];
      if (spans[at + Span.To] === pace.extent(piece)) speed = Math.min(speed, joins.speed[piece]);
    }
    speed = 0;
    for (let at = (count - 1) * SPAN_SIZE; at >= 0; at -= SPAN_SIZE) {
      spans[at + Span.EndSpeed] = speed;
      speed = spans[at + Span.StartSpeed] = Math.min(spans[at + Span.StartSpeed], reach(at, speed));
    }
  }

  /** Counts the way since the speed last had to change: forwards for end 0, backwards for end 1. */
  private findCruises(end: 0 | 1): void {
    const { spans, count } = this;
    let calm = 0;
    let cruiseBefore = 0;
    let capBefore = 0;
    let wasBusy = 1;
    for (let k = 0; k < count; k++) {
      const at = SPAN_SIZE * (end === 0 ? k : count - 1 - k);
      const cap = spans[at + Span.Cap];
      const speed = spans[at + Span.StartSpeed + end];
      const acceleration = spans[at + Span.Acceleration];
      const jerk = spans[at + Span.Jerk];
      const settling = cap * jerkTime(cap, acceleration, jerk);
      const step = Math.max(
        Math.abs(cruiseBefore / spans[at + Span.StartCruise + end] - 1),
        1 - speed / Math.min(cap, capBefore),
      );
      const ramp = rampDistance(cap, acceleration, jerk) - rampDistance(speed, acceleration, jerk);
      const unsettled = -ramp - settling / 2;
      calm = Math.max(calm, unsettled);
      if (wasBusy || speed < 0.9 * cap) {
        calm = unsettled;
      } else if (!(step < 0.03)) {
        calm = Math.min(calm, ramp > 0 ? unsettled : 0);
      } else if (step > 1e-3) {
        // Little time is at stake in so small a change, so coarser cells will do.
        calm = Math.min(calm, 4 * settling);
      }
      spans[at + Span.StartCalm + end] = calm;
      calm += spans[at + Span.To] - spans[at + Span.From];
      cruiseBefore = spans[at + Span.EndCruise - end];
      capBefore = cap;
      wasBusy = spans[at + Span.IsBusy];
    }
  }
}
