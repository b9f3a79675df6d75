import { measureSteps } from '../../analysis/step-meter.ts';
import { criticalPeaks } from '../../feedrate/common/curvature-survey/segments.ts';
import { joinCap } from '../../feedrate/common/look-ahead/look-ahead.ts';
import { scheduleFrozen } from '../../feedrate/schedulers/frozen-ramps.ts';
import { halfCosineRamp } from '../../feedrate/schedulers/half-cosine.ts';
import { isShortBlock, sineBlocks, sineLaw } from '../../feedrate/schedulers/sine-offline.ts';
import type { Nurbs } from '../../geometry/nurbs.ts';
import type { MethodChoice } from '../../pipeline/contender.ts';
import { once, printedIn, recomputedIn } from '../figures.ts';
import { study } from '../measure/setpoints.ts';
import { contextOf, parameterAt, surveyOf, timeOfBlock, timeOfBlocks } from '../measure/surveys.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { BUTTERFLY_51, hat } from '../scenes/curves.ts';
import { curveScene, schedulingMachine } from '../scenes/scene.ts';

/** Table 3. */
const LIMITS = { acceleration: 800, jerk: 26400, period: 0.002, chordError: 0.001 };

function caseOf(curve: Nurbs, feed: number, limits: Partial<typeof LIMITS> = {}) {
  const scene = curveScene(curve, feed, schedulingMachine('Lee’s table', { ...LIMITS, ...limits }));
  const law = sineLaw(contextOf(scene.machine));
  const survey = once(() => surveyOf(scene, law));
  const peaks = once(() => criticalPeaks(survey(), law));
  const run = (scheme: string, interpolator?: MethodChoice) =>
    study(scene, unblended('sine-offline', { scheme }, interpolator));
  return {
    scene,
    law,
    survey,
    peaks,
    run,
    sine: run('sine'),
    frozen: run('frozen'),
    chord: run('chord'),
  };
}

const fullHat = caseOf(hat(), 250);
const quarterHat = caseOf(hat(0.25), 1454 / 60);
const butterfly = caseOf(BUTTERFLY_51, 250);
const slowButterfly = caseOf(BUTTERFLY_51, 120);
const PCI = { id: 'predictor-corrector' };

const thresholdFigures = (
  [
    ['I', 100, {}, [0.2, 0.08, 0.162], 2],
    ['II', 250, {}, [0.032, 0.0128, 0.041], 4],
    ['III', 100, { chordError: 0.0001 }, [0.02, 0.08, 0.162], 4],
    ['IV', 100, { acceleration: 2000 }, [0.199, 0.2, 0.162], 2],
  ] as const
).flatMap(([name, feed, limits, curvatures, count]) => {
  const { law, peaks } = caseOf(hat(), feed, limits);
  const figure = printedIn('Table 2', 0.006);
  return [
    ...['chord error', 'acceleration', 'jerk'].map((term, k) =>
      figure(`Case ${name}: critical curvature by ${term}`, '1/mm', curvatures[k], () =>
        law.terms[k].curvature(feed),
      ),
    ),
    figure(`Case ${name}: critical points on the hat`, '', count, () => peaks().length),
  ];
});

const hatBlocks = once(() => sineBlocks(fullHat.survey(), fullHat.law));
const hatPrinted = printedIn('Section 5.2', 0);
const hatRecomputed = recomputedIn('Section 5.2', 0.01);

const hatFigures: PaperFigure[] = [
  hatPrinted(
    'Hat: sub-curves',
    '',
    3,
    () => 1 + hatBlocks().filter(({ endsAt }) => endsAt === 'corner').length,
  ),
  hatPrinted('Hat: blocks', '', 7, () => hatBlocks().length),
  ...[121.823, 49.307, 115.914, 235.619].map((length, k) =>
    hatRecomputed(`Hat: length of block ${k + 1}`, 'mm', length, () => hatBlocks()[k].length),
  ),
  ...[35.769, 182.545, 0.059].map((feed, k) =>
    hatRecomputed(`Hat: feed at the end of block ${k + 1}`, 'mm/s', feed, () =>
      joinCap(hatBlocks(), k + 1),
    ),
  ),
  ...[0.10095, 0.2261].map((u, k) =>
    hatRecomputed(`Hat: parameter of critical point ${k + 1}`, '', u, () =>
      parameterAt(fullHat.survey(), hat(), hatBlocks()[k + 1].start),
    ),
  ),
  hatRecomputed('Hat: length', 'mm', 809.708, () => fullHat.survey().length, { tolerance: 1e-5 }),
  hatRecomputed('Hat: time', 's', 5.476, fullHat.sine.time),
  hatRecomputed('Hat: time with frozen ramps', 's', 5.621, fullHat.frozen.time),
  hatRecomputed('Hat: largest chord error', 'µm', 0.415, () => fullHat.sine.measured().peakChord),
  hatRecomputed(
    'Hat: largest centripetal acceleration',
    'mm/s²',
    829,
    () => fullHat.sine.measured().centripetal,
  ),
];

