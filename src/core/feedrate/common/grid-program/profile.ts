/**
 * q, the squared speed, over a run of cells from rest to rest. Of degree 1 it is straight between
 * nodes at the cells' ends. Of degree 2 it is the quadratic B-spline on nodes at their middles: its
 * slope and bend there are the papers' central differences, and acceleration is continuous. Its two
 * end cells have constant jerk, under which q grows as the distance to the power 4/3.
 */
import type { MotionBuilder } from '../../motion.ts';
import { addQuadraticCell, addRestCell } from '../cell-phase.ts';

export type Degree = 1 | 2;

/** Where the weights of q′ and q″ start in a basis; those of q come first. */
export const SLOPE = 3;
export const BEND = 6;

export class GridProfile {
  readonly degree: Degree;
  readonly lengths: Float64Array;
  /** Cell k depends on values k to k + degree. The first and last `degree` of them are zero. */
  readonly values: Float64Array;
  private readonly basis = new Float64Array(9);

  constructor(degree: Degree, lengths: Float64Array) {
    this.degree = degree;
    this.lengths = lengths;
    this.values = new Float64Array(lengths.length + 2);
  }

  get unknowns(): Float64Array {
    return this.values.subarray(this.degree, this.lengths.length);
  }

  isRestCell(cell: number): boolean {
    return this.degree === 2 && (cell === 0 || cell === this.lengths.length - 1);
  }

  /** The weights of the cell's three values at the share t of its length, until the next call. */
  basisAt(cell: number, t: number): Float64Array {
    const { basis } = this;
    const length = this.lengths[cell];
    const s = 1 - t;
    if (this.degree === 1) {
      basis[0] = s;
      basis[1] = t;
      basis[SLOPE] = -1 / length;
      basis[SLOPE + 1] = 1 / length;
    } else if (this.isRestCell(cell)) {
      const [slot, sign] = cell === 0 ? [2, 1] : [0, -1];
      const time = Math.cbrt(Math.max(1e-12, cell === 0 ? t : s));
      const share = this.shareOfNeighbour(cell, cell + sign);
      basis.fill(0);
      basis[slot] = share * time ** 4;
      basis[SLOPE + slot] = (sign * 4 * share * time) / (3 * length);
      basis[BEND + slot] = (4 * share) / (3 * length * time) ** 2;
    } else {
      const before = this.shareOfNeighbour(cell, cell - 1);
      const after = this.shareOfNeighbour(cell, cell + 1);
      basis[0] = s * s * before;
      basis[2] = t * t * after;
      basis[1] = 1 - basis[0] - basis[2];
      basis[SLOPE] = (-2 * s * before) / length;
      basis[SLOPE + 2] = (2 * t * after) / length;
      basis[SLOPE + 1] = -basis[SLOPE] - basis[SLOPE + 2];
      basis[BEND] = (2 * before) / (length * length);
      basis[BEND + 2] = (2 * after) / (length * length);
      basis[BEND + 1] = -basis[BEND] - basis[BEND + 2];
    }
    return basis;
  }

  /** q, or with `SLOPE` or `BEND` a derivative, from the basis last asked for. */
  combine(cell: number, order = 0): number {
    const { basis, values } = this;
    return (
      basis[order] * values[cell] +
      basis[order + 1] * values[cell + 1] +
      basis[order + 2] * values[cell + 2]
    );
  }

  at(cell: number, t: number): number {
    this.basisAt(cell, t);
    return this.combine(cell);
  }

  /** Appends the cell's motion, which starts `from` into `piece`. */
  write(cell: number, piece: number, from: number, binding: number, motion: MotionBuilder): void {
    const length = this.lengths[cell];
    const isLast = cell === this.lengths.length - 1;
    const exit = isLast ? 0 : Math.sqrt(this.at(cell, 1));
    const entry = cell === 0 ? 0 : Math.sqrt(this.at(cell, 0));
    const place = { piece, from, length, entry, exit, binding };
    if (this.isRestCell(cell)) return addRestCell(motion, place);
    if (this.degree === 1) {
      const time = (2 * length) / (entry + exit);
      return motion.addConstantJerk(piece, time, from, entry, (exit - entry) / time, 0, binding);
    }
    addQuadraticCell(motion, place, this.combine(cell, SLOPE) / 2, this.combine(cell, BEND) / 2);
  }

  /** The neighbour's weight in q where the two cells meet. */
  private shareOfNeighbour(cell: number, neighbour: number): number {
    const own = this.reach(cell);
    return own / (own + this.reach(neighbour));
  }

  /** The tangent to q at a rest cell's moving end meets zero three quarters of the cell away. */
  private reach(cell: number): number {
    return this.lengths[cell] * (this.isRestCell(cell) ? 1.5 : 1);
  }
}
