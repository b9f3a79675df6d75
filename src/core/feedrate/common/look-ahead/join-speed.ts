/** How fast a planner that works along the path passes from one piece to the next. */
import { createJet, D1, jetCurvature } from '../../../geometry/curves.ts';
import { endJet, KINK_ANGLE, TANGENT_ANGLE } from '../../../geometry/junction.ts';
import type { Path } from '../../../geometry/path.ts';
import type { RampContext } from './path-limits.ts';

const before = createJet();
const after = createJet();

/** A corner is a stop. A kink passes while its step in velocity is one period's acceleration. */
export function joinSpeed(path: Path, i: number, limits: RampContext): number {
  const { acceleration, period, chordError } = limits.axes;
  endJet(path, i, 1, before);
  endJet(path, i + 1, 0, after);
  let kink2 = 0;
  let load = 0;
  for (let a = 0; a < path.axisCount; a++) {
    const step = Math.abs(after[D1 + a] - before[D1 + a]);
    kink2 += step * step;
    load = Math.max(load, step / acceleration[a]);
  }
  const kink = Math.sqrt(kink2);
  if (kink <= TANGENT_ANGLE) return Infinity;
  if (kink > KINK_ANGLE) return 0;
  // Kinks closer than one period's travel add up, as a bend of one kink for each spacing.
  const spacing = Math.min(path.length[i], path.length[i + 1]);
  const speed = Math.min(period / load, Math.sqrt(spacing / load));
  if (chordError === Infinity) return speed;
  // The chord c that sags by the allowed error: bend·c²/8 + kink·c/4.
  const n = path.axisCount;
  const bend = Math.max(jetCurvature(before, n), jetCurvature(after, n)) + kink / spacing;
  const chord = (8 * chordError) / (kink + Math.sqrt(kink2 + 8 * bend * chordError));
  // The tool may be braking into the kink and speeding up out of it.
  const gained = (limits.tangential.acceleration * period) / 4;
  return Math.max(0, Math.min(speed, chord / period - gained));
}
