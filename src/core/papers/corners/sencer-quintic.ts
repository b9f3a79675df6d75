import { peak, peakOf } from '../../math/search.ts';
import { distance } from '../../math/vector.ts';
import type { OptionValues } from '../../method/options.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { blendTask, explainJunction } from '../../pipeline/section-plan.ts';
import { recomputedIn } from '../figures.ts';
import { symmetricFillet, timeNearCorner } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import {
  cornerPoints,
  planeMachine,
  planScene,
  polar,
  polyline,
  type Scene,
} from '../scenes/scene.ts';
import { INTERPOLATOR_EXAMPLE, INTERPOLATOR_FIGURES } from './sencer-interpolators.ts';

const LIMITS = { acceleration: 2500, jerk: 200_000, period: 1e-4 };
const machine = planeMachine('Sencer’s table', LIMITS);
const FEED = 100;
const STAND_IN = 'The paper shows its path only in a figure, so this one stands in for it.';

const scheduled = (options: OptionValues = {}, ramp: OptionValues = {}) =>
  pairing({ id: 'quintic-optimal', options }, { id: 'quintic-ramp', options: ramp });
const manual = (ratio: number) => ({ shape: 'manual', ratio });

const cornerScene = (inner: number, tolerance: number): Scene => ({
  ...polyline(cornerPoints(10, 0, 180 - inner), [FEED]),
  machine,
  tolerance,
});
const rightAngle = cornerScene(90, 0.15);
const filletOf = (scene: Scene, options?: OptionValues) =>
  symmetricFillet(planScene(scene, scheduled(options)));

/** c/d, read off the control polygon. */
function ratioOf(scene: Scene, options?: OptionValues): number {
  const { toolpath, limits, sections } = planScene(scene, scheduled(options));
  const task = blendTask(toolpath.program, toolpath.sections[0], limits, scheduled(options));
  const { points } = explainJunction(task, 0, sections[0].path).find((m) => m.kind === 'polygon')!;
  return distance(points[1], points[2]) / distance(points[2], [0, 0, 0]);
}

/** The inner angle, then the ratio and the peak curvature at a setback of 1 mm: by law, by search. */
const RATIOS = [
  [10, 0.08511303, 12.90543, 0.0847, 12.9042],
  [30, 0.2532995, 4.31438, 0.2543, 4.314232],
  [60, 0.5040421, 2.023995, 0.5137, 2.022575],
  [90, 0.7538286, 1.171775, 0.7703, 1.170831],
  [120, 1.002996, 0.6774471, 0.9983, 0.6774236],
  [150, 1.251705, 0.3178045, 1.1582, 0.3150216],
];

const ratioFigures = RATIOS.flatMap(([inner, ...values]) =>
  ['fitted', 'searched'].flatMap((shape, k): PaperFigure[] => {
    const scene = cornerScene(inner, 2);
    const where = k ? 'Equation 18' : 'Equation 19';
    return [
      {
        label: `The ${shape} ratio c/d at ${inner}°`,
        where,
        unit: '',
        recomputed: values[2 * k],
        tolerance: k ? 2e-3 : 1e-6,
        measure: () => ratioOf(scene, { shape, setback: 1 }),
      },
      {
        label: `Peak curvature with the ${shape} ratio at ${inner}°, set back 1 mm`,
        where,
        unit: '1/mm',
        recomputed: values[2 * k + 1],
        tolerance: 1e-4,
        measure: () => filletOf(scene, { shape, setback: 1 }).peakCurvature,
      },
    ];
  }),
);

/** The paper searches at a fixed setback, and then applies the result at a fixed tolerance. */
const fixedToleranceFigures = [0.0862, 0.2654, 0.5481, 0.8349, 1.0978, 1.29].map((ratio, k) => {
  const [inner, fitted] = RATIOS[k];
  const scene = cornerScene(inner, 0.15);
  return recomputedIn('Equations 18 and 23', 0.01)(
    `The best ratio c/d at ${inner}° for a fixed tolerance`,
    '',
    ratio,
    () => {
      peakOf((n) => -filletOf(scene, manual(n)).peakCurvature, 0.9 * fitted, 1.2 * fitted, 4, 1e-4);
      return peak.x;
    },
  );
});

const rightAngleFigures = (
  [
    ['Setback', 'setback', 'mm', 0.4000259],
    ['Length', 'length', 'mm', 0.6444885],
    ['Peak curvature', 'peakCurvature', '1/mm', 2.929248],
    ['Middle curvature', 'middleCurvature', '1/mm', 2.68897],
  ] as const
).map(([name, key, unit, recomputed]): PaperFigure => ({
  label: `${name} of a right angle’s blend within 0.15 mm`,
  where: 'Equations 17 and 23',
  unit,
  recomputed,
  tolerance: 1e-6,
  measure: () => filletOf(rightAngle)[key],
}));

// prettier-ignore
const square: Scene = {
  ...polyline([[0, 0], [5, 0], [5, 5], [0, 5], [0, 0]], [FEED]),
  machine,
  tolerance: 0.15,
};

/** Each printed ratio; the times with it read as d/c and as c/d; the peak curvature as d/c. */
const SQUARE_RUNS = [
  [1.3265, 0.4186998, 0.4416127, 2.92919],
  [0.6878, 0.4463229, 0.4208578, 3.458368],
  [1.9652, 0.434952, 0.461487, 4.016534],
];

