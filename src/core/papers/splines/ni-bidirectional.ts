import { criticalPeaks } from '../../feedrate/common/curvature-survey/segments.ts';
import { chordAndCentripetalLaw } from '../../feedrate/common/curvature-survey/speed-laws.ts';
import { once, printedIn, recomputedIn } from '../figures.ts';
import { study } from '../measure/setpoints.ts';
import { contextOf, surveyOf } from '../measure/surveys.ts';
import type { Paper } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { BUTTERFLY_51, FIGURE_EIGHT } from '../scenes/curves.ts';
import { curveScene, schedulingMachine } from '../scenes/scene.ts';

/** Table 1. */
const machineWith = (acceleration: number, jerk: number) =>
  schedulingMachine('Ni’s table', { acceleration, jerk, period: 0.001, chordError: 0.0005 });

const butterfly = curveScene(BUTTERFLY_51, 100, machineWith(3000, 60000));
/** It stands in for the paper's ∞ curve. At the paper's jerk of 70,000 mm/s³ no scheme breaks a limit on it. */
const figureEight = curveScene(FIGURE_EIGHT, 650, machineWith(4200, 300000));

const ADAPTIVE = unblended('bidirectional');
const AS_IN_PAPER = unblended('bidirectional', { wholePeriods: true }, { id: 'newton-chord' });
const ENDS = unblended('bidirectional', { scheme: 'ends' });
const CROSSING = unblended('bidirectional', { scheme: 'crossing' });

const [adaptive, ends, crossing, sCurve] = [
  AS_IN_PAPER,
  ENDS,
  CROSSING,
  unblended('s-curve', { bendJerk: false }),
].map((contender) => study(butterfly, contender));

const law = chordAndCentripetalLaw(contextOf(butterfly.machine));
const survey = once(() => surveyOf(butterfly, law));

const table = printedIn('Table 2', 0.01);
const recomputed = recomputedIn('Section IV', 0.01);

const standInFigures = (
  [
    ['adaptive fronts', AS_IN_PAPER, 2485, 0.5, 3999],
    ['limits at the ends', ENDS, 2454.1, 0.596, 4770],
  ] as const
).flatMap(([name, contender, milliseconds, chord, centripetal]) => {
  const { time, measured } = study(figureEight, contender);
  const figure = recomputedIn('In place of Table 3', 0.01);
  return [
    figure(`Figure-eight, ${name}: time`, 'ms', milliseconds, () => 1000 * time()),
    figure(`Figure-eight, ${name}: largest chord error`, 'µm', chord, () => measured().peakChord),
    figure(
      `Figure-eight, ${name}: largest centripetal acceleration`,
      'mm/s²',
      centripetal,
      () => measured().centripetal,
    ),
  ];
});

export const niBidirectional: Paper = {
  authors: 'Ni, Zhang, Ji, Hu, Chen, Liu and Wang',
  title:
    'A Bidirectional Adaptive Feedrate Scheduling Method of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm',
  year: 2018,
  examples: [
    {
      title: 'Butterfly from both ends',
      caption:
        'Two fronts grow toward each other and join on a plateau. Crossing ramps are quicker, but their acceleration jumps. None limits the jerk of a bend, so the audit fails them all.',
      ...butterfly,
      contenders: [ADAPTIVE, ENDS, CROSSING],
      shows: ['phase-plane'],
      plotRange: [110, 150],
    },
    {
      title: 'Figure-eight with broad peaks',
      caption:
        'An S-curve limited only at its ends pokes through the limit curve, and passes the chord error by 19 %. The fronts hug the curve. The path stands in for one that the paper does not print.',
      ...figureEight,
      contenders: [ADAPTIVE, ENDS],
      shows: ['phase-plane', 'chord-error'],
      plotRange: [330, 640],
    },
  ],
  figures: [
    table('Butterfly, adaptive fronts: time', 'ms', 4488, () => 1000 * adaptive.time(), {
      tolerance: 3e-3,
      remark:
        'With the round-off compensation. The paper does not print the butterfly, so the usual one of 51 points is taken.',
    }),
    table('Butterfly, limits at the ends: time', 'ms', 4475.1, () => 1000 * ends.time(), {
      tolerance: 1e-3,
    }),
    table('Butterfly, the S-curve planner: time', 'ms', 4475.1, () => 1000 * sCurve.time(), {
      tolerance: 1e-3,
      remark: 'With its limit on jerk in bends switched off, it is the same baseline.',
    }),
    table('Butterfly, crossing ramps: time', 'ms', 4442.8, () => 1000 * crossing.time(), {
      recomputed: 4465.3,
      tolerance: 1e-3,
      remark: 'The paper does not specify this baseline, so ours is a reconstruction.',
    }),
    table(
      'Butterfly, adaptive fronts and Newton steps: largest chord error',
      'µm',
      0.378,
      () => adaptive.measured().peakChord,
    ),
    table(
      'Butterfly, limits at the ends: largest chord error',
      'µm',
      0.378,
      () => ends.measured().peakChord,
    ),
    table(
      'Butterfly, crossing ramps: largest chord error',
      'µm',
      0.378,
      () => crossing.measured().peakChord,
    ),
    recomputed(
      'Butterfly, adaptive fronts: largest centripetal acceleration',
      'mm/s²',
      2999,
      () => adaptive.measured().centripetal,
    ),
    recomputed(
      'Butterfly, adaptive fronts: highest feed',
      'mm/s',
      101.3,
      () => adaptive.measured().peakFeed,
      { remark: 'The round-off compensation passes the feed of 100 mm/s.' },
    ),
    recomputed('Butterfly: critical points', '', 17, () => criticalPeaks(survey(), law).length),
    recomputedIn('Equations 6 to 11', 1e-6)(
      'Butterfly: length',
      'mm',
      382.8603,
      () => survey().length,
    ),
    ...standInFigures,
  ],
  unchecked: [
    'The ∞ curve of Table 3 (1684 ms, against 1664.9 and 1682.7 ms): it appears only in a figure. Nie, Zou and Zhu’s figure-eight, with a higher jerk limit, shows the same effect.',
    'The peak jerk of the round-off compensation, which the paper does not print: it depends on a shape that the paper only cites, and on where the setpoints fall.',
    'The contour errors of Tables 4 and 5: they were measured on the authors’ machine.',
  ],
};
