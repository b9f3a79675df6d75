import { FeedLaw, PhCorner } from '../../feedrate/corner-laws/ph-feed/ph-corner.ts';
import { Law } from '../../feedrate/motion.ts';
import { parametricSpeed } from '../../geometry/evaluate.ts';
import { largestBelowZero, peakOf } from '../../math/search.ts';
import { DEGREE } from '../../math/units.ts';
import { recomputedIn } from '../figures.ts';
import { symmetricFillet, timeNearCorner } from '../measure/fillets.ts';
import type { Paper } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { cornerPoints, planeMachine, planScene, polyline, type Scene } from '../scenes/scene.ts';

/** V₀, with a setback L of 1 mm throughout. */
const FEED = 50;
/** A₀ and T₀: a uniform stop over L, and the same start again. */
const STOP_ACCELERATION = FEED ** 2 / 2;
const STOP_TIME = 4 / FEED;
const LAWS = ['parameter', 'curvature', 'hybrid'] as const;
type LawName = keyof typeof FeedLaw;

const sceneOf = (turn: number): Scene => ({
  ...polyline(cornerPoints(3, 0, turn), [FEED]),
  machine: planeMachine('Farouki’s table', { acceleration: STOP_ACCELERATION }),
  tolerance: 0.35,
});
const byLaw = (law: LawName, apexRatio = 1 / 3) =>
  pairing(
    { id: 'ph-quintic', options: { setback: 1 } },
    { id: 'ph-feed', options: { law, apexRatio, limitEntry: false } },
  );
const stopping = pairing({ id: 'none' }, { id: 'trapezoid' });
const planOf = (turn: number) => planScene(sceneOf(turn), byLaw('parameter'));

function cornerTime(turn: number, law: LawName, ratio?: number): number {
  const { motion } = planScene(sceneOf(turn), byLaw(law, ratio)).sections[0];
  return motion.duration[motion.law.indexOf(Law.PhCorner)];
}

const cornerOf = (turn: number, law: LawName) =>
  new PhCorner().load(FeedLaw[law], 1 / 3, 1, turn * DEGREE);

function accelerationAt(corner: PhCorner, xi: number): number {
  const out = new Float64Array(2);
  corner.accelerationAt(xi, out);
  return FEED ** 2 * Math.hypot(...out);
}

/** Lists run over the three laws, or for `shares` over f = ½, ¾ and 1. */
const CORNERS = [
  {
    turn: 45,
    shape: [0.07874738277, 1.955237535, 1.562149536, 4.235856918],
    times: [0.05920621984, 0.05921545445, 0.05640575464],
    parameters: [0.1474187851, 0.1471620323, 0.1542394151],
    peaks: [1987.869, 2157.241, 2757.733],
    apex: 433.9304266,
    jump: 0.2184512206,
    breakEven: 0.1973549211,
    shares: [0.6346317998, 0.5447209442, 0.4888093837],
  },
  {
    turn: 90,
    shape: [0.170640491, 1.80925643, 3.837845063, 4.046282151],
    times: [0.05395669991, 0.05255677781, 0.05036274544],
    parameters: [0.1564498302, 0.1587916885, 0.165595138],
    peaks: [2287.291, 2721.696, 3398.617],
    apex: 1066.068073,
    jump: 0.1800550143,
    breakEven: 0.1574175969,
    shares: [0.5818156214, 0.502188789, 0.4523141075],
  },
  {
    turn: 135,
    shape: [0.3205187535, 1.482082924, 8.87951702, 3.483056006],
    times: [0.04309691553, 0.04025572447, 0.03893604946],
    parameters: [0.1898705305, 0.2005018111, 0.2084889402],
    peaks: [3116.997, 4539.444, 5389.291],
    apex: 2466.532506,
    jump: 0.1372224184,
    breakEven: 0.09533813509,
    shares: [0.4693778572, 0.4088995266, 0.3705207311],
  },
];