/** The paper's numbering of the sharp points leaves out the peaks at these parameters. */
const SKIPPED = [0.001, 0.129, 0.871, 0.999];

function withoutSkipped({ survey: surveyOfCase, law, peaks }: typeof butterfly) {
  const survey = surveyOfCase();
  const isSkipped = (cell: number) =>
    SKIPPED.some(
      (u) => Math.abs(parameterAt(survey, BUTTERFLY_51, survey.distance[cell]) - u) < 0.001,
    );
  return sineBlocks(
    survey,
    law,
    peaks().filter((cell) => !isSkipped(cell)),
  );
}

const paperBlocks = once(() => withoutSkipped(butterfly));

const shortBlocks = () => [...paperBlocks().keys()].filter((i) => isShortBlock(paperBlocks(), i));

const blocksPrinted = printedIn('Section 5.3', 0);
const blocksRecomputed = recomputedIn('Section 5.3', 0.01);
const PAPER_POINTS = { remark: 'With the paper’s 31 critical points.' };

const butterflyFigures: PaperFigure[] = [
  blocksPrinted('Butterfly: critical points', '', 31, () => butterfly.peaks().length, {
    recomputed: 35,
    remark:
      'The paper passes over four slight peaks. It does not print the butterfly, so the usual one of 51 points is taken.',
  }),
  blocksPrinted('Butterfly: blocks', '', 32, () => paperBlocks().length, PAPER_POINTS),
  blocksPrinted('Butterfly: short blocks', '', 10, () => shortBlocks().length, PAPER_POINTS),
  blocksPrinted(
    'Butterfly: short blocks that are the paper’s',
    '',
    10,
    () => shortBlocks().filter((i) => [4, 8, 9, 13, 14, 15, 16, 22, 23, 28].includes(i)).length,
    {
      recomputed: 7,
      remark: 'Here a block is short if one ramp between its end speeds does not fit in it.',
    },
  ),
  blocksRecomputed('Butterfly: time', 's', 5.648, butterfly.sine.time),
  blocksRecomputed('Butterfly: time with the paper’s 31 points', 's', 5.601, () =>
    timeOfBlocks(paperBlocks(), halfCosineRamp),
  ),
  blocksRecomputed(
    'Butterfly: largest centripetal acceleration',
    'mm/s²',
    858,
    () => butterfly.sine.measured().centripetal,
  ),
];

const table9 = printedIn('Table 9', 0.02);
const table8 = printedIn('Table 8', 0.005);
const RETIMED =
  'The paper leaves open whether a ramp is timed again when its peak is lowered. Its figures lie between the two readings.';
const LONGER =
  'The printed times need a path of about 216 mm, and the quarter-scale hat is 202.4 mm long.';

