/**
 * What axis acceleration limits allow at one point of a path. With t and k the tangent and the
 * curvature vector, an axis accelerates at t·a + k·v², so each axis allows a strip of the plane of
 * squared speed v² and tangential acceleration a. Every jet here is by arc length.
 */
import { D1, D2, type Jet } from '../geometry/curves.ts';
import { clipPolygon } from '../math/polygon.ts';

/** The maximum-velocity curve: the highest v² at which all strips share an a. It may be Infinity. */
export function highestSpeed2(jet: Jet, acceleration: Float64Array): number {
  let highest = Infinity;
  for (let i = 1; i < acceleration.length; i++) {
    for (let j = 0; j < i; j++) {
      const room =
        acceleration[i] * Math.abs(jet[D1 + j]) + acceleration[j] * Math.abs(jet[D1 + i]);
      const turn = Math.abs(jet[D1 + i] * jet[D2 + j] - jet[D1 + j] * jet[D2 + i]);
      if (room < highest * turn) highest = room / turn;
    }
  }
  return highest;
}

/** |tangent·a + bend·v²| ≤ limit */
export interface Strip {
  readonly axis: number;
  readonly tangent: number;
  readonly bend: number;
  readonly limit: number;
}

export type RegionPoint = readonly [speed2: number, acceleration: number];

export interface FeasibleRegion {
  /** One for each axis that moves or turns there. */
  readonly strips: readonly Strip[];
  /** What the strips share, anticlockwise, from v² = 0 up to the v² asked for. */
  readonly polygon: readonly RegionPoint[];
}

/** `upTo` is a finite v² that closes the region, which on a straight is open to the right. */
export function feasibleRegion(jet: Jet, acceleration: Float64Array, upTo: number): FeasibleRegion {
  const strips = Array.from(acceleration, (limit, axis) => ({
    axis,
    tangent: jet[D1 + axis],
    bend: jet[D2 + axis],
    limit,
  })).filter(({ tangent, bend }) => tangent !== 0 || bend !== 0);
  const reach = 2 * Math.hypot(...acceleration);
  let polygon: RegionPoint[] = [
    [0, -reach],
    [upTo, -reach],
    [upTo, reach],
    [0, reach],
  ];
  for (const { tangent, bend, limit } of strips) {
    for (const side of [1, -1])
      polygon = clipPolygon(polygon, ([speed2, a]) => side * (tangent * a + bend * speed2) - limit);
  }
  return { strips, polygon };
}
