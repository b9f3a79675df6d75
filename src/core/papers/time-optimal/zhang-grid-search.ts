import { Course } from '../../feedrate/common/speed-profile/place.ts';
import { switchesOf } from '../../feedrate/common/speed-profile/switches.ts';
import { centripetalBound } from '../../feedrate/schedulers/chord-error/limit-curve.ts';
import { gridByParameter, knotOf } from '../../feedrate/time-optimal/grid-search/grid.ts';
import { reachable, search } from '../../feedrate/time-optimal/grid-search/search.ts';
import { smoothAt } from '../../feedrate/time-optimal/grid-search/smoothing.ts';
import { jetCurvature } from '../../geometry/curves.ts';
import type { OptionValues } from '../../method/options.ts';
import { once, recomputedIn } from '../figures.ts';
import { bangBangProfile, meshOf, taskOf } from '../measure/profiles.ts';
import type { Paper } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { BUTTERFLY_25 } from '../scenes/curves.ts';
import { curveScene, planeMachine, planScene } from '../scenes/scene.ts';

const machine = planeMachine('1 m/s², 1 µm at 2 ms', {
  acceleration: 1000,
  period: 0.002,
  chordError: 0.001,
});
const SCENE = curveScene(BUTTERFLY_25, 250, machine);
const PRINTED = { steps: 500, speedStep: 0.05, reach: 3, bound: 28 ** 2 };

const timeWith = (options: OptionValues) =>
  planScene(SCENE, unblended('grid-search', options)).duration;
const task = once(() => taskOf(SCENE));
const mesh = once(() => meshOf(new Course(task().path, task().limits, true)));
const grid = once(() => gridByParameter(mesh(), PRINTED.steps));
const found = once(() => search(grid(), PRINTED.speedStep));
const smoothing = once(() => {
  const speed2 = found().speed.map((speed) => speed * speed);
  return {
    reaches: found().flags.map((flag) => smoothAt(grid().steps, speed2, flag, PRINTED)),
    speed2,
  };
});

/** The knot parameters at which the exact profile's acceleration drops. */
const exactPeaks = once(() => {
  const knots = [...new Set(BUTTERFLY_25.knots)];
  const peaks = switchesOf(bangBangProfile(SCENE)).filter(({ kind }) => kind === 'intersection');
  return peaks.map(
    ({
      place: {
        segment: { piece },
        u,
      },
      speed2,
    }) => ({
      at: knots[piece] + u * (knots[piece + 1] - knots[piece]),
      speed: Math.sqrt(speed2),
    }),
  );
});

const FLAGS = [5, 31, 81, 140, 164, 188, 205, 236, 263, 294, 311, 335, 359, 418, 468, 494];
const PEAKS = [
  0.0109, 0.0621, 0.1621, 0.2813, 0.3287, 0.3774, 0.4104, 0.4721, 0.5279, 0.5896, 0.6226, 0.6713,
  0.7187, 0.8378, 0.9379, 0.9891,
];
const farthest = (expected: number[], actual: readonly number[]) =>
  Math.max(...expected.map((value, k) => Math.abs(actual[k] - value)));
const curvatureAt = (i: number) => jetCurvature(knotOf(grid(), i).jet, 3);

const onGrid = recomputedIn('Section 6, the butterfly of Table 2', 0.002);
const smoothed = recomputedIn('Figures 8(b) and 9', 0.003);

const twoCalculations = (first: string) => ({
  remark: `Two independent calculations of Algorithm 1 differ here. This is the second, which scans every level as printed; the first gave ${first}.`,
});

