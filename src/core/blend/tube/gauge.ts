/**
 * Measures e(u) = r(u) − p(u) over a run of a spline's intervals. Comparing at equal u bounds the
 * deviation both ways. Samples lie on every knot, mid-interval and junction, so p is smooth in each
 * gap between two, and one more point in the gap bounds e over the whole of it.
 */
import { CurveKind, MAX_AXES } from '../../geometry/curves.ts';
import { withRoom } from '../../math/columns.ts';
import { bezierPeak } from '../../math/parabola.ts';
import type { Centreline } from './centreline.ts';
import { cubicOf, type Spline } from './spline.ts';

/** Where a sample's values stand among its `SAMPLE_SIZE`. */
export const Sample = {
  /** The distance from its interval's start, and on to the next sample. */
  Offset: 0,
  Gap: 1,
  /** The smallest tolerance in the gap. */
  Tolerance: 2,
  /** |e| at the sample, and the most that it can be in the gap. */
  Distance: 3,
  Bound: 4,
  /** p at the sample, and in the middle of the gap. */
  Point: 5,
  GapPoint: 5 + MAX_AXES,
  /** e at the sample. */
  Error: 5 + 2 * MAX_AXES,
} as const;
export const SAMPLE_SIZE = 5 + 3 * MAX_AXES;

/** The most that t(t − ½)(t − 1) reaches on [0, 1]. */
const CUBIC_RIPPLE = 0.0482;
const RIPPLE_PEAKS = [0.2113, 0.7887];
/** The share of the tolerance by which p may stray from a parabola within a gap. */
const STRAY = 5e-4;
const MAX_HALVINGS = 12;

const gapEnd = new Float64Array(MAX_AXES);

export class Gauge {
  /** The run's first interval, and how many it has. */
  first = 0;
  count = 0;
  /** Sixteen values an interval, as `Spline.basisOf` writes them. */
  basis = new Float64Array(0);
  /** Each interval's cubic for each axis, in ascending powers. */
  cubics = new Float64Array(0);
  /** Where each interval's samples start. One more sample closes the run. */
  firstSample = new Uint32Array(0);
  samples = new Float64Array(0);
  spline!: Spline;
  readonly dimension: number;
  private readonly centreline: Centreline;
  private sampleCount = 0;

  constructor(centreline: Centreline) {
    this.centreline = centreline;
    this.dimension = centreline.dimension;
  }

  load(spline: Spline, first: number, end: number): void {
    const { centreline } = this;
    const { station } = centreline.path;
    const { knots } = spline;
    this.spline = spline;
    this.first = first;
    this.count = end - first;
    this.basis = withRoom(this.basis, 16 * this.count);
    this.cubics = withRoom(this.cubics, 4 * this.dimension * this.count);
    this.firstSample = withRoom(this.firstSample, this.count + 1);
    this.sampleCount = 0;
    for (let i = first; i < end; i++) {
      spline.basisOf(i, this.basis, 16 * (i - first));
      this.firstSample[i - first] = this.sampleCount;
      const longest = 0.55 * (knots[i + 1] - knots[i]);
      for (let u = knots[i]; u < knots[i + 1];) {
        const next = Math.min(knots[i + 1], station[centreline.pieceAt(u) + 1]);
        const middle = next - u > longest ? (u + next) / 2 : u;
        if (middle > u) this.addGap(u, middle, knots[i], 0);
        this.addGap(middle, next, knots[i], 0);
        u = next;
      }
    }
    this.firstSample[this.count] = this.sampleCount;
    this.addSample(knots[end], knots[end], knots[end - 1]);
  }

  /** Finds the cubics, and e at every sample, for control points that start at `points[dimension * first]`. */
  measure(points: Float64Array, first: number): void {
    const { basis, cubics, samples, firstSample, count, dimension } = this;
    for (let i = 0; i < count; i++) {
      for (let a = 0; a < dimension; a++)
        cubicOf(
          basis,
          16 * i,
          points,
          dimension * (first + i) + a,
          dimension,
          cubics,
          4 * (dimension * i + a),
        );
      const end = SAMPLE_SIZE * (firstSample[i + 1] + (i + 1 === count ? 1 : 0));
      for (let at = SAMPLE_SIZE * firstSample[i]; at < end; at += SAMPLE_SIZE) {
        const x = samples[at + Sample.Offset];
        let sum = 0;
        for (let a = 0, c = 4 * dimension * i; a < dimension; a++, c += 4) {
          const error =
            cubics[c] -
            samples[at + Sample.Point + a] +
            x * (cubics[c + 1] + x * (cubics[c + 2] + x * cubics[c + 3]));
          samples[at + Sample.Error + a] = error;
          sum += error * error;
        }
        samples[at + Sample.Distance] = Math.sqrt(sum);
      }
    }
  }

