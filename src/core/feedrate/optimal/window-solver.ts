/** Solves one window of cells, tightening its rows until the limits hold between them too. */
import { withRoom } from '../../math/columns.ts';
import { ConstraintRows } from './constraint-rows.ts';
import { InteriorPoint } from './interior-point.ts';
import { type JerkGrid } from './jerk-grid.ts';
import { CellLoads, LOAD_KINDS } from './loads.ts';
import type { Samples } from './samples.ts';

/** How far over a limit a cell may end. The stretch is slowed by what is left. */
const OVERSHOOT = 1e-3;
/** The solve ends when about this share of the time is left to gain. */
const LAST_GAP = 3e-4;
const MAX_ITERATIONS = 80;

export class WindowSolver {
  readonly rows: ConstraintRows;
  readonly loads: CellLoads;
  /** For each cell of the window as solved: the slowdown it needs, and the limit it comes closest to. */
  slowdown = new Float64Array(0);
  binding = new Uint8Array(0);
  private readonly grid: JerkGrid;
  private readonly samples: Samples;
  private readonly solver: InteriorPoint;
  private coefficients = new Float64Array(0);
  private weights = new Float64Array(0);
  private readonly factor = new Float64Array(LOAD_KINDS);

  constructor(grid: JerkGrid, samples: Samples) {
    this.grid = grid;
    this.samples = samples;
    this.loads = new CellLoads(grid, samples);
    this.rows = new ConstraintRows(grid, samples, this.loads);
    this.solver = new InteriorPoint(this.rows);
  }

  /**
   * The coefficients of cells `first` up to `end`, good until the next call. An end of the window
   * that is not an end of the stretch is left free.
   */
  solve(first: number, end: number): Float64Array {
    const { solver } = this;
    this.samples.load(first, end);
    this.rows.build(first, end);
    this.slowdown = withRoom(this.slowdown, end - first);
    this.binding = withRoom(this.binding, end - first);
    const c = this.guess(first, end);
    solver.start(c, this.weigh(first, end));
    // The first check comes while there is still slack to absorb what it tightens.
    let checkBelow = 10 * LAST_GAP;
    for (let iteration = 1; ; iteration++) {
      solver.step(LAST_GAP / 6);
      const isLast = iteration === MAX_ITERATIONS;
      if (isLast || (solver.gap < checkBelow && solver.violation < 0.02)) {
        const worst = this.tighten(c, first);
        if (isLast || (solver.gap < LAST_GAP && worst < 1 + OVERSHOOT)) return c;
        checkBelow = LAST_GAP;
      }
      solver.linearise();
    }
  }

  /** Somewhat under the survey's speed. Starting near the answer matters more than starting feasible. */
  private guess(first: number, end: number): Float64Array {
    this.coefficients = withRoom(this.coefficients, end - first);
    const c = this.coefficients.subarray(0, end - first);
    for (let k = 0; k < c.length; k++) c[k] = 0.8 * this.grid.speed[first + k] ** 2;
    return c;
  }

  /** A cell of length h lasts about h/√c. A rest cell lasts 3h/√b, which falls to its neighbour's coefficient. */
  private weigh(first: number, end: number): Float64Array {
    const { grid } = this;
    const weights = (this.weights = withRoom(this.weights, end - first));
    const last = end - first - 1;
    weights.set(grid.length.subarray(first, end));
    if (first === 0) {
      weights[1] += (3 * weights[0]) / Math.sqrt(grid.weightAfter(1));
      weights[0] = 0;
    }
    if (end === grid.count) {
      weights[last - 1] += (3 * weights[last]) / Math.sqrt(grid.weightBefore(end - 1));
      weights[last] = 0;
    }
    return weights;
  }

  /** Tightens the rows of each cell whose peak lies between them, and returns the worst load. */
  private tighten(c: Float64Array, first: number): number {
    const { solver, loads, factor } = this;
    const { peak } = loads;
    const { load, first: firstRow, groupCount } = this.rows;
    let worst = 0;
    for (let k = 0; k < groupCount; k++) {
      loads.measure(first + k + 1, c, k + 1);
      const largest = Math.max(peak[0], peak[1], peak[2], peak[3]);
      this.slowdown[k + 1] = largest <= 1 ? 1 : loads.slowdown();
      this.binding[k + 1] = loads.closest();
      worst = Math.max(worst, largest);
      if (largest < 0.95) continue;
      const end = firstRow[2 * k + 2];
      factor[0] = factor[1] = factor[2] = factor[3] = 0;
      for (let i = firstRow[2 * k]; i < end; i++) {
        if (peak[load[i]] >= 0.95)
          factor[load[i]] = Math.max(factor[load[i]], Math.abs(solver.valueOf(k, i)));
      }
      for (let kind = 0; kind < LOAD_KINDS; kind++)
        factor[kind] = peak[kind] < 0.95 ? 1 : peak[kind] / factor[kind];
      for (let i = firstRow[2 * k]; i < end; i++) {
        if (!(factor[load[i]] > 1 + OVERSHOOT / 4)) continue;
        this.rows.scale(i, Math.min(1.5, factor[load[i]]));
      }
    }
    return worst;
  }
}
