/**
 * Zhang, Jing and Wang, "A transition method based on Bezier curve for trajectory planning in
 * cartesian space", 2016: one Bézier curve carries curvature between any two lines or arcs.
 * Equations 22 and 24 are taken with r for r², and equation 13 with a sign.
 */
import { CurvesBuilder } from '../../../geometry/curves-builder.ts';
import { createJet, jetCurvature } from '../../../geometry/curves.ts';
import { evaluate } from '../../../geometry/evaluate.ts';
import { peakOf } from '../../../math/search.ts';
import type { Vector } from '../../../math/vector.ts';
import { CornerPlane } from '../../fillet/corner-plane.ts';
import type { Corner } from '../../fillet/corner.ts';
import { defineFillet } from '../../fillet/define-fillet.ts';
import type { Fillet } from '../../fillet/fillet.ts';
import { addLocalBezier, alongLines, markPolygon } from '../../fillet/local-bezier.ts';
import { fitByMeasuring } from '../../fillet/measured-fit.ts';
import { SETBACK_OPTION } from '../../fillet/options.ts';
import { cubicArms, cubicPoints, endsOn, quarticPoints, runsForward } from './control-points.ts';

const plane = new CornerPlane();
const jet = createJet();

function peakCurvature(points: readonly Vector[]): number {
  const curves = new CurvesBuilder(points[0].length);
  curves.addBezier(points);
  const curvature = (u: number) => {
    evaluate(curves, 0, u, jet);
    return jetCurvature(jet, curves.axisCount);
  };
  return peakOf(curvature, 0, 1, 16, 1e-3);
}

/** Sizes and builds the curve whose polygon `pointsFor` gives at each setback, if it gives one. */
function fitPolygon(
  corner: Corner,
  size: number | null,
  fillet: Fillet,
  pointsFor: (setback: number) => Vector[] | undefined,
): Vector[] | undefined {
  let points: Vector[] | undefined;
  fillet.isOversized = false;
  const isFitted = fitByMeasuring(corner, size, fillet, (setback) => {
    points = pointsFor(setback);
    if (points) addLocalBezier(fillet.curves, corner.vertex, points);
    return points !== undefined;
  });
  return isFitted ? points : undefined;
}

/** Equations 8 and 9: both inner control points lie on the vertex. */
function fitBetweenLines(corner: Corner, size: number | null, fillet: Fillet): Vector[] {
  const setback = fillet.sizeBetweenLines(corner, Math.sin(corner.turn / 2) / 4, size);
  const points = [-setback, 0, 0, setback].map((distance) => alongLines(corner, distance));
  addLocalBezier(fillet.curves, corner.vertex, points);
  fillet.middle = 0.5;
  return points;
}

function fitWithArcs(
  corner: Corner,
  size: number | null,
  isCubic: boolean,
  fillet: Fillet,
): Vector[] | string {
  const [startAt, endAt] = [endsOn(corner, 0), endsOn(corner, 1)];
  if (!startAt || !endAt) return 'a Bézier transition joins only lines and flat arcs';
  if (isCubic) {
    const cubicFor = (setback: number) => {
      const [start, end] = [startAt(setback), endAt(setback)];
      return cubicArms(plane, setback)
        .map((arms) => cubicPoints(start, end, arms))
        .filter((points) => runsForward(start, end, points))
        .sort((a, b) => peakCurvature(a) - peakCurvature(b))[0];
    };
    const cubic = plane.load(corner) && fitPolygon(corner, size, fillet, cubicFor);
    if (cubic) return cubic;
    fillet.remark = 'no cubic carries the curvature between these moves, so the quartic is used';
  }
  const quarticFor = (setback: number) => quarticPoints(startAt(setback), endAt(setback), setback);
  return fitPolygon(corner, size, fillet, quarticFor) ?? 'no transition fits these two moves';
}

export const bezierTransition = defineFillet(
  {
    id: 'bezier-transition',
    name: 'Bézier transition',
    family: 'polynomial',
    summary: 'One cubic or quartic Bézier that matches curvature between lines and arcs in space.',
    weakness:
      'Its curvature overshoots that of the arcs it joins, and torsion is not matched. The cubic has no solution for some pairs of moves.',
    source:
      'Zhang, Jing and Wang, “A transition method based on Bezier curve for trajectory planning in cartesian space”, 2016',
    appliesTo: 'Lines and flat arcs in any planes, tangent joins included',
    continuity: 'G2',
    departures:
      'The paper takes the setback TP as given. Here it is cut down until the measured deviation is within the tolerance, and to a radian of an arc. Equation 13 gets its missing sign, and equations 22 and 24 have r for the printed r². The cubic between two arcs, which the paper leaves unsolved, is the root of lowest peak curvature.',
    options: {
      setback: SETBACK_OPTION,
      degree: {
        type: 'choice',
        label: 'Curve at arcs',
        help: 'Two lines always get the cubic. At an arc a cubic exists only in a plane, and not for every bend; the quartic then stands in.',
        default: 'quartic',
        choices: { quartic: 'Quartic', cubic: 'Cubic' },
      },
    },
  },
  {
    smoothsTangentJoins: true,
    fit(corner, { setback, degree }, fillet) {
      const offsets = corner.joinsLines
        ? fitBetweenLines(corner, setback, fillet)
        : fitWithArcs(corner, setback, degree === 'cubic', fillet);
      if (typeof offsets === 'string') return offsets;
      const points = markPolygon(corner, offsets, fillet);
      fillet.offerEnds(corner, 'setback', fillet.before);
      if (points.length === 5) fillet.offer('setback', fillet.before, [points[1], points[3]]);
      return undefined;
    },
  },
);
