/**
 * Ni, Zhang, Ji, Hu, Chen, Liu and Wang, "A Bidirectional Adaptive Feedrate Scheduling Method of
 * NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm", 2018. Segments run between curvature
 * peaks (equations 13 to 15), and in each a front accelerates inward from either end.
 *
 * Departures: the back-trace runs both ways, and the round-off compensation (46, 47) is a triangle.
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import {
  criticalPeaks,
  type Segment,
  segmentsBetween,
} from '../../common/curvature-survey/segments.ts';
import { markCuts, sketchLimits } from '../../common/curvature-survey/sketch.ts';
import { chordAndCentripetalLaw } from '../../common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../../common/curvature-survey/survey.ts';
import { joinSpeeds, scheduleBlocks, writeBlock } from '../../common/look-ahead/look-ahead.ts';
import { JERK_OPTION, LOOK_AHEAD_OPTIONS } from '../../common/look-ahead/options.ts';
import { pathLimitsOf } from '../../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import { sRamp } from '../../common/look-ahead/s-ramp.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { type Front, type Phase, speedAfter, travelOf } from './front.ts';
import {
  cross,
  frontOf,
  lengthOf,
  meet,
  type Meeting,
  tracedSpeeds,
  writeMeeting,
} from './meeting.ts';
import { writeWholePeriods } from './round-off.ts';

const PHASE_POINTS = 8;
/** How many of a front's tails are drawn, besides the one that it settles by. */
const TAILS = 3;

/** `fronts` are left out for the baseline, whose ramps never settle. */
function sketchMeeting(
  sketch: PhaseSketch,
  survey: CurvatureSurvey,
  segment: Segment,
  meeting: Meeting,
  fronts?: readonly Front[],
): void {
  const pass = sketch.pass(
    'Fronts',
    fronts
      ? 'A front grows from each end of a segment. Its tail shows where it would settle, and must end under the limit curve. The two join on a plateau.'
      : 'An S-curve rises from each end of a segment. Where they cross, the acceleration jumps.',
  );
  [meeting.rise, meeting.fall].forEach((phases, end) => {
    const stationAt = (distance: number) =>
      survey.stationAt(segment.start + (end ? segment.length - distance : distance));
    const draw = (label: string, drawn: readonly Phase[], distance = 0) => {
      const pen = pass.curve(label, 'trial');
      for (const phase of drawn) {
        const steps =
          Math.min(PHASE_POINTS, Math.ceil(phase.time / survey.context.axes.period)) || 1;
        for (let k = 0; k <= steps; k++) {
          const time = (phase.time * k) / steps;
          pen.to(stationAt(distance + travelOf({ ...phase, time })), speedAfter(phase, time) ** 2);
        }
        distance += travelOf(phase);
      }
    };
    const steps = fronts ? phases.slice(0, -1) : phases;
    draw(end ? 'Backward front' : 'Forward front', steps);
    for (let k = 1; fronts && steps.length > 0 && k <= TAILS + 1; k++) {
      const { speed } = steps[0];
      const trial = fronts[end].phasesTo(speed + ((meeting.top - speed) * k) / (TAILS + 1));
      draw('Settling tail', trial.slice(-1), lengthOf(trial.slice(0, -1)));
    }
  });
  const middle = (lengthOf(meeting.rise) + segment.length - lengthOf(meeting.fall)) / 2;
  pass.point('meeting', survey.stationAt(segment.start + middle), meeting.top ** 2);
}

export const bidirectional = defineFeedrate({
  id: 'bidirectional',
  name: 'Bidirectional S-curve',
  family: 'scheduler',
  summary: 'Accelerates inward from both ends of each segment, under the limit curve all the way.',
  weakness:
    'It assumes that curvature falls away from both ends of a segment. Its limits hold along and across the path apart, so an axis can still exceed its own.',
  source:
    'Ni, Zhang, Ji, Hu, Chen, Liu and Wang, “A Bidirectional Adaptive Feedrate Scheduling Method of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm”, 2018',
  appliesTo: 'Any path; sharp corners are stops',
  promises: ['feed', 'velocity'],
  continuity: 'acceleration',
  departures:
    'End speeds are corrected both where a front cannot brake and where it cannot accelerate; the paper does only the first. A front is trimmed by ending its last step early. The round-off compensation, whose shape the paper only cites, is a triangle. The crossing baseline is a reconstruction from the paper’s summary of it. An arc has no curvature peak, so its whole length is capped.',
  sketches: true,
  options: {
    scheme: {
      type: 'choice',
      label: 'Scheme',
      help: 'The paper’s method, or a baseline: S-curves limited only at their ends (NIFS), or cut off where they cross (BOI).',
      default: 'adaptive',
      choices: {
        adaptive: 'Adaptive fronts',
        ends: 'Limits at the ends',
        crossing: 'Crossing ramps',
      },
    },
    wholePeriods: {
      type: 'switch',
      label: 'Compensate round-off',
      help: 'Shortens each segment of the adaptive scheme to whole periods, and makes up the distance by a bump in speed that passes the feed and the jerk limit.',
      default: false,
      waives: ['feed', 'velocity'],
    },
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    centripetal: LOOK_AHEAD_OPTIONS.centripetal,
    jerk: JERK_OPTION,
  },
  plan(path, { limits: axes, options, sketch, note, progress }) {
    const context = pathLimitsOf(axes, options);
    const law = chordAndCentripetalLaw(context);
    const isAdaptive = options.scheme === 'adaptive';
    const period = isAdaptive && options.wholePeriods ? axes.period : 0;
    const out = new PhaseWriter(path);
    for (const survey of surveysOf(path, context, law, progress)) {
      const segments = segmentsBetween(survey, law, criticalPeaks(survey, law));
      if (sketch) {
        sketchLimits(sketch, survey, law);
        const caption = 'Segments run between the curvature peaks that the feed cannot pass.';
        markCuts(sketch.pass('Critical points', caption), survey, segments);
      }
      if (options.scheme === 'ends') {
        scheduleBlocks(segments, sRamp).forEach((speeds, i) =>
          writeBlock(out, segments[i], speeds, sRamp, axes),
        );
        continue;
      }
      const speeds = isAdaptive ? tracedSpeeds(survey, law, segments) : joinSpeeds(segments, sRamp);
      segments.forEach((segment, i) => {
        const fronts = isAdaptive
          ? ([0, 1] as const).map((end) => frontOf(survey, law, segment, end, speeds[i + end]))
          : undefined;
        const meeting = fronts
          ? meet(segment, fronts[0], fronts[1], period)
          : cross(segment, speeds[i], speeds[i + 1]);
        if (!period) writeMeeting(out, segment, meeting);
        else if (!writeWholePeriods(out, segment, meeting, period)) {
          note(
            survey.stationAt(segment.start),
            'a segment has no cruise to cut, so its round-off is left',
          );
          writeMeeting(out, segment, meeting);
        }
        if (sketch) sketchMeeting(sketch, survey, segment, meeting, fronts);
      });
    }
    return out.finish();
  },
});
