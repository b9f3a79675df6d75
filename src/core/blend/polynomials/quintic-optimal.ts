/**
 * Sencer, Ishizaki and Shamoto, "A curvature optimal sharp corner smoothing algorithm for high-speed
 * feed motion generation of NC systems along linear tool paths", 2014. Control points stand at d,
 * c + d and 2c + d from the vertex on each line, and the ratio n = c/d flattens the curvature peak.
 * The ratios printed in its section 4.1 are d/c.
 */
import { peak, peakOf } from '../../math/search.ts';
import { DEGREE } from '../../math/units.ts';
import { CHORD_ARCS_OPTION, chordArcs } from '../fillet/chord-arcs.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';
import { fitSymmetricQuintic } from '../fillet/symmetric-quintic.ts';

/** Equation 19, of the angle between the lines. */
const fittedRatio = (inner: number): number => inner ** 0.9927 / 2.0769;

/** Equations 17, 46 and 47, corrected, at a setback of 1 and without the factor 12·sin(inner)/5. */
function peakCurvature(ratio: number, inner: number): number {
  const cosine = Math.cos(inner);
  const curvature = (u: number) => {
    const v = 1 - u;
    const p = ratio * v ** 3 * (1 + 3 * u) + 6 * (u * v) ** 2;
    const q = ratio * u ** 3 * (1 + 3 * v) + 6 * (u * v) ** 2;
    const bend = u * v * (1 + (ratio - 2) * (u - 2 * u ** 3 + u ** 4));
    return Math.abs(bend) / (p * p + q * q - 2 * p * q * cosine) ** 1.5;
  };
  // The peak near the end and the one in the middle take turns at being the higher.
  const highest = Math.max(peakOf(curvature, 0, 0.4, 24, 1e-5), curvature(0.5), curvature(0.45));
  return ratio * (2 * ratio + 1) * highest;
}

/** The searched ratio over the fitted one at whole degrees, filled in as corners ask for them. */
const corrections = new Float64Array(182);

function correctionAt(degrees: number): number {
  if (corrections[degrees] === 0) {
    const inner = Math.min(Math.max(degrees, 1), 179.9) * DEGREE;
    peakOf((factor) => -peakCurvature(factor * fittedRatio(inner), inner), 0.5, 1.5, 8, 1e-4);
    corrections[degrees] = peak.x;
  }
  return corrections[degrees];
}

/** Equation 18: the ratio with the lowest peak curvature at a fixed setback. */
function searchedRatio(inner: number): number {
  const whole = Math.floor(inner / DEGREE);
  const share = inner / DEGREE - whole;
  return fittedRatio(inner) * ((1 - share) * correctionAt(whole) + share * correctionAt(whole + 1));
}

export const quinticOptimal = defineFillet(
  {
    id: 'quintic-optimal',
    name: 'Curvature-optimal quintic',
    family: 'polynomial',
    summary: 'A quintic Bézier whose control points are spaced for the lowest peak curvature.',
    weakness:
      'The lowest peak curvature is not the shortest time: under a jerk limit, what counts is how fast curvature changes. Arcs must first be cut into chords.',
    source:
      'Sencer, Ishizaki and Shamoto, “A curvature optimal sharp corner smoothing algorithm for high-speed feed motion generation of NC systems along linear tool paths”, 2014',
    appliesTo: 'Two lines in any plane; arcs and helices once cut into chords',
    continuity: 'G2',
    departures:
      'The ratio is c/d as equation 19 defines it; section 4.1 prints d/c. The curvature formulas (17, 46 and 47) are corrected. The direct search runs at whole degrees, and is interpolated between them. Fillets shrink where they would overlap. Chords of arcs take half the tolerance and their fillets the rest.',
    options: {
      shape: {
        type: 'choice',
        label: 'Shape ratio',
        help: 'How the ratio c/d of the control points’ spacing is chosen.',
        default: 'fitted',
        choices: { fitted: 'Fitted law', searched: 'Direct search', manual: 'Manual' },
      },
      ratio: {
        type: 'number',
        label: 'Manual ratio',
        help: 'c/d when the shape ratio is manual. Low gives two curvature peaks, and high gives one.',
        default: 0.75,
        min: 0.02,
        max: 5,
      },
      setback: SETBACK_OPTION,
      chordArcs: CHORD_ARCS_OPTION,
    },
  },
  {
    prepare: (programmed, options) => (options.chordArcs ? chordArcs(programmed) : programmed),
    fit(corner, { shape, ratio, setback }, fillet) {
      if (!corner.joinsLines) return 'this quintic joins only straight moves';
      if (corner.doublesBack) return 'the path doubles back';
      const inner = Math.PI - corner.turn;
      const n =
        shape === 'manual' ? ratio : shape === 'fitted' ? fittedRatio(inner) : searchedRatio(inner);
      fitSymmetricQuintic(corner, (n + 1) / (2 * n + 1), 1 / (2 * n + 1), setback, fillet);
      if (fillet.marks) {
        const { before } = fillet;
        const inside = fillet.marks[0].points.slice(1, 5);
        fillet.offerEnds(corner, 'setback', before);
        fillet.offer('ratio', n, inside, { shape: 'manual', setback: before });
      }
      return undefined;
    },
  },
);
