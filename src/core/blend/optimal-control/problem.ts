/**
 * Duan and Okwudire's corner in its own plane. The vertex is the origin, y runs along the bisector
 * into the corner, and the tool passes the critical point (0, tolerance) heading along x.
 */
import type { Limits } from '../../machine/machine.ts';
import { add, normalize, subtract } from '../../math/vector.ts';
import type { Corner } from '../fillet/corner.ts';

export type Pair = readonly [number, number];
/** The leg before the vertex, or the one after. */
export type Side = 0 | 1;
export const SIDES = [0, 1] as const;

/** A machine axis: its share of a unit move along x and along y, and its limits. */
export interface PlaneAxis {
  readonly x: number;
  readonly y: number;
  readonly velocity: number;
  readonly acceleration: number;
}

export interface CornerProblem {
  /** α: half the angle between the legs. */
  readonly halfAngle: number;
  readonly tolerance: number;
  readonly feeds: Pair;
  /** Those that move. */
  readonly axes: readonly PlaneAxis[];
}

/** To six figures, so that corners which differ by rounding are one problem. */
export const rounded = (value: number): number => Number(value.toPrecision(6));

export function problemOf(corner: Corner, tolerance: number, limits: Limits): CornerProblem {
  const { incoming, outgoing, path, junction } = corner;
  const xAxis = normalize(add(incoming, outgoing));
  const yAxis = normalize(subtract(outgoing, incoming));
  const share = (value: number) => Math.round(value * 1e7) / 1e7;
  const axes = xAxis.map((x, a) => {
    // An axis's limits hold both ways, so mirror images are the same problem too.
    const sign = Math.sign(share(x) || yAxis[a]);
    const { velocity, acceleration } = limits;
    return {
      x: share(sign * x),
      y: share(sign * yAxis[a]),
      velocity: velocity[a],
      acceleration: acceleration[a],
    };
  });
  const fastest = Math.hypot(...limits.velocity);
  return {
    halfAngle: rounded((Math.PI - corner.turn) / 2),
    tolerance: rounded(tolerance),
    feeds: [Math.min(path.feed[junction], fastest), Math.min(path.feed[junction + 1], fastest)],
    axes: axes.filter(({ x, y }) => x !== 0 || y !== 0).sort((a, b) => a.x - b.x || a.y - b.y),
  };
}

/** The unit vector from the vertex along a leg. */
export const legOf = ({ halfAngle }: CornerProblem, side: Side): Pair => [
  (side ? 1 : -1) * Math.sin(halfAngle),
  Math.cos(halfAngle),
];

/** What the axes allow along a unit vector. */
export const limitAlong = (
  { axes }: CornerProblem,
  [x, y]: Pair,
  kind: 'velocity' | 'acceleration',
): number => Math.min(...axes.map((axis) => axis[kind] / Math.abs(axis.x * x + axis.y * y)));

/** V*: the highest steady speed on a leg. */
export const legSpeed = (problem: CornerProblem, side: Side): number =>
  Math.min(problem.feeds[side], limitAlong(problem, legOf(problem, side), 'velocity'));

/** Where the circle through the critical point touches the legs. */
export const circleSetback = ({ halfAngle, tolerance }: CornerProblem): number =>
  (tolerance * Math.cos(halfAngle)) / (1 - Math.sin(halfAngle));

/**
 * Equations 48 to 56. With less than `least` the tool cannot brake for that circle, and with more
 * than `most` its outward swing may leave the tolerance.
 */
export function regionBounds(problem: CornerProblem): { least: number; most: number }[] {
  const { halfAngle, tolerance, axes } = problem;
  const sine = Math.sin(halfAngle);
  const cosine = Math.cos(halfAngle);
  const normals = SIDES.map((side) => {
    const [x, y] = legOf(problem, side);
    return limitAlong(problem, [-y, x], 'acceleration');
  });
  // Table 2 needs both legs to share the lower of their speeds at the critical point.
  const critical = Math.sqrt(2 * Math.min(...normals) * (1 + sine) * tolerance) / cosine;
  const weakest = (kind: 'velocity' | 'acceleration') =>
    Math.min(...axes.map((axis) => axis[kind] / Math.hypot(axis.x, axis.y)));
  const radius = (tolerance * sine) / (1 - sine);
  const onCircle = Math.min(weakest('velocity'), Math.sqrt(radius * weakest('acceleration')));
  return SIDES.map((side) => {
    const speed = legSpeed(problem, side);
    const along = limitAlong(problem, legOf(problem, side), 'acceleration');
    const swing = (Math.sqrt(2 * (1 + sine)) + 2) * Math.sqrt(tolerance / normals[side]);
    const entry = critical * sine + along * swing;
    const capped = Math.max(0, entry - speed) ** 2 / (2 * along);
    return {
      least: Math.max(0, speed ** 2 - onCircle ** 2) / (2 * along) + circleSetback(problem),
      most: tolerance * cosine + (swing * (entry + critical * sine)) / 2 - capped,
    };
  });
}
