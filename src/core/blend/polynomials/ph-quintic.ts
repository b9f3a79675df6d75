/**
 * Farouki and Nittler, "Efficient high-speed cornering motions based on continuously-variable
 * feedrates. I. Real-time interpolator algorithms", 2016, equations 14 to 17. The hodograph is the
 * square of a complex quadratic, so the curve's arc length is a polynomial.
 *
 * Departures: it is built in space, and shrinks where fillets would overlap.
 */
import { defineFillet } from '../fillet/define-fillet.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';
import { fitSymmetricQuintic } from '../fillet/symmetric-quintic.ts';

export const phQuintic = defineFillet(
  {
    id: 'ph-quintic',
    name: 'PH quintic',
    family: 'polynomial',
    summary: 'A Pythagorean-hodograph quintic, whose arc length is known exactly.',
    weakness:
      'The setback is its only freedom, so its curvature peak cannot be flattened. On short moves, half the setback means twice the curvature.',
    source:
      'Farouki and Nittler, “Efficient high-speed cornering motions based on continuously-variable feedrates. I. Real-time interpolator algorithms”, 2016',
    appliesTo: 'Two lines in any plane',
    continuity: 'G2',
    departures:
      'The paper treats one corner in a plane. Here it is built in space, and its setback L is cut down to what the tolerance and the moves allow.',
    options: { setback: SETBACK_OPTION },
  },
  {
    fit(corner, { setback }, fillet) {
      if (!corner.joinsLines) return 'a PH quintic joins only straight moves';
      // The inner control points coincide in pairs.
      const inner = 1 / (6 * Math.cos(corner.turn / 2) + 1);
      fitSymmetricQuintic(corner, inner, inner, setback, fillet);
      if (fillet.marks) {
        const [first, second, , , fifth, last] = fillet.marks[0].points;
        fillet.offer('setback', fillet.before, [first, second, fifth, last]);
      }
      return undefined;
    },
  },
);
