/**
 * Joins at which the tangent or the curvature jumps. The servo sees such a jump spread over a few
 * periods, so it can be crossed at a speed at which the sampled differences keep their limits. The
 * jump then uses a share of each limit, which the path within its reach has to leave free.
 */
import { createJet, D1, D2 } from '../../geometry/curves.ts';

import { type Path, Stop } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';

import { lastAtOrBefore } from '../../math/columns.ts';
import { bindingCode } from '../binding.ts';
import { chordGuards } from './chord-guards.ts';
import { JoinGeometry } from './join-geometry.ts';

/** The most of any limit that jumps may use. */
const JUMP_SHARE = 0.7;
/** Shares below this fit within the audit's slack. */
const NEGLIGIBLE = 1e-4;
/** A share below this is taken from the whole piece, which saves cutting a zone off its end. */
const SMALL_SHARE = 0.004;

/** Part of a piece, and the fraction of each limit that is left to the path there. */
export interface Zone {
  from: number;
  to: number;
  acceleration: number;
  jerk: number;
  chordError: number;
  /** A further bound on each axis's acceleration, in mm/s². */
  accelerationCap: number;
}

export const createZone = (): Zone => ({
  from: 0,
  to: 0,
  acceleration: 1,
  jerk: 1,
  chordError: 1,
  accelerationCap: Infinity,
});

/**
 * A guard is a reach in mm, the shares of acceleration, jerk and chord error that it keeps free, and
 * 1 if it caps the acceleration for the chord error's sake.
 */
const GUARD_SIZE = 5;
/** A jump's loads: acceleration, jerk and chord error for each mm/s, then jerk for each (mm/s)². */
const LOAD_SIZE = 4;

const before = createJet();
const after = createJet();

export class Joins {
  /** Whether the tool rests at the end of each piece: the path's stops, and jumps too big to cross. */
  readonly rests: Uint8Array;
  /** The highest speed at the end of each piece, and the limit that sets it. */
  readonly speed: Float64Array;
  readonly binding: Uint8Array;
  private readonly path: Path;
  private readonly limits: Limits;
  /** Two guards a piece: at its head and at its tail. */
  private readonly guards: Float32Array;
  /** The length of the acceleration vector when every axis is at its limit. */
  private fullAcceleration: number;
  private fullJerk: number;
  private readonly geometry: JoinGeometry;
  /** How many seconds either side of a jump its differences reach. */
  private readonly spread: number;
  private readonly shares = new Float64Array(GUARD_SIZE - 1);
  /** Within this on each axis, no chord can sag too far. */
  private readonly gentleAcceleration: number;

  /** With `byParameter`, speeds and lengths are in each piece's own parameter and not in mm. */
  constructor(path: Path, limits: Limits, byParameter = false) {
    this.geometry = new JoinGeometry(path, limits, byParameter);
    this.fullJerk = Math.hypot(...limits.jerk);
    this.path = path;
    this.limits = limits;
    this.rests = path.stop.map((stop) => Number(stop !== Stop.None));
    this.rests[path.count - 1] = 1;
    this.speed = new Float64Array(path.count).fill(Infinity);
    this.binding = new Uint8Array(path.count);
    this.guards = new Float32Array(2 * GUARD_SIZE * path.count);
    this.fullAcceleration = Math.hypot(...limits.acceleration);
    this.spread = (limits.jerk.some(Number.isFinite) ? 2 : 1) * limits.period;
    this.gentleAcceleration =
      (8 * limits.chordError) / (limits.period ** 2 * Math.sqrt(path.axisCount));
    this.crossJumps();
    for (const { piece, reach, share, isGentle } of chordGuards(path, limits, this.rests)) {
      this.shares.set([0, 0, share, Number(isGentle)]);
      this.guard(piece, reach);
    }
  }

  /** Whether any limit is cut back on the piece. */
  isGuarded(piece: number): boolean {
    return this.guards[2 * GUARD_SIZE * piece] + this.guards[(2 * piece + 1) * GUARD_SIZE] > 0;
  }

