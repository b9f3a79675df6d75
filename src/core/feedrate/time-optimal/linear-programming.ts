/**
 * W. Fan, X.-S. Gao and K. Zhang, "Time-Optimal Interpolation for Five-axis CNC Machining along
 * Parametric Tool Path based on Linear Programming": VPA_LP (Algorithm 3.3) and VPJ_LP (4.2).
 *
 * Departures: the parameter is arc length, on unequal cells. Acceleration has rows on τ″q + ½τ′q′,
 * since the cell average (17) loses its grip where an axis turns back. (25) and (27) have 1.5τ″q′
 * for the printed (τ′ + τ″/2)q′. The end cells have constant jerk, which (39) and (40) overstate.
 */
import { BETWEEN_NODES, cellsOption } from '../common/grid-program/options.ts';
import { planOnGrid } from '../common/grid-program/planner.ts';
import { defineFeedrate } from '../feedrate.ts';

const source =
  'Fan, Gao and Zhang, “Time-Optimal Interpolation for Five-axis CNC Machining along Parametric Tool Path based on Linear Programming”';

export const lpAccel = defineFeedrate({
  id: 'lp-accel',
  name: 'Linear program, acceleration',
  family: 'time-optimal',
  summary:
    'Takes squared speeds on a grid as the unknowns, so that one linear program holds every axis’s acceleration.',
  weakness:
    'Jerk is unbounded. As printed, limits hold only on the grid, and acceleration overshoots where an axis reverses.',
  source,
  appliesTo: 'Any path',
  continuity: 'speed',
  departures:
    'Cells are unequal and in arc length. Acceleration is bounded at points, not on average over a cell. Axis velocities are bounded too.',
  promises: ['feed', 'velocity', 'acceleration', 'chord-error'],
  options: { cells: cellsOption(1000), betweenNodes: BETWEEN_NODES },
  sketches: true,
  plan: (path, context) => planOnGrid(path, context, context.options),
});

export const lpJerk = defineFeedrate({
  id: 'lp-jerk',
  name: 'Linear program, jerk',
  family: 'time-optimal',
  summary:
    'Makes each axis’s jerk linear about the acceleration-only optimum, and solves a second linear program.',
  weakness:
    'The linear bound on jerk is cautious where the speed lies far under the acceleration-only optimum, so it leaves time unused. A coarse grid loses more.',
  source,
  appliesTo: 'Any path',
  continuity: 'acceleration',
  departures:
    'Cells are unequal and in arc length, and limits hold at points, not on average over a cell. The jerk formula (25) is corrected, the end cells have constant jerk, and a spline joins the nodes.',
  promises: ['feed', 'velocity', 'acceleration', 'jerk', 'chord-error'],
  options: {
    cells: cellsOption(200),
    betweenNodes: BETWEEN_NODES,
    linearisation: {
      type: 'choice',
      label: 'Linearisation',
      help: 'Both keep the jerk limit. The tangent form is less cautious where the speed is below the acceleration-only optimum.',
      default: 'tangent',
      choices: { tangent: 'Tangent (equation 38)', plain: 'Plain (equation 35)' },
    },
    rounds: {
      type: 'number',
      label: 'Rounds',
      help: 'The paper solves once. Each further round is linear about the last, and gains most where jerk rules.',
      default: 1,
      min: 1,
      max: 10,
      integer: true,
    },
  },
  sketches: true,
  plan(path, context) {
    const { linearisation, rounds, ...grid } = context.options;
    const form = linearisation === 'plain' ? 'frozen' : 'tangent';
    return planOnGrid(path, context, { ...grid, jerk: { form, objective: 'speed', rounds } });
  },
});
