import { simulateServo } from '../../analysis/simulate-servo.ts';
import type { Machine } from '../../machine/machine.ts';
import {
  DEFAULT_DRIVE,
  discriminant,
  type Drive,
  polesOf,
  pseudoErrorWeights,
  safeShare,
} from '../../machine/servo.ts';
import type { OptionValues } from '../../method/options.ts';
import type { Plan } from '../../pipeline/plan.ts';
import { once, printedIn, recomputedIn } from '../figures.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { nurbsGcode } from '../scenes/curves.ts';
import { planeMachine, planScene, type Scene } from '../scenes/scene.ts';
import { STAR } from '../scenes/star-curve.ts';

const ACCELERATION = 1500;
const Y_DRIVE = { inertia: 0.0081904, damping: 0.043009, gain: 6.2274 * 0.4769 * 1.5915 };
const drivesWith = (kP: number, kI: number): Drive[] =>
  [{}, Y_DRIVE].map((own) => ({ ...DEFAULT_DRIVE, ...own, kP, kI }));
const DRIVES = [drivesWith(30, 650), drivesWith(10, 480)];

const SCENES = DRIVES.map(([X, Y], test): Scene => {
  const limits = { velocity: 250, acceleration: ACCELERATION, jerk: 18000 };
  const machine: Machine = {
    ...planeMachine(`Guo’s table, test ${test + 1}`, limits),
    servo: { X, Y },
  };
  return { gcode: nurbsGcode(STAR, 150), machine, tolerance: 0.01 };
});

const UNBOUNDED = { bounded: false };
const TEST_1 = { trackingError: 0.022 };
const TEST_2 = { trackingError: 0.035, allowForRinging: false };
const SAFE_TEST_2 = { trackingError: 0.035 };
/** The grid of the recomputed values. */
const FINE = { cells: 600 };
const planner = (options: OptionValues) => unblended('tracking-error', { ...FINE, ...options });

/** For each test, a quantity of a drive, its unit, and its values on X and Y. */
const DRIVE_FIGURES: [
  test: number,
  label: string,
  unit: string,
  of: (drive: Drive) => number,
  values: number[],
][] = [
  [0, 'K', '', (drive) => drive.gain, [4.988286, 4.726512]],
  [0, 'fastest pole', '1/s', (drive) => polesOf(drive)[0].re, [-187.489, -107.465]],
  [0, 'middle pole', '1/s', (drive) => polesOf(drive)[1].re, [-58.829, -89.71]],
  [0, 'slowest pole', '1/s', (drive) => polesOf(drive)[2].re, [-41.979, -38.908]],
  [0, 'discriminant', '', discriminant, [0.316869, 0.0311654]],
  [0, 'sharp δ', '', safeShare, [1, 1]],
  [
    0,
    'least bound under (3.9)',
    'mm',
    (drive) => pseudoErrorWeights(drive).acceleration * ACCELERATION,
    [0.0109035, 0.0209989],
  ],
  [1, 'real pole', '1/s', (drive) => polesOf(drive)[0].re, [-266.374, -215.252]],
  [1, 'real part of the pair', '1/s', (drive) => polesOf(drive)[1].re, [-10.961, -10.416]],
  [1, 'imaginary part of the pair', '1/s', (drive) => polesOf(drive)[1].im, [34.109, 34.327]],
  [1, 'discriminant', '', discriminant, [-65.3314, -71.4861]],
  [1, 'sharp δ', '', safeShare, [0.46824, 0.44714]],
];

const driveFigures = DRIVE_FIGURES.flatMap(([test, label, unit, of, values]) =>
  values.map((recomputed, axis): PaperFigure => ({
    label: `Test ${test + 1}: ${'XY'[axis]} drive’s ${label}`,
    where: 'Table 1, Theorem 2.6',
    unit,
    recomputed,
    tolerance: 1e-3,
    measure: () => of(DRIVES[test][axis]),
  })),
);

interface Run {
  readonly test: number;
  readonly name: string;
  readonly options: OptionValues;
  readonly tolerance: number;
  /** What the paper prints: its time, and the larger error that its encoders measured. */
  readonly printed: { readonly time?: number; readonly error?: number };
  /** Recomputed on a grid that is refined at the ends, as ours is. */
  readonly time: number;
  readonly errors: readonly [x: number, y: number];
}

// prettier-ignore
const RUNS: readonly Run[] = [
  { test: 0, name: 'no bound', options: UNBOUNDED, tolerance: 0.05, printed: { time: 2.7, error: 0.044 }, time: 2.446, errors: [0.0364, 0.0446] },
  { test: 0, name: 'a bound of 0.022 mm', options: TEST_1, tolerance: 0.05, printed: { time: 3.7 }, time: 3.445, errors: [0.0147, 0.015] },
  { test: 1, name: 'no bound', options: UNBOUNDED, tolerance: 0.1, printed: { error: 0.085 }, time: 2.446, errors: [0.0652, 0.0779] },
  { test: 1, name: 'a bound of 0.035 mm and δ = 1', options: TEST_2, tolerance: 0.1, printed: { error: 0.04 }, time: 3.183, errors: [0.0358, 0.0373] },
];