  /** Calls `visit` for each of the piece's one to three zones, with one object that it reuses. */
  forEachZone(piece: number, length: number, zone: Zone, visit: (zone: Zone) => void): void {
    const { guards } = this;

    const head = 2 * GUARD_SIZE * piece;
    const tail = head + GUARD_SIZE;
    const headEnd = guards[head];
    const tailStart = length - guards[tail];
    const emit = (from: number, to: number, headWeight: number, tailWeight: number) => {
      const left = (k: number) =>
        1 - Math.max(headWeight * guards[head + k], tailWeight * guards[tail + k]);
      zone.from = from;
      zone.to = to;
      zone.acceleration = left(1);
      zone.jerk = left(2);
      zone.chordError = left(3);
      zone.accelerationCap = left(4) < 1 ? this.gentleAcceleration : Infinity;
      visit(zone);
    };
    const isSmall = (at: number) =>
      Math.max(guards[at + 1], guards[at + 2], guards[at + 3], guards[at + 4]) < SMALL_SHARE;
    const smallHead = isSmall(head);
    const smallTail = isSmall(tail);
    const from = smallHead ? 0 : headEnd;
    const to = smallTail ? length : tailStart;
    if (to - from < 0.25 * (length - (to - from))) return emit(0, length, 1, 1);
    if (from > 0) emit(0, from, 1, Number(smallTail));
    emit(from, to, Number(smallHead), Number(smallTail));
    if (to < length) emit(to, length, Number(smallHead), 1);
  }

  private crossJumps(): void {
    const { path, rests } = this;
    // Running sums, so that the jumps within reach of one are added up in two look-ups.
    const sums = new Float64Array(LOAD_SIZE * (path.count + 1));
    const distance = new Float64Array(path.count);
    const hasJump = new Uint8Array(path.count);
    for (let i = 0; i < path.count; i++) {
      distance[i] = (i > 0 ? distance[i - 1] : 0) + this.geometry.extent[i];
      const at = LOAD_SIZE * (i + 1);
      sums.copyWithin(at, at - LOAD_SIZE, at);
      if (rests[i]) continue;
      this.addLoads(i, sums, at);
      this.scaleTo(this.geometry.stretchAt(i));
      const top = this.geometry.topSpeed(i);
      const own = (speed: number) => this.shareOf(sums, i, i + 1, speed);
      if (own(top) < NEGLIGIBLE / 100) continue;
      // Slower than this, a stop loses no more time than the guard would.
      const crawl = 2 * this.geometry.accelerationAt(i) * this.limits.period;
      if (own(Math.min(crawl, top / 4)) <= JUMP_SHARE) hasJump[i] = 1;
      else {
        rests[i] = 1;
        sums.copyWithin(at, at - LOAD_SIZE, at);
      }
    }
    for (let i = 0; i < path.count; i++) if (hasJump[i]) this.crossJump(i, sums, distance);
    this.scaleTo(1);
  }

  private scaleTo(stretch: number): void {
    if (!this.limits.table) return;
    this.fullAcceleration = Math.hypot(...this.limits.acceleration) / stretch;
    this.fullJerk = Math.hypot(...this.limits.jerk) / stretch;
  }

