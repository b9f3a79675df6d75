/**
 * Linear programs whose rows each touch a few neighbouring unknowns, by a primal-dual
 * interior-point method with Mehrotra's predictor and corrector. The normal matrix is banded, so an
 * iteration takes time in proportion to the rows. The cost may also be convex and separable.
 */
import { factorBand, solveBand } from './banded.ts';
import { withRoom } from './columns.ts';

/** A cost Σ fᵢ(xᵢ) with convex terms, defined for positive x. It fills in fᵢ′ and fᵢ″. */
export type SeparableCost = (x: Float64Array, slope: Float64Array, bend: Float64Array) => void;

export interface SolveOptions {
  /** A guess of the right size. It need not be feasible, but a well-inside one saves iterations. */
  readonly start?: ArrayLike<number>;
  /** The duality gap to stop at, relative to the objective's terms. */
  readonly accuracy?: number;
}

export interface Solution {
  readonly x: Float64Array;
  /** `unsettled`: x keeps the rows but may not be the best, as when the program is unbounded. */
  readonly status: 'optimal' | 'infeasible' | 'unsettled';
  readonly iterations: number;
}

const MAX_ITERATIONS = 120;
const TO_BOUNDARY = 0.99;
/** The share of the start's infeasibility that counts as none. */
const FEASIBLE = 1e-9;

export class BandedProgram {
  private readonly size: number;
  private readonly width: number;
  private count = 0;
  /** One-sided rows a·x ≤ bound: the first unknown, and `width` coefficients from there. */
  private first = new Uint32Array(0);
  private rows = new Float64Array(0);
  private bound = new Float64Array(0);
  /** The slack that a row starts with when the guess is at its bound or beyond it. */
  private room = new Float64Array(0);

  /** `size` free unknowns, of which a row touches at most `width` neighbours. */
  constructor(size: number, width: number) {
    this.size = size;
    this.width = Math.min(width, size);
  }

  /**
   * lower ≤ Σ coefficients[k]·x[first + k] ≤ upper; either side may be infinite. Unknowns before
   * the first or past the last count as zero.
   */
  addRow(first: number, coefficients: ArrayLike<number>, lower: number, upper: number): void {
    const range = upper - lower;
    const room = range < Infinity ? range / 2 : 0;
    if (upper < Infinity) this.addSide(first, coefficients, 1, upper, room);
    if (lower > -Infinity) this.addSide(first, coefficients, -1, lower, room);
  }

  addBounds(unknown: number, lower: number, upper: number): void {
    this.addRow(unknown, [1], lower, upper);
  }

  /** The x with the largest Σ gain[i]·x[i]. */
  maximise(gain: ArrayLike<number>, options: SolveOptions = {}): Solution {
    const cost: SeparableCost = (_, slope) => {
      for (let i = 0; i < slope.length; i++) slope[i] = -gain[i];
    };
    return this.solve(cost, false, options);
  }

  /** The positive x of least cost, from a positive start. */
  minimise(cost: SeparableCost, options: SolveOptions & { start: ArrayLike<number> }): Solution {
    return this.solve(cost, true, options);
  }

  private addSide(
    first: number,
    coefficients: ArrayLike<number>,
    sign: number,
    bound: number,
    room: number,
  ): void {
    const { size, width } = this;
    const i = this.count++;
    if (i === this.first.length) {
      this.first = withRoom(this.first, Math.max(2 * i, 4 * size));
      this.bound = withRoom(this.bound, this.first.length);
      this.room = withRoom(this.room, this.first.length);
      this.rows = withRoom(this.rows, width * this.first.length);
    }
    const from = Math.max(0, Math.min(first, size - width));
    for (let k = Math.max(0, -first); k < coefficients.length && first + k < size; k++) {
      this.rows[width * i + first + k - from] = sign * coefficients[k];
    }
    this.first[i] = from;
    this.bound[i] = sign * bound;
    this.room[i] = room;
  }

