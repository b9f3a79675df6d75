/** Points of a path, for planners that search along it for switching points. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { createJet, CurveKind, type Jet } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import { type Path, stationAt } from '../../../geometry/path.ts';
import { highestSpeed2 } from '../../../machine/feasible-region.ts';
import { feedAt } from '../../../machine/feed.ts';
import type { Limits } from '../../../machine/machine.ts';
import { largestBelowZero } from '../../../math/search.ts';
import { bindingCode } from '../../binding.ts';
import { SpeedCap } from '../../optimal/speed-cap.ts';

/** The binding of the maximum-velocity curve, where two axes are at their limits together. */
export const AXIS_PAIR = bindingCode('acceleration');

/** A path with the limits that a method sees on it. */
export class Course {
  readonly path: Path;
  readonly limits: Limits;
  /** Whether the limit curve counts axis accelerations, besides feed, velocity and chord error. */
  readonly boundsAxes: boolean;
  /** Arc length at the start of each piece, and at the end. */
  readonly distance: Float64Array;
  private readonly arcLength = new ArcLength();

  constructor(path: Path, limits: Limits, boundsAxes: boolean) {
    this.path = path;
    this.limits = limits;
    this.boundsAxes = boundsAxes;
    this.distance = new Float64Array(path.count + 1);
    path.length.forEach((length, i) => (this.distance[i + 1] = this.distance[i] + length));
  }

  /** Whether the limit curve is level along a piece. On a tilting table, not even a line's is. */
  isLevel(piece: number): boolean {
    return this.path.kind[piece] === CurveKind.Line && !this.limits.table;
  }

  ruler(piece: number): ArcLength {
    return this.arcLength.of(this.path, piece);
  }
}

/** Part of one piece, along which the limits do not change. */
export interface Segment {
  readonly course: Course;
  readonly piece: number;
  /** What is left of each axis's limit, and the share of the chord error, near a kink. */
  readonly acceleration: Float64Array;
  readonly chordShare: number;
}

const speedCap = new SpeedCap();

export class Place {
  readonly segment: Segment;
  /** By arc length. */
  readonly jet: Jet = createJet();
  u = 0;
  /** |r′| */
  sigma = 0;
  /** The limit curve, as v², and the limit that sets it. */
  limit = 0;
  binding = 0;
  private measured = NaN;

  constructor(segment: Segment, u: number) {
    this.segment = segment;
    this.moveTo(u);
  }

  /** Only for a probe that nothing else holds. */
  moveTo(u: number): this {
    const { course, piece, acceleration, chordShare } = this.segment;
    const { path, limits, boundsAxes } = course;
    this.u = u;
    this.measured = NaN;
    this.sigma = evaluateByArcLength(path, piece, u, this.jet);
    const cap = speedCap.at(this.jet, feedAt(path, piece, this.jet, limits), limits, chordShare);
    const highest = boundsAxes ? highestSpeed2(this.jet, acceleration) : Infinity;
    this.limit = Math.min(cap, highest);
    this.binding = highest < cap ? AXIS_PAIR : speedCap.binding;
    return this;
  }

  /** Arc length from the start of its piece. */
  get within(): number {
    const { course, piece } = this.segment;
    if (Number.isNaN(this.measured)) this.measured = course.ruler(piece).distanceAt(this.u);
    return this.measured;
  }

  /** Arc length from the start of the path. */
  get distance(): number {
    return this.segment.course.distance[this.segment.piece] + this.within;
  }

  get station(): number {
    return stationAt(this.segment.course.path, this.segment.piece, this.u);
  }

  /** The place that share of the parameter's way to another of the same segment. */
  towards(other: Place, share: number): Place {
    return new Place(this.segment, this.u + share * (other.u - this.u));
  }
}

/** Signed arc length, without the rounding of a long path's `distance`. */
export function lengthBetween(from: Place, to: Place): number {
  const { distance } = from.segment.course;
  return distance[to.segment.piece] - distance[from.segment.piece] + (to.within - from.within);
}

export function placeAtDistance(segment: Segment, distance: number): Place {
  const { course, piece } = segment;
  return new Place(segment, course.ruler(piece).parameterAt(distance - course.distance[piece]));
}

/** A step of this share of a cell decides what cannot be decided at its end. */
export const NUDGE = 1e-4;

/**
 * Where `f`, a relative measure, rises through zero on the way between two places of one segment:
 * `from` if it starts above zero, and `to` if it ends below.
 */
export function rootBetween(from: Place, to: Place, f: (place: Place) => number): Place {
  const probe = new Place(from.segment, from.u);
  // Shares from 1 to 2 have even rounding, and the clamp keeps false position quick near a pole.
  const value = (share: number) =>
    Math.min(4, f(share === 2 ? to : probe.moveTo(from.u + (share - 1) * (to.u - from.u))));
  const share = largestBelowZero(value, 1, 2, 1e-12);
  if (share === 1) return from;
  return share === 2 ? to : probe.moveTo(from.u + (share - 1) * (to.u - from.u));
}
