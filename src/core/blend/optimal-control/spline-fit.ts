/**
 * Equations 38 to 47: a clamped uniform quartic B-spline, fitted to a trajectory's position and, with
 * weights, to its velocity and acceleration.
 */
import { factorBand, solveBand } from '../../math/banded.ts';
import { clamp } from '../../math/vector.ts';
import { sampleTrajectory, type Trajectory } from './trajectory.ts';

export const DEGREE = 4;
const ORDER = DEGREE + 1;
/** Equation 47's printed weights need a few thousand samples over the paper's 27 spans. */
const SAMPLES_PER_SPAN = 80;

/** The functions that shape one span, each in ascending powers of the share of that span. */
function spanBasis(span: number, spans: number): number[][] {
  const knot = (i: number) => clamp(i, 0, spans) - span;
  let functions = [[1]];
  for (let degree = 1; degree <= DEGREE; degree++) {
    const next = Array.from({ length: degree + 1 }, () => new Array<number>(degree + 1).fill(0));
    functions.forEach((powers, j) => {
      const [low, high] = [knot(span + j + 1 - degree), knot(span + j + 1)];
      powers.forEach((value, k) => {
        const share = value / (high - low);
        next[j][k] += high * share;
        next[j][k + 1] -= share;
        next[j + 1][k] -= low * share;
        next[j + 1][k + 1] += share;
      });
    });
    functions = next;
  }
  return functions;
}

/** The largest eigenvalue of a band, by power iteration. */
function largestEigenvalue(band: Float64Array, size: number): number {
  let x = Float64Array.from({ length: size }, (_, i) => (i % 2 ? 0.5 : 1));
  let value = 0;
  for (let iteration = 0; iteration < 100; iteration++) {
    const next = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < Math.min(ORDER, size - i); j++) {
        next[i] += band[i * ORDER + j] * x[i + j];
        if (j > 0) next[i + j] += band[i * ORDER + j] * x[i];
      }
    }
    value = Math.hypot(...next);
    x = next.map((entry) => entry / value);
  }
  return value;
}

/** All that depends on the number of control points alone. Points hold x and y in turn. */
export class SplineFitter {
  readonly count: number;
  readonly spans: number;
  readonly sampleCount: number;
  /** 1, ρ_V and ρ_A. */
  readonly weights: readonly number[];
  private readonly bases: number[][][];
  /** N, N_V and N_A: function j's derivative k at sample i is at `(3i + k) * ORDER + j`. */
  private readonly sampled: Float64Array;
  /** Each of those matrices' transpose times itself. */
  private readonly normals: Float64Array[];

  constructor(count: number) {
    const spans = count - DEGREE;
    this.count = count;
    this.spans = spans;
    this.sampleCount = SAMPLES_PER_SPAN * spans + 1;
    this.bases = Array.from({ length: spans }, (_, span) => spanBasis(span, spans));
    this.sampled = new Float64Array(3 * ORDER * this.sampleCount);
    this.normals = [0, 1, 2].map(() => new Float64Array(count * ORDER));
    for (let i = 0; i < this.sampleCount; i++) {
      const span = this.spanOf(i);
      const u = i / SAMPLES_PER_SPAN - span;
      const at = 3 * i * ORDER;
      this.bases[span].forEach(([a, b, c, d, e], j) => {
        this.sampled[at + j] = a + u * (b + u * (c + u * (d + u * e)));
        this.sampled[at + ORDER + j] = spans * (b + u * (2 * c + u * (3 * d + u * 4 * e)));
        this.sampled[at + 2 * ORDER + j] = spans * spans * (2 * c + u * (6 * d + u * 12 * e));
      });
      this.normals.forEach((normal, k) => {
        const row = at + k * ORDER;
        for (let j = 0; j < ORDER; j++) {
          for (let m = j; m < ORDER; m++)
            normal[(span + j) * ORDER + m - j] += this.sampled[row + j] * this.sampled[row + m];
        }
      });
    }
    const largest = this.normals.map((normal) => largestEigenvalue(normal, count));
    this.weights = largest.map((value) => Math.sqrt(largest[0] / value));
  }

  /** Equation 46, or equation 40 unless `isWeighted`. */
  fit(trajectory: Trajectory, isWeighted: boolean): Float64Array {
    const { count, sampleCount, sampled } = this;
    const samples = sampleTrajectory(trajectory, sampleCount);
    const band = new Float64Array(count * ORDER);
    const points = new Float64Array(2 * count);
    for (let k = 0; k < (isWeighted ? 3 : 1); k++) {
      const weight = this.weights[k] ** 2;
      this.normals[k].forEach((value, i) => (band[i] += weight * value));
      for (let i = 0; i < sampleCount; i++) {
        const x = weight * samples[6 * i + 2 * k];
        const y = weight * samples[6 * i + 2 * k + 1];
        for (let j = 0, at = 2 * this.spanOf(i); j < ORDER; j++, at += 2) {
          points[at] += x * sampled[(3 * i + k) * ORDER + j];
          points[at + 1] += y * sampled[(3 * i + k) * ORDER + j];
        }
      }
    }
    factorBand(band, count, ORDER);
    for (let c = 0; c < 2; c++) solveBand(band, count, ORDER, points, c, 2);
    return points;
  }

  /** One span's x and then y, in ascending powers of the share of that span. */
  polynomials(points: Float64Array, span: number): Float64Array {
    const out = new Float64Array(2 * ORDER);
    for (let c = 0; c < 2; c++) {
      for (let j = 0; j < ORDER; j++) {
        const powers = this.bases[span][j];
        for (let k = 0; k < ORDER; k++)
          out[c * ORDER + k] += powers[k] * points[2 * (span + j) + c];
      }
    }
    return out;
  }

  /** The spline at the fit's own samples, laid out as `sampleTrajectory` does. */
  sample(points: Float64Array): Float64Array {
    const out = new Float64Array(6 * this.sampleCount);
    for (let row = 0; row < 3 * this.sampleCount; row++) {
      for (let j = 0, at = 2 * this.spanOf(Math.floor(row / 3)); j < ORDER; j++, at += 2) {
        out[2 * row] += this.sampled[row * ORDER + j] * points[at];
        out[2 * row + 1] += this.sampled[row * ORDER + j] * points[at + 1];
      }
    }
    return out;
  }

  private spanOf(sample: number): number {
    return Math.min(Math.floor(sample / SAMPLES_PER_SPAN), this.spans - 1);
  }
}

const fitters = new Map<number, SplineFitter>();

export function fitterOf(count: number): SplineFitter {
  const fitter = fitters.get(count) ?? new SplineFitter(count);
  fitters.set(count, fitter);
  return fitter;
}
