/** The jerk-limited planner's problem, linearised about its own answer, for a general LP solver. */
import { ROW_SIZE } from '../core/feedrate/optimal/constraint-rows.ts';
import { JerkGrid } from '../core/feedrate/optimal/jerk-grid.ts';
import { Joins } from '../core/feedrate/optimal/joins.ts';
import { Samples } from '../core/feedrate/optimal/samples.ts';
import { Survey } from '../core/feedrate/optimal/survey.ts';
import { WindowSolver } from '../core/feedrate/optimal/window-solver.ts';
import type { Path } from '../core/geometry/path.ts';
import type { Limits } from '../core/machine/machine.ts';

/** The cells of a path that is one stretch. */
export function jerkGridOf(path: Path, limits: Limits, joins = new Joins(path, limits)): JerkGrid {
  const survey = new Survey(path, limits, joins);
  survey.run(0, path.count);
  const grid = new JerkGrid(survey);
  grid.build();
  return grid;
}

/**
 * In CPLEX LP format. Unknown xᵢ is coefficient i over our value of it, and the objective is the
 * mean of x weighted by time, so our own answer scores 1, and a better one scores more.
 */
export function linearisedProblem(path: Path, limits: Limits): string {
  const joins = new Joins(path, limits);
  const grid = jerkGridOf(path, limits, joins);
  const solver = new WindowSolver(grid, new Samples(path, limits, joins, grid));
  const c = solver.solve(0, grid.count);
  const { rows, first, groupCount } = solver.rows;
  const sum = (values: number[], from: number) =>
    values.map((value, j) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} x${from + j}`).join(' ');

  const constraints: string[] = [];
  for (let k = 0; k < groupCount; k++) {
    const scaled = (at: number) => [0, 1, 2].map((j) => rows[at + j] * c[k + j]);
    const total = (values: number[]) => values[0] + values[1] + values[2];
    for (let i = first[2 * k]; i < first[2 * k + 2]; i++) {
      let gradient = scaled(ROW_SIZE * i);
      let constant = 0;
      if (i >= first[2 * k + 1]) {
        const basis = scaled(ROW_SIZE * i + 3);
        const speed = Math.sqrt(total(basis));
        const linear = total(gradient);
        gradient = gradient.map((value, j) => speed * value + (linear * basis[j]) / (2 * speed));
        constant = (-linear * speed) / 2;
      }
      constraints.push(
        `${sum(gradient, k)} <= ${1 - constant}`,
        `${sum(gradient, k)} >= ${-1 - constant}`,
      );
    }
  }
  const times = Array.from(c.subarray(1, -1), (value, k) => grid.length[k + 1] / Math.sqrt(value));
  const duration = times.reduce((a, b) => a + b);
  const objective = sum(
    times.map((time) => time / duration),
    1,
  );
  return `Maximize\n${objective}\nSubject To\n${constraints.join('\n')}\nEnd\n`;
}
