/**
 * The paper's own route: Pontryagin's conditions, equations 21 to 34, solved by shooting from both
 * ends towards the critical point. The multipliers of the speed penalties are held at 0, since no
 * root is found with them; a root that passes a speed limit is refused instead.
 */
import { solveDense } from '../../math/gaussian-elimination.ts';
import { type CornerProblem, legOf, legSpeed, type Pair, type Side, SIDES } from './problem.ts';
import { durationOf, speedAtNode, type Trajectory } from './trajectory.ts';

/** Equation 26: the steepness of the softened switch, and the half-width of its dead zone. */
const STEEPNESS = 16;
const DEAD_ZONE = 0.125;
const GAIN = 1 / (1 + Math.tanh(STEEPNESS * DEAD_ZONE));
const STEPS = 40;
/** Each half's λ₁, λ₃, λ₂(0), λ₄(0) and T. */
const UNKNOWNS = 10;
const STARTS = 30;
const ITERATIONS = 40;
/** A root counts while its speeds, and its time against the direct solution's, are within these. */
const SPEED_SLACK = 1.01;
const TIME_SLACK = 1.05;

/** Equation 25, as a share of the axis's limit. */
const control = (costate: number): number =>
  -Math.sign(costate) * (GAIN * Math.tanh(STEEPNESS * (Math.abs(costate) - DEAD_ZONE)) + 1 - GAIN);

/** Works in the machine's two axes, scaled by equations 33 and 34. */
class Shooter {
  readonly length: number;
  readonly speed: number;
  /** Each half's velocities, from its end inwards. */
  readonly velocity = SIDES.map(() => new Float64Array(2 * STEPS + 2));
  private readonly problem: CornerProblem;
  private readonly starts: number[][];
  private readonly entries: number[][];
  /** Each half's position, velocity and λ₂, λ₄ at its end, and then H. */
  private readonly arrivals = SIDES.map(() => new Float64Array(7));

  constructor(problem: CornerProblem, setbacks: Pair) {
    this.problem = problem;
    this.length = Math.max(...setbacks);
    this.speed = Math.max(...problem.feeds);
    const alongLeg = (side: Side, size: number) => {
      const [x, y] = legOf(problem, side);
      return problem.axes.map((axis) => size * (axis.x * x + axis.y * y));
    };
    this.starts = SIDES.map((side) => alongLeg(side, setbacks[side] / this.length));
    this.entries = SIDES.map((side) => alongLeg(side, -legSpeed(problem, side) / this.speed));
  }

  /** Equation 23 leaves λ₂ and λ₄ linear in time. */
  shoot(unknowns: Float64Array, side: Side): void {
    const arrival = this.arrivals[side];
    const time = unknowns[5 * side + 4];
    const step = time / STEPS;
    arrival[6] = 1;
    for (let a = 0; a < 2; a++) {
      const limit = (this.problem.axes[a].acceleration * this.length) / this.speed ** 2;
      const slope = unknowns[5 * side + a];
      const first = unknowns[5 * side + 2 + a];
      let position = this.starts[side][a];
      let velocity = (this.velocity[side][a] = this.entries[side][a]);
      for (let k = 0; k < STEPS; k++) {
        const change = step * limit * control(first - slope * (k + 0.5) * step);
        position += step * (velocity + change / 2);
        this.velocity[side][2 * k + 2 + a] = velocity += change;
      }
      const last = first - slope * time;
      arrival[a] = position;
      arrival[2 + a] = velocity;
      arrival[4 + a] = last;
      arrival[6] += slope * velocity + last * limit * control(last);
    }
  }

  /** The ten end conditions after the last shots. Transversality is joint, as the halves share V_c. */
  misses(): Float64Array {
    const { axes, tolerance } = this.problem;
    const [one, two] = this.arrivals;
    const out = new Float64Array(UNKNOWNS);
    axes.forEach(({ x, y }, a) => {
      out[a] = one[a] - (y * tolerance) / this.length;
      out[2 + a] = two[a] - (y * tolerance) / this.length;
      out[4 + a] = one[2 + a] + two[2 + a];
      out[6] += y * one[2 + a];
      out[7] += x * (one[4 + a] - two[4 + a]);
    });
    out[8] = one[6];
    out[9] = two[6];
    return out;
  }

  missesAt(unknowns: Float64Array): Float64Array {
    for (const side of SIDES) this.shoot(unknowns, side);
    return this.misses();
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < UNKNOWNS; i++) sum += a[i] * b[i];
  return sum;
}

