/**
 * The limits as rows over three neighbouring coefficients of b. A linear row is |l·c| ≤ 1. Axis
 * jerk is √b·(q‴b + 1.5q″b′ + 0.5q′b″), so a jerk row is |√(β·c)·(l·c)| ≤ 1. A tracking row is
 * a jerk row plus an acceleration, m·c.
 */
import { withRoom } from '../../math/columns.ts';
import type { JerkGrid } from './jerk-grid.ts';
import { type CellLoads, Load } from './loads.ts';
import { AXIS_SIZE, Sample, type Samples, SAMPLES_PER_PART } from './samples.ts';

/** A row is l, then β. */
export const ROW_SIZE = 6;

const LAST = SAMPLES_PER_PART - 1;

/** Rows over a window of cells. Group k constrains cell k + 1 of the window, by coefficients k to k + 2. */
export class ConstraintRows {
  groupCount = 0;
  count = 0;
  rows = new Float64Array(0);
  /** Each row's m, under a tracking bound. */
  added?: Float64Array;
  /** Each row's kind of `Load`. */
  load = new Uint8Array(0);
  /** Group k's linear rows start at `first[2k]`, and its jerk rows at `first[2k + 1]`. */
  first = new Uint32Array(1);
  private readonly grid: JerkGrid;
  private readonly samples: Samples;
  private readonly loads: CellLoads;
  /** The three basis functions of b at one place, then their first and their second derivatives. */
  private readonly basis = new Float64Array(9);

  constructor(grid: JerkGrid, samples: Samples, loads: CellLoads) {
    this.loads = loads;
    this.grid = grid;
    this.samples = samples;
    if (samples.errorWeights) this.added = new Float64Array(0);
  }

  /** Constrains the cells strictly between `first` and `end - 1`. */
  build(first: number, end: number): void {
    this.groupCount = end - first - 2;
    this.first = withRoom(this.first, 2 * this.groupCount + 1);
    this.count = 0;
    this.added?.fill(0);
    let capBefore = 0;
    for (let cell = first + 1, k = 0; cell < end - 1; cell++) {
      this.first[k++] = this.count;
      capBefore = this.addSpeedRows(cell, capBefore, cell === end - 2);
      this.addAxisRows(cell, Load.Acceleration, cell === end - 2);
      this.first[k++] = this.count;
      this.addAxisRows(cell, Load.Jerk, true);
      if (this.added) this.addTrackingRows(cell);
    }
    this.first[2 * this.groupCount] = this.count;
  }

  /** Returns the cap that the rows put on the cell's own coefficient, or 0. */
  private addSpeedRows(cell: number, capBefore: number, isLast: boolean): number {
    const { grid, samples, loads } = this;
    const { values, stride } = samples;
    const firstPart = grid.firstPart[cell];
    const endPart = grid.firstPart[cell + 1];
    const start = samples.at(firstPart);
    const end = samples.at(endPart);
    const cap = values[start + Sample.Cap];
    if (cell === 1) this.addCap(cell, 0, loads.restCap(0));
    if (cell === grid.count - 2) this.addCap(cell, 1, loads.restCap(cell + 1));
    else if (isLast) this.addCap(cell, 1, values[end - stride + Sample.Cap]);
    for (let part = firstPart; part < endPart; part++) {
      const jumpCap = samples.jumpCap(part);
      if (jumpCap < Infinity)
        this.addCap(cell, values[samples.at(part) + LAST * stride + Sample.Place], jumpCap);
    }
    let isLevel = true;
    for (let at = start; at < end && isLevel; at += stride)
      isLevel = values[at + Sample.Cap] === cap;
    // b is continuous, so a lower cap just before the cell holds at its start too.
    if (!isLevel || capBefore !== cap)
      this.addCap(cell, 0, Math.min(cap, values[start - stride + Sample.Cap]));
    if (isLevel) {
      // A spline stays under its coefficients, so one row holds the whole cell.
      this.addRow(0, 1 / cap, 0, Load.Speed);
      return cap;
    }
    for (let part = firstPart; part < endPart; part++) {
      for (
        let k = part === firstPart ? 2 : 0;
        k < (part + 1 < endPart ? SAMPLES_PER_PART : LAST);
        k += 2
      ) {
        const at = samples.at(part) + k * stride;
        this.addCap(cell, values[at + Sample.Place], values[at + Sample.Cap]);
      }
    }
    return 0;
  }

  private addCap(cell: number, place: number, cap: number): void {
    const basis = this.basisAt(cell, place);
    this.addRow(basis[0] / cap, basis[1] / cap, basis[2] / cap, Load.Speed);
  }

