/** The interpolators of Sencer, Ishizaki and Shamoto's section 3.3, at a steady feed round one blend. */
import { measureSteps } from '../../analysis/step-meter.ts';
import { distance, type Vector } from '../../math/vector.ts';
import type { MethodChoice } from '../../pipeline/contender.ts';
import { setpointsOf } from '../../pipeline/plan.ts';
import { recomputedIn } from '../figures.ts';
import type { PaperExample, PaperFigure } from '../paper.ts';
import { cornerPoints, planeMachine, planScene, polyline, type Scene } from '../scenes/scene.ts';

const FEED = 29.21;
const NEWTON = { id: 'newton-chord', options: { guess: 'proportional' } };
const PROPORTIONAL = { id: 'proportional' };

const sceneAt = (period: number): Scene => ({
  ...polyline(cornerPoints(1, 0, 90), [FEED]),
  machine: planeMachine('Sencer’s table', { acceleration: 2500, period }),
  tolerance: 0.15,
});

const steppedBy = (interpolator: MethodChoice, feedrate = 'constant') => ({
  blend: { id: 'quintic-optimal' },
  feedrate: { id: feedrate },
  interpolator,
});

const mostIterations = (period: number) =>
  measureSteps(planScene(sceneAt(period), steppedBy(NEWTON))).iterations.most;

/** Each step's feed over the planned one, on the blend. */
function feedRatios(): number[] {
  const period = 1e-4;
  const points: Vector[] = [];
  for (const block of setpointsOf(planScene(sceneAt(period), steppedBy(PROPORTIONAL)))) {
    for (let k = 0; k < block.count; k++) {
      if (block.piece[k] === 1) points.push([...block.position.subarray(3 * k, 3 * k + 3)]);
    }
  }
  return points.slice(1).map((point, k) => distance(point, points[k]) / (FEED * period));
}

const ripple = recomputedIn('Equation 39', 1e-3);
const iterations = recomputedIn('Equations 40 to 43', 0);

export const INTERPOLATOR_FIGURES: readonly PaperFigure[] = [
  {
    label: 'Most Newton iterations in a step',
    where: 'Section 3.3',
    unit: '',
    printed: 5,
    isBound: true,
    tolerance: 0,
    remark:
      'On a right angle’s blend, which stands in for the paper’s path. Equation 42 lacks a minus sign.',
    measure: () => Math.max(mostIterations(1e-4), mostIterations(1e-3)),
  },
  iterations('Most Newton iterations with a period of 0.1 ms', '', 1, () => mostIterations(1e-4)),
  iterations('Most Newton iterations with a period of 1 ms', '', 2, () => mostIterations(1e-3)),
  ripple('Lowest share of the feed with proportional steps', '', 0.9329, () =>
    Math.min(...feedRatios()),
  ),
  ripple('Highest share of the feed with proportional steps', '', 1.0686, () =>
    Math.max(...feedRatios()),
  ),
];

export const INTERPOLATOR_EXAMPLE: PaperExample = {
  title: 'Newton and proportional interpolators',
  caption:
    'Stepping the parameter in proportion to distance makes the feed ripple by 7 % round the blend. A Newton iteration or two takes that out.',
  ...sceneAt(1e-4),
  contenders: [NEWTON, PROPORTIONAL].map((method) => steppedBy(method, 'quintic-ramp')),
  cornerLine: 2,
  shows: ['fluctuation'],
};
