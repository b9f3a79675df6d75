import { createJet, D1, jetVector } from '../../core/geometry/curves.ts';
import { endJet } from '../../core/geometry/junction.ts';
import type { Path } from '../../core/geometry/path.ts';
import { distance } from '../../core/math/vector.ts';

const jet = createJet();

export function tangentAt(path: Path, piece: number, end: 0 | 1): number[] {
  endJet(path, piece, end, jet);
  return jetVector(jet, D1, path.axisCount);
}

/** The angle between two unit tangents, which may belong to different sections. */
export const turnBetween = (incoming: number[], outgoing: number[]): number =>
  2 * Math.asin(Math.min(1, distance(incoming, outgoing) / 2));
