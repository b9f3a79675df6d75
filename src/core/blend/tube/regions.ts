/** Where the tube leaves the programmed path: near junctions. Everything else stays exact. */
import { curvatureJump, TANGENT_ANGLE, turnAngle } from '../../geometry/junction.ts';
import type { Centreline } from './centreline.ts';
import type { Dynamics } from './dynamics.ts';

/** A smaller tolerance than this, in mm, is taken as none. */
const LEAST_TOLERANCE = 1e-6;
/** However slow the feed, a corner can be cut from this many tolerances away, as a fillet would. */
const SHORTCUT_REACH = 12;

/** Part of the centre line that one spline replaces. At an end where the tool rests, only position has to match. */
export interface Region {
  from: number;
  to: number;
  restsAtStart: boolean;
  restsAtEnd: boolean;
}

/** The regions of pieces `first` up to `end`, which run from one stop to the next. */
export function findRegions(
  centreline: Centreline,
  dynamics: Dynamics,
  first: number,
  end: number,
): Region[] {
  const { path } = centreline;
  const { station, cornerTolerance } = path;
  const middleOf = (piece: number) => (station[piece] + station[piece + 1]) / 2;
  const regions: Region[] = [];
  let low = centreline.startTolerance(first) < LEAST_TOLERANCE ? middleOf(first) : station[first];
  for (let i = first; i < end; i++) {
    const last = regions.at(-1);
    const isExact = cornerTolerance[i] < LEAST_TOLERANCE;
    if (isExact || i + 1 === end) {
      if (last) last.to = Math.min(last.to, isExact ? middleOf(i) : station[end]);
      if (i + 1 < end) low = middleOf(i + 1);
      continue;
    }
    if (turnAngle(path, i) < TANGENT_ANGLE && curvatureJump(path, i) === 0) continue;
    // A spline that turns the table runs from stop to stop, so that the planner can follow its pace.
    const reach = (piece: number) =>
      centreline.dimension > 3
        ? Infinity
        : Math.max(dynamics.brakingDistance(piece), SHORTCUT_REACH * cornerTolerance[i]);
    const region = {
      from: Math.max(low, station[i + 1] - reach(i)),
      to: station[i + 1] + reach(i + 1),
      restsAtStart: false,
      restsAtEnd: false,
    };
    while (regions.length > 0 && regions[regions.length - 1].to >= region.from - 1e-9) {
      const before = regions.pop()!;
      region.from = Math.min(region.from, before.from);
      region.to = Math.max(region.to, before.to);
    }
    regions.push(region);
  }
  for (const region of regions) {
    region.restsAtStart = region.from === station[first];
    region.restsAtEnd = region.to === station[end];
  }
  return regions;
}
