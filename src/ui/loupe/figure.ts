/** The loupe's shapes, in pixels. */
import { distanceToSegment } from '../../core/geometry/nearest.ts';
import { distance, norm, type Vector } from '../../core/math/vector.ts';
import type { Corner, CornerCurve, CornerPass } from '../../worker/protocol.ts';
import {
  isOnScreen,
  type Lens,
  type Pixel,
  project,
  projectDirection,
  screenX,
  screenY,
} from '../viewport/space/camera.ts';
import { addClipped, screenBox } from '../viewport/space/flatten.ts';
import { Polyline } from '../viewport/space/polyline.ts';
import { between } from './corner-curve.ts';

const TOOTH_GAP = 5;
const scratch = new Polyline();

/** The points, three values each, on the screen or within `margin` of it. Good until the next call. */
function clipped(lens: Lens, points: ArrayLike<number>, count: number, margin: number): Polyline {
  const box = screenBox(lens, margin);
  scratch.clear();
  let x0 = screenX(lens, points);
  let y0 = screenY(lens, points);
  for (let i = 1; i < count; i++) {
    const x1 = screenX(lens, points, 3 * i);
    const y1 = screenY(lens, points, 3 * i);
    addClipped(scratch, box, x0, y0, i - 1, x1, y1, i);
    x0 = x1;
    y0 = y1;
  }
  return scratch;
}

export const pathData = (
  lens: Lens,
  points: ArrayLike<number>,
  count: number,
  margin = 8,
): string => clipped(lens, points, count, margin).toPathData();

/** Points a tooth's gap apart along what is on the screen of a line. */
export function dotsAlong(lens: Lens, points: ArrayLike<number>, count: number): Pixel[] {
  const { x, y, joined, count: vertices } = clipped(lens, points, count, 0);
  const dots: Pixel[] = [];
  for (let k = 1, next = 0; k < vertices; k++) {
    if (!joined[k]) continue;
    const [dx, dy] = [x[k] - x[k - 1], y[k] - y[k - 1]];
    const length = Math.hypot(dx, dy);
    for (; next < length; next += TOOTH_GAP)
      dots.push([x[k - 1] + (dx * next) / length, y[k - 1] + (dy * next) / length]);
    next -= length;
  }
  return dots;
}

interface Tooth {
  readonly root: Pixel;
  readonly tip: Pixel;
}

interface Comb {
  /** Evenly spaced along the curve. */
  readonly teeth: readonly Tooth[];
  /** Through the tips at the curve's own samples, so that a step in curvature shows as one. */
  readonly outline: string;
}

/** Teeth point away from the centre of curvature, and are `height` pixels long at curvature `peak`. */
export function combOf(lens: Lens, curve: CornerCurve, peak: number, height: number): Comb {
  const { position, curvature, count } = curve;
  const toothAt = (i: number, share: number): Tooth => {
    const root = project(lens, between(position, i, share));
    const bend = between(curvature, i, share);
    const [x, y] = projectDirection(lens, bend);
    const length = height / Math.max(peak, norm(bend));
    return { root, tip: [root[0] - (length * x || 0), root[1] - (length * y || 0)] };
  };
  const line = clipped(lens, position, count, height);
  const { x, y, place, joined } = line;
  const teeth: Tooth[] = [];
  const outline = new Polyline();
  const toothAtPlace = (at: number) => toothAt(Math.floor(at), at % 1);
  let untilNext = 0;
  for (let k = 1; k < line.count; k++) {
    if (!joined[k]) continue;
    const length = Math.hypot(x[k] - x[k - 1], y[k] - y[k - 1]);
    for (; untilNext < length; untilNext += TOOTH_GAP) {
      const tooth = toothAtPlace(place[k - 1] + (untilNext / length) * (place[k] - place[k - 1]));
      if (distance(tooth.root, tooth.tip) > 0.5) teeth.push(tooth);
    }
    untilNext -= length;
    outline.addSegment(
      ...toothAtPlace(place[k - 1]).tip,
      place[k - 1],
      ...toothAtPlace(place[k]).tip,
      place[k],
    );
  }
  return { teeth, outline: outline.toPathData() };
}

/** The greatest finite curvature among the samples that are on the screen. */
export function visiblePeak(lens: Lens, { position, curvature, count }: CornerCurve): number {
  let peak = 0;
  for (let i = 0; i < count; i++) {
    const size = Math.hypot(curvature[3 * i], curvature[3 * i + 1], curvature[3 * i + 2]);
    if (size > peak && size < Infinity && isOnScreen(lens, project(lens, position, 3 * i)))
      peak = size;
  }
  return peak;
}

/** The foot of `point` on the programmed path. */
function footOn({ position, count }: CornerCurve, point: Vector): Vector {
  let nearest = 0;
  let least = Infinity;
  for (let i = 0; i + 1 < count; i++) {
    const gap = distanceToSegment(point, position, 3 * i, 3 * i + 3, 3);
    if (gap < least) [nearest, least] = [i, gap];
  }
  const [start, end] = [between(position, nearest, 0), between(position, nearest + 1, 0)];
  const along = Math.sqrt(Math.max(0, distance(point, start) ** 2 - least ** 2));
  return between(position, nearest, Math.min(1, along / distance(start, end)) || 0);
}

/** The points on the programmed path and on the tool's between which the deviation is measured. */
export function deviationEnds({ vertex, programmed }: Corner, pass: CornerPass): [Vector, Vector] {
  let ends: [Vector, Vector] = [vertex, pass.nearest];
  if (distance(...ends) >= 0.98 * pass.deviation) return ends;
  const { position, station, count } = pass.curve;
  for (let i = 0; i < count; i++) {
    if (station[i] < pass.blendSpan[0] || station[i] > pass.blendSpan[1]) continue;
    const point = between(position, i, 0);
    const foot = footOn(programmed, point);
    const miss = (pair: [Vector, Vector]) => Math.abs(distance(...pair) - pass.deviation);
    if (miss([foot, point]) < miss(ends)) ends = [foot, point];
  }
  return ends;
}