function peakErrors(plan: Plan): readonly number[] {
  const simulation = simulateServo(plan);
  return simulation.stable ? simulation.peaks().trackingError : [NaN];
}

function runFigures({ test, name, options, tolerance, printed, time, errors }: Run): PaperFigure[] {
  const plan = once(() => planScene(SCENES[test], planner(options)));
  const peaks = once(() => peakErrors(plan()));
  const common = { where: `Section 4.2, Test ${test + 1}`, tolerance };
  return [
    {
      label: `Test ${test + 1}, ${name}: time`,
      ...common,
      unit: 's',
      printed: printed.time,
      recomputed: time,
      remark: printed.time
        ? 'Both printed times are some 0.3 s longer; the paper does not say how its end cells are timed.'
        : undefined,
      measure: () => plan().duration,
    },
    ...errors.map((error, axis) => ({
      label: `Test ${test + 1}, ${name}: peak ${'XY'[axis]} error`,
      ...common,
      unit: 'mm',
      printed: axis === 1 ? printed.error : undefined,
      recomputed: error,
      remark:
        axis === 1 && printed.error
          ? 'The paper’s figure was measured on a machine, and ours is simulated.'
          : undefined,
      measure: () => peaks()[axis],
    })),
  ];
}

const onStar = recomputedIn('Section 4.2', 0.005);

const safe = once(() => planScene(SCENES[1], planner(SAFE_TEST_2)));

const safeFigures: PaperFigure[] = [
  recomputedIn('Section 4.2, Test 2', 0.1)(
    'Test 2, a bound of 0.035 mm and the sharp δ: time',
    's',
    4.678,
    () => safe().duration,
    {
      remark:
        'Condition (3.9) then fails on Y. We lower its acceleration, and the recomputed value does not.',
    },
  ),
  printedIn('Section 4.2, Test 2', 0)(
    'Test 2, a bound of 0.035 mm and the sharp δ: peak error',
    'mm',
    0.035,
    () => Math.max(...peakErrors(safe())),
    { isBound: true, remark: 'The paper’s bound, which its own run with δ = 1 exceeds.' },
  ),
];

const accelerationOnly = once(() => planScene(SCENES[0], unblended('lp-accel')));

const FITTED = 'The star is a B-spline within 1 µm of the formula.';

export const guoTrackingError: Paper = {
  authors: 'Guo, Zhang, Zhang and Gao',
  title:
    'Efficient Time Optimal Feedrate Planning under Dynamic Constraints for High-order CNC Servo System',
  examples: [
    {
      title: 'Tracking error on a star',
      shows: ['tracking-error', 'contour-error'],
      caption: `Holding each axis within 0.022 mm costs a second. ${FITTED}`,
      ...SCENES[0],
      contenders: [planner(TEST_1), planner(UNBOUNDED), unblended('optimal', TEST_1)],
    },
    {
      title: 'Tracking error with a ringing servo',
      shows: ['tracking-error', 'contour-error'],
      caption: `With complex poles the error passes its 0.035 mm bound, unless a margin is kept. ${FITTED}`,
      ...SCENES[1],
      contenders: [planner(TEST_2), planner(SAFE_TEST_2), planner(UNBOUNDED)],
    },
  ],
  figures: [
    ...driveFigures,
    ...RUNS.flatMap(runFigures),
    ...safeFigures,
    onStar('Length of the star', 'mm', 142.912, () => accelerationOnly().toolpath.length, {
      tolerance: 1e-4,
    }),
    onStar('Time of stage one', 's', 1.6487, () => accelerationOnly().duration),
    onStar(
      'Time under the true jerk limit',
      's',
      2.08,
      () => planScene(SCENES[0], unblended('lp-jerk', { ...FINE, rounds: 5 })).duration,
      { tolerance: 0.01 },
    ),
  ],
  unchecked: [
    'Computing times, and the failure of a general solver on the non-convex problem.',
    'Results on the paper’s own grid of 120 forward differences, whose first cell is never crossed. Ours is refined at the ends.',
    'The peak errors of Test 2 with the sharp δ (0.011 mm, and ours 0.014), which are not in the paper: we lower Y’s acceleration to meet condition (3.9), so the motions differ. Only the bound is checked.',
    'The discriminant, the δ of (2.7) and the jerk as misprinted: only the corrected forms are built.',
  ],
};
