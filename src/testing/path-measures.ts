/** Measurements of a path by brute force, to check methods against. */
import { createJet, type Curves, D2, D3, jetVector, toArcLength } from '../core/geometry/curves.ts';
import { evaluate, pointAt } from '../core/geometry/evaluate.ts';
import { curvatureJump, turnAngle } from '../core/geometry/junction.ts';
import { distance, norm } from '../core/math/vector.ts';

/** The steps in position, tangent and curvature where piece i ends. */
export const stepsAt = (path: Curves, i: number) => ({
  position: distance(pointAt(path, i, path.span[i]), pointAt(path, i + 1, 0)),
  tangent: turnAngle(path, i),
  curvature: curvatureJump(path, i),
});

/** The length, peak curvature and peak sharpness of the pieces from `first` up to `end`. */
export function measurePieces(path: Curves, first: number, end: number) {
  const jet = createJet();
  const result = { length: 0, curvature: 0, sharpness: 0 };
  for (let i = first; i < end; i++) {
    result.length += path.length[i];
    for (let k = 0; k <= 2000; k++) {
      evaluate(path, i, (path.span[i] * k) / 2000, jet);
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
