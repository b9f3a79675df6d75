/** Test paths that papers print. */
import type { Program } from '../core/gcode/program.ts';
import { MoveKind } from '../core/gcode/program.ts';
import { readProgram } from '../core/gcode/read.ts';
import type { Nurbs } from '../core/geometry/nurbs.ts';

/** A program of one spline move at `feed` mm/s, starting where the spline does. */
export const splineProgram = (spline: Nurbs, feed: number): Program => ({
  ...readProgram(`G1 X1 F${60 * feed}`),
  points: Float64Array.from([...spline.points[0], ...spline.points[spline.points.length - 1]]),
  kind: Uint8Array.of(MoveKind.Spline),
  shape: Uint32Array.of(0),
  splines: [spline],
});
