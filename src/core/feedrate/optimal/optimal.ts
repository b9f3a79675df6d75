/** Our own planner: the time-optimal feed under every axis limit. docs/optimal.md derives it. */
import { defineFeedrate } from '../feedrate.ts';
import { MotionBuilder } from '../motion.ts';
import { AccelerationPlanner } from './acceleration-planner.ts';
import { Joins } from './joins.ts';

export const optimal = defineFeedrate({
  id: 'optimal',
  name: 'Time-optimal',
  summary:
    'Runs as fast as the feed, the chord error and every axis’s limits allow, at every point.',
  source: 'Cornerlab',
  appliesTo: 'Any path',
  promises: ['feed', 'velocity', 'acceleration', 'chord-error'],
  options: {},
  plan(path, { limits, progress }) {
    const joins = new Joins(path, limits);
    const motion = new MotionBuilder();
    const planner = new AccelerationPlanner(path, limits, joins, motion);
    for (let first = 0, end = 1; first < path.count; first = end++) {
      while (!joins.rests[end - 1]) end++;
      planner.plan(first, end, (piece) => progress(piece / path.count));
    }
    return motion.finish('arc-length');
  },
});
