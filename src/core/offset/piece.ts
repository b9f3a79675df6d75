/**
 * The pieces of a planar contour, each turning only a little over its parameter t from 0 to 1.
 * A shift d moves a point by d along the normal on the right: Farouki and Srinathu, equation 2.
 */
import { clamp } from '../math/vector.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A point with its unit tangent, and the rates of length and of heading by the parameter. */
export interface Spot extends Point {
  readonly tx: number;
  readonly ty: number;
  /** Negative where an offset runs backwards: σ(1 + κd) in equation 13. */
  readonly speed: number;
  readonly turning: number;
}

/** A line, an arc, a spline's knot span, or the corner between two of them. */
export interface Shape {
  readonly kind: 'line' | 'arc' | 'spline' | 'corner';
  readonly move: number;
  /** Of an arc or a corner. */
  readonly centre?: Point;
  /** Along the plane's normal, at u = 0 and at u = 1. */
  readonly heights: readonly [number, number];
  /** It extends a little beyond u = 0 and u = 1. */
  at(u: number): Spot;
}

/** Holds a curve that stays within `bow` of its chord. */
export interface Capsule {
  readonly start: Point;
  readonly end: Point;
  readonly bow: number;
}

export const gapBetween = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** The signed angle from one tangent to the next: equation 3. */
export const turnBetween = (a: Spot, b: Spot): number =>
  Math.atan2(a.tx * b.ty - a.ty * b.tx, a.tx * b.tx + a.ty * b.ty);

export const shifted = ({ x, y, tx, ty, speed, turning }: Spot, shift: number): Spot => ({
  x: x + shift * ty,
  y: y - shift * tx,
  tx,
  ty,
  speed: speed + shift * turning,
  turning,
});

export function lineShape(move: number, from: Point, to: Point, heights: Shape['heights']): Shape {
  const speed = gapBetween(from, to);
  const [tx, ty] = [(to.x - from.x) / speed, (to.y - from.y) / speed];
  const at = (u: number) => ({
    x: (1 - u) * from.x + u * to.x,
    y: (1 - u) * from.y + u * to.y,
    tx,
    ty,
    speed,
    turning: 0,
  });
  return { kind: 'line', move, heights, at };
}

/** A vertex, at which the tangent swings through `turn`. Its offset is the arc that fills the gap. */
export function cornerShape(move: number, vertex: Spot, turn: number, height: number): Shape {
  const { x, y } = vertex;
  const heading = Math.atan2(vertex.ty, vertex.tx);
  const at = (u: number) => {
    const angle = heading + u * turn;
    return { x, y, tx: Math.cos(angle), ty: Math.sin(angle), speed: 0, turning: turn };
  };
  return { kind: 'corner', move, centre: vertex, heights: [height, height], at };
}

/** The nearest point of a piece. */
export interface Foot extends Point {
  readonly t: number;
  readonly distance: number;
}

const STEPS = { line: 1, arc: 1, corner: 1, spline: 4 };

export class Piece implements Capsule {
  readonly shape: Shape;
  readonly from: number;
  readonly to: number;
  /** At equal steps of t, both ends included. */
  readonly spots: Spot[] = [];
  readonly start: Spot;
  readonly end: Spot;
  readonly bow: number;
  /** The angle it turns through, to the left and to the right together. */
  readonly bend: number = 0;

  constructor(shape: Shape, from = 0, to = 1) {
    this.shape = shape;
    this.from = from;
    this.to = to;
    const { spots } = this;
    const steps = STEPS[shape.kind];
    for (let k = 0; k <= steps; k++) spots.push(this.at(k / steps));
    for (let k = 0; k < steps; k++) this.bend += Math.abs(turnBetween(spots[k], spots[k + 1]));
    this.start = spots[0];
    this.end = spots[steps];
    this.bow = this.bowOver(gapBetween(this.start, this.end));
  }

  parameterAt(t: number): number {
    return t === 1 ? this.to : this.from + t * (this.to - this.from);
  }

  at(t: number, shift = 0): Spot {
    const { x, y, tx, ty, speed, turning } = this.shape.at(this.parameterAt(t));
    const width = this.to - this.from;
    return {
      x: x + shift * ty,
      y: y - shift * tx,
      tx,
      ty,
      speed: (speed + shift * turning) * width,
      turning: turning * width,
    };
  }

  part(from: number, to: number): Piece {
    return new Piece(this.shape, this.parameterAt(from), this.parameterAt(to));
  }

  /** A bound on how far it, or an offset of it, strays from a chord of this length. */
  bowOver(chord: number): number {
    return chord * this.bend * (this.shape.kind === 'spline' ? 0.4 : 0.15);
  }

  nearest(point: Point): Foot {
    const { spots, start, end } = this;
    const ahead = (spot: Spot) => (spot.x - point.x) * spot.tx + (spot.y - point.y) * spot.ty;
    const footAt = (t: number, spot: Spot) => ({
      x: spot.x,
      y: spot.y,
      t,
      distance: gapBetween(spot, point),
    });
    if (this.shape.kind === 'line') {
      const t = clamp(-ahead(start) / start.speed, 0, 1);
      return footAt(t, this.at(t));
    }
    let best =
      gapBetween(start, point) < gapBetween(end, point) ? footAt(0, start) : footAt(1, end);
    const steps = spots.length - 1;
    for (let k = 0; k < steps; k++) {
      const [before, after] = [ahead(spots[k]), ahead(spots[k + 1])];
      if (before > 0 || after <= 0) continue;
      let [low, high] = [k / steps, (k + 1) / steps];
      let t = low + before / (before - after) / steps;
      for (let iteration = 0; iteration < 40; iteration++) {
        const spot = this.at(t);
        const excess = ahead(spot);
        if (Math.abs(excess) < 1e-11 || high - low < 1e-12 || iteration === 39) {
          if (gapBetween(spot, point) <= best.distance) best = footAt(t, spot);
          break;
        }
        if (excess > 0) high = t;
        else low = t;
        const aside = (spot.y - point.y) * spot.tx - (spot.x - point.x) * spot.ty;
        t -= excess / (spot.speed + spot.turning * aside);
        if (!(t > low && t < high)) t = (low + high) / 2;
      }
    }
    return best;
  }
}
