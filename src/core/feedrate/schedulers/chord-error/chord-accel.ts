/**
 * Yuan, Zhang, Fan and Gao, "Time-Optimal Interpolation for CNC Machining along Curved Tool Pathes
 * with Confined Chord Error": VP_CETA, the fastest feed (12) under the chord error’s limit curve
 * (10) and a tangential acceleration.
 *
 * Departures: the cap and override (Algorithms 2.10 and 2.11) are applied along each arc, and the
 * closed forms of section 4 are corrected.
 */
import { LOOK_AHEAD_OPTIONS } from '../../common/look-ahead/options.ts';
import { pathLimitsOf } from '../../common/look-ahead/path-limits.ts';
import { meshesOf } from '../../common/speed-profile/mesh.ts';
import { drawSpans } from '../../common/speed-profile/profile.ts';
import { writeSpans } from '../../common/speed-profile/write-spans.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { Cones } from './cones.ts';
import { CHORD_ERROR_OPTION, CHORD_SOURCE, chordCourse } from './limit-curve.ts';
import { FeedOverride } from './override.ts';

const FEED_OPTION = { type: 'number', default: null, min: 0.01, max: 1e5, unit: 'mm/s' } as const;

export const chordAccel = defineFeedrate({
  id: 'chord-accel',
  name: 'Chord-error limit',
  family: 'scheduler',
  summary: 'Follows the chord error’s limit curve wherever the tangential acceleration allows it.',
  weakness:
    'Only the chord error slows it in a bend, so a loose bound lets sideways acceleration break an axis’s limit. Jerk is unbounded.',
  source: CHORD_SOURCE,
  appliesTo: 'Any path; it stops at corners',
  promises: ['feed', 'velocity'],
  continuity: 'speed',
  departures:
    'The feed and axis velocities are part of the limit curve. The operator’s cap is applied to the planned profile, since the printed interpolator never leaves rest. The closed forms for quadratics are corrected.',
  options: {
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    chordError: CHORD_ERROR_OPTION,
    order: {
      type: 'choice',
      label: 'Order of key points',
      help: 'Both give the same feed, by different steps in the phase plane.',
      default: 'sweep',
      choices: { sweep: 'Along the path', lowest: 'Slowest first' },
    },
    feedCap: {
      ...FEED_OPTION,
      label: 'Feed cap',
      help: 'An operator’s cap, applied to the finished plan. By default there is none.',
    },
    override: {
      ...FEED_OPTION,
      label: 'Override to',
      help: 'The cap that the operator changes to on the way. By default it stays.',
    },
    overrideAt: {
      type: 'number',
      label: 'Override at',
      help: 'When the cap changes, as a share of the way from one stop in the program to the next.',
      default: 0.5,
      min: 0,
      max: 1,
    },
  },
  sketches: true,
  plan(path, context) {
    const { limits: axes, options, sketch } = context;
    const course = chordCourse(path, axes, options.chordError);
    const limits = pathLimitsOf(axes, { ...options, jerk: Infinity });
    const { acceleration } = limits.tangential;
    const cap = options.feedCap ?? Infinity;
    const changeAt =
      options.override === null ? Infinity : options.overrideAt * course.distance[path.count];
    const override = new FeedOverride(cap, options.override ?? cap, changeAt, acceleration);
    const motion = new MotionBuilder();
    for (const cells of meshesOf(course, context)) {
      let profile = new Cones(cells, limits).plan(options.order === 'lowest', sketch);
      if (options.feedCap !== null || options.override !== null) {
        profile = override.apply(profile);
        const pass = sketch?.pass(
          'Override',
          'The operator’s cap cuts the finished plan, and changes at full acceleration.',
        );
        if (pass) drawSpans(pass.curve('Capped', 'profile'), profile);
      }
      writeSpans(motion, profile);
    }
    return motion.finish('arc-length');
  },
});
