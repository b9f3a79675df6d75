/** Cycle time against tolerance. Time need not fall as tolerance grows, so nothing here bisects. */
import type { Setup } from '../pipeline/plan.ts';

export interface SweepPoint {
  /** In mm. */
  readonly tolerance: number;
  /** In seconds. */
  readonly time: number;
}

/** In mm. Much more would save time by cutting features off the part. */
export const SWEEP_RANGE = { from: 0.001, to: 0.2 };
export const SWEEP_BOUNDS = { min: 1e-5, max: 100 };

/** More tolerance has stopped paying where no larger one saves more than this share of the time. */
export const WORTHWHILE_SAVING = 0.02;

const COARSE = [1, 2, 5];
const FINE = [1, 1.5, 2, 3, 5, 7];
const ROUNDING = 1e-9;

/** Both ends and the round values between them, ascending. Any unit of length will do. */
export function sweptTolerances(from: number, to: number, fine = false): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const between: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power < high; power++)
    between.push(...(fine ? FINE : COARSE).map((step) => Number(`${step}e${power}`)));
  const isInside = (value: number) => value > low * (1 + ROUNDING) && value < high * (1 - ROUNDING);
  return [...new Set([low, ...between.filter(isInside), high])];
}

/** The ends first, then ever finer halves, so that a sweep's shape shows before it is finished. */
export function coarseToFine<Value>(values: readonly Value[]): Value[] {
  if (values.length < 3) return [...values];
  const order = [0, values.length - 1];
  const gaps = [[0, values.length - 1]];
  for (const [low, high] of gaps) {
    if (high - low < 2) continue;
    const middle = (low + high) >> 1;
    order.push(middle);
    gaps.push([low, middle], [middle, high]);
  }
  return order.map((i) => values[i]);
}

/** The tolerance stands in for every G64 P. Corners with a tolerance of their own keep it. */
export const withTolerance = (setup: Setup, tolerance: number): Setup => ({
  ...setup,
  tolerance,
  overrideTolerance: true,
});

/** Of equally quick points, the one with the least tolerance. Points ascend in tolerance. */
export const quickestOf = (points: readonly SweepPoint[]): SweepPoint | undefined =>
  points.reduce<SweepPoint | undefined>(
    (best, point) => (best && best.time <= point.time * (1 + ROUNDING) ? best : point),
    undefined,
  );

/**
 * The least tolerance beyond which no swept one saves more than `WORTHWHILE_SAVING`. Undefined if
 * that is the last of all: more tolerance then still pays where the sweep ends.
 */
export function stopsPayingAt(points: readonly SweepPoint[]): SweepPoint | undefined {
  return points
    .slice(0, -1)
    .find(({ time }, i) =>
      points.slice(i + 1).every((later) => later.time >= time * (1 - WORTHWHILE_SAVING)),
    );
}

/** The least swept tolerance whose cycle takes no longer than `target` seconds. */
export const leastMeeting = (
  points: readonly SweepPoint[],
  target: number,
): SweepPoint | undefined => points.find(({ time }) => time <= target * (1 + ROUNDING));