const figures = CORNERS.flatMap(({ turn, shape, times, parameters, peaks, ...rest }) => {
  const figure = (
    label: string,
    where: string,
    unit: string,
    recomputed: number,
    measure: () => number,
    tolerance = 1e-8,
  ) => recomputedIn(where, tolerance)(`${label}, ${turn}° turn`, unit, recomputed, measure);
  const fillet = () => symmetricFillet(planOf(turn));
  return [
    figure('Deviation', 'Equation 17', 'mm', shape[0], () => fillet().deviation),
    figure('Length', 'Equation 18', 'mm', shape[1], () => fillet().length),
    figure('Peak curvature', 'Equation 20', '1/mm', shape[2], () => fillet().peakCurvature),
    figure('λ²', 'Equation 15', '', shape[3], () =>
      parametricSpeed(planOf(turn).sections[0].path, 1, 0),
    ),
    ...LAWS.flatMap((law, k) => {
      const where = `Equation ${[29, 37, 43][k]}`;
      const corner = () => cornerOf(turn, law);
      const peak = () => peakOf((xi) => accelerationAt(corner(), xi), 0, 0.5, 50, 1e-6);
      return [
        figure(`Time by the ${law} law at f = ⅓`, where, 's', times[k], () =>
          cornerTime(turn, law),
        ),
        figure(`ξ after 10 ms by the ${law} law`, 'Equation 27', '', parameters[k], () =>
          corner().parameterAfter(FEED * 0.01),
        ),
        figure(`Peak acceleration by the ${law} law`, 'Equation 5', 'mm/s²', peaks[k], peak, 1e-5),
      ];
    }),
    figure('Acceleration at the apex', 'Equation 5', 'mm/s²', rest.apex, () =>
      accelerationAt(cornerOf(turn, 'parameter'), 0.5),
    ),
    figure(
      'The curvature law’s step in acceleration over A₀',
      'Equation 39',
      '',
      rest.jump,
      () => accelerationAt(cornerOf(turn, 'curvature'), 0) / STOP_ACCELERATION,
      1e-6,
    ),
    figure(
      'The f at which the curvature law ties with a stop',
      'Equation 38',
      '',
      rest.breakEven,
      () =>
        largestBelowZero((f) => 1 - cornerTime(turn, 'curvature', f) / STOP_TIME, 0.05, 0.5, 1e-11),
    ),
    ...[0.5, 0.75, 1].map((f, k) =>
      figure(
        `T/T₀ by the parameter law at f = ${f}`,
        'Figure 7',
        '',
        rest.shares[k],
        () => cornerTime(turn, 'parameter', f) / STOP_TIME,
      ),
    ),
  ];
});

export const faroukiPhCorner: Paper = {
  authors: 'Farouki and Nittler',
  title:
    'Efficient high-speed cornering motions based on continuously-variable feedrates. I. Real-time interpolator algorithms',
  year: 2016,
  examples: [
    {
      title: 'Three feed laws on one PH corner',
      shows: ['setpoints'],
      caption:
        'Each dips to a third of the feed, and beats the full stop on time but not on acceleration. The curvature law’s acceleration steps at the corner’s ends; the other two start from zero.',
      ...sceneOf(90),
      contenders: [...LAWS.map((law) => byLaw(law)), stopping],
      cornerLine: 2,
    },
  ],
  figures: [
    {
      label: 'Deviation over setback at a right angle',
      where: 'Section 3',
      unit: '',
      printed: (45 + Math.SQRT2) / 272,
      tolerance: 1e-9,
      measure: () => symmetricFillet(planOf(90)).deviation,
    },
    {
      label: 'Time of the full stop',
      where: 'Section 4',
      unit: 's',
      recomputed: STOP_TIME,
      tolerance: 1e-5,
      measure: () => timeNearCorner(planScene(sceneOf(90), stopping), 1),
    },
    ...figures,
  ],
  unchecked: [
    'Two or three Newton iterations a setpoint: the paper starts from the last setpoint, and we start afresh so that a plot can seek.',
    'A saving of about 50 % for f of ½ or more: the figures for T/T₀ put it between 37 and 63 %.',
  ],
};
