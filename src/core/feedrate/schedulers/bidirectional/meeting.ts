/** How the two ends of a segment are joined in Ni et al.'s scheduler, and in Luo et al.'s. */
import { largestBelowZero } from '../../../math/search.ts';
import type { Segment } from '../../common/curvature-survey/segments.ts';
import type { BendLaw } from '../../common/curvature-survey/speed-laws.ts';
import type { CurvatureSurvey } from '../../common/curvature-survey/survey.ts';
import { joinSpeeds, UNUSED } from '../../common/look-ahead/look-ahead.ts';
import type { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import type { RampLimits } from '../../common/look-ahead/ramp.ts';
import { sRamp } from '../../common/look-ahead/s-ramp.ts';
import { Front, type Phase, reversed, travelOf, untilGain } from './front.ts';

/** A segment's motion. Both lists of phases start at their own end of it, and rise to `top`. */
export interface Meeting {
  readonly rise: readonly Phase[];
  readonly fall: readonly Phase[];
  readonly top: number;
}

export const lengthOf = (phases: readonly Phase[]): number =>
  phases.reduce((sum, phase) => sum + travelOf(phase), 0);

/** Acceleration changes once a period, so it takes at least one to reach its limit. */
const steppedLimits = (limits: RampLimits, period: number): RampLimits => ({
  ...limits,
  jerk: Math.min(limits.jerk, limits.acceleration / period),
});

/** A front from a segment's start (`end` 0) or from its end (1). */
export function frontOf(
  survey: CurvatureSurvey,
  law: BendLaw,
  segment: Segment,
  end: 0 | 1,
  speed: number,
): Front {
  const { start, length, limits } = segment;
  const { period } = survey.context.axes;
  // Just inside the segment, where its own side of a jump in curvature is read.
  const inset = 1e-6 * length;
  return new Front(speed, steppedLimits(limits, period), period, (distance) => {
    const within = Math.min(length - inset, Math.max(inset, distance));
    return law.speed(survey.curvatureAt(start + (end ? length - within : within)));
  });
}

/** Look-ahead with plain S-curves, then the back-trace: each end speed is one that a front reaches. */
export function tracedSpeeds(
  survey: CurvatureSurvey,
  law: BendLaw,
  segments: readonly Segment[],
): Float64Array {
  const speeds = joinSpeeds(segments, sRamp);
  const trace = (i: number, end: 0 | 1) => {
    const [from, wanted] = [speeds[i + end], speeds[i + 1 - end]];
    if (wanted <= from) return;
    const { length } = segments[i];
    const front = frontOf(survey, law, segments[i], end, from);
    while (front.settlingSpeed < wanted && front.settlingDistance <= length) front.step();
    const excess = (speed: number) => front.lengthTo(speed) - length;
    speeds[i + 1 - end] = largestBelowZero(
      excess,
      from,
      Math.min(wanted, front.settlingSpeed),
      UNUSED * length,
    );
  };
  for (let i = segments.length - 1; i >= 0; i--) trace(i, 1);
  for (let i = 0; i < segments.length; i++) trace(i, 0);
  return speeds;
}

/**
 * Equations 31 to 43: the slower front steps until the two no longer fit, and both are then trimmed
 * to the highest speed that does fit, leaving `reserve` seconds of cruise if they can.
 */
export function meet(
  { length, cap }: Segment,
  forward: Front,
  backward: Front,
  reserve: number,
): Meeting {
  const lowest = Math.max(forward.settlingSpeed, backward.settlingSpeed);
  let slower: Front;
  for (;;) {
    slower = forward.settlingSpeed < backward.settlingSpeed ? forward : backward;
    const other = slower === forward ? backward : forward;
    const speed = slower.settlingSpeed;
    if (speed >= cap) break;
    if (speed >= lowest && slower.settlingDistance + other.lengthTo(speed) > length) break;
    slower.step();
  }
  const excess = (top: number) =>
    forward.lengthTo(top) + backward.lengthTo(top) + reserve * top - length;
  const top = largestBelowZero(
    excess,
    lowest,
    Math.min(cap, slower.settlingSpeed),
    2 * UNUSED * length,
  );
  return { rise: forward.phasesTo(top), fall: backward.phasesTo(top), top };
}

/** The baseline: S-curves toward the feed from both ends, each cut off where it crosses the other. */
export function cross(segment: Segment, entry: number, exit: number): Meeting {
  const { length, cap, limits } = segment;
  const rampTo = (top: number, from: number): Phase[] => {
    const { jerk, jerkBinding, accelerationBinding } = limits;
    if (top <= from) return [];
    const acceleration = Math.min(limits.acceleration, Math.sqrt((cap - from) * jerk));
    const time = acceleration / jerk;
    const gain = (acceleration * time) / 2;
    const steady = (cap - from) / acceleration - time;
    return [
      { time, speed: from, acceleration: 0, jerk, binding: jerkBinding },
      { time: steady, speed: from + gain, acceleration, jerk: 0, binding: accelerationBinding },
      { time, speed: cap - gain, acceleration, jerk: -jerk, binding: jerkBinding },
    ]
      .filter((phase) => phase.time > 0 && phase.speed < top)
      .map((phase) => (top < cap ? untilGain(phase, top - phase.speed) : phase));
  };
  const excess = (top: number) =>
    lengthOf(rampTo(top, entry)) + lengthOf(rampTo(top, exit)) - length;
  const top = largestBelowZero(excess, Math.max(entry, exit), cap, 2 * UNUSED * length);
  return { rise: rampTo(top, entry), fall: rampTo(top, exit), top };
}

export function writePhases(out: PhaseWriter, phases: readonly Phase[]): void {
  for (const { time, speed, acceleration, jerk, binding } of phases) {
    out.constantJerk(time, speed, acceleration, jerk, binding);
  }
}

export const fromFarEnd = (phases: readonly Phase[]): Phase[] => phases.map(reversed).reverse();

export function cruiseOf(
  { length, cap, binding, limits }: Segment,
  { rise, fall, top }: Meeting,
): Phase {
  const time = (length - lengthOf(rise) - lengthOf(fall)) / top;
  return {
    time,
    speed: top,
    acceleration: 0,
    jerk: 0,
    binding: top >= 0.999 * cap ? binding : limits.accelerationBinding,
  };
}

export function writeMeeting(out: PhaseWriter, segment: Segment, meeting: Meeting): void {
  const { time, speed, binding } = cruiseOf(segment, meeting);
  out.moveTo(segment.piece, segment.offset);
  writePhases(out, meeting.rise);
  out.cruise(time * speed, speed, binding);
  writePhases(out, fromFarEnd(meeting.fall));
}
