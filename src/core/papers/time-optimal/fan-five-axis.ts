import { bindingCode } from '../../feedrate/binding.ts';
import { createJet, D1, D2, jetSpeed } from '../../geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../geometry/evaluate.ts';
import { mapJet } from '../../machine/kinematics.ts';
import { chordCurvature, chordErrorSpeed } from '../../machine/speed-limits.ts';
import { DEGREE } from '../../math/units.ts';
import { auditPlan, type Plan } from '../../pipeline/plan.ts';
import { once } from '../figures.ts';
import { alongCurve } from '../measure/along-curve.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { nurbsGcode } from '../scenes/curves.ts';
import { planScene, type Scene } from '../scenes/scene.ts';

/** X, Y, Z, A and C in ascending powers of u, in mm and degrees. */
// prettier-ignore
const POWERS = [[0, 0, 0, 15], [0, 0, 10, 0], [0, 20, 0, 0], [-68, 5, 2, 0], [-27, 2, 7.5, 0]];
// prettier-ignore
const TO_BEZIER = [[1, 0, 0, 0], [1, 1 / 3, 0, 0], [1, 2 / 3, 1 / 3, 0], [1, 1, 1, 1]];
const points = TO_BEZIER.map((row) =>
  POWERS.map((c) => c.reduce((sum, x, k) => sum + x * row[k], 0)),
);
const PIVOT = [-1, -1, -1] as const;

/** The paper bounds no axis's velocity, so these are out of reach. */
const slide = { velocity: 500, acceleration: 1000, jerk: 100000 };
const rotary = { velocity: 360 * DEGREE, acceleration: 500 * DEGREE, jerk: 15000 * DEGREE };

const scene: Scene = {
  gcode: nurbsGcode(
    { degree: 3, points, weights: [1, 1, 1, 1], knots: [0, 0, 0, 0, 1, 1, 1, 1] },
    110,
  ),
  start: [0, 0, 0, -68 * DEGREE, 0, -27 * DEGREE],
  machine: {
    name: 'Fan’s five-axis table',
    axes: { X: slide, Y: slide, Z: slide, A: rotary, B: rotary, C: rotary },
    period: 0.001,
    chordError: 0.00005,
    kinematics: { type: 'table-ac', pivot: PIVOT, tiltOffset: 0 },
  },
  tolerance: 0.01,
};

const AS_PRINTED = { cells: 200, betweenNodes: false };
const withoutJerk = once(() => planScene(scene, unblended('lp-accel', AS_PRINTED)));
const withJerk = once(() => planScene(scene, unblended('lp-jerk', AS_PRINTED)));

const AXES = 'XYZAC';
const limit = (kind: 'acceleration' | 'jerk', axis: string) =>
  [`${axis} ${kind}`, bindingCode(kind, AXES.indexOf(axis))] as const;
const CHORD = ['chord error', bindingCode('chord-error')] as const;
const FEED = ['feed', bindingCode('feed')] as const;

interface Case {
  readonly name: string;
  readonly where: string;
  readonly plan: () => Plan;
  readonly tolerance: number;
  /** The limits in order, and the u at which each but the first takes over. */
  readonly phases: readonly (readonly [name: string, binding: number])[];
  readonly starts: readonly number[];
  readonly time: number;
  readonly sum: number;
  /** At u = 0.1 to 0.9. */
  readonly feeds: readonly number[];
}

const CASES: readonly Case[] = [
  {
    name: 'VPA_LP',
    where: 'Section 3.4, Figs. 3 to 7',
    plan: withoutJerk,
    tolerance: 0.01,
    phases: [
      limit('acceleration', 'Z'),
      CHORD,
      FEED,
      limit('acceleration', 'C'),
      limit('acceleration', 'X'),
    ],
    starts: [0.155, 0.71, 0.905, 0.925],
    time: 0.39712,
    sum: 1939.38,
    feeds: [63.577, 78.328, 76.442, 77.531, 82.828, 93.137, 109.031, 110, 110],
  },
  {
    name: 'VPJ_LP',
    where: 'Section 5.1, Figs. 8 to 13',
    plan: withJerk,
    tolerance: 0.02,
    phases: [
      limit('jerk', 'A'),
      limit('acceleration', 'Z'),
      limit('jerk', 'A'),
      CHORD,
      limit('jerk', 'C'),
      FEED,
      limit('jerk', 'C'),
      limit('acceleration', 'X'),
      limit('jerk', 'C'),
    ],
    starts: [0.001, 0.125, 0.192, 0.68, 0.733, 0.86, 0.93, 0.997],
    time: 0.4201,
    sum: 1926.721,
    feeds: [63.297, 78.328, 76.442, 77.531, 82.828, 93.137, 108.229, 110, 105.978],
  },
];