/** Levenberg and Marquardt's method. On success the shooter holds the root's velocities. */
function findRoot(shooter: Shooter, guess: Float64Array): Float64Array | undefined {
  let unknowns = guess;
  let misses = shooter.missesAt(unknowns);
  let damping = 0.1;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    if (dot(misses, misses) < 1e-16) return unknowns;
    const columns = Array.from(unknowns, (value, j) => {
      const moved = unknowns.slice();
      moved[j] = value + 1e-7;
      if (j === 5) shooter.shoot(unknowns, 0);
      shooter.shoot(moved, j < 5 ? 0 : 1);
      return shooter.misses().map((miss, i) => (miss - misses[i]) / 1e-7);
    });
    for (; ; damping *= 4) {
      if (damping > 1e4) return undefined;
      const normal = new Float64Array(UNKNOWNS * UNKNOWNS);
      const next = new Float64Array(UNKNOWNS);
      for (let j = 0; j < UNKNOWNS; j++) {
        for (let k = 0; k < UNKNOWNS; k++) normal[j * UNKNOWNS + k] = dot(columns[j], columns[k]);
        normal[j * (UNKNOWNS + 1)] += damping;
        next[j] = -dot(columns[j], misses);
      }
      solveDense(normal, next);
      for (let j = 0; j < UNKNOWNS; j++) next[j] += unknowns[j];
      const nextMisses = shooter.missesAt(next);
      if (!(next[4] > 0 && next[9] > 0 && dot(nextMisses, nextMisses) < dot(misses, misses)))
        continue;
      [unknowns, misses, damping] = [next, nextMisses, damping / 5];
      break;
    }
  }
  return undefined;
}

function trajectoryOf(problem: CornerProblem, shooter: Shooter, root: Float64Array, start: Pair) {
  const { speed, length } = shooter;
  const velocity = new Float64Array(4 * STEPS + 2);
  for (let node = 0; node <= 2 * STEPS; node++) {
    // The second half was run backwards.
    const [side, k, sign] = node <= STEPS ? [0, node, 1] : [1, 2 * STEPS - node, -1];
    problem.axes.forEach(({ x, y }, a) => {
      const along = sign * speed * shooter.velocity[side][2 * k + a];
      velocity[2 * node] += x * along;
      velocity[2 * node + 1] += y * along;
    });
  }
  const times: Pair = [(root[4] * length) / speed, (root[9] * length) / speed];
  return { start, times, steps: STEPS, velocity };
}

function keepsSpeeds({ axes, feeds }: CornerProblem, trajectory: Trajectory): boolean {
  const { velocity } = trajectory;
  for (let node = 0; node <= 2 * STEPS; node++) {
    const loads = axes.map(
      (axis) =>
        Math.abs(axis.x * velocity[2 * node] + axis.y * velocity[2 * node + 1]) / axis.velocity,
    );
    const feedLoad = speedAtNode(trajectory, node) / feeds[node <= STEPS ? 0 : 1];
    if (Math.max(feedLoad, ...loads) > SPEED_SLACK) return false;
  }
  return true;
}

/** Seeded with the direct solution's times, in place of the paper's table. Returns why it fails. */
export function solveByShooting(
  problem: CornerProblem,
  setbacks: Pair,
  direct: Trajectory,
): Trajectory | string {
  if (problem.axes.length !== 2) return 'shooting needs a corner in the plane of two axes';
  const brakesEarly = (side: Side) =>
    speedAtNode(direct, 2 * side * direct.steps) < 0.95 * legSpeed(problem, side);
  if (SIDES.some(brakesEarly)) return 'shooting needs a region long enough to enter at the feed';
  const shooter = new Shooter(problem, setbacks);
  for (let start = 1; start <= STARTS; start++) {
    // Multiples of irrational numbers spread the guesses evenly, and alike on every run.
    const guess = Float64Array.from([2, 3, 5, 7, 1, 11, 13, 17, 19, 1], (prime, j) => {
      const spread = 2 * ((start * Math.sqrt(prime)) % 1) - 1;
      if (j % 5 === 4) return (direct.times[j < 5 ? 0 : 1] * shooter.speed) / shooter.length;
      if (j % 5 >= 2) return 0.25 * spread;
      // While the tool coasts, H = 0 sets λ₁ and λ₃ against its velocity.
      const [x, y] = legOf(problem, j < 5 ? 0 : 1);
      return problem.axes[j % 5].x * x + problem.axes[j % 5].y * y + 0.6 * spread;
    });
    const root = findRoot(shooter, guess);
    if (!root) continue;
    const trajectory = trajectoryOf(problem, shooter, root, direct.start);
    const isQuick = durationOf(trajectory) < TIME_SLACK * durationOf(direct);
    if (isQuick && keepsSpeeds(problem, trajectory)) return trajectory;
  }
  return 'shooting did not converge within the speed limits';
}
