import { measureBlend } from '../../analysis/measure-blend.ts';
import { CornerPlane } from '../../blend/fillet/corner-plane.ts';
import { Corner } from '../../blend/fillet/corner.ts';
import {
  cubicArms,
  cubicPoints,
  endsOn,
} from '../../blend/polynomials/bezier-transition/control-points.ts';
import { createJet, jetCurvature } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';
import { type Path, PathBuilder } from '../../geometry/path.ts';
import { distance, type Vector } from '../../math/vector.ts';
import { studyFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { type Drawing, planeMachine, planScene, programmedPath } from '../scenes/scene.ts';

const TP = 5;
const machine = planeMachine('Zhang et al.', { velocity: 50, acceleration: 100, jerk: 200 });
const SUBSTITUTE =
  'The paper shows its corners only in figures; this one stands in, at its TP of 5 mm.';

const afterLine = (move: string): Drawing => ({
  start: [-20, 0, 0],
  gcode: `G1 X0 F3000\n${move}`,
});
const afterArc = (move: string): Drawing => ({
  start: [-20, 20, 0],
  gcode: `G3 X0 Y0 I20 F3000\n${move}`,
});
const WITH_TURN = 'G3 X-10 Y10 I-10';
const AGAINST_TURN = 'G2 X10 Y10 I10';
const UPRIGHT = 'G19 G3 Y10 Z10 K10';
const TANGENT = 'G3 X10 Y10 J10';

interface Transition {
  readonly points: readonly Vector[];
  readonly path: Path;
  readonly length: number;
  readonly peakCurvature: number;
  readonly vertexDeviation: number;
}

const blended = (drawing: Drawing, degree: string) => (): Transition => {
  const study = studyFillet(
    drawing,
    { id: 'bezier-transition', options: { setback: TP, degree } },
    2,
  );
  return { ...study, points: study.marks[0].points };
};

/** Every cubic that matches both curvatures, even one that the blend would turn down. */
function cubicsOf(drawing: Drawing): Transition[] {
  const programmed = programmedPath(drawing, 2);
  const corner = new Corner(programmed).load(0);
  const plane = new CornerPlane();
  const [start, end] = [endsOn(corner, 0)?.(TP), endsOn(corner, 1)?.(TP)];
  if (!start || !end || !plane.load(corner)) return [];
  return cubicArms(plane, TP).map((arms) => {
    const points = cubicPoints(start, end, arms);
    const out = new PathBuilder(3);
    out.copyPiece(programmed, 0, 0, programmed.span[0] - TP);
    out.addBezier(points);
    out.label(programmed.station[1] + TP, programmed.feed[1]);
    out.copyPiece(programmed, 1, TP);
    const path = out.finishPath();
    return { ...measureBlend(path, programmed, 0), points, path };
  });
}

/** At the start of the transition, which is piece 1, or at its end. */
function endCurvature({ path }: Transition, end: 0 | 1): number {
  const jet = createJet();
  const piece = end === 0 ? 1 : path.count - 2;
  evaluate(path, piece, end * path.span[piece], jet);
  return jetCurvature(jet, 3);
}

type Values = readonly [
  firstArm: number,
  lastArm: number,
  startCurvature: number,
  endCurvature: number,
  peakCurvature: number,
  length: number,
  fromVertex: number,
];

const QUANTITIES: readonly [label: string, unit: string, of: (curve: Transition) => number][] = [
  ['first leg of the polygon', 'mm', ({ points }) => distance(points[0], points[1])],
  ['last leg of the polygon', 'mm', ({ points: p }) => distance(p[p.length - 2], p[p.length - 1])],
  ['curvature at the start', '1/mm', (curve) => endCurvature(curve, 0)],
  ['curvature at the end', '1/mm', (curve) => endCurvature(curve, 1)],
  ['peak curvature', '1/mm', (curve) => curve.peakCurvature],
  ['length', 'mm', (curve) => curve.length],
  ['distance from the vertex', 'mm', (curve) => curve.vertexDeviation],
];

// prettier-ignore
const CASES: readonly [name: string, where: string, build: () => Transition, Values][] = [
  ['Cubic between lines', 'Section 2.2', blended(afterLine('Y20'), 'cubic'),
    [5, 5, 0, 0, 0.7542472, 9.010715, 0.8838835]],
  ['Quartic, line to arc', 'Equations 14 to 17', blended(afterLine(WITH_TURN), 'quartic'),
    [2.32114, 3.030067, 0, 0.1, 0.5836127, 8.438164, 1.297528]],
  ['Cubic, line to arc', 'Equations 10 to 13', blended(afterLine(WITH_TURN), 'cubic'),
    [1.293771, 5.463025, 0, 0.1, 0.5443854, 8.228695, 1.474177]],
  ['Quartic, line to an arc that bends back', 'Equations 14 to 17', blended(afterLine(AGAINST_TURN), 'quartic'),
    [2.05386, 3.030067, 0, 0.1, 0.3357513, 8.733484, 1.300553]],
  ['Rejected cubic, line to an arc that bends back', 'Equations 10 to 13', () => cubicsOf(afterLine(AGAINST_TURN))[0],
    [8.706229, 5.463025, 0, 0.1, 2.287149, 9.951356, 0.1983145]],
  ['Quartic, line to an upright arc', 'Equations 14 to 17', blended(afterLine(UPRIGHT), 'quartic'),
    [2.1875, 3.030067, 0, 0.1, 0.4424728, 8.585035, 1.300903]],
  ['Quartic, line to a tangent arc', 'Equations 14 to 17', blended(afterLine(TANGENT), 'quartic'),
    [2.421639, 3.030067, 0, 0.1, 0.1118657, 9.990031, 0.02460605]],
  ['Quartic, arcs in one plane', 'Equations 21 to 24', blended(afterArc(WITH_TURN), 'quartic'),
    [3.053895, 3.030067, 0.05, 0.1, 0.6934965, 8.519304, 1.176661]],
  ['Quartic, arcs in two planes', 'Equations 21 to 24', blended(afterArc(UPRIGHT), 'quartic'),
    [3.053895, 3.030067, 0.05, 0.1, 0.5751956, 8.661381, 1.163812]],
  ['Cubic, tangent arcs', 'Equations 18 to 20', blended(afterArc(TANGENT), 'cubic'),
    [6.046541, 0.3696053, 0.05, 0.1, 0.2186101, 9.966422, 0.06863493]],
];

const caseFigures = CASES.flatMap(([name, where, build, values]) =>
  QUANTITIES.map(([label, unit, of], k): PaperFigure => ({
    label: `${name}: ${label}`,
    where,
    unit,
    ...(name === CASES[0][0] && values[k] === 0 ? { printed: 0 } : { recomputed: values[k] }),
    tolerance: 1e-4,
    remark: SUBSTITUTE,
    measure: () => of(build()),
  })),
);

const transition = (degree: string) =>
  pairing(
    { id: 'bezier-transition', options: { setback: TP, degree } },
    { id: 's-curve', options: { bendJerk: false } },
  );
const stopping = pairing({ id: 'none' }, { id: 's-curve' });

export const zhangBezierTransition: Paper = {
  authors: 'Zhang, Jing and Wang',
  title: 'A transition method based on Bezier curve for trajectory planning in cartesian space',
  year: 2016,
  examples: [
    {
      title: 'Bézier transitions between lines and arcs',
      caption:
        'The comb runs from line to arc without a step. Where an arc bends back or stands upright there is no cubic, and the quartic takes over. All fail on jerk, which the paper bounds along the path but not where curvature changes.',
      gcode: `(The paper's limits and TP = 5 mm, on a path that has each kind of corner)
G21 G90 G17 F3000
G1 X30
G1 Y20
G1 X60
G3 X45 Y35 I-15
G2 X30 Y50 I0 J15
G19 G3 Y65 Z15 K15
G17 G1 X0
M2`,
      machine,
      tolerance: 2,
      contenders: [transition('quartic'), transition('cubic'), stopping],
      cornerLine: 5,
    },
  ],
  figures: [
    ...caseFigures,
    {
      label: 'Cubics between arcs at a right angle',
      where: 'Equations 18 to 20',
      unit: '',
      recomputed: 0,
      tolerance: 0,
      remark: 'The paper leaves this system unsolved. Here it has no positive root.',
      measure: () => cubicsOf(afterArc(WITH_TURN)).length,
    },
    {
      label: 'Time from rest to full speed',
      where: 'Section 3.2',
      unit: 's',
      recomputed: 1,
      tolerance: 1e-4,
      measure() {
        // Two ramps cost as much as one takes, beyond the 2 s of the move at full speed.
        return planScene({ gcode: 'G1 X100 F3000', machine, tolerance: 0 }, stopping).duration - 2;
      },
    },
  ],
  unchecked: [
    'The cycle times of 3.57 s with transitions and 5.48 s without: the path is shown only in a figure, and no rule is given for the speed on a transition.',
  ],
};
