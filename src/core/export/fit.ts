/**
 * Covers a polyline with as few lines and arcs as a greedy search finds. Each is judged as it will
 * be written, with its numbers rounded, so rounding is part of the fit's error.
 */
import { distanceToSegment } from '../geometry/nearest.ts';
import { angleBetween, distance, norm, normalize, subtract, type Vector } from '../math/vector.ts';

export interface FitPoint {
  readonly point: Vector;
  readonly station: number;
  /** The path's direction into it and out of it. */
  readonly incoming: Vector;
  outgoing: Vector;
}

export interface Arc {
  /** The axis it turns about. It rises evenly along that one. */
  readonly normal: number;
  readonly centre: Vector;
  /** 1 for G3, and −1 for G2. */
  readonly sense: number;
}

export interface Segment {
  readonly end: Vector;
  readonly station: number;
  readonly arc?: Arc;
}

export interface FitRules {
  /** How far a segment may lie from the polyline, in mm. */
  readonly error: number;
  /** Coordinates are written as whole steps from `origin`. In mm. */
  readonly step: number;
  readonly origin: Vector;
  readonly hasAbsoluteCentres: boolean;
  /** The axes that may move, as bits, and those that an arc may turn about. */
  readonly axes: number;
  readonly normals: readonly number[];
}

/** A control slows at every kink, so a segment's ends point within this of the path. In radians. */
export const END_ANGLE = 0.05;
/** grbl refuses an arc whose two radii differ by more than 0.005 mm. */
const RADIUS_MISMATCH = 0.004;
/** In mm. Single precision, which grbl works in, places a larger arc poorly. */
const LARGEST_RADIUS = 2000;
/** Ends that nearly meet could be taken for a full circle, or for none. */
const LARGEST_SWEEP = 1.5 * Math.PI;
const SHORTEST_CHORD = 0.02;
const STRAIGHT_SHARE = 0.7;

