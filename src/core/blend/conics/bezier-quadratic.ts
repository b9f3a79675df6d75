/**
 * Zimenko, Afanasev, Krylova, Shorokhov and Fedosov, "Motion Profile Control Algorithm and Corner
 * Smoothing Technique for Trajectory Optimization of High-Precision Processing", section IV: the
 * three-point corner, a parabola whose middle control point is the vertex.
 *
 * Departures: the setback Lt is cut down to what the tolerance and the moves allow.
 */
import { defineFillet } from '../fillet/define-fillet.ts';
import { addLocalBezier, alongLines, markPolygon } from '../fillet/local-bezier.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';

export const bezierQuadratic = defineFillet(
  {
    id: 'bezier-quadratic',
    name: 'Quadratic Bézier',
    family: 'tangent',
    summary:
      'A parabola on three control points: the simplest Bézier corner, with curvature steps.',
    weakness:
      'Curvature jumps at both ends, as an arc’s does, and at the apex it is higher than that of an arc with the same setback.',
    source:
      'Zimenko, Afanasev, Krylova, Shorokhov and Fedosov, “Motion Profile Control Algorithm and Corner Smoothing Technique for Trajectory Optimization of High-Precision Processing”',
    appliesTo: 'Two lines in any plane',
    continuity: 'G1',
    departures:
      'The paper takes the setback Lt as given. Here it is cut down to what the tolerance and the moves allow.',
    options: { setback: SETBACK_OPTION },
  },
  {
    fit(corner, options, fillet) {
      if (!corner.joinsLines) return 'a quadratic Bézier joins only straight moves';
      const setback = fillet.sizeBetweenLines(
        corner,
        Math.sin(corner.turn / 2) / 2,
        options.setback,
      );
      const offsets = [-setback, 0, setback].map((distance) => alongLines(corner, distance));
      addLocalBezier(fillet.curves, corner.vertex, offsets);
      fillet.middle = 0.5;
      markPolygon(corner, offsets, fillet);
      fillet.offerEnds(corner, 'setback', setback);
      return undefined;
    },
  },
);
