/** The channels that describe the path's shape at each setpoint, beyond its curvature. */
import { createJet, type Jet } from '../../core/geometry/curves.ts';
import { evaluateByArcLength } from '../../core/geometry/evaluate.ts';
import { jetSharpness, jetTorsion } from '../../core/geometry/frenet.ts';
import { curvatureJump } from '../../core/geometry/junction.ts';
import { distanceToCurve } from '../../core/geometry/nearest.ts';
import {
  parameterAtStation,
  type Path,
  type ProgrammedPath,
  Stop,
} from '../../core/geometry/path.ts';
import type { SetpointBlock } from '../../core/interpolate/setpoints.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import type { Plan } from '../../core/pipeline/plan.ts';
import { onWorkpiece } from '../../core/toolpath/on-workpiece.ts';
import type { Channel } from './channels.ts';
import { toTip } from './tip.ts';

type Values = Readonly<Record<Channel, Float32Array>>;

/** Closer than this to the programmed path is on it. In mm. */
export const ON_PATH = 1e-8;
/** A smaller step in curvature, in 1/mm, is the rounding of a fit. */
const CURVATURE_STEP = 1e-5;
/** Where the curve is straighter than this, in 1/mm, it has no plane to twist. */
const STRAIGHT = 1e-6;

const jet = createJet();

/** The distance from a point at about `station` to the programmed path. */
export function offsetFrom(path: Path, point: Jet, station: number): number {
  const own = lastAtOrBefore(path.station, station, path.count);
  const distanceTo = (i: number) =>
    distanceToCurve(path, i, point, 0, parameterAtStation(path, i, station));
  let least = distanceTo(own);
  for (let i = Math.max(0, own - 3); least > ON_PATH && i < Math.min(path.count, own + 4); i++) {
    if (i !== own) least = Math.min(least, distanceTo(i));
  }
  return least;
}

/** That of the move at `station`, or of the nearer corner if it has more of its own. */
function toleranceAt(path: ProgrammedPath, station: number): number {
  const i = lastAtOrBefore(path.station, station, path.count);
  const corner = station - path.station[i] < path.length[i] / 2 ? i - 1 : i;
  return Math.max(path.tolerance[i], path.cornerTolerance[corner] ?? 0);
}

/** `pieceBefore` is that of the setpoint before the block's first. */
export function sampleFrenet(
  { sections, limits }: Plan,
  block: SetpointBlock,
  pieceBefore: number,
  { sharpness, curvatureStep, torsion, curvature }: Values,
): void {
  const { path } = sections[block.section];
  for (let k = 0, i = pieceBefore; k < block.count; k++) {
    curvatureStep[k] = 0;
    for (; i < block.piece[k]; i++) {
      const step = path.stop[i] === Stop.Rapid ? 0 : curvatureJump(path, i);
      if (step > CURVATURE_STEP) curvatureStep[k] = Math.max(curvatureStep[k], step);
    }
    evaluateByArcLength(path, block.piece[k], block.u[k], jet);
    toTip(limits.table, jet, path.axisCount);
    sharpness[k] = jetSharpness(jet, path.axisCount) || 0;
    torsion[k] = curvature[k] > STRAIGHT ? jetTorsion(jet) || 0 : 0;
  }
}

export function sampleDeviation(
  { toolpath }: Plan,
  block: SetpointBlock,
  tip: Float64Array,
  { deviation, tolerance }: Values,
): void {
  const { path } = onWorkpiece(toolpath).tips.sections[block.section];
  const n = path.axisCount;
  for (let k = 0; k < block.count; k++) {
    for (let a = 0; a < n; a++) jet[a] = a < 3 || !toolpath.table ? tip[k * n + a] : 0;
    const offset = offsetFrom(path, jet, block.station[k]);
    deviation[k] = offset > ON_PATH ? offset : 0;
    tolerance[k] = toleranceAt(path, block.station[k]);
  }
}