/** The largest index up to `last` that passes, given that `first` does, and that most before it do. */
function furthest(first: number, last: number, passes: (index: number) => boolean): number {
  let [good, bad] = [first, last + 1];
  for (let stride = 1; good < last && bad > last; stride *= 2) {
    const next = Math.min(last, good + stride);
    if (passes(next)) good = next;
    else bad = next;
  }
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

class Fitter {
  /** Where the last segment ended, and the point that it stands for. */
  start: Vector;
  first = 0;
  private readonly points: readonly FitPoint[];
  private readonly rules: FitRules;
  private readonly exactEnd?: Vector;

  constructor(points: readonly FitPoint[], rules: FitRules, start: Vector, exactEnd?: Vector) {
    this.points = points;
    this.rules = rules;
    this.start = start;
    this.exactEnd = exactEnd;
  }

  endAt(j: number): Vector {
    if (this.exactEnd && j === this.points.length - 1) return this.exactEnd;
    const { start, rules } = this;
    return this.points[j].point.map((x, a) =>
      !(rules.axes & (1 << a)) || Math.abs(x - start[a]) < rules.step / 2
        ? start[a]
        : this.rounded(x, rules.origin[a]),
    );
  }

  isLine(j: number): boolean {
    const { points, start } = this;
    const end = this.endAt(j);
    const ends = [...start, ...end];
    for (let k = this.first + 1; k < j; k++)
      if (distanceToSegment(points[k].point, ends, 0, 3, 3) > this.rules.error) return false;
    const length = distance(start, end);
    if (length === 0) return true;
    const direction = normalize(subtract(end, start));
    return this.isAligned(j, direction, direction, length);
  }

  isTooShortForArc(j: number, normal?: number): boolean {
    const chord = subtract(this.endAt(j), this.start).filter((_, a) => a !== normal);
    return norm(chord) < Math.max(SHORTEST_CHORD, 10 * this.rules.step);
  }

  arcTo(j: number): Arc | undefined {
    for (const normal of this.rules.normals) {
      const arc = this.arcThrough(j, normal);
      if (arc && this.follows(j, arc)) return arc;
    }
    return undefined;
  }

  private rounded(x: number, origin: number): number {
    return origin + Math.round((x - origin) / this.rules.step) * this.rules.step;
  }

  /** Rounding alone turns a short segment. */
  private isAligned(j: number, leaving: Vector, arriving: Vector, length: number): boolean {
    const most = END_ANGLE + (2 * this.rules.step) / length;
    return (
      angleBetween(leaving, this.points[this.first].outgoing) <= most &&
      angleBetween(arriving, this.points[j].incoming) <= most
    );
  }

  /** Through both ends and the point nearest halfway. */
  private arcThrough(j: number, normal: number): Arc | undefined {
    const { points, start, first, rules } = this;
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const halfway = (points[first].station + points[j].station) / 2;
    let middle = first + 1;
    while (middle + 1 < j && points[middle].station < halfway) middle++;
    const end = this.endAt(j);
    const [ax, ay] = [points[middle].point[u] - start[u], points[middle].point[v] - start[v]];
    const [bx, by] = [end[u] - start[u], end[v] - start[v]];
    const cross = ax * by - ay * bx;
    const [a2, b2] = [ax * ax + ay * ay, bx * bx + by * by];
    if (cross === 0 || this.isTooShortForArc(j, normal)) return undefined;
    const from = rules.hasAbsoluteCentres ? rules.origin : start;
    const centre = [...start];
    centre[u] = this.rounded(start[u] + (a2 * by - b2 * ay) / (2 * cross), from[u]);
    centre[v] = this.rounded(start[v] + (b2 * ax - a2 * bx) / (2 * cross), from[v]);
    return { normal, centre, sense: Math.sign(cross) };
  }

  private follows(j: number, { normal, centre, sense }: Arc): boolean {
    const { points, start, rules } = this;
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const end = this.endAt(j);
    const radiusOf = (p: Vector) => Math.sqrt((p[u] - centre[u]) ** 2 + (p[v] - centre[v]) ** 2);
    const turnBetween = (p: Vector, q: Vector) => {
      const [x, y, s, t] = [p[u] - centre[u], p[v] - centre[v], q[u] - centre[u], q[v] - centre[v]];
      return sense * Math.atan2(x * t - y * s, x * s + y * t);
    };
    const radius = radiusOf(start);
    const mismatch = Math.abs(radiusOf(end) - radius);
    const sweep = (turnBetween(start, end) + 2 * Math.PI) % (2 * Math.PI);
    if (radius > LARGEST_RADIUS || mismatch > RADIUS_MISMATCH || sweep > LARGEST_SWEEP)
      return false;

    const pitch = (end[normal] - start[normal]) / sweep;
    const tangentAt = (p: Vector) => {
      const tangent = [pitch, pitch, pitch];
      tangent[u] = -sense * (p[v] - centre[v]);
      tangent[v] = sense * (p[u] - centre[u]);
      return normalize(tangent);
    };
    if (!this.isAligned(j, tangentAt(start), tangentAt(end), radius * sweep)) return false;

    // Controls differ on how they take up a mismatch, so all of it counts as error.
    let [angle, before, gapBefore] = [0, start, 0];
    for (let k = this.first + 1; k <= j; k++) {
      const point = k === j ? end : points[k].point;
      const turn = turnBetween(before, point);
      angle += turn;
      const rise = point[normal] - start[normal] - pitch * angle;
      const gap = Math.sqrt((radiusOf(point) - radius) ** 2 + rise ** 2);
      const sag = (radius * turn * turn) / 8;
      const beyond = radius * Math.max(0, -angle, angle - sweep);
      if (!(Math.max(gap, gapBefore) + sag + beyond + mismatch <= rules.error)) return false;
      [before, gapBefore] = [point, gap];
    }
    return Math.abs(angle - sweep) < 1;
  }
}

/** An arc could take in a little more than a flat wall's line does, but only by bowing the wall. */
function isMostlyStraight(points: readonly FitPoint[]): boolean {
  const chords = points.slice(1).map(({ point }, k) => distance(points[k].point, point));
  const length = chords.reduce((sum, chord) => sum + chord);
  return chords.some((chord) => chord > STRAIGHT_SHARE * length);
}

/** `start` stands for the first point. The last segment ends at `exactEnd` if that is given. */
export function fitSegments(
  points: readonly FitPoint[],
  rules: FitRules,
  start: Vector,
  exactEnd?: Vector,
): Segment[] {
  const fitter = new Fitter(points, rules, start, exactEnd);
  const segments: Segment[] = [];
  const last = points.length - 1;
  while (fitter.first < last) {
    let reach = furthest(fitter.first + 1, last, (j) => fitter.isLine(j));
    let shortest = reach;
    while (shortest < last && fitter.isTooShortForArc(shortest + 1)) shortest++;
    const byArc = furthest(shortest, last, (j) => fitter.arcTo(j) !== undefined);
    const isWorthIt = byArc > reach && !isMostlyStraight(points.slice(fitter.first, byArc + 1));
    const arc = isWorthIt ? fitter.arcTo(byArc) : undefined;
    if (arc) reach = byArc;
    const end = fitter.endAt(reach);
    if (distance(end, fitter.start) > 0)
      segments.push({ end, station: points[reach].station, arc });
    fitter.start = end;
    fitter.first = reach;
  }
  return segments;
}
