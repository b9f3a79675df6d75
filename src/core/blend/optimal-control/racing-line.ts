/** From a corner's problem to a spline within its tolerance: solve, fit, measure. */
import { clamp, scale } from '../../math/vector.ts';
import { solveDirect } from './direct.ts';
import { circleSetback, type CornerProblem, legOf, type Pair, SIDES } from './problem.ts';
import { solveByShooting } from './shooting.ts';
import { DEGREE, fitterOf } from './spline-fit.ts';
import { durationOf, speedAtNode, type Trajectory } from './trajectory.ts';

export interface Request {
  readonly problem: CornerProblem;
  readonly setbacks: Pair;
  readonly shoots: boolean;
  readonly isWeighted: boolean;
  readonly controlPoints: number;
}

export interface RacingLine {
  /** The spline's control points, x and y in turn. */
  readonly points: Float64Array;
  /** Less than those asked for, if the swing would have left the tolerance. */
  readonly setbacks: Pair;
  /** Its point nearest the vertex, in spans. */
  readonly middle: number;
  /** How far it lies from the legs at most, or they from it. */
  readonly deviation: number;
  /** Why shooting was asked for and not used. */
  readonly shootingFault?: string;
}

/** An outward swing this far past the tolerance is solved for again, in a shorter region. */
const WIDE_SWING = 1.05;
const ROUNDS = 6;
/** Covers what the samples miss of a peak, and the rounding of a remembered corner. */
const MARGIN = 1.0002;
/** Below this share of its entry speed, the tool as good as stops at a cusp. */
const CUSP = 2e-3;
const REMEMBERED = 4096;

/** The direct solution takes a few more steps than the spline has spans. */
const stepsFor = (controlPoints: number): number => Math.round(0.65 * controlPoints);

/**
 * Each half of the curve is measured against its own leg alone, which bounds the distance from the
 * legs to the curve as well.
 */
function measure(problem: CornerProblem, samples: Float64Array) {
  const count = samples.length / 6;
  const squared = (i: number) => samples[6 * i] ** 2 + samples[6 * i + 1] ** 2;
  let nearest = 0;
  for (let i = 1; i < count; i++) if (squared(i) < squared(nearest)) nearest = i;
  let worst = squared(nearest);
  for (const side of SIDES) {
    const [x, y] = legOf(problem, side);
    for (let i = side ? nearest : 0; i <= (side ? count - 1 : nearest); i++) {
      const isPastVertex = samples[6 * i] * x + samples[6 * i + 1] * y < 0;
      const across = samples[6 * i + 1] * x - samples[6 * i] * y;
      worst = Math.max(worst, isPastVertex ? squared(i) : across * across);
    }
  }
  return { deviation: MARGIN * Math.sqrt(worst), share: nearest / (count - 1) };
}

/** The fit leaves its ends free. The outer two control points at each are put back on the leg. */
function pinEnds(
  problem: CornerProblem,
  setbacks: Pair,
  trajectory: Trajectory,
  points: Float64Array,
): void {
  const count = points.length / 2;
  const lead = durationOf(trajectory) / (DEGREE * (count - DEGREE));
  for (const side of SIDES) {
    const speed = speedAtNode(trajectory, 2 * side * trajectory.steps);
    for (const k of [0, 1]) {
      const place = scale(legOf(problem, side), setbacks[side] - k * lead * speed);
      points.set(place, 2 * (side ? count - 1 - k : k));
    }
  }
}

function solve(request: Request): RacingLine | undefined {
  const { problem, controlPoints, isWeighted } = request;
  const fitter = fitterOf(controlPoints);
  let { setbacks } = request;
  const lineOf = (trajectory: Trajectory): RacingLine => {
    const points = fitter.fit(trajectory, isWeighted);
    pinEnds(problem, setbacks, trajectory, points);
    const { deviation, share } = measure(problem, fitter.sample(points));
    return { points, setbacks, deviation, middle: clamp(share, 0.01, 0.99) * fitter.spans };
  };
  for (let round = 1; ; round++) {
    const steps = stepsFor(controlPoints);
    const direct = solveDirect(problem, setbacks, steps);
    if (!(speedAtNode(direct, steps) > CUSP * speedAtNode(direct, 0))) return undefined;
    const line = lineOf(direct);
    const excess = line.deviation / problem.tolerance;
    if (excess > WIDE_SWING && round < ROUNDS) {
      const least = circleSetback(problem);
      const shorter = (setback: number) =>
        Math.min(setback, least + (setback - least) * Math.min(0.9, 1 / excess));
      setbacks = [shorter(setbacks[0]), shorter(setbacks[1])];
      continue;
    }
    if (!request.shoots) return line;
    const shot = solveByShooting(problem, setbacks, direct);
    return typeof shot === 'string' ? { ...line, shootingFault: shot } : lineOf(shot);
  }
}

const known = new Map<string, RacingLine | undefined>();

/** Undefined if the quickest way is to stop. Round a request's numbers, and equal corners are solved once. */
export function racingLine(request: Request): RacingLine | undefined {
  const key = JSON.stringify(request);
  if (!known.has(key)) {
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, solve(request));
  }
  return known.get(key);
}
