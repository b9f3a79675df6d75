/** Ni et al.’s compensation of the time left over from whole periods (equations 44 to 47). */
import type { Segment } from '../../common/curvature-survey/segments.ts';
import type { PhaseWriter } from '../../common/look-ahead/phase-writer.ts';
import { type Phase, speedAfter } from './front.ts';
import { cruiseOf, fromFarEnd, type Meeting, writePhases } from './meeting.ts';

const timeOf = (phases: readonly Phase[]): number =>
  phases.reduce((sum, { time }) => sum + time, 0);

/** Adds to some phases a triangle of speed that covers `distance` (equations 46 and 47). */
function withTriangle(phases: readonly Phase[], distance: number): Phase[] {
  const half = timeOf(phases) / 2;
  const slope = distance / (half * half);
  let start = 0;
  return phases.flatMap((phase) => {
    const split = Math.min(phase.time, Math.max(0, half - start));
    const part = (from: number, to: number, sign: number): Phase => ({
      ...phase,
      time: to - from,
      speed: speedAfter(phase, from) + slope * (half - Math.abs(start + from - half)),
      acceleration: phase.acceleration + phase.jerk * from + sign * slope,
    });
    const parts = [part(0, split, 1), part(split, phase.time, -1)];
    start += phase.time;
    return parts;
  });
}

/** Cuts the cruise so that the segment takes whole periods (equations 44 and 45), if it has room. */
export function writeWholePeriods(
  out: PhaseWriter,
  segment: Segment,
  meeting: Meeting,
  period: number,
): boolean {
  const { rise, top } = meeting;
  const braking = fromFarEnd(meeting.fall);
  const cruise = cruiseOf(segment, meeting);
  const roundOff = timeOf([...rise, cruise, ...braking]) % period;
  const middle = [
    ...rise.slice(-1),
    { ...cruise, time: cruise.time - roundOff },
    ...braking.slice(0, 1),
  ];
  if (cruise.time < roundOff || timeOf(middle) < period) return false;
  out.moveTo(segment.piece, segment.offset);
  writePhases(out, [
    ...rise.slice(0, -1),
    ...withTriangle(middle, top * roundOff),
    ...braking.slice(1),
  ]);
  return true;
}
