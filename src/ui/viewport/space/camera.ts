/**
 * An orthographic camera with Z up. It projects in doubles, so the GPU sees only pixels and a
 * micrometre stays sharp two metres from the origin.
 */
import { addScaled, clamp, dot, subtract, type Vector } from '../../../core/math/vector.ts';

export interface Orientation {
  /** Radians about Z; at 0 the viewer stands on the −Y side. */
  readonly azimuth: number;
  /** Radians above the XY plane. */
  readonly elevation: number;
}

export interface Camera extends Orientation {
  /** The point at the middle of the screen. */
  readonly target: Vector;
  /** Pixels per mm. */
  readonly scale: number;
}

/** Pixels from the top left corner. */
export type Pixel = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The screen's directions in space. */
export interface ScreenAxes {
  readonly right: Vector;
  readonly up: Vector;
  readonly towardsViewer: Vector;
}

/** All it takes to turn a point into a pixel. */
export interface Lens extends ScreenAxes, Size, Pick<Camera, 'target' | 'scale'> {}

/** A camera on a screen of known size. */
export interface Projection extends Camera, Lens {}

export const STANDARD_VIEWS = {
  top: { azimuth: 0, elevation: Math.PI / 2 },
  front: { azimuth: 0, elevation: 0 },
  side: { azimuth: Math.PI / 2, elevation: 0 },
  iso: { azimuth: Math.PI / 4, elevation: Math.atan(Math.SQRT1_2) },
} as const satisfies Record<string, Orientation>;
export type ViewName = keyof typeof STANDARD_VIEWS;

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** From a pixel of 1 m to one of 1 nm. */
const limitScale = (scale: number): number => clamp(scale, 1e-3, 1e6);
const ORBIT_PER_PIXEL = 0.008;
/** What to show of a program that has no size, in mm. */
const EMPTY_SPAN = 100;

/** cos(π/2) is not quite 0, and the standard views must keep their third axis exactly still. */
const exact = (vector: Vector): Vector => vector.map((x) => (Math.abs(x) < 1e-12 ? 0 : x));

export function projectionOf(camera: Camera, { width, height }: Size): Projection {
  const { azimuth, elevation, target, scale } = camera;
  const [sinA, cosA] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [sinE, cosE] = [Math.sin(elevation), Math.cos(elevation)];
  return {
    azimuth,
    elevation,
    target,
    scale,
    width,
    height,
    right: exact([cosA, sinA, 0]),
    up: exact([-sinE * sinA, sinE * cosA, cosE]),
    towardsViewer: exact([cosE * sinA, -cosE * cosA, sinE]),
  };
}

function along(direction: Vector, origin: Vector, points: ArrayLike<number>, at: number): number {
  return (
    direction[0] * (points[at] - origin[0]) +
    direction[1] * (points[at + 1] - origin[1]) +
    direction[2] * (points[at + 2] - origin[2])
  );
}

export const screenX = (view: Lens, points: ArrayLike<number>, at = 0): number =>
  view.width / 2 + view.scale * along(view.right, view.target, points, at);

export const screenY = (view: Lens, points: ArrayLike<number>, at = 0): number =>
  view.height / 2 - view.scale * along(view.up, view.target, points, at);

export const project = (view: Lens, points: ArrayLike<number>, at = 0): Pixel => [
  screenX(view, points, at),
  screenY(view, points, at),
];

/** How a direction in space looks on the screen, foreshortened but not scaled. */
export const projectDirection = (view: Lens, direction: Vector): Pixel => [
  dot(view.right, direction),
  -dot(view.up, direction),
];

/** The displacement in the screen's plane that looks like `pixels`. */
export const displacement = (view: Lens, [x, y]: Pixel): Vector =>
  view.right.map((right, a) => (right * x - view.up[a] * y) / view.scale);

export const isOnScreen = ({ width, height }: Size, [x, y]: Pixel, margin = 0): boolean =>
  x >= -margin && x <= width + margin && y >= -margin && y <= height + margin;

/** The normal of the axis plane that best faces the viewer. XY is kept until it is nearly edge on. */
export function facingAxis({ towardsViewer }: Projection): number {
  const [x, y, z] = towardsViewer.map(Math.abs);
  return z > 0.3 ? 2 : y >= x ? 1 : 0;
}

export function viewNameOf({ azimuth, elevation }: Orientation): ViewName | undefined {
  return (Object.keys(STANDARD_VIEWS) as ViewName[]).find(
    (name) =>
      STANDARD_VIEWS[name].azimuth === azimuth && STANDARD_VIEWS[name].elevation === elevation,
  );
}

/** The same view, moved to show `point` at a pixel. */
function holding<View extends Lens>(view: View, point: Vector, [x, y]: Pixel): View {
  const offset = displacement(view, [x - view.width / 2, y - view.height / 2]);
  return { ...view, target: subtract(point, offset) };
}

export const pan = <View extends Lens>(view: View, by: Pixel): View => ({
  ...view,
  target: subtract(view.target, displacement(view, by)),
});

/** What lies under `pixel` stays there. */
export function zoom<View extends Lens>(view: View, pixel: Pixel, factor: number): View {
  const offset = displacement(view, [pixel[0] - view.width / 2, pixel[1] - view.height / 2]);
  const zoomed = { ...view, scale: limitScale(view.scale * factor) };
  return holding(zoomed, addScaled(view.target, offset, 1), pixel);
}

/** Turns the view about `pivot`, which stays where it is on the screen. */
export function turn(view: Projection, orientation: Orientation, pivot: Vector): Camera {
  return holding(projectionOf({ ...view, ...orientation }, view), pivot, project(view, pivot));
}

export function orbit(view: Projection, [dx, dy]: Pixel, pivot: Vector): Camera {
  const azimuth = view.azimuth - dx * ORBIT_PER_PIXEL;
  const elevation = clamp(view.elevation + dy * ORBIT_PER_PIXEL, -Math.PI / 2, Math.PI / 2);
  return turn(view, { azimuth, elevation }, pivot);
}

/**
 * Centres a shape in whichever of `rooms` shows it largest. `extent` gives the least and greatest
 * value of the shape along a direction.
 */
export function fit<View extends Lens>(
  view: View,
  extent: (direction: Vector) => readonly [low: number, high: number],
  rooms: readonly Box[],
): View {
  const directions = [view.right, view.up, view.towardsViewer];
  const ranges = directions.map(extent);
  const centre = ranges.reduce<Vector>(
    (sum, [low, high], i) => addScaled(sum, directions[i], (low + high) / 2),
    [0, 0, 0],
  );
  const spans = ranges.map(([low, high]) => high - low);
  const least = Math.max(...spans) / 50 || EMPTY_SPAN;
  const scaleIn = ({ left, top, right, bottom }: Box) =>
    Math.min(
      (right - left) / Math.max(spans[0], least),
      (bottom - top) / Math.max(spans[1], least),
    );
  const room = rooms.reduce((best, next) => (scaleIn(next) > scaleIn(best) ? next : best));
  return holding({ ...view, scale: limitScale(scaleIn(room)) }, centre, [
    (room.left + room.right) / 2,
    (room.top + room.bottom) / 2,
  ]);
}