  private crossJump(i: number, sums: Float64Array, distance: Float64Array): void {
    const { count } = this.path;
    this.scaleTo(this.geometry.stretchAt(i));
    const shareAt = (speed: number) => {
      const reach = this.reachAt(speed);
      const last = lastAtOrBefore(distance, distance[i] + reach, count);
      let first = lastAtOrBefore(distance, distance[i] - reach, count);
      if (distance[first] < distance[i] - reach) first++;
      // The neighbouring jumps may be crossed a little faster than this one.
      const gain = last > first ? this.fullAcceleration * this.spread : 0;
      return this.shareOf(
        sums,
        first,
        last + 1,
        Math.min(
          speed + gain,
          Math.max(
            this.geometry.topSpeed(first),
            this.geometry.topSpeed(i),
            this.geometry.topSpeed(last),
          ),
        ),
      );
    };
    let speed = this.geometry.topSpeed(i);
    const unhindered = shareAt(speed);
    if (unhindered < NEGLIGIBLE) return;
    if (unhindered > JUMP_SHARE) {
      let high = speed;
      speed = 0;
      for (let round = 0; round < 40 && high > 1.005 * speed; round++) {
        const middle = speed > 0 ? (speed + high) / 2 : high / 4;
        if (shareAt(middle) <= JUMP_SHARE) speed = middle;
        else high = middle;
      }
      if (
        speed < 0.01 * this.fullAcceleration * this.limits.period &&
        speed < this.geometry.topSpeed(i) / 4
      ) {
        this.rests[i] = 1;
        return;
      }
      shareAt(speed);
      this.speed[i] = speed;
      const binding = this.shares.indexOf(Math.max(...this.shares));
      this.binding[i] = bindingCode((['acceleration', 'jerk', 'chord-error'] as const)[binding]);
    }
    this.guard(i, this.reachAt(speed));
  }

  private reachAt(speed: number): number {
    return (speed + (this.fullAcceleration * this.spread) / 2) * this.spread;
  }

  private addLoads(i: number, sums: Float64Array, at: number): void {
    const { acceleration, jerk, period, chordError } = this.limits;
    this.geometry.jetsAt(i, before, after);
    let kinkOverAcceleration = 0;
    let kinkOverJerk = 0;
    let bendOverJerk = 0;
    for (let a = 0; a < this.path.axisCount; a++) {
      const kink = Math.abs(after[D1 + a] - before[D1 + a]);
      kinkOverAcceleration = Math.max(kinkOverAcceleration, kink / acceleration[a]);
      kinkOverJerk = Math.max(kinkOverJerk, kink / jerk[a]);
      bendOverJerk = Math.max(bendOverJerk, Math.abs(after[D2 + a] - before[D2 + a]) / jerk[a]);
    }
    // A difference of order n averages the nth derivative under a B-spline of n periods, whose
    // height is 1/T for n = 2 and 3/(4T) for n = 3, with a steepest slope of 1/T².
    sums[at] += kinkOverAcceleration / period;
    sums[at + 1] += kinkOverJerk / period ** 2;
    sums[at + 2] += (this.geometry.chordKink(before, after) * period) / (4 * chordError);
    sums[at + 3] += (0.75 * bendOverJerk) / period;
  }

  /** Fills `shares` for the joins from `first` up to `end`, and returns the largest. */
  private shareOf(sums: Float64Array, first: number, end: number, speed: number): number {
    const { shares } = this;
    const low = LOAD_SIZE * first;
    const high = LOAD_SIZE * end;
    // A kink also turns the tangential acceleration, which weighs like this much more speed.
    const { period } = this.limits;
    const turned =
      0.75 * period * Math.min(this.fullAcceleration, Math.sqrt(2 * this.fullJerk * speed));
    shares[0] = (sums[high] - sums[low]) * speed;
    shares[1] =
      (sums[high + 1] - sums[low + 1]) * (speed + turned) +
      (sums[high + 3] - sums[low + 3]) * speed * speed;
    shares[2] = (sums[high + 2] - sums[low + 2]) * (speed + this.fullAcceleration * period);
    return Math.max(shares[0], shares[1], shares[2]);
  }

  /** Keeps `shares` free within `reach` of the end of piece i. */
  private guard(i: number, reach: number): void {
    const { guards, shares } = this;
    const { count } = this.path;
    const length = this.geometry.extent;
    for (let side = 0; side < 2; side++) {
      const step = side === 0 ? 1 : -1;
      for (
        let piece = i + 1 - side, left = reach;
        left > 0 && piece >= 0 && piece < count;
        piece += step
      ) {
        const at = (2 * piece + side) * GUARD_SIZE;
        guards[at] = Math.max(guards[at], Math.min(left, 2 * length[piece]));
        for (let k = 0; k < shares.length; k++)
          guards[at + 1 + k] = Math.max(guards[at + 1 + k], shares[k]);
        left -= length[piece];
      }
    }
  }
}
