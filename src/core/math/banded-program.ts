/**
 * Linear programs whose rows each touch a few neighbouring unknowns. The normal matrix is banded, so
 * an iteration takes time in proportion to the rows. The cost may also be convex and separable.
 */
import { BarrierPath } from './barrier-path.ts';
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
/** The share of the start's infeasibility that counts as none. */
const FEASIBLE = 1e-9;

export class BandedProgram {
  private readonly size: number;
  private readonly width: number;
  private count = 0;
  /** The columns of `BandedRows`. */
  private first = new Uint32Array(0);
  private rows = new Float64Array(0);
  private bound = new Float64Array(0);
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
    const { size, width, count, first, rows: coefficients, bound, room } = this;
    const { start, accuracy = 1e-8 } = options;
    const x = start ? Float64Array.from(start) : new Float64Array(size);
    const path = new BarrierPath({ width, count, first, coefficients, bound, room }, x);
    let iterations = 0;
    for (; iterations < MAX_ITERATIONS; iterations++) {
      cost(x, path.slope, path.bend);
      if (iterations === 0) path.start();
      path.linearise();
      const { gap, dualInfeasibility, drift, infeasibility } = path;
      if (Math.max(gap, dualInfeasibility, drift) < accuracy && infeasibility < FEASIBLE) {
        return { x, status: 'optimal', iterations };
      }
      if (!(gap < 1e30 && gap > 1e-30 && path.step(accuracy / 4, staysPositive))) break;
    }
    return { x, status: path.infeasibility < FEASIBLE ? 'unsettled' : 'infeasible', iterations };
  }
}
