/**
 * The minimum-time corner by direct transcription, solved by a barrier method.
 *
 * The unknowns are the velocity at every node and each half's rate u = 1/T. Reaching the critical
 * point is then linear: the mean velocity is u times the displacement. Every limit touches at most
 * two neighbouring nodes, so Newton's system is a band with a border of six.
 *
 * The paper enters and leaves at V*, which a short region cannot do. Here those speeds are free,
 * and the time that the line then loses is added to the cost, so there is always a solution.
 */
import { factorBand, solveBand } from '../../math/banded.ts';
import { solveDense } from '../../math/gaussian-elimination.ts';
import { type CornerProblem, legOf, legSpeed, limitAlong, type Pair, SIDES } from './problem.ts';
import type { Trajectory } from './trajectory.ts';

const WIDTH = 4;
/** The two rates, then the multipliers of each half's two equalities. */
const BORDER = 6;
/** How far above the least time each round of centring may end, as a share of it. */
const GAPS = [0.3, 0.03, 3e-3, 3e-4];
const MAX_ITERATIONS = 40;

/** |coefficients · (x from `first` on) − centre| ≤ bound, divided by the rate of `half` if it has one. */
interface Row {
  readonly first: number;
  readonly coefficients: readonly number[];
  readonly centre: number;
  readonly bound: number;
  readonly half: number;
}

class Transcription {
  private readonly steps: number;
  /** Of the velocities. One node more than there are lets every row be equally wide. */
  private readonly size: number;
  private readonly rows: Row[] = [];
  /** The direction of travel at the three nodes where it is given. */
  private readonly headings: (Pair | undefined)[] = [];
  private readonly feeds: Float64Array;
  /** Each equality's coefficients of the velocities, and the displacement that it asks for. */
  private readonly means: Float64Array[] = [];
  private readonly displacements: number[];
  private readonly ends: { node: number; speed: number; lossRate: number }[];
  /** The velocities, then the rates. */
  x: Float64Array;
  private trial: Float64Array;
  private readonly band: Float64Array;
  private readonly gradient: Float64Array;
  private readonly step: Float64Array;
  private readonly border: Float64Array[];
  private readonly solved: Float64Array[];
  private readonly corner = new Float64Array(BORDER * BORDER);
  private readonly tail = new Float64Array(BORDER);

  constructor(problem: CornerProblem, setbacks: Pair, steps: number) {
    const size = 4 * steps + 4;
    const [before, after] = SIDES.map((side) => legOf(problem, side));
    const column = () => new Float64Array(size + 2);
    this.steps = steps;
    this.size = size;
    [this.x, this.trial, this.gradient, this.step] = [column(), column(), column(), column()];
    this.band = new Float64Array(size * WIDTH);
    this.solved = Array.from({ length: BORDER }, column);
    this.headings[0] = [-before[0], -before[1]];
    this.headings[steps] = [1, 0];
    this.headings[2 * steps] = after;
    this.feeds = Float64Array.from({ length: 2 * steps + 1 }, (_, node) =>
      node === steps ? Math.min(...problem.feeds) : problem.feeds[node < steps ? 0 : 1],
    );
    this.displacements = [
      -setbacks[0] * before[0],
      problem.tolerance - setbacks[0] * before[1],
      setbacks[1] * after[0],
      setbacks[1] * after[1] - problem.tolerance,
    ];
    this.ends = SIDES.map((side) => {
      const speed = legSpeed(problem, side);
      const along = limitAlong(problem, legOf(problem, side), 'acceleration');
      return { node: 2 * steps * side, speed, lossRate: 1 / (along * speed) };
    });
    for (let e = 0; e < 4; e++) {
      const mean = column();
      for (let k = 0; k <= steps; k++) {
        const node = (e >> 1) * steps + k;
        const weight = (k === 0 || k === steps ? 0.5 : 1) / steps;
        mean.set(this.project(node, e & 1 ? 0 : weight, e & 1 ? weight : 0), 2 * node);
      }
      this.means.push(mean);
    }
    this.border = [column(), column(), ...this.means];
    this.addRows(problem);
    this.seed(problem);
  }

  get duration(): number {
    return 1 / this.x[this.size] + 1 / this.x[this.size + 1];
  }

