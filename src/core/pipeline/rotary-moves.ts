/** A blend that knows only X, Y and Z must leave the moves that turn a rotary axis as they are. */
import { turnsRotary } from '../geometry/affine.ts';
import { KINK_ANGLE, turnAngle } from '../geometry/junction.ts';
import { type ProgrammedPath, stationAt, Stop } from '../geometry/path.ts';

/** The path with no tolerance on those moves. `note` hears of each corner that this leaves sharp. */
export function withRotaryMovesExact(
  path: ProgrammedPath,
  note: (station: number, message: string) => void,
): ProgrammedPath {
  if (!path.frame) return path;
  const turns = Array.from(path.kind, (_, i) => turnsRotary(path, i));
  return {
    ...path,
    tolerance: path.tolerance.map((tolerance, i) => (turns[i] ? 0 : tolerance)),
    cornerTolerance: path.cornerTolerance.map((tolerance, i) => {
      const isCorner = path.stop[i] === Stop.None;
      if (!turns[i] && !(isCorner && turns[i + 1])) return tolerance;
      if (isCorner && tolerance > 0 && turnAngle(path, i) > KINK_ANGLE) {
        note(
          stationAt(path, i, 0.999 * path.span[i]),
          'this blend does not round moves that turn a rotary axis, so the corner stays sharp; the tube does',
        );
      }
      return 0;
    }),
  };
}
