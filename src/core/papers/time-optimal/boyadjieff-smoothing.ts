import { placePatches } from '../../feedrate/time-optimal/bang-bang/patching.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { once, recomputedIn } from '../figures.ts';
import { bangBangProfile, timeOver } from '../measure/profiles.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { planScene, type Scene } from '../scenes/scene.ts';
import { PARABOLA, QUINTIC, SUBSTITUTE } from './timar-bang-bang.ts';

const figure = recomputedIn(SUBSTITUTE, 1e-3);
const smoothed = (width: number, check = true) => unblended('bang-bang-smoothed', { width, check });
const periodsOf = (scene: Scene, contender = unblended('bang-bang')) =>
  planScene(scene, contender).duration / scene.machine.period;

/** A patch's periods: replaced, before rounding and after; its factor k; and w before rounding. */
type Expected = readonly [
  replaced: number,
  plain: number,
  rounded: number,
  factor: number,
  pace: number[],
];

function figuresOf(
  curve: string,
  scene: Scene,
  width: number,
  extra: number,
  patches: readonly Expected[],
): PaperFigure[] {
  const name = `${curve}, Δξ = ${width}`;
  const { period } = scene.machine;
  const [plain, rounded] = [false, true].map((round) =>
    once(() => placePatches(bangBangProfile(scene), { width, round, check: round }, () => {})),
  );
  return [
    {
      ...figure(
        `${name}: periods added`,
        '',
        extra,
        () => periodsOf(scene, smoothed(width)) - periodsOf(scene),
      ),
      tolerance: 0.02 / extra,
    },
    figure(
      `${name}: peak axis acceleration`,
      '× limit',
      1,
      () => auditPlan(planScene(scene, smoothed(width))).load.acceleration,
    ),
    ...patches.flatMap(([replaced, before, after, factor, pace], k) => {
      const label = `${name}, patch ${k + 1}`;
      return [
        figure(
          `${label}: periods replaced`,
          '',
          replaced,
          () => timeOver(plain()[k].replaced) / period,
        ),
        figure(
          `${label}: periods before rounding`,
          '',
          before,
          () => plain()[k].patch.time / period,
        ),
        figure(`${label}: periods`, '', after, () => rounded()[k].patch.time / period),
        figure(
          `${label}: factor k`,
          '',
          factor,
          () => rounded()[k].patch.pace[2] / plain()[k].patch.pace[2],
        ),
        figure(`${label}: largest relative difference in w₀ to w₅`, '', 0, () =>
          Math.max(...pace.map((w, j) => Math.abs(plain()[k].patch.pace[j] / w - 1))),
        ),
      ];
    }),
  ];
}

export const boyadjieffSmoothing: Paper = {
  authors: 'Boyadjieff, Farouki and Timar',
  title: 'Smoothing of time-optimal feedrates for Cartesian CNC machines',
  year: 2005,
  examples: [
    {
      ...QUINTIC,
      title: 'Quintic patches on a bang-bang feed',
      caption:
        'Each step in acceleration becomes a ramp, for half a percent more time. The curve stands in for the paper’s.',
      contenders: [smoothed(0.08), smoothed(0.04), unblended('bang-bang')],
    },
    {
      ...QUINTIC,
      title: 'A patch too short to round',
      caption:
        'With the check off, rounding a short patch to whole periods throws an axis far past its limit.',
      contenders: [smoothed(0.01, false), smoothed(0.01)],
    },
  ],
  figures: [
    figure('Parabola: periods unsmoothed', '', 3475.57, () => periodsOf(PARABOLA)),
    figure('Quintic: periods unsmoothed', '', 4436.69, () => periodsOf(QUINTIC)),
    ...figuresOf('Parabola', PARABOLA, 0.04, 1.49, [
      [101.256, 101.81, 102, 1.005736, [2.697526, 2.566774, 2.449289, 2.4, 2.4, 2.4]],
      [101.256, 101.81, 102, 1.005736, [2.4, 2.4, 2.4, 2.449289, 2.566774, 2.697526]],
    ]),
    ...figuresOf('Parabola', PARABOLA, 0.08, 5.5, [
      [209.252, 211.452, 212, 1.008204, [3.062589, 2.735329, 2.489314, 2.4, 2.4, 2.4]],
      [209.252, 211.452, 212, 1.008204, [2.4, 2.4, 2.4, 2.489314, 2.735329, 3.062589]],
    ]),
    ...figuresOf('Quintic', QUINTIC, 0.04, 5.55, [
      [
        188.305,
        190.168,
        191,
        1.013852,
        [5.547173, 4.942941, 4.489464, 4.313514, 4.290346, 4.27314],
      ],
      [
        106.905,
        107.409,
        108,
        1.016811,
        [2.688737, 2.633797, 2.578073, 2.571383, 2.61165, 2.650105],
      ],
      [
        153.238,
        154.791,
        155,
        1.00429,
        [3.403212, 3.446801, 3.491701, 3.657344, 4.062275, 4.613075],
      ],
    ]),
    ...figuresOf('Quintic', QUINTIC, 0.08, 22.8, [
      [
        407.899,
        417.375,
        418,
        1.005009,
        [7.596397, 5.335147, 4.884107, 4.252677, 4.253936, 4.247201],
      ],
      [
        218.59,
        220.609,
        221,
        1.005511,
        [2.824072, 2.717461, 2.607448, 2.595085, 2.672119, 2.741668],
      ],
      [
        333.715,
        343.234,
        344,
        1.007399,
        [3.297799, 3.379026, 3.46705, 4.112863, 4.355011, 6.527482],
      ],
    ]),
  ],
  unchecked: [
    'Figure 2, counts of switching points: the curve is only drawn.',
    'Figures 3 to 5 and 11 to 13, 3688 periods with 3 and 7 added: the curve is only drawn.',
    'Figures 6 to 9, four patches on a closed quintic: only its end point is printed.',
    'Figures 14 to 16, 2963 periods with 6 added: the curve is only drawn.',
  ],
};