  /** Newton's method on the barrier, for a weight of the time that leaves `gap` of it to gain. */
  centre(gap: number): void {
    const weight = (2 * this.rows.length + this.feeds.length) / (gap * this.duration);
    let cost = this.cost(this.x, weight);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.assemble(weight);
      const slope = this.solve();
      if (!(slope < -0.5)) return;
      for (let share = 1; ; share /= 2) {
        if (share < 1e-9) return;
        const { x, trial, step } = this;
        for (let i = 0; i < x.length; i++) trial[i] = x[i] + share * step[i];
        const next = this.cost(trial, weight);
        if (!(next < cost + 0.2 * share * slope)) continue;
        [this.x, this.trial, cost] = [trial, x, next];
        break;
      }
    }
  }

  /** A node with a given heading feels only the part of a vector along it. */
  private project(node: number, x: number, y: number): Pair {
    const heading = this.headings[node];
    if (!heading) return [x, y];
    const along = x * heading[0] + y * heading[1];
    return [along * heading[0], along * heading[1]];
  }

  private addRows({ axes }: CornerProblem): void {
    const { rows, steps } = this;
    this.feeds.forEach((feed, node) => {
      const add = (own: Pair, next: Pair, centre: number, bound: number, half = -1) =>
        rows.push({
          first: 2 * node,
          coefficients: [own[0], own[1], next[0], next[1]],
          centre,
          bound,
          half,
        });
      const heading = this.headings[node];
      // Forwards only.
      if (heading) add(heading, [0, 0], feed, feed);
      for (const { x, y, velocity, acceleration } of axes) {
        if (velocity < feed * Math.hypot(x, y)) add(this.project(node, x, y), [0, 0], 0, velocity);
        if (node === 2 * steps) continue;
        const half = node < steps ? 0 : 1;
        add(
          this.project(node, -x, -y),
          this.project(node + 1, x, y),
          0,
          acceleration / steps,
          half,
        );
      }
    });
  }

  /** Any smooth way through the critical point keeps every limit once it is slow enough. */
  private seed({ halfAngle }: CornerProblem): void {
    const { x, steps, size, displacements } = this;
    const chords = SIDES.map((side) =>
      Math.hypot(displacements[2 * side], displacements[2 * side + 1]),
    );
    const speeds = [chords[0], Math.min(...chords) * Math.sin(halfAngle), chords[1]];
    displacements.forEach((displacement, e) => {
      const [half, c] = [e >> 1, e & 1];
      const [from, to] = [half, half + 1].map((k) => speeds[k] * this.headings[k * steps]![c]);
      const bulge = (6 * (displacement - (from + to) / 2)) / (1 - 1 / steps ** 2);
      for (let k = 0; k <= steps; k++) {
        const tau = k / steps;
        x[2 * (half * steps + k) + c] = from + (to - from) * tau + bulge * tau * (1 - tau);
      }
    });
    x[size] = x[size + 1] = 1;
    let pace = Infinity;
    this.feeds.forEach(
      (feed, k) => (pace = Math.min(pace, feed / Math.hypot(x[2 * k], x[2 * k + 1]))),
    );
    for (const row of this.rows) {
      if (row.centre > 0) continue;
      const room = row.bound / Math.abs(valueOf(row, x));
      pace = Math.min(pace, row.half < 0 ? room : Math.sqrt(room));
    }
    for (let i = 0; i < x.length; i++) x[i] *= 0.7 * pace;
  }

  private speedAtEnd(x: Float64Array, node: number): number {
    const heading = this.headings[node]!;
    return x[2 * node] * heading[0] + x[2 * node + 1] * heading[1];
  }

  /** The weighted time plus the barrier, or Infinity outside the limits. */
  private cost(x: Float64Array, weight: number): number {
    const { size, feeds, rows } = this;
    if (!(x[size] > 0 && x[size + 1] > 0)) return Infinity;
    let time = 1 / x[size] + 1 / x[size + 1];
    for (const { node, speed, lossRate } of this.ends) {
      time += (lossRate * (speed - this.speedAtEnd(x, node)) ** 2) / 2;
    }
    let barrier = 0;
    for (let k = 0; k < feeds.length; k++) {
      const slack = feeds[k] * feeds[k] - x[2 * k] * x[2 * k] - x[2 * k + 1] * x[2 * k + 1];
      if (!(slack > 0)) return Infinity;
      barrier -= Math.log(slack);
    }
    for (let r = 0; r < rows.length; r++) {
      const row = rows[r];
      const bound = row.half < 0 ? row.bound : row.bound / x[size + row.half];
      const value = valueOf(row, x);
      if (!(Math.abs(value) < bound)) return Infinity;
      barrier -= Math.log((bound - value) * (bound + value));
    }
    return weight * time + barrier;
  }

  /** The one concave term, from 1/u in the bounds, is left out so that every step descends. */
  private assemble(weight: number): void {
    const { x, size, feeds, rows, band, gradient, border, corner } = this;
    for (const column of [band, gradient, corner, border[0], border[1]]) column.fill(0);
    for (let k = 0, i = 0; k < feeds.length; k++, i += 2) {
      const pull = 2 / (feeds[k] * feeds[k] - x[i] * x[i] - x[i + 1] * x[i + 1]);
      gradient[i] = pull * x[i];
      gradient[i + 1] = pull * x[i + 1];
      band[i * WIDTH] = pull + gradient[i] * gradient[i];
      band[i * WIDTH + 1] = gradient[i] * gradient[i + 1];
      band[(i + 1) * WIDTH] = pull + gradient[i + 1] * gradient[i + 1];
    }
    for (let r = 0; r < rows.length; r++) {
      const { first, coefficients, half } = rows[r];
      const bound = half < 0 ? rows[r].bound : rows[r].bound / x[size + half];
      const value = valueOf(rows[r], x);
      const up = 1 / (bound - value);
      const down = 1 / (bound + value);
      const stiffness = up * up + down * down;
      for (let j = 0; j < WIDTH; j++) {
        gradient[first + j] += (up - down) * coefficients[j];
        const scaled = stiffness * coefficients[j];
        for (let k = j; k < WIDTH; k++)
          band[(first + j) * WIDTH + k - j] += scaled * coefficients[k];
      }
      if (half < 0) continue;
      const shrink = bound / x[size + half];
      gradient[size + half] += (up + down) * shrink;
      corner[half * (BORDER + 1)] += stiffness * shrink * shrink;
      const coupling = (up * up - down * down) * shrink;
      for (let j = 0; j < WIDTH; j++) border[half][first + j] += coupling * coefficients[j];
    }
    this.ends.forEach(({ node, speed, lossRate }, half) => {
      const [hx, hy] = this.headings[node]!;
      const pull = weight * lossRate * (this.speedAtEnd(x, node) - speed);
      gradient[2 * node] += pull * hx;
      gradient[2 * node + 1] += pull * hy;
      // The same stiffness across the heading does no harm, as nothing pulls that way.
      band[2 * node * WIDTH] += weight * lossRate;
      band[(2 * node + 1) * WIDTH] += weight * lossRate;
      gradient[size + half] -= weight / x[size + half] ** 2;
      corner[half * (BORDER + 1)] += (2 * weight) / x[size + half] ** 3;
    });
  }

  /** Finds Newton's step, and returns the cost's slope along it. */
  private solve(): number {
    const { x, size, band, gradient, step, border, solved, corner, tail } = this;
    factorBand(band, size, WIDTH);
    for (let i = 0; i < size; i++) step[i] = -gradient[i];
    solveBand(band, size, WIDTH, step);
    this.displacements.forEach((displacement, e) => {
      const half = e >> 1;
      corner[(2 + e) * BORDER + half] = corner[half * BORDER + 2 + e] = -displacement;
      tail[2 + e] = displacement * x[size + half] - product(this.means[e], x, size);
      tail[half] = -gradient[size + half];
    });
    for (let j = 0; j < BORDER; j++) {
      solved[j].set(border[j]);
      solveBand(band, size, WIDTH, solved[j]);
      tail[j] -= product(border[j], step, size);
      for (let k = 0; k <= j; k++) {
        corner[k * BORDER + j] = corner[j * BORDER + k] -= product(border[k], solved[j], size);
      }
    }
    solveDense(corner, tail);
    for (let j = 0; j < BORDER; j++)
      for (let i = 0; i < size; i++) step[i] -= tail[j] * solved[j][i];
    step[size] = tail[0];
    step[size + 1] = tail[1];
    return product(gradient, step, size + 2);
  }
}

const valueOf = ({ first, coefficients: c, centre }: Row, x: Float64Array): number =>
  c[0] * x[first] + c[1] * x[first + 1] + c[2] * x[first + 2] + c[3] * x[first + 3] - centre;

function product(a: Float64Array, b: Float64Array, size: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += a[i] * b[i];
  return sum;
}

/** Every iterate keeps the limits, so the result does even if it stops short of the optimum. */
export function solveDirect(problem: CornerProblem, setbacks: Pair, steps: number): Trajectory {
  const transcription = new Transcription(problem, setbacks, steps);
  for (const gap of GAPS) transcription.centre(gap);
  const { x } = transcription;
  const [legX, legY] = legOf(problem, 0);
  return {
    start: [setbacks[0] * legX, setbacks[0] * legY],
    times: [1 / x[x.length - 2], 1 / x[x.length - 1]],
    steps,
    velocity: x.slice(0, 4 * steps + 2),
  };
}
