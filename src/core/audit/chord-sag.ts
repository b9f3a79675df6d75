/** How far the tool may have stood off a chord, between its two setpoints, to reach a programmed point. */
import { createJet, CurveKind, jetVector } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { distanceToCurve, distanceToSegment } from '../geometry/nearest.ts';
import { parameterAtStation } from '../geometry/path.ts';
import type { Limits } from '../machine/machine.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { addScaled, distance, dot, normalize, subtract, type Vector } from '../math/vector.ts';
import type { Section } from '../toolpath/toolpath.ts';
import type { RecentSetpoints } from './recent-setpoints.ts';
import { DEVIATION_SLACK } from './report.ts';

/** A programmed point, on a piece of a section or at its end. */
export interface Probe {
  readonly point: Vector;
  readonly section: Section;
  readonly piece: number;
}

const jet = createJet();

/**
 * Chord k sags by up to a quarter of its ends' second differences, the most at a kink. Only their
 * parts towards the point count: speeding up along a line is no excuse for missing it. On a move of
 * only a few periods, bends cancel in the differences, so all their parts count.
 */
export function visibleSag(setpoints: RecentSetpoints, k: number, probe: Probe): number {
  const { from, to, chord, offset, share } = setpoints.chordBeside(probe.point, k);
  const towards = normalize(addScaled(offset, chord, -share));
  const shortest = Math.min(...probe.section.path.length.subarray(probe.piece, probe.piece + 2));
  const isBrief = shortest <= setpoints.stationAt(k + 3) - setpoints.stationAt(k - 2);
  const bend = (other: Vector) =>
    isBrief ? distance(other, chord) : Math.abs(dot(subtract(other, chord), towards));
  const before = subtract(from, setpoints.pointAt(k - 1));
  return (bend(before) + bend(subtract(setpoints.pointAt(k + 2), to))) / 4;
}

/**
 * Opposite bends within a period of each other leave no trace in the differences. That can happen
 * where chord k, the one that passes the point's station, has both ends on the programmed path, or
 * has two junctions, or one and a brief curve, on it or its neighbours. The sag is then the programmed
 * path's own between the two stations, as far as the feed and the axes let the tool follow it.
 */
export function hiddenSag(
  setpoints: RecentSetpoints,
  k: number,
  { point, section: { path, startStation } }: Probe,
  { acceleration, period }: Limits,
): number {
  const stationOf = (index: number) => setpoints.stationAt(index) - startStation;
  const pieceOf = (index: number) => lastAtOrBefore(path.station, stationOf(index), path.count);
  const ends = [k, k + 1].map((index) => {
    const piece = pieceOf(index);
    const u = parameterAtStation(path, piece, stationOf(index));
    const gap = distanceToCurve(path, piece, Float64Array.from(setpoints.pointAt(index)), 0, u);
    evaluate(path, piece, u, jet);
    return { programmed: jetVector(jet, 0, point.length), isOnPath: gap <= DEVIATION_SLACK };
  });
  const [first, last] = [pieceOf(k - 1), pieceOf(k + 2)];
  const isBriefCurve = (i: number) =>
    path.kind[i] !== CurveKind.Line && path.length[i] <= stationOf(k + 2) - stationOf(k - 1);
  const bends = last - first + Number(isBriefCurve(first) || isBriefCurve(last));
  if (bends < 2 && !ends.every(({ isOnPath }) => isOnPath)) return 0;
  let feed = 0;
  for (let i = first; i <= last; i++) feed = Math.max(feed, path.feed[i]);
  const chord = Float64Array.from(ends.flatMap(({ programmed }) => programmed));
  return Math.min(
    distanceToSegment(Float64Array.from(point), chord, 0, point.length, point.length),
    (Math.hypot(...acceleration) * period ** 2) / 4,
    (feed * period) / 2,
  );
}
