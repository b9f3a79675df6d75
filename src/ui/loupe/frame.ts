/** How much of a corner the loupe shows, and when it holds still. */
import { add, distance, dot, subtract, type Vector } from '../../core/math/vector.ts';
import type { Corner, CornerPass } from '../../worker/protocol.ts';
import { fit, type Lens, project, type Size } from '../viewport/space/camera.ts';
import { pointAtStation } from './corner-curve.ts';
import { cornerPlane } from './corner-plane.ts';
import { handlesOf } from './marks.ts';

/** In pixels: room for the comb and the dimension outside the corner. */
const MARGIN = 16;
/** Where there is no tolerance or fillet to set the scale, in mm. */
const BARE_REACH = 1;
/** In tolerances. Any farther thins the band, which only a fillet's handles are worth. */
const FARTHEST = 30;

/** How far along the path to look on each side of the vertex. */
export function reachOf(
  { tolerance, turn, station, vertex }: Corner,
  passes: readonly CornerPass[],
): number {
  const widest = (among: readonly CornerPass[]) =>
    1.1 *
    Math.max(
      0,
      ...among.map(({ blendSpan: [from, to] }) =>
        to > from ? Math.max(station - from, to - station) : 0,
      ),
    );
  // A smoothed path may leave the programmed one for whole moves, but it turns where an arc would.
  const arcSetback = tolerance / Math.tan(turn / 4) || 0;
  const turning = Math.min(widest(passes), 1.9 * arcSetback, FARTHEST * tolerance);
  const handles = passes.flatMap((pass) =>
    handlesOf(pass).map(({ point }) => Math.min(widest([pass]), 1.1 * distance(vertex, point))),
  );
  return Math.max(turning, ...handles, 2.5 * tolerance) || BARE_REACH;
}

export function frameCorner(corner: Corner, passes: readonly CornerPass[], size: Size): Lens {
  const { vertex, tolerance, programmed, station } = corner;
  const reach = reachOf(corner, passes);
  const points = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1].map((share) =>
    pointAtStation(programmed, station + share * reach),
  );
  // A diagram about the vertex needs room on every side of it.
  const around = passes.some(({ marks }) => marks.some((mark) => mark.schematic))
    ? reach / 2
    : tolerance;
  const extent = (direction: Vector) => {
    const values = points.map((point) => dot(point, direction));
    const middle = dot(vertex, direction);
    return [Math.min(...values, middle - around), Math.max(...values, middle + around)] as const;
  };
  const margin = Math.min(MARGIN + size.height / 40, size.height / 5);
  const room = {
    left: margin,
    top: margin,
    right: size.width - margin,
    bottom: size.height - margin,
  };
  return fit({ ...cornerPlane(corner), ...size, target: vertex, scale: 1 }, extent, [room]);
}

/** A view's place and scale, counted from the vertex so that the corner stays put while it is dragged. */
export interface Hold {
  readonly offset: Vector;
  readonly scale: number;
}

export const holdOf = ({ target, scale }: Lens, vertex: Vector): Hold => ({
  offset: subtract(target, vertex),
  scale,
});

export const applyHold = (lens: Lens, { offset, scale }: Hold, vertex: Vector): Lens => ({
  ...lens,
  target: add(vertex, offset),
  scale,
});

/** Whether `held` is near enough to `ideal` to be kept. During a drag it takes much more to move it. */
export function isNearEnough(held: Lens, ideal: Lens, isDragging: boolean): boolean {
  const [x, y] = project(held, ideal.target);
  const drift = Math.max(Math.abs(x / held.width - 0.5), Math.abs(y / held.height - 0.5));
  const zoom = Math.abs(Math.log2(held.scale / ideal.scale));
  return isDragging ? zoom < 1.5 && drift < 0.6 : zoom < 0.2 && drift < 0.06;
}
