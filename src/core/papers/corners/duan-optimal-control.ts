import { Corner } from '../../blend/fillet/corner.ts';
import { solveDirect } from '../../blend/optimal-control/direct.ts';
import { problemOf, regionBounds } from '../../blend/optimal-control/problem.ts';
import { solveByShooting } from '../../blend/optimal-control/shooting.ts';
import { fitterOf } from '../../blend/optimal-control/spline-fit.ts';
import { durationOf, speedAtNode } from '../../blend/optimal-control/trajectory.ts';
import { CurveKind } from '../../geometry/curves.ts';
import { PathBuilder } from '../../geometry/path.ts';
import type { Plan } from '../../pipeline/plan.ts';
import { planSection } from '../../pipeline/section-plan.ts';
import { studyFillet, timeNearCorner } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { planeMachine, planScene, polar, polyline, type Scene } from '../scenes/scene.ts';

const TOLERANCE = 0.015;
/** The region's length on each leg. The legs are longer, so that it is entered at the feed. */
const REGION = 0.1;
const STEPS = 20;

const machine = planeMachine('Duan’s table', { velocity: 100, acceleration: 4000, period: 1e-4 });
const racing = pairing({ id: 'optimal-control', options: { setback: REGION } }, { id: 'optimal' });
const shot = {
  ...racing,
  blend: { ...racing.blend, options: { setback: REGION, solver: 'shooting' } },
};
const conic = pairing({ id: 'conic', options: { setback: 0.08 } }, { id: 'optimal' });
const stopping = pairing({ id: 'none' }, { id: 'optimal' });

const CONIC_FEED =
  'The paper’s feed comes from an approximating linear program; ours is time-optimal.';
const CONIC_BELOW_LEAST =
  'The printed time is 1.3 % below the least that these limits allow, for no known reason.';

/** Legs point away from the vertex, in degrees. Bounds are the least and the most of each leg. */
const CORNERS = [
  {
    name: 'acute',
    legs: [-175, -130],
    stop: 13.51,
    conic: { printed: 13, recomputed: 11.811, remark: CONIC_FEED },
    weight: 3.92736,
    printed: 11.89,
    direct: 11.708,
    shooting: 11.776,
    critical: 3.01,
    bounds: [0.0956, 0.1427, 0.0787, 0.1321],
    caption:
      'The racing line is skewed by the corner’s slant to the axes, and only just beats the conic.',
  },
  {
    name: 'right',
    legs: [90, 0],
    stop: 14.25,
    conic: { printed: 10.05, recomputed: 10.18, remark: CONIC_BELOW_LEAST },
    weight: 2.77124,
    printed: 9.56,
    direct: 9.206,
    shooting: 9.304,
    critical: 15.13,
    bounds: [0.0962, 0.1826, 0.0962, 0.1826],
    caption:
      'The tool swings out, clips the critical point and swings out again, with the axes at their limits.',
  },
  {
    name: 'obtuse',
    legs: [50, -90],
    stop: 13.52,
    conic: { printed: 7.72 },
    weight: 0.82411,
    printed: 7.81,
    direct: 7.697,
    critical: 25,
    bounds: [0.0851, 0.1459, 0.0851, 0.1615],
    caption:
      'The conic already takes this corner at the full feed, so there is next to nothing to gain.',
  },
];

const sceneOf = (legs: readonly number[]): Scene => ({
  ...polyline([polar(0.3, legs[0]), [0, 0], polar(0.3, legs[1])], [25]),
  machine,
  tolerance: TOLERANCE,
});

/** The planner's own grid costs up to 0.3 %, so the conic is cut into enough pieces to converge. */
function convergedTime(plan: Plan): number {
  const { path } = plan.sections[0];
  const fine = new PathBuilder(path.axisCount);
  for (let i = 0; i < path.count; i++) {
    const parts = path.kind[i] === CurveKind.Line ? 1 : 1024;
    for (let k = 0; k < parts; k++) {
      fine.copyPiece(path, i, (k / parts) * path.span[i], ((k + 1) / parts) * path.span[i]);
    }
  }
  const section = planSection({ path: fine.finishPath(), notes: [] }, plan.limits, conic.feedrate);
  return timeNearCorner({ ...plan, sections: [section] }, REGION);
}

