/** The iterates of a primal-dual interior-point method, with Mehrotra's predictor and corrector. */
import { factorBand, solveBand } from './banded.ts';

/** Rows a·x ≤ bound. Row i has `width` coefficients, of the unknowns from `first[i]` on. */
export interface BandedRows {
  readonly width: number;
  readonly count: number;
  readonly first: Uint32Array;
  readonly coefficients: Float64Array;
  readonly bound: Float64Array;
  /** The slack that a row starts with when the guess is at its bound or beyond it; 0 if unknown. */
  readonly room: Float64Array;
}

const TO_BOUNDARY = 0.99;

/** Before each `linearise`, the caller puts the cost's derivatives at x in `slope` and `bend`. */
export class BarrierPath {
  readonly x: Float64Array;
  readonly slope: Float64Array;
  readonly bend: Float64Array;
  /** The mean of slack times multiplier, relative to the cost's terms. */
  gap = 0;
  /** The shares that are left of the start's infeasibility, in the rows and in the gradient. */
  infeasibility = 0;
  dualInfeasibility = 1;
  /** How far the last step went in the cost's own curvature, which Newton's model leaves behind. */
  drift = 0;
  private readonly rows: BandedRows;
  private readonly band: Float64Array;
  private readonly pull: Float64Array;
  private readonly dx: Float64Array;
  /** For each row: slack, multiplier, their steps, what a·x + s lacks of the bound, and a weight. */
  private readonly s: Float64Array;
  private readonly z: Float64Array;
  private readonly ds: Float64Array;
  private readonly dz: Float64Array;
  private readonly residual: Float64Array;
  private readonly weight: Float64Array;
  private totalWeight = 0;

  constructor(rows: BandedRows, x: Float64Array) {
    this.rows = rows;
    this.x = x;
    [this.slope, this.bend, this.pull, this.dx] = [0, 0, 0, 0].map(
      () => new Float64Array(x.length),
    );
    [this.s, this.z, this.ds, this.dz, this.residual, this.weight] = [0, 0, 0, 0, 0, 0].map(
      () => new Float64Array(rows.count),
    );
    this.band = new Float64Array(x.length * rows.width);
  }

  /** The central path is weighted by the cost's terms, so small unknowns settle with large ones. */
  start(): void {
    const { x, slope, s, z, residual, weight } = this;
    const { width, count, first, coefficients, bound, room } = this.rows;
    const meanTerm = x.reduce((sum, at, j) => sum + Math.abs(slope[j] * (at || 1)), 0) / x.length;
    this.subtractRows(bound, x, residual);
    for (let i = 0; i < count; i++) {
      let reach = 0;
      weight[i] = 1e-6 * meanTerm || 1;
      for (let at = width * i, j = first[i]; at < width * (i + 1); at++, j++) {
        if (coefficients[at] === 0) continue;
        reach += Math.abs(coefficients[at] * (x[j] || 1));
        weight[i] = Math.max(weight[i], Math.abs(slope[j] * x[j]) || meanTerm);
      }
      s[i] = Math.max(Math.abs(residual[i]), 0.3 * (room[i] || Math.abs(bound[i]) || reach || 1));
      z[i] = weight[i] / s[i];
      this.totalWeight += weight[i];
      residual[i] -= s[i];
      if (residual[i] !== 0) this.infeasibility = 1;
    }
  }

  /** Builds the normal matrix and the predictor's right side, and measures the gap. */
  linearise(): void {
    const { band, pull, slope, bend, s, z, residual } = this;
    const { width, count, first, coefficients } = this.rows;
    band.fill(0);
    for (let j = 0; j < pull.length; j++) {
      band[width * j] = bend[j];
      pull[j] = -slope[j];
    }
    let products = 0;
    for (let i = 0; i < count; i++) {
      products += s[i] * z[i];
      const stiffness = z[i] / s[i];
      for (let at = width * i, end = at + width, j = first[i]; at < end; at++, j++) {
        const scaled = stiffness * coefficients[at];
        pull[j] += scaled * residual[i];
        for (let m = at, to = width * j; m < end; m++, to++) band[to] += scaled * coefficients[m];
      }
    }
    this.gap = products / this.totalWeight;
  }

