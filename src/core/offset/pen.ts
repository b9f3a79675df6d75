/** Measures and writes moves in one plane, at one shift from the contour. */
import { type Stretch, WELD } from './contour.ts';
import { FIT, fitOffset } from './fit.ts';
import { gapBetween, type Point, type Shape, shifted, type Spot } from './piece.ts';
import type { Plane } from './plane.ts';
import type { Credit, Writer } from './writer.ts';

/** Discarded offsets are drawn in steps of about this turn, and not at all if shorter than this. */
const DRAWN = { turn: 0.04, length: 1e-3 };
/** A part of the offset that stands alone and is shorter than this is not worth a visit. In mm. */
const SPECK = 1e-3;

export class Pen {
  private readonly writer: Writer;
  private readonly plane: Plane;
  private readonly shift: number;

  constructor(writer: Writer, plane: Plane, shift: number) {
    this.writer = writer;
    this.plane = plane;
    this.shift = shift;
  }

  get point(): Point {
    return this.plane.project(this.writer.position);
  }

  get height(): number {
    return this.writer.position[this.plane.normal];
  }

  spotOn(shape: Shape, u: number): Spot {
    return shifted(shape.at(u), this.shift);
  }

  /**
   * The parameter from which a stretch carries on from `point`, or undefined if there is a gap.
   * At a kink too slight to fill or trim, the two offsets end a little apart along one line.
   */
  weld({ shape, from }: Stretch, point: Point): number | undefined {
    const start = this.spotOn(shape, from);
    const gap = gapBetween(start, point);
    if (gap < WELD / 100) return from;
    if (gap > 4 * Math.sqrt(WELD * Math.abs(this.shift)) + WELD) return undefined;
    let [u, spot] = [from, start];
    for (let iteration = 0; iteration < 4; iteration++) {
      u += ((point.x - spot.x) * spot.tx + (point.y - spot.y) * spot.ty) / spot.speed;
      spot = this.spotOn(shape, u);
    }
    if (gapBetween(spot, point) < WELD && spot.speed > 0) return u;
    return gap < WELD ? from : undefined;
  }

  /**
   * The turn about the contour's first (`sense` 1) or last (−1) point between the offset and the
   * tangent through `far`. It is 0 where a straight lead clears that point anyway.
   */
  wrap(vertex: Spot, far: Point, sense: number): number {
    const radius = Math.abs(this.shift);
    const side = Math.sign(this.shift);
    const [x, y] = [far.x - vertex.x, far.y - vertex.y];
    const behind = -sense * (x * vertex.tx + y * vertex.ty);
    const aside = side * (x * vertex.ty - y * vertex.tx);
    const turn = Math.asin(radius / Math.hypot(x, y)) - Math.atan2(aside, behind);
    return radius * turn * turn > WELD && turn > 0 && turn <= Math.PI ? side * turn : 0;
  }

  withoutSpecks(stretches: readonly Stretch[]): Stretch[] {
    const chains: Stretch[][] = [];
    stretches.forEach((stretch, k) => {
      const before = stretches[k - 1];
      const gap =
        before &&
        gapBetween(this.spotOn(before.shape, before.to), this.spotOn(stretch.shape, stretch.from));
      if (gap < SPECK) chains.at(-1)!.push(stretch);
      else chains.push([stretch]);
    });
    const lengthOf = (chain: Stretch[]) => chain.reduce((sum, s) => sum + this.lengthOf(s), 0);
    return chains.filter((chain) => lengthOf(chain) >= SPECK).flat();
  }

  /** Roughly. */
  lengthOf({ shape, from, to }: Stretch): number {
    return Math.abs(this.spotOn(shape, (from + to) / 2).speed) * (to - from);
  }

  straight(credit: Credit, to: Point, height = this.height): void {
    this.writer.straight(credit, this.place(to, height));
  }

  /** Follows consecutive stretches of one spline, or one stretch of anything else. */
  follow(stretches: readonly Stretch[], source: Credit, height: number): void {
    const { shape, from, to } = stretches.at(-1)!;
    const credit = { ...source, shift: this.shift, normal: this.plane.normal };
    const end = this.spotOn(shape, to);
    if (shape.kind === 'line') return this.straight(credit, end, height);
    const sweep = shape.centre && this.sweepAbout(shape.centre, shape, from, to);
    if (!sweep) return this.fit(stretches, credit, height);
    const { x, y } = shape.centre!;
    this.writer.arc(credit, this.place(end, height), [this.plane.normal, x, y, sweep]);
  }

  discard({ shape, from, to }: Stretch): void {
    const spots = [0, 0.5, 1].map((t) => this.spotOn(shape, from + t * (to - from)));
    if (gapBetween(spots[0], spots[1]) + gapBetween(spots[1], spots[2]) < DRAWN.length) return;
    const turn = Math.max(...spots.map(({ turning }) => Math.abs(turning))) * (to - from);
    const steps = Math.min(160, Math.ceil(turn / DRAWN.turn) + (shape.kind === 'spline' ? 16 : 1));
    for (let k = 0; k <= steps; k++) {
      const u = from + (k / steps) * (to - from);
      const [x, y, z] = this.place(this.spotOn(shape, u), heightOn(shape, u));
      this.writer.discarded.push(x, y, z, +(k > 0));
    }
  }

  /** Undefined where the offset of an arc that spirals is too far from being such an arc itself. */
  private sweepAbout(centre: Point, shape: Shape, from: number, to: number): number | undefined {
    const start = this.point;
    const turn = shape.at(from).turning * (to - from);
    const polar = (t: number) => {
      const spot = this.spotOn(shape, from + t * (to - from));
      const [ax, ay] = [start.x - centre.x, start.y - centre.y];
      const [bx, by] = [spot.x - centre.x, spot.y - centre.y];
      const angle = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
      const turns = Math.round((t * turn - angle) / (2 * Math.PI));
      return { angle: angle + 2 * Math.PI * turns, radius: gapBetween(centre, spot) };
    };
    const [startRadius, end] = [gapBetween(centre, start), polar(1)];
    const fits = [0.25, 0.5, 0.75].map(polar).every(({ angle, radius }) => {
      const expected = startRadius + ((end.radius - startRadius) * angle) / end.angle;
      return Math.abs(radius - expected) < FIT;
    });
    return fits && end.angle * turn > 0 ? end.angle : undefined;
  }

  private fit(stretches: readonly Stretch[], credit: Credit, height: number): void {
    const later = stretches.flatMap(({ shape, from, to }) =>
      fitOffset(shape, this.shift, from, to),
    );
    const rise = height - this.height;
    // A helix climbs evenly along the control polygon.
    let length = 0;
    const lengths = later.map(
      (point, k) => (length += gapBetween(point, later[k - 1] ?? this.point)),
    );
    const points = [
      this.writer.position,
      ...later.map((point, k) => this.place(point, height - rise * (1 - lengths[k] / length))),
    ];
    const spans = later.length / 5;
    const knots = Array.from({ length: points.length + 6 }, (_, k) =>
      Math.min(spans, Math.max(0, Math.floor((k - 1) / 5))),
    );
    this.writer.spline(credit, { degree: 5, knots, points, weights: points.map(() => 1) });
  }

  private place(point: Point, height: number): number[] {
    return this.plane.place(point, height, this.writer.position);
  }
}

export const heightOn = ({ heights: [from, to] }: Shape, u: number): number =>
  u === 1 ? to : from + u * (to - from);