const figures = CORNERS.flatMap(({ name, legs, ...values }): PaperFigure[] => {
  const scene = sceneOf(legs);
  const problem = () => {
    const { toolpath, limits } = planScene(scene, stopping);
    return problemOf(new Corner(toolpath.sections[0].path).load(0), TOLERANCE, limits);
  };
  const direct = () => solveDirect(problem(), [REGION, REGION], STEPS);
  const shooting = () => {
    const root = solveByShooting(problem(), [REGION, REGION], direct());
    return typeof root === 'string' ? NaN : 1000 * durationOf(root);
  };
  const time = { where: 'Table 1', unit: 'ms' };
  const { printed } = values;
  return [
    {
      ...time,
      label: `Full stop at the ${name} corner`,
      printed: values.stop,
      tolerance: 0.001,
      measure: () => 1000 * timeNearCorner(planScene(scene, stopping), REGION),
    },
    {
      ...time,
      ...values.conic,
      label: `Conic at the ${name} corner, on a converged grid`,
      tolerance: 0.002,
      measure: () => 1000 * convergedTime(planScene(scene, conic)),
    },
    {
      label: `Weight of the conic at the ${name} corner`,
      where: 'Table 1',
      unit: '',
      recomputed: values.weight,
      tolerance: 1e-5,
      measure() {
        const handles = studyFillet(scene, conic.blend, TOLERANCE).marks.flatMap(
          (mark) => mark.handles ?? [],
        );
        return handles.find(({ option }) => option === 'weight')?.value ?? NaN;
      },
    },
    {
      ...time,
      label: `Direct solution of the ${name} corner`,
      printed,
      recomputed: values.direct,
      tolerance: 0.002,
      remark: 'The paper softens its bang-bang control, which costs a little time.',
      measure: () => 1000 * durationOf(direct()),
    },
    {
      ...time,
      label: `Time on the spline fitted to the ${name} corner`,
      printed,
      tolerance: 0.04,
      remark: 'The direct solution’s shape, with the feed planned again.',
      measure: () => 1000 * timeNearCorner(planScene(scene, racing), REGION),
    },
    ...(values.shooting ? [values.shooting] : []).map((recomputed) => ({
      ...time,
      label: `Shooting solution of the ${name} corner`,
      printed,
      recomputed,
      tolerance: 0.002,
      remark: 'With transversality taken over both halves, and no speed penalty.',
      measure: shooting,
    })),
    {
      label: `Speed at the ${name} corner’s critical point`,
      where: 'Equation 12',
      unit: 'mm/s',
      recomputed: values.critical,
      tolerance: 0.02,
      measure: () => speedAtNode(direct(), STEPS),
    },
    ...values.bounds.map((bound, k) => ({
      label: `${k % 2 ? 'Longest' : 'Shortest'} region on leg ${1 + (k >> 1)} of the ${name} corner`,
      where: 'Table 2',
      unit: 'mm',
      printed: bound,
      tolerance: 0.001,
      measure: () => regionBounds(problem())[k >> 1][k % 2 ? 'most' : 'least'],
    })),
  ];
});

export const duanOptimalControl: Paper = {
  authors: 'Duan and Okwudire',
  title:
    'Minimum-time cornering for CNC machines using an optimal control method with NURBS parameterization',
  year: 2015,
  examples: CORNERS.map(({ name, legs, caption, shooting }) => ({
    title: `The racing line at the ${name} corner`,
    caption,
    ...sceneOf(legs),
    contenders: [shooting ? shot : racing, conic, stopping],
    cornerLine: 2,
  })),
  figures: [
    ...figures,
    ...[0.0188, 1.45e-4].map((printed, k) => ({
      label: `The fit’s weight on ${k ? 'acceleration' : 'velocity'}`,
      where: 'Equation 47',
      unit: '',
      printed,
      tolerance: 0.02,
      remark: 'It depends a little on the number of samples, which is not printed.',
      measure: () => fitterOf(31).weights[k + 1],
    })),
  ],
  unchecked: [
    'Shooting at the obtuse corner: it rides the speed limit, and no root was found that keeps it.',
    'The fitting errors of Table 3: they depend on trajectories that are not published. Only their trend is tested.',
    'The fit with optimised weights: its optimiser is not described.',
  ],
};
