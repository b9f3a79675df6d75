import { createJet, type Curves, D1, D2, jetCurvature } from './curves.ts';
import { evaluateByArcLength } from './evaluate.ts';

/** Below this turn, in radians, a junction is tangent as far as doubles can tell. */
export const TANGENT_ANGLE = 1e-9;
/** Up to this turn a junction is a kink, such as rounded coordinates leave, and not a corner. */
export const KINK_ANGLE = 0.02;

const before = createJet();
const after = createJet();

/** The jet by arc length at one end of a curve. */
export function endJet(curves: Curves, i: number, end: 0 | 1, jet: Float64Array): void {
  evaluateByArcLength(curves, i, end * curves.span[i], jet);
}

/** The angle the tangent turns through between curves i and i + 1: 0 straight on, π a reversal. */
export function turnAngle(curves: Curves, i: number): number {
  endJet(curves, i, 1, before);
  endJet(curves, i + 1, 0, after);
  let difference = 0;
  let sum = 0;
  for (let a = 0; a < curves.axisCount; a++) {
    difference += (after[D1 + a] - before[D1 + a]) ** 2;
    sum += (after[D1 + a] + before[D1 + a]) ** 2;
  }
  return 2 * Math.atan2(Math.sqrt(difference), Math.sqrt(sum));
}

/** The size of the step in the curvature vector between curves i and i + 1, or 0 if it is rounding. */
export function curvatureJump(curves: Curves, i: number): number {
  endJet(curves, i, 1, before);
  endJet(curves, i + 1, 0, after);
  let sum = 0;
  for (let a = 0; a < curves.axisCount; a++) sum += (after[D2 + a] - before[D2 + a]) ** 2;
  const jump = Math.sqrt(sum);
  return jump > 1e-9 * (1 + jetCurvature(before, curves.axisCount)) ? jump : 0;
}
