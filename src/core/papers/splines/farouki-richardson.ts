import { FeedLaw, PhCorner } from '../../feedrate/corner-laws/ph-feed/ph-corner.ts';
import { Law } from '../../feedrate/motion.ts';
import { extrapolate, extrapolatedTo } from '../../interpolate/richardson.ts';
import {
  type Expansion,
  sumSeries,
  type Traversal,
  truncatedAt,
} from '../../interpolate/series.ts';
import { DEGREE, INCH } from '../../math/units.ts';
import type { MethodChoice } from '../../pipeline/contender.ts';
import { once, recomputedIn } from '../figures.ts';
import { symmetricFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { cornerPoints, planeMachine, planScene, polyline, type Scene } from '../scenes/scene.ts';
import { FEED_LAW_EXAMPLE, FEED_LAW_FIGURES } from './farouki-feed-laws.ts';

/** Section 4: L, V₀, f and the period. */
const SETBACK = 0.1 * INCH;
const FEED = (100 * INCH) / 60;
const APEX_RATIO = 0.5;
const PERIOD = 0.001;

const scene: Scene = {
  ...polyline(cornerPoints(3 * SETBACK, 0, 60), [FEED]),
  machine: planeMachine('Farouki’s table', { acceleration: 2500, period: PERIOD }),
  tolerance: 0.3,
};
const cornering = pairing(
  { id: 'ph-quintic', options: { setback: SETBACK } },
  { id: 'ph-feed', options: { law: 'arc-length', apexRatio: APEX_RATIO, limitEntry: false } },
);
const steppedBy = (interpolator: MethodChoice) => ({ ...cornering, interpolator });
const plan = once(() => planScene(scene, cornering));

function cornerTime(): number {
  const { motion } = plan().sections[0];
  return motion.duration[motion.law.indexOf(Law.PhCorner)];
}

const corner = once(() =>
  new PhCorner().load(FeedLaw['arc-length'], APEX_RATIO, SETBACK, 60 * DEGREE),
);

/** Equations 14 and 15: the paper's feed is a function of place, and varies within a period. */
const traversal = once((): Traversal => ({
  curves: plan().sections[0].path,
  curve: 1,
  feedAt(xi) {
    const { length } = corner();
    const x = corner().distanceAt(xi) / length;
    const dip = 16 * (1 - APEX_RATIO) * FEED;
    return [
      FEED - dip * (x * (1 - x)) ** 2,
      (-2 * dip * x * (1 - x) * (1 - 2 * x)) / length,
      (-2 * dip * (1 - 6 * x * (1 - x))) / length ** 2,
    ];
  },
}));

function ratesAt(xi: number, expand: Expansion): Float64Array {
  const rates = new Float64Array(3);
  expand(traversal(), xi, PERIOD, rates);
  return rates;
}

/** ξ after each whole period in the corner. */
function referencePoints(order: number): number[] {
  const points = [0];
  for (let xi = 0; points.length * PERIOD <= cornerTime(); points.push(xi)) {
    xi += sumSeries(ratesAt(xi, truncatedAt(order)), PERIOD);
  }
  return points;
}

function largestDrift(order: number): number {
  const planned = (k: number) => corner().distanceAt(corner().parameterAfter(FEED * k * PERIOD));
  const drifts = referencePoints(order).map((xi, k) => corner().distanceAt(xi) - planned(k));
  return Math.max(...drifts.map(Math.abs));
}

/** The largest error of an extrapolated rate, over that rate's peak. */
function estimateError(order: number, rate: number): number {
  let [error, peak] = [0, 0];
  for (const xi of referencePoints(3)) {
    const closedForm = ratesAt(xi, truncatedAt(3))[rate];
    error = Math.max(error, Math.abs(ratesAt(xi, extrapolatedTo(order))[rate] - closedForm));
    peak = Math.max(peak, Math.abs(closedForm));
  }
  return error / peak;
}

const shapeFigures = (
  [
    ['length', 'length', 'in', 0.1919, 1 / INCH],
    ['deviation', 'deviation', 'in', 0.0107, 1 / INCH],
    ['peak curvature', 'peakCurvature', '1/in', 21.9172, INCH],
  ] as const
).map(([name, key, unit, printed, scale]): PaperFigure => ({
  label: `The 60° corner’s ${name}`,
  where: 'Section 4',
  unit,
  printed,
  tolerance: 1e-3,
  measure: () => symmetricFillet(plan())[key] * scale,
}));

const accuracyFigures = [
  [3, 1e-5],
  [5, 1e-10],
].flatMap(([order, printed]) =>
  ['second', 'third'].map((name, i): PaperFigure => ({
    label: `Error of the ${name} derivative extrapolated to order ${order}`,
    where: 'Figure 3',
    unit: '',
    printed,
    isBound: true,
    tolerance: 0,
    remark: 'Taken over the derivative’s peak. Near its zeros the pointwise ratio is larger.',
    measure: () => estimateError(order, i + 1),
  })),
);

/** For orders 2 to 5: the divisor, then the weights of the samples h, h/2, … ahead. */
const WEIGHTS = [
  [1, -1, 4],
  [3, 1, -12, 32],
  [21, -1, 28, -224, 512],
  [315, 1, -60, 1120, -7680, 16384],
];

const weightFigures = WEIGHTS.flatMap(([divisor, ...weights]) =>
  weights.map((printed, j): PaperFigure => ({
    label: `Weight of sample ${j + 1} at order ${weights.length}, times ${divisor}`,
    where: 'Section 3',
    unit: '',
    printed,
    tolerance: 1e-12,
    remark: 'It holds for samples h, h/2, … ahead. The printed times give half the derivative.',
    measure() {
      const quotients = Float64Array.from(weights, (_, i) => (i === j ? 2 ** j : 0));
      return divisor * extrapolate(quotients, weights.length);
    },
  })),
);

const closedForm = recomputedIn('Equations 2 and 4', 1e-7);
const extrapolated = recomputedIn('Equation 12', 1e-8);
const stepped = recomputedIn('Equation 3', 1e-3);

export const faroukiRichardson: Paper = {
  authors: 'Farouki',
  title: 'Accurate real-time CNC curve interpolators based upon Richardson extrapolation',
  year: 2021,
  examples: [
    {
      title: 'Taylor and Richardson interpolators',
      caption:
        'Each Taylor order cuts the feed error, down to the gap between an arc and its chord. Richardson’s estimates track the closed forms at four times the evaluations.',
      ...scene,
      contenders: [
        steppedBy({ id: 'richardson' }),
        ...[1, 2, 3].map((order) => steppedBy({ id: 'taylor', options: { order } })),
      ],
      cornerLine: 2,
      shows: ['fluctuation'],
    },
    FEED_LAW_EXAMPLE,
  ],
  figures: [
    ...shapeFigures,
    {
      label: 'Reference points in the corner',
      where: 'Section 4',
      unit: '',
      printed: 170,
      recomputed: 167,
      tolerance: 0,
      remark: 'The stated 1 ms gives 167. A rate of 1024 Hz would give 170.',
      measure: () => referencePoints(3).length,
    },
    ...accuracyFigures,
    ...weightFigures,
    recomputedIn('Equation 14', 1e-6)('Time through the corner', 's', 0.1664423327, cornerTime),
    ...(
      [
        ['First', '1/s', 6.147263324],
        ['Second', '1/s²', 69.5899409],
        ['Third', '1/s³', 2212.976934],
      ] as const
    ).map(([name, unit, value], i) =>
      closedForm(
        `${name} time derivative of ξ at ξ = 0.25`,
        unit,
        value,
        () => ratesAt(0.25, truncatedAt(3))[i],
      ),
    ),
    ...[70.2901608, 69.59622672, 69.58989126, 69.58994089, 69.5899409].map((value, i) =>
      extrapolated(
        `The second derivative there, extrapolated to order ${i + 1}`,
        '1/s²',
        value,
        () => ratesAt(0.25, extrapolatedTo(i + 1))[1],
      ),
    ),
    ...[3.183e-4, 4.463e-6, 4.468e-8].map((value, i) =>
      stepped(
        `Largest lead or lag of the Taylor step of order ${i + 1}`,
        'in',
        value,
        () => largestDrift(i + 1) / INCH,
      ),
    ),
    ...FEED_LAW_FIGURES,
  ],
  unchecked: [
    'The offset and curvature-feed quintics (1232 and 2522 reference points): they appear only in figures. A right-angled PH corner stands in for them.',
    'The times of one step in Tables 1 to 3: they are those of the author’s processor. Cornerlab counts curve evaluations instead.',
  ],
};
