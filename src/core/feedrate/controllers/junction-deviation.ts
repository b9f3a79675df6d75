/** The circle that grbl and Klipper imagine in a corner. It sets the speed; the tool never follows it. */
import { CurveKind } from '../../geometry/curves.ts';
import type { ProgrammedPath } from '../../geometry/path.ts';
import { Corner } from '../../blend/fillet/corner.ts';
import { KINK_ANGLE } from '../../geometry/junction.ts';
import { add, addScaled, normalize, subtract } from '../../math/vector.ts';
import type { Mark } from '../../method/method.ts';

const ARC_STEPS = 24;

/**
 * The radius of the circle that touches both moves and passes `deviation` from the vertex:
 * δ·s/(1 − s), with s the sine of half the interior angle. `turn2` is |u₂ − u₁|², or 4(1 − s²).
 */
export function junctionRadius(deviation: number, turn2: number): number {
  if (turn2 === 0) return Infinity;
  const sine = Math.sqrt(Math.max(0, 1 - turn2 / 4));
  return (4 * deviation * sine * (1 + sine)) / turn2;
}

export function junctionCircle(path: ProgrammedPath, junction: number, deviation: number): Mark[] {
  if (path.kind[junction] !== CurveKind.Line || path.kind[junction + 1] !== CurveKind.Line)
    return [];
  const { vertex, incoming, outgoing, turn } = new Corner(path).load(junction);
  if (deviation === 0 || turn < KINK_ANGLE || turn > Math.PI - KINK_ANGLE) return [];
  const radius = junctionRadius(deviation, (2 * Math.sin(turn / 2)) ** 2);
  const inward = normalize(subtract(outgoing, incoming));
  const along = normalize(add(incoming, outgoing));
  const centre = addScaled(vertex, inward, radius + deviation);
  const points = Array.from({ length: ARC_STEPS + 1 }, (_, k) => {
    const angle = turn * (k / ARC_STEPS - 0.5);
    const foot = addScaled(centre, inward, -radius * Math.cos(angle));
    return addScaled(foot, along, radius * Math.sin(angle));
  });
  return [{ kind: 'curve', label: 'Imagined circle, which sets the speed', points }];
}
