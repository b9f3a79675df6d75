/**
 * Shahzadeh, Khosravi, Robinette and Nahavandi, "Smooth Path Planning using Biclothoid Fillets for
 * High Speed CNC Machines", 2018. Two clothoids of opposite sharpness carry curvature from one move
 * to the next without a step. Equations 11 to 14 are recast so that they hold for either sense of
 * turn and for equal curvatures; between lines the fillet has a closed form.
 */
import { createJet } from '../../geometry/curves.ts';
import { evaluateClothoid, pointAt } from '../../geometry/evaluate.ts';
import { clamp } from '../../math/vector.ts';
import type { Corner } from '../fillet/corner.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import type { Fillet } from '../fillet/fillet.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';
import { sizeWithArcs } from '../fillet/planar-fillet.ts';
import { type CurvatureProfile, PlanarFit } from '../fillet/planar-fit.ts';

/** Equations 11 to 14: the biclothoid of a given length and turn between two curvatures. */
export function biclothoidProfile(
  length: number,
  turn: number,
  from: number,
  to: number,
  out: CurvatureProfile,
): void {
  const step = to - from;
  // The turn beyond that of a single clothoid between the two curvatures.
  const excess = turn - (length * (from + to)) / 2;
  const root = Math.sqrt(4 * excess * excess + (length * step) ** 2);
  out.curvature = from;
  out.sharpness = (2 * excess + (excess >= 0 ? root : -root)) / (length * length);
  out.first = root === 0 ? length : clamp((length + step / out.sharpness) / 2, 0, length);
}

const solver = new PlanarFit({
  profile: biclothoidProfile,
  // 1 at a pure kink, and √2 − 1 at a tangent join.
  setbackRatio: (kink, step) => 1 - ((2 - Math.SQRT2) * step) / (step + 3 * kink),
  decisiveKink: 0.01,
  size: (fit) => Math.max(fit.before, fit.after),
});

const jet = createJet();
const unitClothoid = Float64Array.of(0, 0, 0, 0, 1, 0, 0, 1);

/** Sizes the symmetric fillet, and returns its length. */
function sizeBetweenLines(corner: Corner, size: number | null, fillet: Fillet): number {
  const { turn } = corner;
  // Half the fillet, scaled to length 1, ends at (x, y).
  unitClothoid[1] = turn;
  evaluateClothoid(unitClothoid, 0, 2, 1, jet);
  const unitSetback = jet[0] + jet[1] * Math.tan(turn / 2);
  const unitDeviation = jet[1] / Math.cos(turn / 2);
  fillet.middle = fillet.sizeBetweenLines(corner, unitDeviation / unitSetback, size) / unitSetback;
  biclothoidProfile(2 * fillet.middle, turn, 0, 0, solver.profile);
  return 2 * fillet.middle;
}

export const biclothoid = defineFillet(
  {
    id: 'biclothoid',
    name: 'Biclothoid',
    family: 'clothoid',
    summary: 'Ramps curvature up and down at a steady rate, at corners and at tangent joins.',
    weakness:
      'Sharpness, the rate of change of curvature, jumps at its ends and its apex, so jerk does too. It is flat, and cannot join a helix or arcs in different planes.',
    source:
      'Shahzadeh, Khosravi, Robinette and Nahavandi, “Smooth Path Planning using Biclothoid Fillets for High Speed CNC Machines”, 2018',
    appliesTo: 'Two lines in any plane; lines and arcs in a common plane, tangent joins included',
    continuity: 'G2',
    departures:
      'Equations 11 to 14 are recast for both senses of turn and for equal curvatures. Deviation is measured both ways. At a kink, the longer setback goes on the side where a fillet always exists.',
    options: {
      setback: {
        ...SETBACK_OPTION,
        help: 'How far from the vertex the longer side starts, where the tolerance and the moves allow it. By default, as far as they do.',
      },
    },
  },
  {
    smoothsTangentJoins: true,
    fit(corner, { setback }, fillet) {
      const { path, junction, joinsLines } = corner;
      const { plane } = solver;
      if (!plane.load(corner)) return 'a biclothoid needs lines or arcs in one plane';
      const refusal = joinsLines ? undefined : sizeWithArcs(solver, corner, setback, fillet);
      if (refusal) return refusal;
      const length = joinsLines ? sizeBetweenLines(corner, setback, fillet) : solver.length;

      const { curves } = fillet;
      const { first } = solver.profile;
      let { curvature, sharpness } = solver.profile;
      let { heading } = plane.before;
      let start = pointAt(path, junction, path.span[junction] - fillet.before);
      for (const part of [first, length - first]) {
        if (part > 0) {
          const tangent = plane.direction(heading);
          const normal = plane.direction(heading, true);
          if (curves.count > 0) start = pointAt(curves, 0, first);
          curves.addClothoid({ start, tangent, normal, curvature, sharpness, length: part });
        }
        heading += (curvature + (sharpness * part) / 2) * part;
        curvature += sharpness * part;
        sharpness = -sharpness;
      }
      fillet.marks?.push({ kind: 'point', label: 'Joint of the two clothoids', points: [start] });
      const longer = Math.max(fillet.before, fillet.after);
      fillet.offerEnds(corner, 'setback', longer);
      fillet.offer('setback', longer, [start]);
      return undefined;
    },
  },
);
