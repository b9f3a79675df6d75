/** How far the tool may have stood off a chord, between its two setpoints, to reach a programmed point. */
import { createJet, CurveKind, jetVector } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { distanceToCurve, distanceToSegment } from '../geometry/nearest.ts';
import { placeAtStation } from '../geometry/path.ts';
import type { Limits } from '../machine/machine.ts';
import { addScaled, distance, dot, normalize, subtract, type Vector } from '../math/vector.ts';
import { type Section, sectionAt, type Toolpath } from '../toolpath/toolpath.ts';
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
  point: Vector,
  toolpath: Toolpath,
  { acceleration, period }: Limits,
): number {
  const places = [k - 1, k, k + 1, k + 2].map((index) =>
    placeAt(toolpath, setpoints.stationAt(index)),
  );
  const ends = [0, 1].map((end) => {
    const { path, piece, u } = places[end + 1];
    const gap = distanceToCurve(path, piece, Float64Array.from(setpoints.pointAt(k + end)), 0, u);
    evaluate(path, piece, u, jet);
    return { programmed: jetVector(jet, 0, point.length), isOnPath: gap <= DEVIATION_SLACK };
  });

  const [first, , , last] = places;
  const travel = setpoints.stationAt(k + 2) - setpoints.stationAt(k - 1);
  const isBriefCurve = ({ path, piece }: Place) =>
    path.kind[piece] !== CurveKind.Line && path.length[piece] <= travel;
  let bends = Number(isBriefCurve(first) || isBriefCurve(last)) - 1;
  let feed = 0;
  for (let s = first.section; s <= last.section; s++) {
    const { path } = toolpath.sections[s];
    const end = s === last.section ? last.piece + 1 : path.count;
    for (let i = s === first.section ? first.piece : 0; i < end; i++, bends++)
      feed = Math.max(feed, path.feed[i]);
  }
  if (bends < 2 && !ends.every(({ isOnPath }) => isOnPath)) return 0;
  const chord = Float64Array.from(ends.flatMap(({ programmed }) => programmed));
  return Math.min(
    distanceToSegment(Float64Array.from(point), chord, 0, point.length, point.length),
    (Math.hypot(...acceleration) * period ** 2) / 4,
    (feed * period) / 2,
  );
}

type Place = ReturnType<typeof placeAt>;

/** `station` counts from the program's start. */
function placeAt(toolpath: Toolpath, station: number) {
  const section = sectionAt(toolpath, station);
  const { path, startStation } = toolpath.sections[section];
  const [piece, u] = placeAtStation(path, station - startStation);
  return { section, path, piece, u };
}
