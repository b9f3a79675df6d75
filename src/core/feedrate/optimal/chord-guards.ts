/** A chord spans a period's travel, so near some joins a speed limit at each point does not bound its sag. */
import { createJet, CurveKind } from '../../geometry/curves.ts';
import { evaluateByArcLength } from '../../geometry/evaluate.ts';
import { jetSharpness } from '../../geometry/frenet.ts';
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { chordCurvature, chordErrorSpeed } from '../../machine/speed-limits.ts';

export interface ChordGuard {
  /** It lies within `reach` mm of the end of this piece; −1 is the path's start. */
  readonly piece: number;
  readonly reach: number;
  /** The share of the chord error to keep free. */
  readonly share: number;
  /** Whether the acceleration is capped so that no chord can sag too far. */
  readonly isGentle: boolean;
}

const jet = createJet();

export function* chordGuards(path: Path, limits: Limits, rests: Uint8Array): Generator<ChordGuard> {
  const { period, chordError } = limits;
  if (chordError === Infinity) return;
  const allowed = (8 * chordError) / period ** 2;
  const full = Math.hypot(...limits.acceleration);
  const canExceed = allowed < Math.min(full, 4 * period * Math.hypot(...limits.jerk));
  const isCurved = (i: number) => i >= 0 && i < path.count && path.kind[i] !== CurveKind.Line;
  const speedAt = (i: number, share: number) => {
    evaluateByArcLength(path, i, share * path.span[i], jet);
    return chordErrorSpeed(chordCurvature(jet, limits), limits);
  };
  // The speed to which a piece's own bend holds it, if two periods' acceleration can undo that.
  const crawlOn = (i: number) => {
    const speed = isCurved(i) ? Math.min(speedAt(i, 0), speedAt(i, 0.5), speedAt(i, 1)) : Infinity;
    return speed < 2 * full * period ? speed : -1;
  };

  for (let piece = -1; piece < path.count; piece++) {
    // A chord sags by at most |a|·T²/8, which is all there is to go by where the tool turns nearly at rest.
    const crawl = canExceed
      ? Math.max(crawlOn(piece), crawlOn(piece + 1), piece < 0 || rests[piece] ? 0 : -1)
      : -1;
    if (crawl >= 0)
      yield { piece, reach: (crawl + allowed * period) * 2 * period, share: 0, isGentle: true };
    if (!isCurved(piece) || !isCurved(piece + 1) || rests[piece]) continue;

    // At a notch in the curvature, a chord takes in more bend than there is at its middle.
    const speed = speedAt(piece, 1);
    const falling = jetSharpness(jet, path.axisCount);
    const curvature = chordCurvature(jet, limits);
    if (!(falling < 0 && speed * speed * curvature < full)) continue;
    evaluateByArcLength(path, piece + 1, 0, jet);
    const rising = jetSharpness(jet, path.axisCount);
    const reach = speed * period;
    const share = Math.min(0.5, ((rising - falling) * reach) / (6 * curvature));
    // A feed just under the cap needs the guard as much as the cap does.
    if (rising > 0 && speed * Math.sqrt(1 - share) < path.feed[piece])
      yield { piece, reach, share, isGentle: false };
  }
}