  /** Bounds e over each gap of interval i as last measured, and returns the largest share of the tolerance. */
  bound(i: number): number {
    const { cubics, samples, firstSample, dimension } = this;
    const c = 4 * dimension * i;
    let cubic2 = 0;
    for (let a = 0; a < dimension; a++) cubic2 += cubics[c + 4 * a + 3] ** 2;
    const cubic = Math.sqrt(cubic2);
    let worst = 0;
    for (
      let at = SAMPLE_SIZE * firstSample[i];
      at < SAMPLE_SIZE * firstSample[i + 1];
      at += SAMPLE_SIZE
    ) {
      const gap = samples[at + Sample.Gap];
      const x = samples[at + Sample.Offset] + gap / 2;
      let sum = 0;
      for (let a = 0, p = c; a < dimension; a++, p += 4) {
        const middle =
          cubics[p] -
          samples[at + Sample.GapPoint + a] +
          x * (cubics[p + 1] + x * (cubics[p + 2] + x * cubics[p + 3]));
        sum +=
          (2 * middle -
            (samples[at + Sample.Error + a] + samples[at + SAMPLE_SIZE + Sample.Error + a]) / 2) **
          2;
      }
      // e is a quadratic Bézier curve but for a ripple, and so no larger than that of its points' sizes.
      const bound =
        bezierPeak(
          samples[at + Sample.Distance],
          Math.sqrt(sum),
          samples[at + SAMPLE_SIZE + Sample.Distance],
        ) +
        CUBIC_RIPPLE * cubic * gap * gap * gap;
      samples[at + Sample.Bound] = bound;
      if (!(bound <= worst * samples[at + Sample.Tolerance]))
        worst = bound / samples[at + Sample.Tolerance];
    }
    return worst;
  }

  /** The bound takes p for a parabola within a gap, so on a curve the gap is halved until it is one. */
  private addGap(u: number, next: number, knot: number, depth: number): void {
    const at = SAMPLE_SIZE * this.sampleCount;
    this.addSample(u, next, knot);
    const { centreline, samples, dimension } = this;
    if (centreline.path.kind[centreline.piece] === CurveKind.Line || depth === MAX_HALVINGS) return;
    const end = centreline.pointAt(next);
    for (let a = 0; a < dimension; a++) gapEnd[a] = end[a];
    let stray = 0;
    for (const t of RIPPLE_PEAKS) {
      const point = centreline.pointAt(u + t * (next - u));
      for (let a = 0; a < dimension; a++) {
        const start = samples[at + Sample.Point + a];
        const half = samples[at + Sample.GapPoint + a] - start;
        const whole = gapEnd[a] - start;
        stray = Math.max(
          stray,
          Math.abs(start + t * (4 * (1 - t) * half + (2 * t - 1) * whole) - point[a]),
        );
      }
    }
    if (stray <= STRAY * samples[at + Sample.Tolerance]) return;
    this.sampleCount--;
    this.addGap(u, (u + next) / 2, knot, depth + 1);
    this.addGap((u + next) / 2, next, knot, depth + 1);
  }

  private addSample(u: number, next: number, knot: number): void {
    const { centreline } = this;
    const at = SAMPLE_SIZE * this.sampleCount++;
    if (at + SAMPLE_SIZE > this.samples.length)
      this.samples = withRoom(this.samples, at + SAMPLE_SIZE);
    const { samples, dimension } = this;
    samples[at + Sample.Offset] = u - knot;
    samples[at + Sample.Gap] = next - u;
    const point = centreline.pointAt(u);
    for (let a = 0; a < dimension; a++) samples[at + Sample.Point + a] = point[a];
    if (next === u) return;
    const middle = centreline.pointAt((u + next) / 2);
    for (let a = 0; a < dimension; a++) samples[at + Sample.GapPoint + a] = middle[a];
    const inset = 1e-3 * (next - u);
    samples[at + Sample.Tolerance] = Math.min(
      centreline.toleranceAt(u + inset),
      centreline.toleranceAt(next - inset),
    );
  }
}