const squareFigures = SQUARE_RUNS.flatMap(
  ([printed, inverse, direct, curvature]): PaperFigure[] => [
    ...(['d/c', 'c/d'] as const).map((reading, k) => ({
      label: `Time round a 5 mm square with ${reading} = ${printed}`,
      where: 'Section 4.1',
      unit: 's',
      recomputed: k ? direct : inverse,
      tolerance: 0.005,
      remark: `${STAND_IN} The printed order of the three times appears only with the ratios read as d/c.`,
      measure: () =>
        planScene(square, scheduled(manual(k ? printed : 1 / printed), { jerkFactor: 'printed' }))
          .duration,
    })),
    {
      label: `Peak curvature with d/c = ${printed}`,
      where: 'Section 4.1',
      unit: '1/mm',
      recomputed: curvature,
      tolerance: 1e-4,
      measure: () => filletOf(rightAngle, manual(1 / printed)).peakCurvature,
    },
  ],
);

const lineOf = (length: number, feed: number, options?: OptionValues) =>
  planScene(
    {
      ...polyline(
        [
          [0, 0],
          [length, 0],
        ],
        [feed],
      ),
      machine,
      tolerance: 0,
    },
    scheduled({}, options),
  );

/** The peak of a derivative on a ramp from rest to 20 mm/s, over ΔV/T or ΔV/T². */
function rampFactor(kind: 'acceleration' | 'jerk'): number {
  const plan = lineOf(1, 20);
  const time = plan.sections[0].motion.duration[0];
  return (auditPlan(plan).peaks[kind][0] * time ** (kind === 'jerk' ? 2 : 1)) / 20;
}

/** Five arms of 125 moves in all. */
const starfish = Array.from({ length: 126 }, (_, k) =>
  polar(62 + 22 * Math.cos((2 * Math.PI * k) / 25), 90 + (360 * k) / 125),
);

export const sencerQuintic: Paper = {
  authors: 'Sencer, Ishizaki and Shamoto',
  title:
    'A curvature optimal sharp corner smoothing algorithm for high-speed feed motion generation of NC systems along linear tool paths',
  year: 2014,
  examples: [
    {
      title: 'Three shape ratios on a square',
      caption:
        'The fitted ratio gives the flattest curvature, and so the quickest corner. All three fail on jerk: the paper sets a blend’s feed by acceleration alone, and bounds only the jerk of the ramps. The square stands in for the paper’s rectangle, whose size it does not give.',
      ...square,
      contenders: [scheduled(), scheduled(manual(1.454)), scheduled(manual(0.509))],
      cornerLine: 2,
    },
    {
      title: 'Starfish: scheduled, constant and point to point',
      caption:
        'On a look-alike of the paper’s path, constant feed is quickest but breaks the acceleration limit, and stopping at each vertex takes about twice as long as scheduling. Scheduling fails on jerk too: it bounds that of the ramps, and not that of the bends.',
      ...polyline(starfish, [FEED], 4),
      machine,
      tolerance: 0.1,
      contenders: [
        scheduled(),
        pairing({ id: 'quintic-optimal' }, { id: 'constant' }),
        pairing({ id: 'none' }, { id: 'quintic-ramp' }),
      ],
      cornerLine: 26,
    },
    INTERPOLATOR_EXAMPLE,
  ],
  figures: [
    {
      label: 'The best ratio d/c at a right angle',
      where: 'Section 4.1',
      unit: '',
      printed: 1.3265,
      tolerance: 1e-4,
      remark: 'Printed as n, which the paper defines as c/d.',
      measure: () => 1 / ratioOf(rightAngle),
    },
    ...ratioFigures,
    ...fixedToleranceFigures,
    ...rightAngleFigures,
    {
      label: 'Speed through that blend',
      where: 'Equation 28',
      unit: 'mm/s',
      recomputed: 29.21406,
      tolerance: 1e-3,
      remark: 'The printed equation lacks its square root.',
      measure() {
        const plan = planScene(rightAngle, scheduled());
        const { path } = plan.sections[0];
        return path.length[1] / timeNearCorner(plan, 10 - path.station[1]);
      },
    },
    ...squareFigures,
    {
      label: 'A ramp’s peak acceleration over ΔV/T',
      where: 'Equation 31',
      unit: '',
      printed: 1.875,
      tolerance: 1e-4,
      measure: () => rampFactor('acceleration'),
    },
    {
      label: 'A ramp’s peak jerk over ΔV/T²',
      where: 'Equation 32',
      unit: '',
      printed: 5.625,
      recomputed: 5.773503,
      tolerance: 2e-4,
      remark:
        'The paper takes the jerk a quarter of the way along, and its peak is at 0.211. Ours is sampled.',
      measure: () => rampFactor('jerk'),
    },
    {
      label: 'Jerk over its limit with the printed factor',
      where: 'Equation 32',
      unit: '',
      recomputed: 1.0264,
      tolerance: 2e-4,
      measure: () => auditPlan(lineOf(1, 20, { jerkFactor: 'printed' })).load.jerk,
    },
    ...[
      [3, 0.09486833],
      [13, 0.205],
    ].map(([length, recomputed]) => ({
      label: `Time from rest to rest over ${length} mm`,
      where: 'Section 4.2',
      unit: 's',
      recomputed,
      tolerance: 1e-6,
      measure: () => lineOf(length, FEED).duration,
    })),
    ...INTERPOLATOR_FIGURES,
  ],
  unchecked: [
    'The rectangle’s cycle times (0.3655, 0.3874 and 0.3691 s): its size and limits are not given.',
    'The starfish’s cycle times (6.64, 5.8 and 13.39 s) and the schedules of Figures 6 and 9: the paths appear only in figures.',
  ],
};
