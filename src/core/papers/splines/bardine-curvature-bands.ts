import { criticalPeaks } from '../../feedrate/common/curvature-survey/segments.ts';
import { chordAndCentripetalLaw } from '../../feedrate/common/curvature-survey/speed-laws.ts';
import { bandSegments } from '../../feedrate/schedulers/curvature-bands.ts';
import { Odometer } from '../../interpolate/odometer.ts';
import { setpointsOf } from '../../pipeline/plan.ts';
import { once, printedIn, recomputedIn } from '../figures.ts';
import { measureSetpoints, study } from '../measure/setpoints.ts';
import { contextOf, parameterAt, surveyOf } from '../measure/surveys.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { BOW_TIE } from '../scenes/curves.ts';
import { curveScene, planScene, schedulingMachine } from '../scenes/scene.ts';

/** Table I. */
const FEED = 200;
const ACCELERATION = 2450;
const machine = schedulingMachine('Bardine’s table', {
  acceleration: ACCELERATION,
  period: 0.0005,
  chordError: 0.001,
});
const scene = curveScene(BOW_TIE, FEED, machine);

const law = chordAndCentripetalLaw(contextOf(machine));
const survey = once(() => surveyOf(scene, law));
const segments = once(() => bandSegments(survey(), law));
const peaks = once(() => criticalPeaks(survey(), law));

/** The paper steps all four schemes with the second-order Taylor series. */
function run(scheme: string, interpolator = 'taylor') {
  const { plan } = study(scene, unblended('curvature-bands', { scheme }, { id: interpolator }));
  /** The phase after the first rest, where a second move makes up what the first fell short by. */
  const restPhase = () => {
    const { motion } = plan().sections[0];
    const phase = motion.law.findIndex(
      (_, k) => k > 0 && motion.coefficients[motion.offset[k] + 1] === 0,
    );
    return phase < 0 ? motion.count : phase;
  };
  const time = () => plan().sections[0].motion.start[restPhase()];
  const shortfall = () => {
    const { path } = plan().sections[0];
    const index = Math.round(time() / machine.period);
    const [{ piece, u }] = setpointsOf(plan(), index, index + 1);
    const odometer = new Odometer(path);
    odometer.moveTo(piece[0], u[0]);
    return odometer.moveTo(path.count - 1, path.span[path.count - 1]);
  };
  // The last step ends the interpolator's drift, and is no part of the scheme.
  return {
    time,
    shortfall,
    measured: once(() => measureSetpoints(plan(), time() - machine.period)),
  };
}

const [single, variable, peaked, banded] = ['single', 'variable', 'peaks', 'bands'].map((scheme) =>
  run(scheme),
);
const variableAsPlanned = run('variable', 'exact');

const table = printedIn('Table II', 0.02);
const geometry = recomputedIn('Section IV', 1e-3);
const bands = recomputedIn('Equations 17 to 19', 1e-3);
const centripetal = recomputedIn('Section IV', 0.04);

const singleFigures: PaperFigure[] = [
  table('Speed-controlled: time', 's', 0.755, single.time, { tolerance: 1e-3 }),
  table('Speed-controlled: largest chord error', 'µm', 4.46, () => single.measured().peakChord, {
    tolerance: 0.04,
  }),
  table('Speed-controlled: RMS chord error', 'µm', 0.42, () => single.measured().rmsChord),
  table(
    'Speed-controlled: largest tangential acceleration',
    'mm/s²',
    9313.8,
    () => single.measured().tangential,
    {
      remark: 'It is the Taylor step’s truncation error. The plan itself keeps to 2450.',
    },
  ),
  centripetal(
    'Speed-controlled: largest centripetal acceleration',
    'mm/s²',
    147095,
    () => single.measured().centripetal,
  ),
];