export const zhangGridSearch: Paper = {
  authors: 'Zhang, Yuan and Gao',
  title:
    'Efficient Algorithm for Feedrate Planning and Smoothing with Confined Chord Error and Acceleration for Each Axis',
  examples: [
    {
      ...SCENE,
      title: 'Grid search on the butterfly',
      shows: ['phase-plane'],
      caption:
        'Sixteen peaks are flagged and shaved. The audit fails it because acceleration is held only at the N grid points, and a tight bend falls between two. Raise N and lower Δv to approach the exact bang-bang feed.',
      contenders: [
        unblended('grid-search', PRINTED),
        unblended('grid-search', { ...PRINTED, smooth: false }),
        unblended('bang-bang'),
      ],
    },
  ],
  figures: [
    {
      label: 'Centripetal bound',
      where: 'Section 6',
      unit: 'mm/s²',
      printed: 2000,
      tolerance: 1e-9,
      measure: () => centripetalBound(task().limits),
    },
    {
      label: 'Jumps in acceleration',
      where: 'Figure 8(a)',
      unit: '',
      printed: 16,
      tolerance: 0,
      measure: () => found().flags.length,
    },
    {
      ...onGrid('Largest shift of a flagged knot', 'knots', 0, () =>
        farthest(FLAGS, found().flags),
      ),
      tolerance: 1,
    },
    onGrid('Peak speed on the grid', 'mm/s', 219.5, () => Math.max(...found().speed)),
    ...[
      [0.1, 100.5],
      [0.2, 115.95],
      [0.25, 37.45],
      [0.3, 106.5],
      [0.4, 121.45],
      [0.5, 20.4],
    ].map(([u, speed]) =>
      onGrid(
        `Speed at u = ${u}`,
        'mm/s',
        speed,
        () => found().speed[Math.round(u * PRINTED.steps)],
      ),
    ),
    onGrid('Peak chord error at the knots', 'mm', 0.000693, () =>
      Math.max(
        ...found().speed.map((speed, i) => (curvatureAt(i) * (speed * machine.period) ** 2) / 8),
      ),
    ),
    onGrid(
      'Steps left unreachable',
      '',
      14,
      () => found().unreachable.length,
      twoCalculations('15'),
    ),
    onGrid('Speed within one step of rest', 'mm/s', 14.643, () =>
      Math.sqrt(Math.min(...grid().steps.map((step) => reachable(step, step.from, 0)[1]))),
    ),
    onGrid(
      'Time with N = 100 and Δv = 0.05',
      's',
      3.388395,
      () => timeWith({ steps: 100, speedStep: 0.05, smooth: false }),
      twoCalculations('3.37463 s'),
    ),
    ...[
      [200, 0.05, 3.4622],
      [500, 0.5, 3.53616],
      [500, 0.05, 3.50161],
      [500, 0.01, 3.4991],
      [2000, 0.05, 3.51999],
      [2000, 0.005, 3.50899],
    ].map(([steps, speedStep, time]) =>
      onGrid(`Time with N = ${steps} and Δv = ${speedStep}`, 's', time, () =>
        timeWith({ steps, speedStep, smooth: false }),
      ),
    ),
    onGrid('Length', 'mm', 385.6592, () => mesh().at(-1)!.to.distance),
    onGrid('Peak curvature', '1/mm', 2.4, () =>
      Math.max(...mesh().map(({ to }) => jetCurvature(to.jet, 3))),
    ),
    onGrid('Lowest speed limit', 'mm/s', 20.4124, () =>
      Math.sqrt(Math.min(...mesh().map(({ to }) => to.limit))),
    ),
    onGrid('X at u = 0.25', 'mm', 21.702209, () => knotOf(grid(), 125).jet[0]),
    onGrid('Y at u = 0.5', 'mm', 35.714286, () => knotOf(grid(), 250).jet[1]),
    onGrid(
      'Time with no grid',
      's',
      3.5086,
      () => planScene(SCENE, unblended('bang-bang')).duration,
    ),
    onGrid('Peak speed with no grid', 'mm/s', 220.3, () =>
      Math.max(...exactPeaks().map(({ speed }) => speed)),
    ),
    {
      ...onGrid('Largest shift in u of a jump with no grid', '', 0, () =>
        farthest(
          PEAKS,
          exactPeaks().map(({ at }) => at),
        ),
      ),
      tolerance: 2e-4,
    },
    {
      ...smoothed(
        'Windows solved with l = 3',
        '',
        15,
        () => smoothing().reaches.filter((reach) => reach === 3).length,
      ),
      printed: 16,
      remark: 'The program at knot 164 has no solution until its window is widened.',
    },
    smoothed('l needed at knot 164', '', 4, () => smoothing().reaches[FLAGS.indexOf(164)] ?? NaN),
    smoothed('Time after smoothing', 's', 3.51083, () => timeWith(PRINTED)),
    smoothed('Largest cut in speed', 'mm/s', 11, () =>
      Math.max(...found().speed.map((speed, i) => speed - Math.sqrt(smoothing().speed2[i]))),
    ),
  ],
  unchecked: [
    'The worst mean acceleration of an unreachable step: the paper prints none, and it depends on rounding.',
    'Table 1: the quadratic B-spline is only drawn, and the times are those of computing, not of machining.',
  ],
};
