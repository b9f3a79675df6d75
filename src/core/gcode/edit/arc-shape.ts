/** An arc as an edit sees it. Points have all of the program's axes. */
import { TURN } from '../../math/units.ts';
import type { Vector } from '../../math/vector.ts';
import { ARC_SIZE, ArcField, type Program } from '../program.ts';

export interface Arc {
  readonly normal: number;
  /** On the two axes of `planeOf(normal)`. */
  readonly centre: Vector;
  /** Positive for G3, whole turns included. */
  readonly sweep: number;
}

export const planeOf = (normal: number): number[] => [(normal + 1) % 3, (normal + 2) % 3];

export const project = (point: Vector, normal: number): number[] =>
  planeOf(normal).map((a) => point[a]);

export function distanceIn(normal: number, from: Vector, to: Vector): number {
  return Math.hypot(...planeOf(normal).map((a) => to[a] - from[a]));
}

export function radiusAt({ normal, centre }: Arc, point: Vector): number {
  const [x, y] = project(point, normal);
  return Math.hypot(x - centre[0], y - centre[1]);
}

/** The turns that an arc makes before its last, partial or whole. */
export const extraTurns = (sweep: number): number =>
  Math.max(0, Math.ceil(Math.abs(sweep) / TURN - 1e-9) - 1);

export function arcOf({ arcs, shape }: Program, move: number): Arc {
  const arc = arcs.subarray(shape[move] * ARC_SIZE);
  return {
    normal: arc[ArcField.Normal],
    centre: [arc[ArcField.CentreFirst], arc[ArcField.CentreSecond]],
    sweep: arc[ArcField.Sweep],
  };
}

export function arcWithSweep(normal: number, from: Vector, to: Vector, sweep: number): Arc {
  const [[x0, y0], [x1, y1]] = [project(from, normal), project(to, normal)];
  const lean = 0.5 / Math.tan(sweep / 2);
  return {
    normal,
    sweep,
    centre: [(x0 + x1) / 2 - lean * (y1 - y0), (y0 + y1) / 2 + lean * (x1 - x0)],
  };
}

/** An arc between new ends that turns the same way, as near as can be with the given radius. */
export function arcWithRadius(
  { normal, sweep }: Arc,
  from: Vector,
  to: Vector,
  radius: number,
): Arc {
  const whole = TURN * extraTurns(sweep);
  const minor = 2 * Math.asin(Math.min(1, distanceIn(normal, from, to) / (2 * radius)));
  const isMajor = Math.abs(sweep) - whole > Math.PI + 1e-9;
  return arcWithSweep(
    normal,
    from,
    to,
    Math.sign(sweep) * (whole + (isMajor ? TURN - minor : minor)),
  );
}

/** The signed sweep from `from` through `via` to `to`: twice the turn between the two chords. */
export function sweepThrough(normal: number, from: Vector, via: Vector, to: Vector): number {
  const [[ax, ay], [bx, by]] = [
    planeOf(normal).map((a) => via[a] - from[a]),
    planeOf(normal).map((a) => to[a] - via[a]),
  ];
  return 2 * Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

export function pointOnArc(arc: Arc, from: Vector, to: Vector, fraction: number): number[] {
  const { normal, centre, sweep } = arc;
  const [u, v] = planeOf(normal);
  const angle = Math.atan2(from[v] - centre[1], from[u] - centre[0]) + fraction * sweep;
  const radius = (1 - fraction) * radiusAt(arc, from) + fraction * radiusAt(arc, to);
  const point = from.map((x, a) => x + fraction * (to[a] - x));
  point[u] = centre[0] + radius * Math.cos(angle);
  point[v] = centre[1] + radius * Math.sin(angle);
  return point;
}