const variableFigures: PaperFigure[] = [
  table('Variable feedrate: time', 's', 0.755, variable.time, {
    tolerance: 1e-3,
    remark:
      'Up to the first rest. It can equal the speed-controlled time only because the tool stops short.',
  }),
  recomputedIn('Table II', 0.02)(
    'Variable feedrate: distance short of the end',
    'mm',
    1.83,
    variable.shortfall,
  ),
  table(
    'Variable feedrate: largest chord error',
    'µm',
    1,
    () => variableAsPlanned.measured().peakChord,
    {
      recomputed: 1.217,
      remark:
        'The paper’s figure is the estimate of equation 12. Curvature is read at the start of a step, and rises within it. Taken with the exact interpolator.',
    },
  ),
  table(
    'Variable feedrate: RMS chord error',
    'µm',
    0.21,
    () => variableAsPlanned.measured().rmsChord,
  ),
  centripetal(
    'Variable feedrate: largest centripetal acceleration',
    'mm/s²',
    38818,
    () => variableAsPlanned.measured().centripetal,
  ),
];

const limitedFigures = (
  [
    ['Max-segmented', peaked, 1.004, 0.11, 0.03, 2455.5, 3500],
    ['Curvature bands', banded, 1.0675, 0.07, 0.02, 2450.3, 2212],
  ] as const
).flatMap(([name, { time, measured }, seconds, peakChord, rmsChord, tangential, inward]) => [
  table(`${name}: time`, 's', seconds, time, { tolerance: 5e-3 }),
  table(`${name}: largest chord error`, 'µm', peakChord, () => measured().peakChord),
  table(`${name}: RMS chord error`, 'µm', rmsChord, () => measured().rmsChord),
  table(
    `${name}: largest tangential acceleration`,
    'mm/s²',
    tangential,
    () => measured().tangential,
  ),
  recomputedIn('Section IV', 0.02)(
    `${name}: largest centripetal acceleration`,
    'mm/s²',
    inward,
    () => measured().centripetal,
  ),
]);

export const bardineCurvatureBands: Paper = {
  authors: 'Bardine, Campanelli, Foglia and Prete',
  title:
    'NURBS Interpolator with Confined Chord Error and Tangential and Centripetal Acceleration Control',
  year: 2010,
  examples: [
    {
      title: 'Bow-tie under curvature bands',
      caption:
        'The staircase stays under the limit curve. Limiting only the peaks saves 6 % of the time, but cuts through it. Ramps and bends have a limit each, so together they can overload an axis.',
      ...scene,
      contenders: ['bands', 'peaks', 'variable', 'single'].map((scheme) =>
        unblended('curvature-bands', { scheme }),
      ),
      shows: ['phase-plane', 'log-curvature'],
      plotRange: [52, 83],
    },
  ],
  figures: [
    ...limitedFigures,
    ...singleFigures,
    ...variableFigures,
    geometry('Length of the bow-tie', 'mm', 134.7091, () => survey().length),
    geometry('Its peak curvature', '1/mm', 3.5382, () => survey().curvatureBefore(peaks()[0])),
    ...[0.02699, 0.47301, 0.52699, 0.97301].map((u, k) =>
      geometry(`Parameter of curvature peak ${k + 1}`, '', u, () =>
        parameterAt(survey(), BOW_TIE, survey().distance[peaks()[k]]),
      ),
    ),
    bands('Top of the first band', '1/mm', 0.06125, () => law.curvature(FEED)),
    bands(
      'Time on the limit curve itself',
      's',
      1.0219,
      () =>
        planScene(
          scene,
          unblended('chord-accel', { chordError: (ACCELERATION * machine.period ** 2) / 8 }),
        ).duration,
      {
        remark:
          'Planned by the chord-error limit, at the chord error that amounts to this centripetal limit. The staircase costs 4 % more.',
      },
    ),
    bands('Segments', '', 49, () => segments().length),
    ...[200, 141.42, 100, 70.71, 50, 35.36, 25].map((cap, k) =>
      bands(`Cap of band ${k + 1}`, 'mm/s', cap, () => segments()[k].cap),
    ),
  ],
  unchecked: [
    'The variable-feedrate scheme’s largest tangential acceleration (72,037 mm/s²): it is one step’s jump in feed, and depends on where the setpoints fall. Ours is 66,200, and up to 71,800 when the feed is changed by a thousandth.',
    'The step rule of the segmentation: it is given only in a figure. Band edges are found from a table of curvature instead.',
  ],
};