  private solve(cost: SeparableCost, staysPositive: boolean, options: SolveOptions): Solution {
    const { size, width, count, first, rows, bound, room } = this;
    const { start, accuracy = 1e-8 } = options;
    const x = start ? Float64Array.from(start) : new Float64Array(size);
    const [slope, bend, pull, dx] = [0, 0, 0, 0].map(() => new Float64Array(size));
    const [s, z, ds, dz, residual, weight] = [0, 0, 0, 0, 0, 0].map(() => new Float64Array(count));
    const band = new Float64Array(size * width);
    const dot = (i: number, vector: Float64Array) => {
      let sum = 0;
      for (let k = 0, at = width * i, j = first[i]; k < width; k++) {
        sum += rows[at + k] * vector[j + k];
      }
      return sum;
    };

    // The central path is weighted by the objective's terms, so small unknowns settle with large ones.
    cost(x, slope, bend);
    let meanTerm = 0;
    for (let i = 0; i < size; i++) meanTerm += Math.abs(slope[i] * (x[i] || 1)) / size;
    let totalWeight = 0;
    let infeasibility = 0;
    for (let i = 0; i < count; i++) {
      let reach = 0;
      weight[i] = 1e-6 * meanTerm || 1;
      for (let k = 0, j = first[i]; k < width; k++, j++) {
        if (rows[width * i + k] === 0) continue;
        reach += Math.abs(rows[width * i + k] * (x[j] || 1));
        weight[i] = Math.max(weight[i], Math.abs(slope[j] * x[j]) || meanTerm);
      }
      const slack = bound[i] - dot(i, x);
      s[i] = Math.max(Math.abs(slack), 0.3 * (room[i] || Math.abs(bound[i]) || reach || 1));
      z[i] = weight[i] / s[i];
      totalWeight += weight[i];
      if (s[i] !== slack) infeasibility = 1;
    }

    let dualInfeasibility = 1;
    // How far the last step went in the cost's own curvature, which Newton's model leaves behind.
    let drift = 0;
    let iterations = 0;
    for (; iterations < MAX_ITERATIONS; iterations++) {
      cost(x, slope, bend);
      band.fill(0);
      for (let j = 0; j < size; j++) {
        band[width * j] = bend[j];
        pull[j] = -slope[j];
      }
      let products = 0;
      for (let i = 0; i < count; i++) {
        residual[i] = bound[i] - dot(i, x) - s[i];
        products += s[i] * z[i];
        const stiffness = z[i] / s[i];
        for (let k = 0, at = width * i, j = first[i]; k < width; k++, j++) {
          const scaled = stiffness * rows[at + k];
          pull[j] += scaled * residual[i];
          for (let m = k; m < width; m++) band[width * j + m - k] += scaled * rows[at + m];
        }
      }
      const gap = products / totalWeight;
      if (Math.max(gap, dualInfeasibility, drift) < accuracy && infeasibility < FEASIBLE) {
        return { x, status: 'optimal', iterations };
      }
      if (!(gap < 1e30 && gap > 1e-30)) break;
      factorBand(band, size, width);

      // The predictor aims at no gap. With r = ds/s, its dz/z is −1 − r.
      dx.set(pull);
      solveBand(band, size, width, dx);
      let lowest = -1;
      let highest = 0;
      let linear = 0;
      let square = 0;
      for (let i = 0; i < count; i++) {
        const r = (ds[i] = (residual[i] - dot(i, dx)) / s[i]);
        if (r < lowest) lowest = r;
        if (r > highest) highest = r;
        linear += s[i] * z[i] * r;
        square += s[i] * z[i] * r * r;
      }
      let primal = -1 / lowest;
      let dual = 1 / (1 + highest);
      const left = (1 - dual) * (products + primal * linear) - dual * (linear + primal * square);
      const target = Math.max(
        accuracy / 4,
        Math.min(gap / 2, gap * (left / products) ** 2 + drift / 10),
      );
      // A predictor that is soon blocked says little about the full step's second-order term.
      const trust = Math.min(1, 2 * Math.min(primal, dual));

      dx.set(pull);
      for (let i = 0; i < count; i++) {
        dz[i] = (target * weight[i]) / s[i] + trust * z[i] * ds[i] * (1 + ds[i]);
        for (let k = 0; k < width; k++) dx[first[i] + k] -= dz[i] * rows[width * i + k];
      }
      solveBand(band, size, width, dx);
      primal = dual = 1 / TO_BOUNDARY;
      for (let i = 0; i < count; i++) {
        ds[i] = residual[i] - dot(i, dx);
        dz[i] -= z[i] + (z[i] * ds[i]) / s[i];
        if (primal * ds[i] < -s[i]) primal = -s[i] / ds[i];
        if (dual * dz[i] < -z[i]) dual = -z[i] / dz[i];
      }
      for (let j = 0; staysPositive && j < size; j++) {
        if (primal * dx[j] < -0.8 * x[j]) primal = (-0.8 * x[j]) / dx[j];
      }
      primal *= TO_BOUNDARY;
      dual *= TO_BOUNDARY;
      if (!dx.every(Number.isFinite)) break;
      let terms = Number.MIN_VALUE;
      drift = 0;
      for (let j = 0; j < size; j++) {
        terms += Math.abs(slope[j] * x[j]);
        drift += bend[j] * (primal * dx[j]) ** 2;
        x[j] += primal * dx[j];
      }
      drift /= terms;
      for (let i = 0; i < count; i++) {
        s[i] += primal * ds[i];
        z[i] += dual * dz[i];
      }
      infeasibility *= Math.abs(1 - primal);
      dualInfeasibility *= Math.abs(1 - dual);
    }
    return { x, status: infeasibility < FEASIBLE ? 'unsettled' : 'infeasible', iterations };
  }
}
