import { segmentsBetween } from '../../feedrate/common/curvature-survey/segments.ts';
import { bendJerkTerm, BendLaw } from '../../feedrate/common/curvature-survey/speed-laws.ts';
import {
  classify,
  pulseLaw,
  sensitivePeaks,
} from '../../feedrate/schedulers/jerk-continuous/jerk-continuous.ts';
import { pulseRamp } from '../../feedrate/schedulers/jerk-continuous/pulse-ramp.ts';
import type { Nurbs } from '../../geometry/nurbs.ts';
import { once, printedIn, recomputedIn } from '../figures.ts';
import { study } from '../measure/setpoints.ts';
import { contextOf, parameterAt, surveyOf, timeOfBlocks } from '../measure/surveys.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { BUTTERFLY_51, FIGURE_EIGHT } from '../scenes/curves.ts';
import { curveScene, polyline, schedulingMachine } from '../scenes/scene.ts';

/** Table 2. */
const FEED = 200;
const ACCELERATION = 1000;
const JERK = 1e5;
const machine = schedulingMachine('Nie’s table', {
  acceleration: ACCELERATION,
  jerk: JERK,
  period: 0.002,
  chordError: 0.001,
});
const law = pulseLaw(contextOf(machine), 0.05);

const REPAIRED = unblended('jerk-continuous', { threshold: 'jerk' });
const PRINTED = unblended('jerk-continuous', { threshold: 'jerk', form: 'printed' });

function caseOf(curve: Nurbs) {
  const scene = curveScene(curve, FEED, machine);
  const segments = once(() => {
    const survey = surveyOf(scene, law);
    // The paper passes over the butterfly's last peak, at u = 0.999.
    const peaks = sensitivePeaks(survey, new BendLaw(bendJerkTerm(JERK))).filter(
      (cell) => parameterAt(survey, curve, survey.distance[cell]) < 0.998,
    );
    return segmentsBetween(survey, law, peaks);
  });
  return {
    scene,
    segments,
    classOf: (i: number) => classify(segments(), i),
    ...study(scene, REPAIRED),
  };
}

const figureEight = caseOf(FIGURE_EIGHT);
const butterfly = caseOf(BUTTERFLY_51);

// prettier-ignore
/** Table 4: each segment's length, peak feed and end feed. */
const BUTTERFLY_ROWS = [
  [0.344, 17, 30], [6.103, 74, 36], [50.678, 200, 68], [33.2, 183, 62], [7.142, 85, 5],
  [7.737, 91, 71], [13.757, 122, 52], [8.731, 91, 18], [9.295, 89, 18], [4.824, 70, 57],
  [31.123, 172, 7], [18.485, 131, 46], [18.502, 131, 7], [31.115, 172, 57], [4.827, 18, 18],
  [9.303, 89, 18], [8.716, 91, 52], [13.744, 121, 71], [7.757, 91, 5], [7.203, 85, 63],
  [33.126, 183, 68], [50.712, 200, 36], [6.435, 75, 0],
];

const table4 = printedIn('Table 4', 0.01);
/** The paper finds its peaks on a grid of 0.001 in u, which moves lengths and feeds by this much. */
const GRID_ERROR = { length: 0.03, feed: 1.3 };
const within = (printed: number, error: number) => ({ tolerance: Math.max(0.01, error / printed) });

const butterflyRows = BUTTERFLY_ROWS.flatMap(([length, top, exit], i): PaperFigure[] => {
  const name = `Butterfly, segment ${i + 1}`;
  return [
    table4(
      `${name}: length`,
      'mm',
      length,
      () => butterfly.segments()[i].length,
      within(length, GRID_ERROR.length),
    ),
    table4(
      `${name}: peak feed`,
      'mm/s',
      top,
      () => butterfly.classOf(i).top,
      within(top, GRID_ERROR.feed),
    ),
    table4(`${name}: end feed`, 'mm/s', exit, () => butterfly.classOf(i).exit, {
      ...within(exit, GRID_ERROR.feed),
      ...(exit === 5 && { remark: 'The paper’s grid of 0.001 in u steps over the very tip.' }),
    }),
  ].slice(0, exit > 0 ? 3 : 2);
});

const countOf = (kind: string) => () =>
  butterfly.segments().filter((_, i) => butterfly.classOf(i).kind === kind).length;
const table3 = printedIn('Table 3', 0.01);
const classes = printedIn('Section V.B', 0.01);
const FIRST_ONLY = {
  remark: 'It is given as a threshold for every segment, but belongs to the first.',
};

