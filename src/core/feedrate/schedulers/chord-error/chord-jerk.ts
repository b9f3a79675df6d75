/**
 * Yuan, Zhang, Fan and Gao, "Time-Optimal Interpolation for CNC Machining along Curved Tool Pathes
 * with Confined Chord Error": VP_CETJ, a greedy feed under the chord error’s limit curve (10) and a
 * tangential jerk (14).
 *
 * Departures: arcs are cubics in time in place of (25) and (27), the arc of (28) is read as one of
 * −J, and the bridges of (29) are found as a convex hull.
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import { JERK_OPTION } from '../../common/look-ahead/options.ts';
import { pathLimitsOf } from '../../common/look-ahead/path-limits.ts';
import { meshesOf } from '../../common/speed-profile/mesh.ts';
import type { Span } from '../../common/speed-profile/profile.ts';
import { writeSpans } from '../../common/speed-profile/write-spans.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { planStraight } from '../../optimal/straight-move.ts';
import { type Bridge, bridgePeaks } from './bridges.ts';
import { Cones, rampLimitsOf } from './cones.ts';
import { CHORD_ERROR_OPTION, CHORD_SOURCE, chordCourse } from './limit-curve.ts';
import { risingProfile } from './rising-arcs.ts';
import { planSensitiveCorners } from './sensitive-corners.ts';
import { sketchBridges } from './sketch-bridges.ts';

function writeParts(
  motion: MotionBuilder,
  parts: readonly (Span[] | Bridge)[],
  jerk: number,
  binding: number,
  sketch?: PhaseSketch,
): void {
  for (const part of parts) {
    if (Array.isArray(part)) writeSpans(motion, part);
    else {
      const { from, time, speed, acceleration } = part;
      motion.addConstantJerk(
        from.segment.piece,
        time,
        from.within,
        speed,
        acceleration,
        -jerk,
        binding,
      );
    }
  }
  if (sketch) sketchBridges(sketch, parts, jerk, binding);
}

export const chordJerk = defineFeedrate({
  id: 'chord-jerk',
  name: 'Chord-error limit with jerk',
  family: 'scheduler',
  summary:
    'Follows the chord error’s limit curve where it can, and elsewhere arcs of full jerk along the path.',
  weakness:
    'Acceleration is not bounded at all, and jerk only along the path, so an axis can break both limits.',
  source: CHORD_SOURCE,
  appliesTo: 'Any path; it stops at corners',
  promises: ['feed', 'velocity'],
  continuity: 'acceleration',
  departures:
    'The arc of equation 28 is read as one of −J, and the arcs that bridge the peaks are found as a convex hull. Where the limit curve has a kink or a jump at a minimum, it is crossed with no acceleration. The baseline lowers a point that it cannot reach, where the paper may drop it. Rapids keep to the axes’ limits.',
  options: {
    jerk: JERK_OPTION,
    chordError: CHORD_ERROR_OPTION,
    planner: {
      type: 'choice',
      label: 'Planner',
      help: 'The paper’s baseline looks only at the limit curve’s minima, and breaks the chord error between them.',
      default: 'greedy',
      choices: { greedy: 'Arcs and bridges', sensitive: 'Sensitive corners (baseline)' },
    },
  },
  sketches: true,
  plan(path, context) {
    const { limits: axes, options, sketch, note } = context;
    const limits = pathLimitsOf(axes, options);
    const motion = new MotionBuilder();
    for (const cells of meshesOf(chordCourse(path, axes, options.chordError), context)) {
      const [first, last] = [cells[0].from.segment.piece, cells.at(-1)!.to.segment.piece];
      const ramp = cells
        .map((cell) => rampLimitsOf(cell, limits))
        .reduce((a, b) => (b.jerk < a.jerk ? b : a));
      if (path.feed[first] === Infinity) planStraight(path, axes, first, last + 1, motion);
      else if (ramp.jerk === Infinity) {
        note(path.station[first], 'there is no jerk limit, so chord-accel plans this stretch');
        writeSpans(motion, new Cones(cells, limits).plan(false, sketch));
      } else if (options.planner === 'sensitive') planSensitiveCorners(cells, ramp, motion, sketch);
      else {
        const parts = bridgePeaks(risingProfile(cells, ramp, sketch), ramp.jerk);
        writeParts(motion, parts, ramp.jerk, ramp.jerkBinding, sketch);
      }
    }
    return motion.finish('arc-length');
  },
});
