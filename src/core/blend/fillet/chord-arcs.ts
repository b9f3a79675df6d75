import { createJet, CurveKind, D2, jetVector } from '../../geometry/curves.ts';
import { evaluate, pointAt } from '../../geometry/evaluate.ts';
import { PathBuilder, type ProgrammedPath, stationAt, Stop } from '../../geometry/path.ts';
import { norm } from '../../math/vector.ts';
import type { PreparedPath } from './define-fillet.ts';

/** The chords' share of the tolerance. Fillets on them get what they leave. */
const CHORD_SHARE = 0.5;
/** An arc that would need more chords, under a tolerance near zero, stays an arc. */
const MOST_CHORDS = 20_000;

const jet = createJet();

/** The largest |r″| on an arc: a chord over h of its parameter sags by at most |r″|·h²/8. */
function bendOf(path: ProgrammedPath, i: number): number {
  const at = (u: number) => {
    evaluate(path, i, u, jet);
    return norm(jetVector(jet, D2, path.axisCount));
  };
  return Math.max(at(0), at(path.span[i]));
}

/** Replaces arcs and helices with equal chords, for a blend that joins only lines. */
export function chordArcs(path: ProgrammedPath): PreparedPath {
  const { span, stop, cornerTolerance } = path;
  const out = new PathBuilder(path.axisCount);
  const origin: number[] = [];
  const sags: number[] = [];
  for (let i = 0; i < path.count; i++) {
    const atStart = i > 0 && stop[i - 1] === Stop.None ? cornerTolerance[i - 1] : Infinity;
    const allowed = CHORD_SHARE * Math.min(atStart, path.tolerance[i], cornerTolerance[i]);
    const bend = path.kind[i] === CurveKind.Arc ? bendOf(path, i) : NaN;
    // No chord spans more than a radian, so that a tiny circle does not collapse.
    const count = Math.ceil(span[i] * Math.max(Math.sqrt(bend / (8 * allowed)), bend));
    if (!(count <= MOST_CHORDS)) {
      out.copyPiece(path, i);
      origin.push(i);
      sags.push(0);
      continue;
    }
    let from = pointAt(path, i, 0);
    for (let k = 1; k <= count; k++) {
      const u = span[i] * (k / count);
      const to = pointAt(path, i, u);
      out.addLine(from, to);
      out.label(stationAt(path, i, u), path.feed[i], k === count ? stop[i] : Stop.None);
      origin.push(i);
      sags.push((bend * (span[i] / count) ** 2) / 8);
      from = to;
    }
  }
  return {
    ...out.finishPath(),
    origin: Uint32Array.from(origin),
    move: Uint32Array.from(origin, (i) => path.move[i]),
    tolerance: Float64Array.from(origin, (i, k) => path.tolerance[i] - sags[k]),
    cornerTolerance: Float64Array.from(origin, (i, k) => {
      const whole = origin[k + 1] === i ? path.tolerance[i] : cornerTolerance[i];
      return Math.max(0, whole - Math.max(sags[k], sags[k + 1] ?? 0));
    }),
  };
}

export const CHORD_ARCS_OPTION = {
  type: 'switch',
  label: 'Cut arcs into chords',
  help: 'Blends arcs as chords, within the tolerance in total, in place of stopping at them.',
  default: false,
} as const;