const figureEightFigures: PaperFigure[] = [
  table3('Figure-eight: segments', '', 4, () => figureEight.segments().length, {
    recomputed: 5,
    remark: 'The table leaves out the last, of 180.73 mm.',
  }),
  ...[180.735, 243.73, 378.608, 243.764].map((length, i) =>
    table3(
      `Figure-eight, segment ${i + 1}: length`,
      'mm',
      length,
      () => figureEight.segments()[i].length,
      { tolerance: 2e-4 },
    ),
  ),
  ...[88, 70, 70].map((feed, i) =>
    table3(
      `Figure-eight, segment ${i + 1}: end feed`,
      'mm/s',
      feed,
      () => figureEight.classOf(i).exit,
    ),
  ),
  recomputedIn('Table 3', 1e-6)(
    'Figure-eight: length',
    'mm',
    1227.551,
    () => figureEight.plan().toolpath.length,
  ),
  recomputedIn('Table 3', 1e-3)('Figure-eight: time', 's', 6.6847, figureEight.time),
  recomputedIn('Table 3', 0.01)(
    'Figure-eight: largest centripetal acceleration',
    'mm/s²',
    1273,
    () => figureEight.measured().centripetal,
  ),
];

const table5 = printedIn('Table 5', 0.01);

export const nieJerkContinuous: Paper = {
  authors: 'Nie, Zou and Zhu',
  title: 'Jerk-Continuous Feedrate Optimization Method for NURBS Interpolation',
  year: 2023,
  examples: [
    {
      title: 'Butterfly, as printed and repaired',
      caption:
        'As printed, the speed jumps where a segment has no room for full pulses, as in the first and in the short one. Look-ahead and shorter pulses close the gaps.',
      ...butterfly.scene,
      contenders: [PRINTED, REPAIRED],
      shows: ['phase-plane'],
    },
    {
      title: 'Figure-eight in five segments',
      caption:
        'Every segment is long, and reaches the feed. Only the peaks are limited, so the centripetal acceleration passes its limit by 27 % beside them.',
      ...figureEight.scene,
      contenders: [REPAIRED],
      shows: ['phase-plane'],
    },
    {
      title: 'Half-sine jerk on a line',
      caption:
        'The jerk comes in half-sine pulses, beside the S-curve’s rectangles. Each ramp takes 5.7 ms longer for it.',
      ...polyline(
        [
          [0, 0],
          [6, 0],
        ],
        [50],
      ),
      // The paper's 2 ms would round the rectangles off.
      machine: { ...machine, period: 0.0002 },
      tolerance: 0.01,
      contenders: [unblended('jerk-continuous'), unblended('s-curve')],
      shows: ['jerk'],
    },
  ],
  figures: [
    printedIn('Equation 10', 0.005)(
      'Critical curvature',
      '1/mm',
      0.112,
      () => law.curvature(FEED),
      {
        recomputed: 0.025,
        remark:
          'The printed value is the jerk term, and not the least of the four. The tables follow it.',
      },
    ),
    ...['chord error', 'acceleration', 'jerk', 'contour error'].map((term, k) =>
      recomputedIn('Equation 9', 0.005)(
        `Critical curvature by ${term}`,
        '1/mm',
        [0.05, 0.025, 0.1118, 0.625][k],
        () => law.terms[k].curvature(FEED),
      ),
    ),
    table5('Butterfly: time', 's', 8.712, () => study(butterfly.scene, PRINTED).time(), {
      recomputed: 4.545,
      remark:
        'The printed time is about twice what the paper’s own Table 4 implies. Its weights are corrupt, so the usual ones are taken.',
    }),
    recomputedIn('Table 5', 1e-3)(
      'Butterfly: time when repaired, with the paper’s segments',
      's',
      4.376,
      () => timeOfBlocks(butterfly.segments(), pulseRamp),
    ),
    table5('Butterfly: largest chord error', 'µm', 1, () => butterfly.measured().peakChord, {
      recomputed: 1.38,
      remark: 'Limits are applied only at the critical points.',
    }),
    table5(
      'Butterfly: largest contour error',
      'µm',
      5.7,
      () => 500 * butterfly.measured().centripetal * machine.period ** 2,
      {
        recomputed: 5.52,
        remark: 'By the paper’s estimate v²T²κ/2, which has no servo model.',
      },
    ),
    recomputedIn('Table 5', 0.01)(
      'Butterfly: largest centripetal acceleration',
      'mm/s²',
      2762,
      () => butterfly.measured().centripetal,
    ),
    classes(
      'Butterfly: least length of a long segment',
      'mm',
      42.922,
      () => butterfly.classOf(0).longest,
      FIRST_ONLY,
    ),
    classes(
      'Butterfly: least length of a medium segment',
      'mm',
      0.274,
      () => butterfly.classOf(0).shortest,
      FIRST_ONLY,
    ),
    table4('Butterfly: long segments', '', 2, countOf('Long')),
    table4('Butterfly: medium segments', '', 21, countOf('Medium'), {
      recomputed: 20,
      remark: 'The fifteenth is marked medium, but has the constant feed of a short one.',
    }),
    ...figureEightFigures,
    ...butterflyRows,
  ],
  unchecked: [
    'The baselines DICT, CSFA and DBLA of Table 5: the paper gives no formulas for them.',
    'The computing times of Table 5: they are those of the authors’ processor.',
  ],
};
