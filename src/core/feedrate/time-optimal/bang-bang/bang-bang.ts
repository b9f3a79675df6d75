/**
 * Timar, Farouki, Smith and Boyadjieff, "Algorithms for time-optimal control of CNC machines along
 * curved tool paths", 2005: the limit curve (20), saturated arcs (15) and their closed-form times
 * (26). Switching points are bracketed on a mesh in place of the paper's polynomial roots, so any
 * curve will do. The printed test of a critical point, (5) and (6), can never hold, and is reversed.
 */
import type { Path } from '../../../geometry/path.ts';
import { meshesOf } from '../../common/speed-profile/mesh.ts';
import { Course } from '../../common/speed-profile/place.ts';
import { lowerEnvelope, type Span } from '../../common/speed-profile/profile.ts';
import { writeSpans } from '../../common/speed-profile/write-spans.ts';
import { defineFeedrate, type FeedrateContext } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { sketchBangBang } from './sketch.ts';
import { sweep } from './sweep.ts';

/** The time-optimal profile of each stretch. */
export function* bangBangProfiles(
  path: Path,
  context: FeedrateContext<unknown>,
): Generator<Span[]> {
  for (const cells of meshesOf(new Course(path, context.limits, true), context)) {
    const [forward, backward] = [sweep(cells, 1), sweep(cells, -1)];
    const profile = lowerEnvelope(forward, backward);
    if (context.sketch) sketchBangBang(context.sketch, cells, forward, backward, profile);
    yield profile;
  }
}

export const bangBang = defineFeedrate({
  id: 'bang-bang',
  name: 'Bang-bang',
  family: 'time-optimal',
  summary:
    'Holds one axis at full acceleration wherever the feed allows, switching at points found in the phase plane.',
  weakness:
    'Acceleration jumps at every switching point, so jerk is unbounded and the machine’s structure is shaken.',
  source:
    'Timar, Farouki, Smith and Boyadjieff, “Algorithms for time-optimal control of CNC machines along curved tool paths”, 2005',
  appliesTo: 'Any path; it stops at corners',
  promises: ['feed', 'velocity', 'acceleration', 'chord-error'],
  continuity: 'speed',
  departures:
    'Switching points are bracketed numerically, so any curve in any number of axes will do. The feed, axis velocities and chord error are added to the limit curve. The test of a critical point and the sign of an arc’s time are corrected. Where the feed follows the limit curve, time is fitted by quintics in place of the Taylor step of equation 27.',
  options: {},
  sketches: true,
  plan(path, context) {
    const motion = new MotionBuilder();
    for (const profile of bangBangProfiles(path, context)) writeSpans(motion, profile);
    return motion.finish('arc-length');
  },
});
