/**
 * J.-X. Guo, K. Zhang, Q. Zhang and X.-S. Gao, "Efficient Time Optimal Feedrate Planning under
 * Dynamic Constraints for High-order CNC Servo System". Stage one is (3.8). Stage two is the convex
 * program (3.18): it minimises time, with stage one's speed in place of the true one in the jerk.
 *
 * Departures: jerk has 3τ″b for the printed τ″b. δ is the sharp value, not (2.7). The unknowns are
 * the squared speeds themselves, which makes the program banded, and the end cells have constant jerk.
 */
import { BETWEEN_NODES, cellsOption } from '../common/grid-program/options.ts';
import { planOnGrid } from '../common/grid-program/planner.ts';
import { TRACKING_ERROR_OPTION, trackingBound } from '../common/tracking-bound.ts';
import { defineFeedrate } from '../feedrate.ts';

export const trackingError = defineFeedrate({
  id: 'tracking-error',
  name: 'Tracking-error bound',
  family: 'time-optimal',
  summary:
    'Turns a bound on each servo’s error into one on jerk and acceleration, and solves a convex program.',
  weakness:
    'The bound is cautious, and only as good as its linear servo model, which has no friction or saturation. As printed, a loop that rings can exceed it.',
  source:
    'Guo, Zhang, Zhang and Gao, “Efficient Time Optimal Feedrate Planning under Dynamic Constraints for High-order CNC Servo System”',
  appliesTo: 'Any path, with stable servo loops',
  continuity: 'acceleration',
  departures:
    'The jerk formula (3.5) is corrected. The margin δ for a loop that rings comes from its impulse response, since that of equation 2.7 is unusably small. Cells are unequal and in arc length. Chord error is bounded too.',
  promises: ['feed', 'velocity', 'acceleration', 'jerk', 'chord-error'],
  options: {
    trackingError: { ...TRACKING_ERROR_OPTION, default: 0.022 },
    bounded: {
      type: 'switch',
      label: 'Bound the error',
      help: 'Off, it is the paper’s baseline: the same program without the bound on tracking error.',
      default: true,
    },
    allowForRinging: {
      type: 'switch',
      label: 'Allow for ringing',
      help: 'Keeps the margin δ that complex poles need. Off, δ is 1 as in the paper’s tests, and the error may pass the bound.',
      default: true,
    },
    cells: cellsOption(120),
    betweenNodes: BETWEEN_NODES,
  },
  sketches: true,
  plan(path, context) {
    const { trackingError, bounded, allowForRinging, ...grid } = context.options;
    const { limits, note } = context;
    const tracking = bounded ? trackingBound(limits, trackingError, allowForRinging) : undefined;
    for (const quantity of ['velocity', 'acceleration'] as const) {
      if (tracking?.limits[quantity].some((limit, a) => limit < limits[quantity][a])) {
        note(
          0,
          `an axis at full ${quantity} would take too much of the tracking bound, so its limit was lowered`,
        );
      }
    }
    const jerk = { form: 'frozen', objective: 'time', rounds: 1, tracking } as const;
    return planOnGrid(path, context, { ...grid, jerk });
  },
});
