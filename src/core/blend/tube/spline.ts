/** A clamped cubic B-spline over a region of the centre line. */
import { D1, D2 } from '../../geometry/curves.ts';
import type { Centreline } from './centreline.ts';
import type { Region } from './regions.ts';

export class Spline {
  /** Interval i runs from knot i to knot i + 1, and is shaped by control points i to i + 3. */
  readonly knots: readonly number[];
  readonly intervalCount: number;
  readonly dimension: number;
  /** `dimension` values a control point. */
  readonly points: Float64Array;
  /** The control points that the region's ends leave free. */
  readonly firstFree: number;
  readonly endFree: number;

  /**
   * Starts with each control point at an average of the path near it. Such a spline lies within the
   * convex hull of the path nearby, so it cuts corners and never swings outside one.
   */
  constructor(centreline: Centreline, region: Region, knots: readonly number[]) {
    this.knots = knots;
    this.intervalCount = knots.length - 1;
    const count = this.intervalCount + 3;
    this.dimension = centreline.dimension;
    this.points = new Float64Array(this.dimension * count);
    this.firstFree = region.restsAtStart ? 1 : 3;
    this.endFree = count - (region.restsAtEnd ? 1 : 3);
    for (let j = this.firstFree; j < this.endFree; j++) this.average(centreline, j);
    this.clamp(centreline, region.to, this.endFree, count);
    this.clamp(centreline, region.from, 0, this.firstFree);
  }

  /** Knot i, with the first and last repeated as often as needed. */
  knot(i: number): number {
    return this.knots[i < 0 ? 0 : i > this.intervalCount ? this.intervalCount : i];
  }

  /**
   * Writes the interval's four basis functions as cubics in the distance from its start: power k of
   * function j goes to `basis[at + 4k + j]`.
   */
  basisOf(i: number, basis: Float64Array, at: number): void {
    const start = this.knots[i];
    const a = start - this.knot(i - 2);
    const b = start - this.knot(i - 1);
    const c = this.knot(i + 1) - start;
    const d = this.knot(i + 2) - start;
    const e = this.knot(i + 3) - start;
    const first = 1 / ((a + c) * (b + c) * c);
    const last = 1 / (e * d * c);
    basis[at] = c * c * c * first;
    basis[at + 4] = -3 * c * c * first;
    basis[at + 8] = 3 * c * first;
    basis[at + 12] = -first;
    const third = 1 / ((b + d) * (b + c));
    basis[at + 2] = b * b * third;
    basis[at + 6] = 3 * b * third;
    basis[at + 10] = 3 * third;
    basis[at + 14] = -last - 1 / ((b + d) * d * c) - third / c;
    basis[at + 3] = basis[at + 7] = basis[at + 11] = 0;
    basis[at + 15] = last;
    // The four add up to one.
    for (let k = 0, p = at; k < 4; k++, p += 4)
      basis[p + 1] = (k === 0 ? 1 : 0) - basis[p] - basis[p + 2] - basis[p + 3];
  }

  private average(centreline: Centreline, j: number): void {
    const low = this.knot(j - 2);
    const high = this.knot(j);
    const centre = (low + this.knot(j - 1) + high) / 3;
    const step = Math.min(centre - low, high - centre) / 4;
    for (let k = -1.5; k < 2; k++) {
      const point = centreline.pointAt(centre + k * step);
      for (let a = 0; a < this.dimension; a++) this.points[this.dimension * j + a] += point[a] / 4;
    }
  }

  /** Sets control points from the path's Taylor polynomial at a region's end, by its blossom. */
  private clamp(centreline: Centreline, u: number, first: number, end: number): void {
    let piece = centreline.pieceAt(u);
    // At a junction, the piece that counts is the one outside the region, unless the tool rests there.
    const isStart = first === 0;
    if (piece > 0 && centreline.path.station[piece] === u && isStart === end - first > 1) piece--;
    const jet = centreline.jetAt(u, piece);
    const slope = jet.slice();
    const position = centreline.pointAt(u);
    for (let j = first; j < end; j++) {
      const x = this.knot(j - 2) - u;
      const y = this.knot(j - 1) - u;
      const z = this.knot(j) - u;
      for (let a = 0; a < this.dimension; a++) {
        this.points[this.dimension * j + a] =
          position[a] +
          (slope[D1 + a] * (x + y + z)) / 3 +
          (slope[D2 + a] * (x * y + y * z + z * x)) / 6;
      }
    }
  }
}

/** Writes one axis's cubic to `out[to…]`, from the basis at `basis[at…]` and four control points from `points[first]` on. */
export function cubicOf(
  basis: Float64Array,
  at: number,
  points: Float64Array,
  first: number,
  stride: number,
  out: Float64Array,
  to: number,
): void {
  // Differences from one control point keep the derivatives clear of the coordinates' rounding.
  const origin = points[first + stride];
  const p0 = points[first] - origin;
  const p2 = points[first + 2 * stride] - origin;
  const p3 = points[first + 3 * stride] - origin;
  for (let k = 0; k < 4; k++, at += 4)
    out[to + k] = basis[at] * p0 + basis[at + 2] * p2 + basis[at + 3] * p3;
  out[to] += origin;
}
