/** Where a dragged point goes: the pointer's travel in space, and then snapping. */
import { addScaled, dot, type Vector } from '../../../core/math/vector.ts';
import {
  AXES,
  displacement,
  facingAxis,
  type Pixel,
  projectDirection,
  type Projection,
} from '../space/camera.ts';
import { gridSpacing } from '../space/grid.ts';

export type Constraint =
  | { readonly kind: 'plane'; readonly normal: number }
  | { readonly kind: 'axis'; readonly axis: number }
  | { readonly kind: 'screen' };

/** Seen more nearly end on or edge on than this sine, an axis or a plane cannot follow a pointer. */
const LEAST_VISIBLE = 0.1;
const ALIGN_PIXELS = 7;

export function freeAxes(view: Projection, constraint: Constraint): number[] {
  if (constraint.kind === 'axis') return [constraint.axis];
  return [0, 1, 2].filter((a) =>
    constraint.kind === 'plane' ? a !== constraint.normal : view.right[a] || view.up[a],
  );
}

const facesViewer = (view: Projection, normal: number): boolean =>
  Math.abs(view.towardsViewer[normal]) > LEAST_VISIBLE;

export const isAxisVisible = (view: Projection, axis: number): boolean =>
  Math.hypot(...projectDirection(view, AXES[axis])) > LEAST_VISIBLE;

/** `start`, moved as nearly with the pointer's `travel` as the constraint lets it. */
export function follow(
  view: Projection,
  start: Vector,
  travel: Pixel,
  constraint: Constraint,
): Vector {
  if (constraint.kind === 'axis') {
    // An axis that points at the viewer has no direction on the screen, so up stands for it.
    const seen = isAxisVisible(view, constraint.axis)
      ? projectDirection(view, AXES[constraint.axis])
      : [0, -1];
    return addScaled(
      start,
      AXES[constraint.axis],
      dot(travel, seen) / dot(seen, seen) / view.scale,
    );
  }
  const shift = displacement(view, travel);
  const moved = addScaled(start, shift, 1);
  if (constraint.kind === 'screen') return moved;
  const { normal } = constraint;
  if (!facesViewer(view, normal)) return moved.with(normal, start[normal]);
  const depth = shift[normal] / view.towardsViewer[normal];
  return addScaled(moved, view.towardsViewer, -depth).with(normal, start[normal]);
}

interface Snapped {
  readonly point: Vector;
  /** The neighbours it lines up with. */
  readonly guides: readonly Vector[];
}

const roundTo = (value: number, step: number): number => Math.round(value / step) * step;

/**
 * Drops the digits that are finer than a pixel, and leaves alone a coordinate that has not visibly
 * moved from `start`. `unit` is the user's unit of length in mm.
 */
export function roundToPixel(view: Projection, point: Vector, start: Vector, unit: number): Vector {
  const step = unit * 10 ** Math.floor(Math.log10(1 / view.scale / unit));
  return point.map((value, a) =>
    Math.abs(value - start[a]) * view.scale < 0.5 ? start[a] : roundTo(value, step),
  );
}

/** Each free coordinate takes a neighbour's value if one is close, and otherwise the grid's. */
export function snap(
  view: Projection,
  point: Vector,
  axes: readonly number[],
  unit: number,
  neighbours: readonly Vector[],
): Snapped {
  const { cell } = gridSpacing(view.scale, unit);
  const guides: Vector[] = [];
  const snapped = point.map((value, a) => {
    if (!axes.includes(a)) return value;
    const gap = (other: Vector) => Math.abs(other[a] - value) * view.scale;
    const [nearest] = neighbours.toSorted((p, q) => gap(p) - gap(q));
    if (!nearest || gap(nearest) > ALIGN_PIXELS) return roundTo(value, cell);
    guides.push(nearest);
    return nearest[a];
  });
  return { point: snapped, guides };
}

/** The unit step along the axis of the facing plane that looks most like a screen direction. */
export function nudgeDirection(view: Projection, [x, y]: Pixel): Vector {
  const [first, second] = freeAxes(view, { kind: 'plane', normal: facingAxis(view) });
  const isFirstAcross = Math.abs(view.right[first]) >= Math.abs(view.right[second]) - 1e-9;
  const axis = (x !== 0) === isFirstAcross ? first : second;
  const sign = Math.sign(dot(projectDirection(view, AXES[axis]), [x, y]));
  return AXES[axis].map((value) => value * sign);
}

/** The least power of ten of the user's unit that moves a point visibly. */
export const nudgeStep = ({ scale }: Projection, unit: number): number =>
  unit * 10 ** Math.ceil(Math.log10(0.5 / scale / unit));
