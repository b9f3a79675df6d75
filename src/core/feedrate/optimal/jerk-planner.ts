/**
 * The time-optimal feed under axis jerk limits. b = ṡ² is a C¹ quadratic B-spline over arc length.
 * A long stretch is solved in overlapping windows: away from its free ends each finds the same
 * optimum, so one is faded into the next.
 */
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import type { TrackingBound } from '../common/tracking-bound.ts';
import { withRoom } from '../../math/columns.ts';
import { addQuadraticCell, addRestCell } from '../common/cell-phase.ts';
import type { MotionBuilder } from '../motion.ts';
import { JerkGrid } from './jerk-grid.ts';
import type { Joins } from './joins.ts';
import { Samples } from './samples.ts';
import { rampTime } from '../../machine/speed-ramp.ts';
import { Span, SPAN_SIZE, Survey } from './survey.ts';
import { WindowSolver } from './window-solver.ts';

/** Cells that a window keeps. Its rows then fit in the cache, and one hard place holds up few others. */
const WINDOW = 800;

export class JerkPlanner {
  readonly grid: JerkGrid;
  private readonly survey: Survey;
  private readonly solver: WindowSolver;
  private readonly motion: MotionBuilder;
  private coefficients = new Float64Array(0);
  private binding = new Uint8Array(0);

  constructor(
    path: Path,
    limits: Limits,
    joins: Joins,
    motion: MotionBuilder,
    tracking?: TrackingBound,
  ) {
    this.survey = new Survey(path, limits, joins);
    this.grid = new JerkGrid(this.survey);
    this.solver = new WindowSolver(
      this.grid,
      new Samples(path, limits, joins, this.grid, tracking),
    );
    this.motion = motion;
  }

  /** Plans pieces `first` up to `end` from rest to rest, and returns the factor it had to be slowed by. */
  plan(first: number, end: number, reached: (piece: number) => void): number {
    const { grid } = this;
    this.survey.run(first, end);
    grid.build();
    this.coefficients = withRoom(this.coefficients, grid.count);
    this.binding = withRoom(this.binding, grid.count);
    const slowdown = this.solve(reached);
    // Slowing by k divides acceleration by k² and jerk by k³, so this always mends what is left.
    for (let i = 0; i < grid.count; i++) this.coefficients[i] /= slowdown * slowdown;
    for (let i = 0; i < grid.count; i++) this.addPhase(i);
    return slowdown;
  }

  private solve(reached: (piece: number) => void): number {
    const { grid, solver, coefficients } = this;
    const overlap = this.longestRamp();
    let slowdown = 1;
    let measured = 0;
    for (let first = 0, fadeFrom = 0, fadeTo = 0; measured < grid.count;) {
      const nextFrom = Math.min(grid.count, fadeTo + Math.max(WINDOW, 4 * (fadeTo - first)));
      const nextTo = this.cellAfter(nextFrom, overlap);
      let end = this.cellAfter(nextTo, 1.5 * overlap);
      if (grid.count - end < WINDOW / 4) end = grid.count;
      const c = solver.solve(first, end);
      for (let i = fadeFrom; i < end; i++) {
        coefficients[i] = i < fadeTo ? coefficients[i] : c[i - first];
      }
      this.fade(c, first, fadeFrom, fadeTo);
      for (
        const settled = end === grid.count ? end : nextFrom - 1;
        measured < settled;
        measured++
      ) {
        if (measured > 0 && measured + 1 < grid.count && measured > fadeTo) {
          slowdown = Math.max(slowdown, solver.slowdown[measured - first]);
          this.binding[measured] = solver.binding[measured - first];
        } else {
          // The solver has not seen the faded cells as they are, nor those at rest.
          solver.loads.measure(measured, coefficients, measured);
          slowdown = Math.max(slowdown, solver.loads.slowdown());
          this.binding[measured] = solver.loads.closest();
        }
      }
      reached(this.pieceOf(measured - 1));
      first = this.cellAfter(nextFrom, -1.5 * overlap);
      fadeFrom = nextFrom;
      fadeTo = nextTo;
    }
    return slowdown;
  }

  /** Moves from the kept coefficients to the window's `c`, smoothly in distance. */
  private fade(c: Float64Array, first: number, from: number, to: number): void {
    const { coefficients, grid } = this;
    let total = 0;
    for (let i = from; i < to; i++) total += grid.length[i];
    for (let i = from, before = 0; i < to; before += grid.length[i++]) {
      const t = (before + grid.length[i] / 2) / total;
      coefficients[i] += t * t * (3 - 2 * t) * (c[i - first] - coefficients[i]);
    }
  }

  /** The longest time a ramp can take on this stretch: how far ahead one place can affect another. */
  private longestRamp(): number {
    const { spans, count } = this.survey;
    let longest = 0;
    for (let at = 0; at < count * SPAN_SIZE; at += SPAN_SIZE) {
      const speed = this.survey.speedAt(at, (spans[at + Span.To] - spans[at + Span.From]) / 2);
      longest = Math.max(
        longest,
        rampTime(speed, spans[at + Span.Acceleration], spans[at + Span.Jerk]),
      );
    }
    return longest;
  }

  /** The cell about `time` seconds after this one, or before it, and at least a few cells away. */
  private cellAfter(cell: number, time: number): number {
    const { length, speed, count } = this.grid;
    const step = Math.sign(time);
    for (
      let left = Math.abs(time), taken = 0;
      (left > 0 || taken < 8) && cell > 0 && cell < count;
      cell += step, taken++
    ) {
      left -= length[cell] / speed[cell];
    }
    return cell;
  }

  private pieceOf(cell: number): number {
    return this.survey.spans[this.grid.partSpan[this.grid.firstPart[cell]] + Span.Piece];
  }

  private addPhase(i: number): void {
    const { grid, coefficients: c, motion } = this;
    const length = grid.length[i];
    const start = grid.valueAt(i, c, i);
    const end = grid.valueAt(i + 1, c, i + 1);
    const cell = {
      piece: this.pieceOf(i),
      from: grid.partFrom[grid.firstPart[i]],
      length,
      entry: Math.sqrt(start),
      exit: Math.sqrt(end),
      binding: this.binding[i],
    };
    if (i === 0 || i === grid.count - 1) return addRestCell(motion, cell);
    addQuadraticCell(
      motion,
      cell,
      (c[i] - start) / length,
      (start - c[i] + (end - c[i])) / length ** 2,
    );
  }
}
