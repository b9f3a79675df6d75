/**
 * The baseline of Xiao, Wan, Liu, Qin and Zhang, "Space corner smoothing of CNC machine tools through
 * developing 3D general clothoid": a quintic B-spline of seven control points with one knot, at ½.
 * The paper prints no construction; this spacing gives the curvature and sharpness of its section 4.3.
 * With four control points on each line, sharpness too is zero at its ends.
 */
import { add, scale, type Vector } from '../../math/vector.ts';
import { CHORD_ARCS_OPTION, chordArcs } from '../fillet/chord-arcs.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import { addLocalBezier, alongLines, markPolygon } from '../fillet/local-bezier.ts';
import { SETBACK_OPTION } from '../fillet/options.ts';

/** The control points' distances from the vertex, over the setback. */
const SPACING = [-1, -0.8, -0.4, 0, 0.4, 0.8, 1];

/** Inserts the knot until the spline falls into two Béziers, which is de Casteljau's scheme. */
function bezierHalves(points: readonly Vector[]): Vector[][] {
  const first = [points[0]];
  const second = [points[6]];
  for (let row = points.slice(1, 6); row.length > 0;) {
    first.push(row[0]);
    second.unshift(row[row.length - 1]);
    const above = row;
    row = above.slice(1).map((point, k) => scale(add(point, above[k]), 0.5));
  }
  return [first, second];
}

export const quinticBspline = defineFillet(
  {
    id: 'quintic-bspline',
    name: 'Quintic B-spline',
    family: 'polynomial',
    summary:
      'A B-spline on seven control points, one at the vertex: long, with a tall curvature peak.',
    weakness:
      'It needs a longer setback than a clothoid and still peaks higher in curvature, so it loses most where moves are short.',
    source:
      'The baseline in Xiao, Wan, Liu, Qin and Zhang, “Space corner smoothing of CNC machine tools through developing 3D general clothoid”',
    appliesTo: 'Two lines in any plane; arcs and helices once cut into chords',
    continuity: 'G3',
    departures:
      'The paper prints no construction: the control points stand at 2.5, 2 and 1 units from the vertex, which gives its figures. Chords of arcs take half the tolerance and their fillets the rest.',
    options: { setback: SETBACK_OPTION, chordArcs: CHORD_ARCS_OPTION },
  },
  {
    prepare: (programmed, options) => (options.chordArcs ? chordArcs(programmed) : programmed),
    fit(corner, options, fillet) {
      if (!corner.joinsLines) return 'this B-spline joins only straight moves';
      if (corner.doublesBack) return 'the path doubles back';
      const setback = fillet.sizeBetweenLines(
        corner,
        0.3 * Math.sin(corner.turn / 2),
        options.setback,
      );
      const offsets = SPACING.map((share) => alongLines(corner, share * setback));
      for (const half of bezierHalves(offsets)) addLocalBezier(fillet.curves, corner.vertex, half);
      fillet.middle = 1;
      const points = markPolygon(corner, offsets, fillet);
      fillet.offer(
        'setback',
        setback,
        points.filter((_, k) => SPACING[k] !== 0),
      );
      return undefined;
    },
  },
);