  /** Returns false, and stays, if rounding has spoilt the direction. */
  step(leastGap: number, staysPositive: boolean): boolean {
    const { x, dx, band, rows } = this;
    factorBand(band, x.length, rows.width);
    dx.set(this.pull);
    solveBand(band, x.length, rows.width, dx);
    const [target, trust] = this.predict();
    this.correct(Math.max(leastGap, target), trust);
    solveBand(band, x.length, rows.width, dx);
    if (!dx.every(Number.isFinite)) return false;
    const [primal, dual] = this.stepLengths(staysPositive);
    this.move(primal, dual);
    return true;
  }

  /** out = from − A·vector */
  private subtractRows(from: Float64Array, vector: Float64Array, out: Float64Array): void {
    const { width, count, first, coefficients } = this.rows;
    for (let i = 0, at = 0; i < count; i++) {
      let left = from[i];
      for (let j = first[i], end = j + width; j < end; j++) left -= coefficients[at++] * vector[j];
      out[i] = left;
    }
  }

  /** Tries the step that aims at no gap, and leaves r = ds/s in `ds`. Its dz/z is −1 − r. */
  private predict(): [target: number, trust: number] {
    const { s, z, ds, gap } = this;
    this.subtractRows(this.residual, this.dx, ds);
    let lowest = -1;
    let highest = 0;
    let linear = 0;
    let square = 0;
    for (let i = 0; i < s.length; i++) {
      const change = z[i] * ds[i];
      const r = (ds[i] /= s[i]);
      if (r < lowest) lowest = r;
      if (r > highest) highest = r;
      linear += change;
      square += change * r;
    }
    const primal = -1 / lowest;
    const dual = 1 / (1 + highest);
    const products = gap * this.totalWeight;
    const left = (1 - dual) * (products + primal * linear) - dual * (linear + primal * square);
    const target = Math.min(gap / 2, gap * (left / products) ** 2 + this.drift / 10);
    // A predictor that is soon blocked says little about the full step's second-order term.
    return [target, Math.min(1, 2 * Math.min(primal, dual))];
  }

  /** Puts the corrector's right side in `dx`, and its own part of the multipliers' step in `dz`. */
  private correct(target: number, trust: number): void {
    const { s, z, ds, dz, dx, weight } = this;
    const { width, count, first, coefficients } = this.rows;
    dx.set(this.pull);
    for (let i = 0, at = 0; i < count; i++) {
      const aim = (dz[i] = (target * weight[i]) / s[i] + trust * z[i] * ds[i] * (1 + ds[i]));
      for (let j = first[i], end = j + width; j < end; j++) dx[j] -= aim * coefficients[at++];
    }
  }

  private stepLengths(staysPositive: boolean): [primal: number, dual: number] {
    const { x, dx, s, z, ds, dz } = this;
    this.subtractRows(this.residual, dx, ds);
    let primal = 1 / TO_BOUNDARY;
    let dual = 1 / TO_BOUNDARY;
    for (let i = 0; i < s.length; i++) {
      dz[i] -= z[i] + (z[i] * ds[i]) / s[i];
      if (primal * ds[i] < -s[i]) primal = -s[i] / ds[i];
      if (dual * dz[i] < -z[i]) dual = -z[i] / dz[i];
    }
    for (let j = 0; staysPositive && j < x.length; j++) {
      if (primal * dx[j] < -0.8 * x[j]) primal = (-0.8 * x[j]) / dx[j];
    }
    return [TO_BOUNDARY * primal, TO_BOUNDARY * dual];
  }

  private move(primal: number, dual: number): void {
    const { x, dx, slope, bend, s, z, ds, dz, residual } = this;
    let terms = Number.MIN_VALUE;
    let curved = 0;
    for (let j = 0; j < x.length; j++) {
      terms += Math.abs(slope[j] * x[j]);
      curved += bend[j] * primal * primal * dx[j] * dx[j];
      x[j] += primal * dx[j];
    }
    for (let i = 0; i < s.length; i++) {
      s[i] += primal * ds[i];
      z[i] += dual * dz[i];
      residual[i] *= 1 - primal;
    }
    this.drift = curved / terms;
    this.infeasibility *= Math.abs(1 - primal);
    this.dualInfeasibility *= Math.abs(1 - dual);
  }
}