  /** Rows at each part's start, middle and end, less those that others imply. */
  private addAxisRows(cell: number, load: number, needsEnd: boolean): void {
    const { grid, samples } = this;
    const { values, stride, axisCount } = samples;
    const isJerk = load === Load.Jerk;
    for (let part = grid.firstPart[cell]; part < grid.firstPart[cell + 1]; part++) {
      // Acceleration is continuous but at a jump, so the next part's first row usually covers this one's end.
      const end = needsEnd || samples.isGuarded(part) ? SAMPLES_PER_PART : LAST;
      for (let k = 0, step = samples.isStraight(part) ? LAST : 2; k < end; k += step) {
        const at = samples.at(part) + k * stride;
        const basis = this.basisAt(cell, values[at + Sample.Place]);
        for (let a = 0, j = at + Sample.Axes; a < axisCount; a++, j += AXIS_SIZE) {
          if (!(isJerk ? samples.bearsJerk(part, a) : samples.bearsAcceleration(part, a))) continue;
          const ofB = isJerk ? values[j + 4] : values[j + 1];
          const ofSlope = isJerk ? 1.5 * values[j + 3] : 0.5 * values[j];
          const ofBend = isJerk ? 0.5 * values[j + 2] : 0;
          this.addRow(
            ofB * basis[0] + ofSlope * basis[3] + ofBend * basis[6],
            ofB * basis[1] + ofSlope * basis[4] + ofBend * basis[7],
            ofB * basis[2] + ofSlope * basis[5] + ofBend * basis[8],
            load,
          );
        }
      }
    }
  }

  private addTrackingRows(cell: number): void {
    const { grid, samples } = this;
    const { values, stride } = samples;
    for (let part = grid.firstPart[cell]; part < grid.firstPart[cell + 1]; part++) {
      for (let k = 0; k < SAMPLES_PER_PART; k += 2) {
        const at = samples.at(part) + k * stride;
        const basis = this.basisAt(cell, values[at + Sample.Place]);
        samples.errorWeights!.forEach((weights, a) => {
          if (!samples.bearsError(part, a)) return;
          const j = at + Sample.Axes + a * AXIS_SIZE;
          const [first, second, third] = [values[j + 2], values[j + 3], values[j + 4]];
          const l = (i: number) =>
            weights.jerk *
            (third * basis[i] + 1.5 * second * basis[3 + i] + 0.5 * first * basis[6 + i]);
          this.addRow(l(0), l(1), l(2), Load.Tracking);
          for (let i = 0, m = 3 * (this.count - 1); i < 3; i++) {
            this.added![m + i] =
              weights.acceleration * (second * basis[i] + 0.5 * first * basis[3 + i]);
          }
        });
      }
    }
  }

  /** Tightens row i. */
  scale(i: number, factor: number): void {
    for (let j = 0; j < 3; j++) {
      this.rows[ROW_SIZE * i + j] *= factor;
      if (this.added) this.added[3 * i + j] *= factor;
    }
  }

  /** β is the basis last asked for. */
  private addRow(before: number, own: number, after: number, load: number): void {
    const i = this.count++;
    if (i === this.load.length) {
      this.load = withRoom(this.load, Math.max(2 * i, 4 * this.groupCount));
      this.rows = withRoom(this.rows, ROW_SIZE * this.load.length);
      this.added &&= withRoom(this.added, 3 * this.load.length);
    }
    const { rows, basis } = this;
    const at = ROW_SIZE * i;
    rows[at] = before;
    rows[at + 1] = own;
    rows[at + 2] = after;
    rows[at + 3] = basis[0];
    rows[at + 4] = basis[1];
    rows[at + 5] = basis[2];
    this.load[i] = load;
  }

  private basisAt(cell: number, t: number): Float64Array {
    const { grid, basis } = this;
    const startBefore = grid.weightBefore(cell);
    const startOwn = grid.weightAfter(cell);
    const endOwn = grid.weightBefore(cell + 1);
    const endAfter = grid.weightAfter(cell + 1);
    const s = 1 - t;
    const slope = 2 / grid.length[cell];
    const bend = slope / grid.length[cell];
    basis[0] = s * s * startBefore;
    basis[1] = s * s * startOwn + 2 * s * t + t * t * endOwn;
    basis[2] = t * t * endAfter;
    basis[3] = -slope * s * startBefore;
    basis[4] = slope * (s * (1 - startOwn) + t * (endOwn - 1));
    basis[5] = slope * t * endAfter;
    basis[6] = bend * startBefore;
    basis[7] = bend * (startOwn - 2 + endOwn);
    basis[8] = bend * endAfter;
    return basis;
  }
}
