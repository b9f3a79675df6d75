/** Our own planner: the time-optimal feed under every axis limit. docs/optimal.md derives it. */
import { defineFeedrate } from '../feedrate.ts';
import { MotionBuilder } from '../motion.ts';
import { AccelerationPlanner } from './acceleration-planner.ts';
import { JerkPlanner } from './jerk-planner.ts';
import { Joins } from './joins.ts';
import { isStraight, planStraight } from './straight-move.ts';

export const optimal = defineFeedrate({
  id: 'optimal',
  name: 'Time-optimal',
  summary:
    'Runs as fast as the feed, the chord error and every axis’s limits allow, at every point.',
  source: 'Cornerlab',
  appliesTo: 'Any path',
  continuity: 'acceleration',
  promises: ['feed', 'velocity', 'acceleration', 'jerk', 'chord-error'],
  options: {},
  plan(path, { limits, progress, note }) {
    const joins = new Joins(path, limits);
    const motion = new MotionBuilder();
    const Planner = limits.jerk.some(Number.isFinite) ? JerkPlanner : AccelerationPlanner;
    let planner: JerkPlanner | AccelerationPlanner | undefined;
    for (let first = 0, end = 1; first < path.count; first = end++) {
      while (!joins.rests[end - 1]) end++;
      if (isStraight(path, joins, first, end)) {
        planStraight(path, limits, first, end, motion);
        continue;
      }
      planner ??= new Planner(path, limits, joins, motion);
      const slowdown = planner.plan(first, end, (piece) => progress(piece / path.count));
      if (slowdown && slowdown > 1.01)
        note(
          path.station[first],
          'the solver did not settle on the stretch from here, which was slowed until it keeps every limit',
        );
    }
    return motion.finish(Planner === JerkPlanner ? 'pace' : 'arc-length');
  },
});
