/** Measurements of a path by brute force, to check methods against. */
import {
  CurveKind,
  createJet,
  type Curves,
  D2,
  D3,
  jetVector,
  toArcLength,
} from '../core/geometry/curves.ts';
import { evaluate, pointAt } from '../core/geometry/evaluate.ts';
import { curvatureJump, turnAngle } from '../core/geometry/junction.ts';
import { clamp, distance, norm, type Vector } from '../core/math/vector.ts';

/** The steps in position, tangent and curvature where piece i ends. */
export const stepsAt = (path: Curves, i: number) => ({
  position: distance(pointAt(path, i, path.span[i]), pointAt(path, i + 1, 0)),
  tangent: turnAngle(path, i),
  curvature: curvatureJump(path, i),
});

/** The length, peak curvature and peak sharpness of the pieces from `first` up to `end`. */
export function measurePieces(path: Curves, first: number, end: number, steps = 2000) {
  const jet = createJet();
  const result = { length: 0, curvature: 0, sharpness: 0 };
  for (let i = first; i < end; i++) {
    result.length += path.length[i];
    for (let k = 0; k <= steps; k++) {
      evaluate(path, i, (path.span[i] * k) / steps, jet);
      toArcLength(jet, path.axisCount);
      const curvature = norm(jetVector(jet, D2, path.axisCount));
      const third = norm(jetVector(jet, D3, path.axisCount));
      result.curvature = Math.max(result.curvature, curvature);
      result.sharpness = Math.max(
        result.sharpness,
        Math.sqrt(Math.max(0, third ** 2 - curvature ** 4)),
      );
    }
  }
  return result;
}

/** Every piece as `steps` chords of equal parameter. */
export function polylineOf(path: Curves, steps: number): number[][] {
  const points = [pointAt(path, 0, 0)];
  for (let i = 0; i < path.count; i++) {
    const count = path.kind[i] === CurveKind.Line ? 1 : steps;
    for (let k = 1; k <= count; k++) points.push(pointAt(path, i, (path.span[i] * k) / count));
  }
  return points;
}

/** How far the farthest of `points` is from a polyline in three axes, trying every pair. */
export function farthestFrom(points: readonly Vector[], polyline: readonly Vector[]): number {
  let farthest = 0;
  for (const p of points) {
    let least = Infinity;
    for (let k = 1; k < polyline.length && least > farthest; k++) {
      const a = polyline[k - 1];
      const b = polyline[k];
      const ex = b[0] - a[0];
      const ey = b[1] - a[1];
      const ez = b[2] - a[2];
      const x = p[0] - a[0];
      const y = p[1] - a[1];
      const z = p[2] - a[2];
      const t = clamp((x * ex + y * ey + z * ez) / (ex * ex + ey * ey + ez * ez) || 0, 0, 1);
      least = Math.min(least, (x - t * ex) ** 2 + (y - t * ey) ** 2 + (z - t * ez) ** 2);
    }
    farthest = Math.max(farthest, least);
  }
  return Math.sqrt(farthest);
}

/** The Hausdorff distance between two paths, each taken as chords. */
export function twoWayDistance(first: Curves, second: Curves, steps = 600): number {
  const [a, b] = [polylineOf(first, steps), polylineOf(second, steps)];
  return Math.max(farthestFrom(a, b), farthestFrom(b, a));
}

/** How far a value is from the expected one, as a share of it. */
export const relativeError = (value: number, expected: number): number =>
  Math.abs(value / expected - 1);