function figuresOf({
  name,
  where,
  plan,
  tolerance,
  phases,
  starts,
  time,
  sum,
  feeds,
}: Case): PaperFigure[] {
  const curve = once(() => alongCurve(plan()));
  const nodes = Array.from({ length: 199 }, (_, i) => (i + 1) / 200);
  return [
    ...starts.map((u, k) => ({
      label: `${name}: phase ${k + 2} starts, held by ${phases[k + 1][0]}`,
      where,
      unit: '',
      printed: u,
      tolerance: tolerance / u,
      remark: `The curve’s parameter, to within ${tolerance}: the paper’s cells are 0.005 long.`,
      measure: () => curve().takeovers(phases.map(([, binding]) => binding))[k + 1],
    })),
    {
      label: `${name}: time`,
      where,
      unit: 's',
      recomputed: time,
      tolerance,
      measure: () => plan().duration,
    },
    {
      label: `${name}: the objective Σq over 200 cells`,
      where,
      unit: '1/s²',
      recomputed: sum,
      tolerance,
      measure: () => nodes.reduce((total, u) => total + curve().rateAt(u) ** 2, 0),
    },
    ...feeds.map((feed, k) => ({
      label: `${name}: feed at u = 0.${k + 1}`,
      where,
      unit: 'mm/s',
      recomputed: feed,
      tolerance,
      measure: () => curve().speedAt((k + 1) / 10),
    })),
  ];
}

const ON_WORKPIECE = [
  ['position', 0, [6.094083, -6.573556, 7.820878]],
  ['first derivative', D1, [14.46822, -8.226089, 18.552719]],
  ['second derivative', D2, [31.309249, 24.052886, 21.998553]],
] as const;

const kinematicFigures = ON_WORKPIECE.flatMap(([name, order, values]) =>
  values.map((value, axis): PaperFigure => ({
    label: `${AXES[axis]} ${name} on the workpiece at u = 0.5`,
    where: 'Equations (9) to (11)',
    unit: 'mm',
    recomputed: value,
    tolerance: 1e-4,
    measure() {
      const { sections, limits } = withJerk();
      const jet = createJet();
      evaluate(sections[0].path, 0, 0.5, jet);
      mapJet(limits.table!, 'workpiece', jet);
      return jet[order + axis] - (order === 0 ? PIVOT[axis] : 0);
    },
  })),
);

const chordFigures = [82.517, 77.116, 82.828, 119.192, 189.348].map((cap, k): PaperFigure => ({
  label: `Feed that the chord error allows at u = ${k / 4}`,
  where: 'Equation (14)',
  unit: 'mm/s',
  recomputed: cap,
  tolerance: 1e-3,
  measure() {
    const { sections, limits } = withJerk();
    const jet = createJet();
    evaluateByArcLength(sections[0].path, 0, k / 4, jet);
    return chordErrorSpeed(chordCurvature(jet, limits), limits) * jetSpeed(jet, 3);
  },
}));

const peakJerks = once(() => auditPlan(planScene(scene, unblended('lp-jerk'))).peaks.jerk);
const jerkFigures = [3, 4].map((axis): PaperFigure => ({
  label: `VPJ_LP: peak ${AXES[axis]} jerk over its limit`,
  where: 'Section 5.1',
  unit: '',
  recomputed: 1,
  tolerance: 0.02,
  measure: () => peakJerks()[axis] / rotary.jerk,
}));

export const fanFiveAxis: Paper = {
  authors: 'Fan, Gao and Zhang',
  title:
    'Time-Optimal Interpolation for Five-axis CNC Machining along Parametric Tool Path based on Linear Programming',
  examples: [
    {
      title: 'Five-axis cubic by linear programming',
      shows: ['phase-plane'],
      caption:
        'Z, the chord error on the workpiece, the feed, C and X hold the tool back in turn; the jerk limits of A and C round each change.',
      ...scene,
      contenders: [unblended('lp-jerk'), unblended('lp-accel'), unblended('optimal')],
    },
  ],
  figures: [...CASES.flatMap(figuresOf), ...kinematicFigures, ...chordFigures, ...jerkFigures],
  unchecked: [
    'The impeller of Section 5.1: its control points are not printed.',
    'Computing times, and the nonlinear program that they are compared with.',
    'Times under the printed end rows (39) and (40), and jerks under the misprinted (25): only the corrected forms are built.',
    'The peak jerks of X, Y and Z, which are far from their limits and depend on those end rows.',
  ],
};
