/**
 * Nie, Zou and Zhu, "Jerk-Continuous Feedrate Optimization Method for NURBS Interpolation", 2023.
 * Jerk comes in half-sine pulses (equations 11 to 16), and a segment's peak feed follows in closed
 * form from its class (equations 20 to 34, with vₑ where equation 19 prints vₛ for T₆).
 *
 * Departures: the repaired form adds look-ahead, and shorter pulses for a small change of speed.
 */
import type { PhaseSketch } from '../../../method/phase-plane.ts';
import { bindingCode } from '../../binding.ts';
import {
  criticalPeaks,
  type Segment,
  segmentsBetween,
} from '../../common/curvature-survey/segments.ts';
import { drawSegments, markCuts, sketchLimits } from '../../common/curvature-survey/sketch.ts';
import {
  bendJerkTerm,
  BendLaw,
  centripetalTerm,
  chordTerm,
} from '../../common/curvature-survey/speed-laws.ts';
import { type CurvatureSurvey, surveysOf } from '../../common/curvature-survey/survey.ts';
import type { Block } from '../../common/look-ahead/blocks.ts';
import {
  joinCap,
  peakSpeed,
  reach,
  scheduleBlocks,
  type Speeds,
  writeBlock,
} from '../../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS, SHARED_JERK_OPTION } from '../../common/look-ahead/options.ts';
import { type PathLimits, pathLimitsOf } from '../../common/look-ahead/path-limits.ts';
import { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import { rampLength } from '../../common/look-ahead/ramp.ts';
import { defineFeedrate, type FeedrateContext } from '../../feedrate.ts';
import { leastChange, pulseRamp } from './pulse-ramp.ts';

/** Equation 9. The paper's contour error is v²T²κ/2, and takes no account of the servos. */
export const pulseLaw = (
  { axes, tangential, centripetal }: PathLimits,
  contourError: number,
): BendLaw =>
  new BendLaw(chordTerm(axes), centripetalTerm(centripetal), bendJerkTerm(tangential.jerk), {
    ...centripetalTerm((2 * contourError) / axes.period ** 2),
    name: 'Contour error',
    binding: bindingCode('chord-error'),
  });

/** The highest peak of each connected run of curvature too sharp for `threshold` at the feed. */
export function sensitivePeaks(survey: CurvatureSurvey, threshold: BendLaw): number[] {
  const isSensitive = (cell: number) =>
    threshold.speed(Math.min(survey.startCurvature[cell], survey.endCurvature[cell])) <
    survey.leg[cell].cap;
  const peaks: number[] = [];
  let cell = 0;
  for (const peak of criticalPeaks(survey, threshold)) {
    while (cell < peak && isSensitive(cell)) cell++;
    const last = peaks.length - 1;
    if (last < 0 || cell < peak) peaks.push(peak);
    else if (survey.curvatureBefore(peak) > survey.curvatureBefore(peaks[last])) peaks[last] = peak;
    cell = peak;
  }
  return peaks;
}

/** Equations 20 to 34, for segment i between the speeds of its two critical points. */
export function classify(segments: readonly Block[], i: number) {
  const { length, cap, limits } = segments[i];
  const [entry, exit] = [joinCap(segments, i), joinCap(segments, i + 1)];
  const { acceleration } = limits;
  const q = leastChange(limits);
  const ends = (entry - q / 2) ** 2 + (exit - q / 2) ** 2;
  const lengthAt = (top: number) => (2 * (top + q / 2) ** 2 - ends) / (2 * acceleration);
  const [shortest, longest] = [lengthAt(entry + q), lengthAt(cap)];
  const kind = length > longest ? 'Long' : length < shortest ? 'Short' : 'Medium';
  const medium = (Math.sqrt(2 * ends + 4 * acceleration * length) - q) / 2;
  const top = { Long: cap, Medium: medium, Short: Math.min(entry, exit) }[kind];
  return { kind, entry, top, exit, shortest, longest };
}

/** With no look-ahead. A ramp whose middle phase would take negative time is a jump in speed. */
function printedSpeeds(
  survey: CurvatureSurvey,
  segments: readonly Segment[],
  i: number,
  note: FeedrateContext['note'],
): Speeds {
  const segment = segments[i];
  const { length, limits, start } = segment;
  const { kind, entry, top, exit } = classify(segments, i);
  const [from, to] = [entry, exit].map((end) => (top - end >= leastChange(limits) ? end : top));
  const ramps = rampLength(pulseRamp, from, top, limits) + rampLength(pulseRamp, top, to, limits);
  const jumpsAtRest = (entry === 0 && from > 0) || (exit === 0 && to > 0);
  if (top > 0 && !jumpsAtRest && ramps <= length * (1 + 1e-9)) {
    if (from !== entry || to !== exit)
      note(survey.stationAt(start), 'the printed formulas make the speed jump');
    if (kind === 'Short')
      note(survey.stationAt(start), 'a short segment is crossed at the lower of its end speeds');
    return [from, top, to];
  }
  note(
    survey.stationAt(start),
    'the printed formulas cannot finish a segment, so shorter pulses are used',
  );
  const first = reach(segment, exit, entry, pulseRamp);
  const last = reach(segment, first, exit, pulseRamp);
  return [first, peakSpeed(segment, first, last, pulseRamp), last];
}

function sketchClasses(
  sketch: PhaseSketch,
  survey: CurvatureSurvey,
  segments: Segment[],
  speeds: Speeds[],
): void {
  const cuts = sketch.pass(
    'Critical points',
    'Each run of sharp curvature gives one critical point, at its highest peak. Lesser peaks in it are not looked at.',
  );
  markCuts(cuts, survey, segments);
  const classes = sketch.pass(
    'Classes',
    'A long segment reaches the feed, and a medium one peaks below it. A short one has no room for full pulses.',
  );
  drawSegments(
    classes,
    survey,
    segments,
    speeds,
    () => pulseRamp,
    (i) => `${classify(segments, i).kind} segment`,
  );
}

export const jerkContinuous = defineFeedrate({
  id: 'jerk-continuous',
  name: 'Jerk-continuous',
  family: 'scheduler',
  summary: 'Ramps between curvature peaks with half-sine pulses of jerk.',
  weakness:
    'Of a run of sharp curvature only the highest peak is limited, so limits can break at the others. As printed, its speed jumps on short segments and it can stall.',
  source:
    'Nie, Zou and Zhu, “Jerk-Continuous Feedrate Optimization Method for NURBS Interpolation”, 2023',
  appliesTo: 'Any path; sharp corners are stops',
  promises: ['feed', 'velocity'],
  continuity: 'jerk',
  departures:
    'The paper has no look-ahead and no ramp for a small change of speed, so its speed jumps and it can stall. The repair adds both, and agrees with the paper wherever no printed phase time is negative. The printed form borrows the repair, with a warning, where it would stall. An arc has no curvature peak, so its whole length is capped.',
  sketches: true,
  options: {
    form: {
      type: 'choice',
      label: 'Form',
      help: 'As printed, the speed jumps wherever a segment has no room for full pulses.',
      default: 'repaired',
      choices: { repaired: 'Repaired', printed: 'As printed' },
    },
    threshold: {
      type: 'choice',
      label: 'Sharp curvature',
      help: 'Equation 10 takes the least of four curvatures. The paper’s tables follow that of the jerk alone.',
      default: 'least',
      choices: { least: 'By every limit', jerk: 'By jerk alone' },
    },
    acceleration: LOOK_AHEAD_OPTIONS.acceleration,
    centripetal: LOOK_AHEAD_OPTIONS.centripetal,
    jerk: SHARED_JERK_OPTION,
    contourError: {
      type: 'number',
      label: 'Contour error',
      help: 'How far one period’s travel along the tangent may leave the curve.',
      default: 0.05,
      min: 1e-5,
      max: 10,
      unit: 'mm',
    },
  },
  plan(path, { limits: axes, options, sketch, note, progress }) {
    const context = pathLimitsOf(axes, options);
    const { jerk } = context.tangential;
    const law = pulseLaw(context, options.contourError);
    const threshold = options.threshold === 'jerk' ? new BendLaw(bendJerkTerm(jerk)) : law;
    if (jerk === Infinity)
      note(0, 'there is no jerk limit to shape the pulses, so the ramps are straight');
    const out = new PhaseWriter(path);
    for (const survey of surveysOf(path, context, law, progress)) {
      const segments = segmentsBetween(survey, law, sensitivePeaks(survey, threshold));
      const speeds =
        options.form === 'printed'
          ? segments.map((_, i) => printedSpeeds(survey, segments, i, note))
          : scheduleBlocks(segments, pulseRamp);
      segments.forEach((segment, i) => writeBlock(out, segment, speeds[i], pulseRamp, axes));
      if (!sketch) continue;
      sketchLimits(sketch, survey, law);
      sketchClasses(sketch, survey, segments, speeds);
    }
    return out.finish();
  },
});
