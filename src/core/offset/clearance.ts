/** Where the offset of one piece comes nearer to another piece than the tool's radius. */
import { largestBelowZero } from '../math/search.ts';
import type { Piece } from './piece.ts';

export type Interval = readonly [from: number, to: number];

interface Sample {
  readonly t: number;
  readonly distance: number;
  /** About the distance less the radius, but smooth where the distance is 0. */
  readonly room: number;
  readonly slope: number;
}

/** How many times the error seen at a midpoint is allowed for. */
const CAUTION = 4;
const MOST_HALVINGS = 48;

/**
 * The parts of `range` over which `piece`, shifted, is more than `slack` within `radius` of the
 * obstacle. An interval is halved until a cubic through its ends settles the matter. This needs no
 * intersections, so offsets that touch or coincide are no special case.
 */
export function gouges(
  piece: Piece,
  shift: number,
  range: Interval,
  obstacle: Piece,
  radius: number,
  slack: number,
): Interval[] {
  const limit = radius - slack / 2;
  const speeds = piece.spots.map(({ speed, turning }) => Math.abs(speed + shift * turning));
  const topSpeed = 1.5 * Math.max(...speeds);
  const areLines = piece.shape.kind === 'line' && obstacle.shape.kind === 'line';
  const smoothOver = areLines ? Infinity : Math.max(radius, obstacle.start.speed) / 2;
  const found: [number, number][] = [];

  const sampleAt = (t: number): Sample => {
    const spot = piece.at(t, shift);
    const { x, y, distance } = obstacle.nearest(spot);
    const away = (spot.x - x) * spot.tx + (spot.y - y) * spot.ty;
    const room = ((distance - limit) * (distance + limit)) / (2 * radius);
    return { t, distance, room, slope: (away * spot.speed) / radius };
  };
  const add = (from: number, to: number): void => {
    if (found.at(-1)?.[1] === from) found.at(-1)![1] = to;
    else found.push([from, to]);
  };
  const addUpToEdge = (a: Sample, b: Sample): void => {
    const sign = Math.sign(b.room - a.room);
    const edge = largestBelowZero((t) => sign * sampleAt(t).room, a.t, b.t, slack / 100);
    if (sign > 0) add(a.t, edge);
    else add(edge, b.t);
  };

  const scan = (a: Sample, b: Sample, halvings: number): void => {
    const width = b.t - a.t;
    const length = topSpeed * width;
    if (a.distance + b.distance - length >= 2 * limit) return;
    if (a.distance + b.distance + length < 2 * limit || halvings === MOST_HALVINGS)
      return add(a.t, b.t);
    const m = sampleAt(a.t + width / 2);
    if (length <= smoothOver) {
      const room = (a.room + b.room) / 2 + (width * (a.slope - b.slope)) / 8;
      const rise = 1.5 * (b.room - a.room) - (width * (a.slope + b.slope)) / 4;
      const error = CAUTION * (Math.abs(m.room - room) + Math.abs(width * m.slope - rise) / 4);
      // The Bézier ordinates of the two halves.
      const step = width / 6;
      const hull = [
        a.room,
        a.room + step * a.slope,
        m.room - step * m.slope,
        m.room + step * m.slope,
        b.room - step * b.slope,
        b.room,
      ];
      if (Math.max(...hull) + error < 0) return add(a.t, b.t);
      if (a.room < 0 !== b.room < 0) {
        const sign = Math.sign(b.room - a.room);
        const isMonotonic = hull.every((x, k) => k === 0 || sign * (x - hull[k - 1]) > error);
        if (isMonotonic) return addUpToEdge(a, b);
      }
      if (Math.min(...hull) - error >= -slack / 2) return;
    }
    scan(a, m, halvings + 1);
    scan(m, b, halvings + 1);
  };

  scan(sampleAt(range[0]), sampleAt(range[1]), 0);
  return found;
}

/** What is left of `range` without `holes`, which lie within it in order. */
export function without(range: Interval, holes: readonly Interval[]): Interval[] {
  const left: Interval[] = [];
  let from = range[0];
  for (const hole of [...holes, [range[1], range[1]]]) {
    if (hole[0] > from) left.push([from, hole[0]]);
    from = hole[1];
  }
  return left;
}