const timeFigures: PaperFigure[] = [
  table9('Butterfly at 120 mm/s: time', 's', 8.05, slowButterfly.sine.time, {
    recomputed: 5.718,
    remark: RETIMED,
  }),
  table9(
    'Butterfly at 120 mm/s: time with frozen ramps',
    's',
    8.05,
    () => {
      const blocks = withoutSkipped(slowButterfly);
      return scheduleFrozen(blocks, LIMITS.period).reduce(
        (time, { speeds, ramp }, i) => time + timeOfBlock(blocks[i], speeds, ramp),
        0,
      );
    },
    { recomputed: 8.635, remark: `${RETIMED} The four peaks that it passes over are left out.` },
  ),
  table9(
    'Butterfly at 120 mm/s: largest chord error',
    'µm',
    0.411,
    () => slowButterfly.sine.measured().peakChord,
    { recomputed: 0.434 },
  ),
  table9(
    'Butterfly at 120 mm/s: RMS chord error',
    'µm',
    0.155,
    () => slowButterfly.sine.measured().rmsChord,
    { recomputed: 0.236, remark: RETIMED },
  ),
  table9('Butterfly at 120 mm/s, chord limit only: time', 's', 3.44, slowButterfly.chord.time, {
    recomputed: 3.564,
  }),
  table9(
    'Butterfly at 120 mm/s, chord limit only: RMS chord error',
    'µm',
    0.297,
    () => slowButterfly.chord.measured().rmsChord,
    { recomputed: 0.635 },
  ),
  table8('Quarter-scale hat: time', 's', 9.448, quarterHat.sine.time, {
    recomputed: 8.581,
    remark: LONGER,
  }),
  table8(
    'Quarter-scale hat: largest chord error',
    'µm',
    0.057,
    () => quarterHat.sine.measured().peakChord,
    {
      recomputed: 0.327,
      remark: 'The printed error needs a shorter period than the stated 2 ms.',
    },
  ),
  table8('Quarter-scale hat, chord limit only: time', 's', 8.908, quarterHat.chord.time, {
    recomputed: 8.353,
    remark: LONGER,
  }),
];

const interpolatorFigures = [
  ['sine profile', 'sine'],
  ['chord limit only', 'chord'],
].flatMap(([name, scheme]) => {
  const steps = once(() => measureSteps(butterfly.run(scheme, PCI).plan()));
  const figure = printedIn('Table 6', 0.15);
  const label = `Predictor–corrector on the butterfly, ${name}`;
  const corrections = recomputedIn('Equations 5 to 9', 0.15);
  return [
    figure(`${label}: largest feed error`, '%', 0.1, () => 100 * steps().fluctuation.peak),
    figure(`${label}: RMS feed error`, '%', 0.04, () => 100 * steps().fluctuation.rms),
    ...(scheme === 'chord'
      ? [corrections(`${label}: corrections in a step`, '', 1.2, () => steps().iterations.mean)]
      : []),
  ];
});

export const leeSineOffline: Paper = {
  authors: 'Lee, Lin, Pan and Lin',
  title: 'The feedrate scheduling of NURBS interpolator for CNC machine tools',
  year: 2011,
  examples: [
    {
      title: 'Hat with two corners',
      caption:
        'The tool all but stops at the two corners, and dips at four curvature peaks. At a feed override of 40 % only two of the peaks are critical.',
      ...fullHat.scene,
      contenders: [unblended('sine-offline'), unblended('sine-offline', { scheme: 'chord' })],
      shows: ['phase-plane'],
    },
    {
      title: 'Butterfly with short blocks',
      caption:
        'A block too short for one ramp drags its neighbour down. The step called Short blocks shows which.',
      ...butterfly.scene,
      contenders: [unblended('sine-offline')],
      shows: ['phase-plane'],
      plotRange: [30, 150],
    },
    {
      title: 'Predictor–corrector on the butterfly',
      caption:
        'A Taylor step gets the feed wrong by up to 9 % at order 1, and 1 % at order 2. The corrector holds it within 0.1 %.',
      ...butterfly.scene,
      contenders: [PCI, ...[1, 2].map((order) => ({ id: 'taylor', options: { order } }))].map(
        (interpolator) => unblended('sine-offline', undefined, interpolator),
      ),
      shows: ['fluctuation'],
    },
  ],
  figures: [
    ...thresholdFigures,
    ...hatFigures,
    ...butterflyFigures,
    ...timeFigures,
    ...interpolatorFigures,
  ],
  unchecked: [
    'The Taylor feed errors of Table 6: neither Cornerlab nor an independent calculation reproduces them, though their ranking holds. On the hat every largest error depends on how one step straddles a corner.',
    'The largest chord errors of the chord-limit baseline in Tables 8 and 9: each is that of one step at a corner or a sharp tip, and depends on where the setpoints fall.',
    'The butterfly’s time with frozen ramps and every peak: its first block is short and starts at rest, where the paper’s step IV never moves.',
    'The merging of the butterfly’s 32 blocks into 26: its rule is given only in a figure.',
    'The contour errors, and the baselines ADACB and DBLA: the paper only cites their models.',
    'The clock cycles of Tables 4 and 5: they count the operations of the authors’ code. Cornerlab counts curve evaluations instead.',
  ],
};
