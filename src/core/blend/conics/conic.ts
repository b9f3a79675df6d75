/**
 * The conic corner of Ernesto and Farouki, as Duan and Okwudire use it for a baseline in
 * "Minimum-time cornering for CNC machines using an optimal control method with NURBS
 * parameterization", 2015. A rational quadratic of setback f and middle weight w passes the vertex
 * at f·sin(turn/2)/(1 + w).
 *
 * Departures: the paper has no rule for the setback, and its linear program for the feed is left to
 * the feedrate method.
 */
import { pointAt } from '../../geometry/evaluate.ts';
import { clamp } from '../../math/vector.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import { addLocalBezier, alongLines, markPolygon } from '../fillet/local-bezier.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';

/** The paper's examples set back 0.08 mm for a tolerance of 0.015 mm. */
const SETBACK_PER_TOLERANCE = 16 / 3;
const LEAST_WEIGHT = 0.25;
const MOST_WEIGHT = 50;

export const conic = defineFillet(
  {
    id: 'conic',
    name: 'Conic',
    family: 'tangent',
    summary: 'A rational quadratic, whose weight pulls it from an ellipse to a tight hyperbola.',
    weakness:
      'Curvature jumps at both ends, and a large weight gathers it into a spike at the apex. The shape takes no account of the axes’ limits.',
    source:
      'Ernesto and Farouki’s corner, as given by Duan and Okwudire, “Minimum-time cornering for CNC machines using an optimal control method with NURBS parameterization”, 2015',
    appliesTo: 'Two lines in any plane',
    continuity: 'G1',
    departures:
      'The paper gives no rule for the setback. By default it is 16/3 of the tolerance, as in its examples, or the parabola’s where that is longer. The feed comes from the feedrate method, not from a linear program.',
    options: {
      setback: SETBACK_OPTION,
      weight: {
        type: 'number',
        label: 'Weight',
        help: 'Of the control point at the vertex: 1 gives a parabola, less an ellipse, more a hyperbola. By default, the one that uses the whole tolerance.',
        default: null,
        min: LEAST_WEIGHT,
        max: MOST_WEIGHT,
      },
    },
  },
  {
    fit(corner, options, fillet) {
      if (!corner.joinsLines) return 'a conic joins only straight moves';
      const sine = Math.sin(corner.turn / 2);
      const { tolerance } = corner;
      const reach = corner.fitSetback(options.setback ?? SETBACK_PER_TOLERANCE * tolerance);
      const least = options.setback === null ? 1 : LEAST_WEIGHT;
      const weight = options.weight ?? clamp((reach * sine) / tolerance - 1, least, MOST_WEIGHT);
      const size = options.setback === null ? null : reach;
      const setback = fillet.sizeBetweenLines(corner, sine / (1 + weight), size);
      const offsets = [-setback, 0, setback].map((distance) => alongLines(corner, distance));
      addLocalBezier(fillet.curves, corner.vertex, offsets, [1, weight, 1]);
      fillet.middle = 0.5;
      if (fillet.marks) {
        const shoulder = [pointAt(fillet.curves, 0, 0.5)];
        markPolygon(corner, offsets, fillet);
        fillet.marks.push({ kind: 'point', label: 'Shoulder', points: shoulder });
        fillet.offerEnds(corner, 'setback', setback, { weight });
        fillet.offer('weight', weight, shoulder, { setback });
      }
      return undefined;
    },
  },
);
