/** Our own planner: the time-optimal feed under every axis limit. docs/planner.md derives it. */
import type { Path } from '../../geometry/path.ts';
import {
  TRACKING_ERROR_OPTION,
  type TrackingBound,
  trackingBound,
} from '../common/tracking-bound.ts';
import type { MethodContext } from '../../method/method.ts';
import { defineFeedrate } from '../feedrate.ts';
import { type Motion, MotionBuilder } from '../motion.ts';
import { AccelerationPlanner } from './acceleration-planner.ts';
import { JerkPlanner } from './jerk-planner.ts';
import { Joins } from './joins.ts';
import { isStraight, planStraight } from './straight-move.ts';

/** A stretch that had to be slowed by more than this factor is worth telling of. */
const NOTABLE_SLOWDOWN = 1.01;

/** The cap on chord error holds at a point, but a chord takes in a period's change of speed and bend. */
const CHORD_SHARE = 0.997;

/** Plans stretch by stretch, and gives up once the motion is longer than `toBeat` seconds. */
export function planOptimal(
  given: Path,
  { limits: machine, progress, note }: Omit<MethodContext, 'options'>,
  toBeat: number,
  tracking?: TrackingBound,
): Motion | undefined {
  const limits = {
    ...(tracking?.steadyLimits ?? machine),
    chordError: CHORD_SHARE * machine.chordError,
  };
  const motion = new MotionBuilder();
  const hasJerk = limits.jerk.some(Number.isFinite);
  const byParameter = hasJerk && given.followsWorkpiece === true;
  const path = byParameter ? { ...given, paced: given.paced.map(() => 1) } : given;
  const joins = new Joins(path, limits, byParameter);
  const reached = (piece: number) => progress(piece / path.count);
  let planner: JerkPlanner | AccelerationPlanner | undefined;
  for (let first = 0, end = 1; first < path.count; first = end++) {
    while (!joins.rests[end - 1]) end++;
    if (!tracking && isStraight(path, joins, first, end)) {
      planStraight(path, limits, first, end, motion);
    } else {
      planner ??= hasJerk
        ? new JerkPlanner(path, limits, joins, motion, tracking)
        : new AccelerationPlanner(path, limits, joins, motion);
      if ((planner.plan(first, end, reached) ?? 1) > NOTABLE_SLOWDOWN) {
        note(
          path.station[first],
          'the solver did not settle on the stretch from here, so it was slowed until every limit holds',
        );
      }
    }
    if (motion.elapsed > toBeat) return undefined;
  }
  return motion.finish(byParameter ? 'curve-parameter' : hasJerk ? 'pace' : 'arc-length');
}

export const optimal = defineFeedrate({
  id: 'optimal',
  name: 'Time-optimal',
  family: 'time-optimal',
  summary:
    'Runs as fast as the feed, the chord error and every axis’s limits allow, at every point.',
  weakness:
    'It plans from stop to stop in advance, which a real-time controller cannot. It leaves no margin: some limit is nearly always reached.',
  source: 'Cornerlab',
  appliesTo: 'Any path',
  continuity: 'acceleration',
  promises: ['feed', 'velocity', 'acceleration', 'jerk', 'chord-error'],
  options: {
    trackingError: {
      ...TRACKING_ERROR_OPTION,
      help: `${TRACKING_ERROR_OPTION.help} Unbounded unless given.`,
      default: null,
    },
  },
  plan(path, context) {
    const { trackingError } = context.options;
    const tracking =
      trackingError === null ? undefined : trackingBound(context.limits, trackingError);
    return planOptimal(path, context, Infinity, tracking)!;
  },
});
