import { Law, progressAt } from '../../feedrate/motion.ts';
import type { OptionValues } from '../../method/options.ts';
import type { Contender } from '../../pipeline/contender.ts';
import type { Plan } from '../../pipeline/plan.ts';
import { printedIn, recomputedIn } from '../figures.ts';
import { symmetricFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { cornerPoints, planeMachine, planScene, polyline, type Scene } from '../scenes/scene.ts';

/** The paper lists four points; its fourth block returns to the first. */
// prettier-ignore
const POINTS = [[20, 10], [60, 40], [160, 40], [170, 20], [20, 10]];
const RATIOS = [0.9, 0.8, 0.94];
const LARGE = [4, 3, 3];
const SMALL = [0.5, 0.25, 0.25];

const machine = planeMachine('Zimenko’s table', { acceleration: 15 });
/** The paper sets each corner's size, so the tolerance only has to stay out of the way. */
const loop: Scene = { ...polyline(POINTS, [30, 30, 18, 25]), machine, tolerance: 2 };

const blended = (setbacks: readonly number[], blend = 'quintic-optimal'): Contender => ({
  ...pairing({ id: blend }, { id: 'cosine' }),
  cornerOptions: setbacks.map((setback, k) => {
    const shape: OptionValues =
      blend === 'quintic-optimal' ? { shape: 'manual', ratio: RATIOS[k] } : {};
    return { line: k + 2, options: { setback, ...shape } };
  }),
});
const stopping = pairing({ id: 'none' }, { id: 'cosine', options: { lookAhead: false } });

/** With one feed throughout, no fillet is cut in two. */
const filletOf = (setbacks: readonly number[], corner: number) =>
  symmetricFillet(planScene({ ...loop, ...polyline(POINTS, [30]) }, blended(setbacks)), corner);

/** The speed at the end of each ramp up, or of each ramp down. */
function speedsAfterRamps({ sections: [{ motion }] }: Plan, sign: 1 | -1): number[] {
  const { law, offset, coefficients, duration } = motion;
  return [...law.keys()]
    .filter((k) => law[k] === Law.RaisedCosine && sign * coefficients[offset[k] + 2] > 0)
    .map(
      (k) =>
        (progressAt(motion, k, duration[k]) - progressAt(motion, k, duration[k] - 1e-5)) / 1e-5,
    );
}

const SIZES = [
  {
    name: 'large',
    setbacks: LARGE,
    errors: [0.63, 0.82, 1.2],
    lengths: [7.734199, 5.40568, 4.374587],
    curvatures: [0.1033409, 0.2530077, 0.8219003],
  },
  {
    name: 'small',
    setbacks: SMALL,
    errors: [0.08, 0.07, 0.1],
    lengths: [0.9667748, 0.4504733, 0.3645489],
    curvatures: [0.8267269, 3.036092, 9.862803],
  },
];

const blendFigures = SIZES.flatMap(({ name, setbacks, errors, lengths, curvatures }) =>
  setbacks.flatMap((_, k): PaperFigure[] => [
    {
      label: `Error at corner ${k + 1}, ${name} blends`,
      where: 'Section V',
      unit: 'mm',
      printed: errors[k],
      tolerance: 0.03,
      measure: () => filletOf(setbacks, k).deviation,
    },
    {
      label: `Blend length at corner ${k + 1}, ${name} blends`,
      where: 'Equation 3',
      unit: 'mm',
      recomputed: lengths[k],
      tolerance: 1e-5,
      measure: () => filletOf(setbacks, k).length,
    },
    {
      label: `Peak curvature at corner ${k + 1}, ${name} blends`,
      where: 'Equation 3',
      unit: '1/mm',
      recomputed: curvatures[k],
      tolerance: 1e-5,
      measure: () => filletOf(setbacks, k).peakCurvature,
    },
  ]),
);

const cornerFeed = (k: number) => speedsAfterRamps(planScene(loop, blended(LARGE)), -1)[k];

const feedFigures = [
  [25, 64.58804],
  [12.3, 38.28125],
  [8.2, 55.0382],
].flatMap(([printed, recomputed], k): PaperFigure[] => [
  {
    label: `Feed at corner ${k + 1}`,
    where: 'Section V',
    unit: 'mm/s',
    printed,
    tolerance: 0.005,
    remark: 'The allowed jump in velocity is not printed. The authors’ program uses 15 mm/s.',
    measure: () => cornerFeed(k),
  },
  {
    label: `Centripetal acceleration at corner ${k + 1}`,
    where: 'Equations 5 and 6',
    unit: 'mm/s²',
    recomputed,
    tolerance: 1e-4,
    remark: 'The limit is 15 mm/s², which the corner feed does not take into account.',
    measure: () => cornerFeed(k) ** 2 * filletOf(LARGE, k).peakCurvature,
  },
]);

const peakFigures = [
  [19.2, 25.64176],
  [27.3, 30],
  [12.9, 15.22628],
  [25, 25],
].flatMap(([printed, recomputed], k): PaperFigure[] => [
  {
    label: `Peak speed of block ${k + 1}, with stops`,
    where: 'Section V',
    unit: 'mm/s',
    printed,
    tolerance: 0.01,
    measure: () => speedsAfterRamps(planScene(loop, stopping), 1)[k],
  },
  {
    label: `Peak speed of block ${k + 1}, with look-ahead`,
    where: 'Figure 6',
    unit: 'mm/s',
    recomputed,
    tolerance: 1e-5,
    measure: () => speedsAfterRamps(planScene(loop, blended(LARGE)), 1)[k],
  },
]);

const rightAngle: Scene = { ...polyline(cornerPoints(10, 0, 90), [30]), machine, tolerance: 2 };
const QUANTITIES = {
  deviation: ['Error', 'mm'],
  peakCurvature: ['Peak curvature', '1/mm'],
  endCurvature: ['End curvature', '1/mm'],
} as const;

const shapeFigures = (
  [
    [2, null, { deviation: 0.7071068, peakCurvature: 0.7071068, endCurvature: 0.25 }],
    [5, null, { deviation: 1.767767, peakCurvature: 0.2828427, endCurvature: 0.1 }],
    [2, 0.9, { deviation: 0.7039501, peakCurvature: 0.6206377 }],
    [2, 0.3, { deviation: 0.9998932, peakCurvature: 1.134833 }],
  ] as const
).flatMap(([setback, ratio, values]) => {
  const contender = ratio
    ? pairing(
        { id: 'quintic-optimal', options: { setback, shape: 'manual', ratio } },
        { id: 'cosine' },
      )
    : pairing({ id: 'bezier-quadratic', options: { setback } }, { id: 'cosine' });
  const curve = ratio ? `six points with n = ${ratio}` : 'three points';
  return (Object.entries(values) as [keyof typeof QUANTITIES, number][]).map(
    ([key, recomputed]): PaperFigure => ({
      label: `${QUANTITIES[key][0]} of ${curve}, set back ${setback} mm`,
      where: ratio ? 'Figure 5' : 'Figure 4',
      unit: QUANTITIES[key][1],
      recomputed,
      tolerance: 1e-4,
      remark: 'At a right angle, since the paper does not give its corner.',
      measure: () => symmetricFillet(planScene(rightAngle, contender))[key],
    }),
  );
});

export const zimenkoCosine: Paper = {
  authors: 'Zimenko, Afanasev, Krylova, Shorokhov and Fedosov',
  title:
    'Motion Profile Control Algorithm and Corner Smoothing Technique for Trajectory Optimization of High-Precision Processing',
  examples: [
    {
      title: 'Cosine pulses, with and without look-ahead',
      caption:
        'Look-ahead lifts the dips between blocks off zero. Corner feeds ignore the blend’s size, so every blend fails on acceleration, and the second contender’s smaller ones by far; the third has three control points, and a step in curvature.',
      ...loop,
      contenders: [blended(LARGE), blended(SMALL), blended(LARGE, 'bezier-quadratic'), stopping],
      cornerLine: 3,
    },
  ],
  figures: [
    ...blendFigures,
    ...feedFigures,
    {
      label: 'Cycle time with look-ahead',
      where: 'Figure 6',
      unit: 's',
      printed: 23.9,
      recomputed: 18.2829,
      tolerance: 1e-5,
      remark:
        'The authors’ program has wrong ramp distances: its profile covers 460 mm of this 320 mm path.',
      measure: () => planScene(loop, blended(LARGE)).duration,
    },
    {
      label: 'Cycle time with stops',
      where: 'Figure 7',
      unit: 's',
      printed: 25.4,
      tolerance: 0.01,
      measure: () => planScene(loop, stopping).duration,
    },
    recomputedIn('Figure 6', 1e-5)('Length of the blended path', 'mm', 320.208, () =>
      planScene(loop, blended(LARGE)).sections[0].path.length.reduce((sum, length) => sum + length),
    ),
    printedIn('Section V', 1e-3)(
      'Time saved by blends and look-ahead',
      '%',
      5.9,
      () =>
        100 * (1 - planScene(loop, blended(LARGE)).duration / planScene(loop, stopping).duration),
      { recomputed: 27.6411, remark: 'The printed gain follows from the wrong cycle time.' },
    ),
    ...peakFigures,
    ...shapeFigures,
  ],
  unchecked: [
    'The printed 23.9 s as the authors’ program gets it: its wrong ramp distances are not built.',
  ],
};
