/** Solves one window of cells, tightening its rows until the limits hold between them too. */
import { withRoom } from '../../math/columns.ts';
import { ACCELERATION, JERK } from './speed-cap.ts';
import { ConstraintRows, ROW_SIZE } from './constraint-rows.ts';
import { InteriorPoint } from './interior-point.ts';
import { type JerkGrid, TUNE } from './jerk-grid.ts';
import { CellLoads } from './loads.ts';
import type { Samples } from './samples.ts';

/** How far over a limit a cell may end. The stretch is slowed by what is left. */
const OVERSHOOT = 1e-3;
const MAX_ITERATIONS = 120;

export class WindowSolver {
  readonly rows: ConstraintRows;
  readonly loads: CellLoads;
  private readonly grid: JerkGrid;
  private readonly samples: Samples;
  private readonly solver: InteriorPoint;
  private coefficients = new Float64Array(0);
  private weights = new Float64Array(0);
  /** The share by which each group's speed, acceleration and jerk rows have been tightened. */
  private tightened = new Float64Array(0);
  private readonly atRows = new Float64Array(3);

  constructor(grid: JerkGrid, samples: Samples) {
    this.grid = grid;
    this.samples = samples;
    this.rows = new ConstraintRows(grid, samples);
    this.loads = new CellLoads(grid, samples);
    this.solver = new InteriorPoint(this.rows);
  }

  /**
   * The coefficients of cells `first` up to `end`, good until the next call. An end of the window
   * that is not an end of the stretch is left free.
   */
  solve(first: number, end: number): Float64Array {
    const { grid, solver } = this;
    this.samples.load(first, end);
    this.rows.build(first, end);
    this.coefficients = withRoom(this.coefficients, end - first);
    this.weights = withRoom(this.weights, end - first);
    this.tightened = withRoom(this.tightened, 3 * (end - first)).fill(1);
    const c = this.coefficients.subarray(0, end - first);
    const { weights } = this;
    for (let cell = first; cell < end; cell++) {
      c[cell - first] = TUNE.guess * grid.speed[cell] ** 2;
      weights[cell - first] = cell === 0 || cell === grid.count - 1 ? 0 : grid.length[cell];
    }
    // A rest cell of length h lasts 3h/√b, which falls to its neighbour's coefficient.
    if (first === 0) weights[1] += (3 * grid.length[0]) / Math.sqrt(grid.weightAfter(1));
    if (end === grid.count)
      weights[end - first - 2] +=
        (3 * grid.length[end - 1]) / Math.sqrt(grid.weightBefore(end - 1));

    solver.start(c, weights, TUNE.slack, TUNE.mu0);
    TUNE.solves++;
    TUNE.cells += this.rows.groupCount;
    TUNE.rows += this.rows.count;
    let worst = Infinity;
    const tighten = () => {
      worst = this.tighten(c, first);
      if (TUNE.debug) console.log('worst', worst);
    };
    let checks = 0;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const isNear =
        solver.gap <
          (checks === 0 ? TUNE.muCheck : checks === 1 ? TUNE.muCheck2 : 4 * TUNE.muEnd) &&
        solver.violation < 0.02;
      worst = Infinity;
      if (isNear) checks++;
      solver.iterate(TUNE.muEnd / 2, isNear ? tighten : undefined);
      if (solver.gap < TUNE.muEnd && worst < 1 + OVERSHOOT) break;
    }
    return c;
  }

  /** Measures the cell whose coefficient is `c[k]`. */
  measure(cell: number, c: Float64Array, k: number): CellLoads {
    const { grid, loads } = this;
    loads.measure(cell, grid.valueAt(cell, c, k), c[k], grid.valueAt(cell + 1, c, k + 1));
    return loads;
  }

  /** Tightens the rows of each cell whose peak lies between them, and returns the worst load. */
  private tighten(c: Float64Array, first: number): number {
    const { solver, atRows, tightened } = this;
    const { rows, binding, first: firstRow, groupCount } = this.rows;
    let worst = 0;
    for (let k = 0; k < groupCount; k++) {
      const { peak } = this.measure(first + k + 1, c, k + 1);
      const kindOf = (i: number) =>
        i >= firstRow[2 * k + 1] ? 2 : binding[i] >= ACCELERATION && binding[i] < JERK - 1 ? 1 : 0;
      const largest = Math.max(peak[0], peak[1], peak[2]);
      worst = Math.max(worst, largest);
      if (largest < 0.95) continue;
      atRows.fill(0);
      for (let i = firstRow[2 * k]; i < firstRow[2 * k + 2]; i++) {
        atRows[kindOf(i)] = Math.max(atRows[kindOf(i)], Math.abs(solver.valueOf(k, i)));
      }
      for (let kind = 0; kind < 3; kind++) {
        atRows[kind] =
          peak[kind] < 0.95 || atRows[kind] < 0.7 ? 1 : Math.max(1, peak[kind] / atRows[kind]);
        if (atRows[kind] < 1 + OVERSHOOT / 4) atRows[kind] = 1;
      }
      for (let i = firstRow[2 * k]; i < firstRow[2 * k + 2]; i++) {
        for (let j = 0; j < 3; j++) rows[ROW_SIZE * i + j] *= atRows[kindOf(i)];
      }
    }
    return worst;
  }
}
