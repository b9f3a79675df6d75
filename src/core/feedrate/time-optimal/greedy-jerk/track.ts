/** A stretch cut into legs along which no axis turns back, to be run either way. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { createJet, CurveKind, D1, D2, D3, type Jet } from '../../../geometry/curves.ts';
import { evaluate } from '../../../geometry/evaluate.ts';
import type { Path } from '../../../geometry/path.ts';
import { largestBelowZero } from '../../../math/search.ts';

/** Part of a piece. Its own parameter x runs from 0 to `extent`, the way the track is run. */
export interface Leg {
  readonly piece: number;
  /** The piece's parameter at x = 0. */
  readonly start: number;
  readonly extent: number;
  /** Which way each axis moves, or 0. */
  readonly signs: readonly number[];
}

const scratch = createJet();
/** Reversals closer than this share of a piece are one. */
const SAME_PLACE = 1e-7;

function legsOf(path: Path, piece: number): Leg[] {
  const span = path.span[piece];
  const kind = path.kind[piece];
  const turn = kind === CurveKind.Arc ? Math.abs(path.data[path.offset[piece] + 2]) * span : 0;
  const steps = kind === CurveKind.Line ? 0 : kind === CurveKind.Arc ? Math.ceil(turn) : 24;
  const slope = (axis: number, u: number) => {
    evaluate(path, piece, u, scratch);
    return scratch[D1 + axis];
  };
  const axes = Array.from({ length: path.axisCount }, (_, axis) => axis);
  const reversals: number[] = [];
  for (const axis of axes) {
    for (let k = 0, before = slope(axis, 0); k < steps; k++) {
      const [from, to] = [(span * k) / steps, (span * (k + 1)) / steps];
      const after = slope(axis, to);
      const sign = -Math.sign(before);
      if (sign !== 0 && sign * after >= 0) {
        reversals.push(largestBelowZero((u) => sign * slope(axis, u), from, to, 0));
      }
      before = after;
    }
  }
  const cuts = [0];
  for (const u of reversals.sort((a, b) => a - b)) {
    if (Math.min(u - cuts[cuts.length - 1], span - u) > SAME_PLACE * span) cuts.push(u);
  }
  return cuts.map((start, k) => {
    const extent = (cuts[k + 1] ?? span) - start;
    const signs = axes.map((axis) => Math.sign(slope(axis, start + 0.45 * extent)));
    return { piece, start, extent, signs };
  });
}

export class Track {
  readonly path: Path;
  readonly legs: readonly Leg[];
  readonly direction: 1 | -1;
  /** The first three derivatives of arc length by x, where the track was last evaluated. */
  readonly way = new Float64Array(3);
  private readonly arcLength = new ArcLength();

  private constructor(path: Path, legs: readonly Leg[], direction: 1 | -1) {
    this.path = path;
    this.legs = legs;
    this.direction = direction;
  }

  static over(path: Path, first: number, end: number): Track {
    const pieces = Array.from({ length: end - first }, (_, k) => legsOf(path, first + k));
    return new Track(path, pieces.flat(), 1);
  }

  reversed(): Track {
    const legs = this.legs.map(({ piece, start, extent, signs }) => ({
      piece,
      start: start + this.direction * extent,
      extent,
      signs: signs.map((sign) => -sign),
    }));
    return new Track(this.path, legs.reverse(), this.direction > 0 ? -1 : 1);
  }

  /** The piece's own parameter. */
  parameterAt(leg: number, x: number): number {
    return this.legs[leg].start + this.direction * x;
  }

  /** Writes the position and its derivatives by x, and sets `way`. */
  evaluate(leg: number, x: number, jet: Jet): void {
    const { path, direction, way } = this;
    evaluate(path, this.legs[leg].piece, this.parameterAt(leg, x), jet);
    let speed2 = 0;
    let along = 0;
    let bend = 0;
    for (let a = 0; a < path.axisCount; a++) {
      jet[D1 + a] *= direction;
      jet[D3 + a] *= direction;
      speed2 += jet[D1 + a] * jet[D1 + a];
      along += jet[D1 + a] * jet[D2 + a];
      bend += jet[D2 + a] * jet[D2 + a] + jet[D1 + a] * jet[D3 + a];
    }
    way[0] = Math.sqrt(speed2);
    way[1] = along / way[0];
    way[2] = (bend - way[1] * way[1]) / way[0];
  }

  /** Arc length from the start of the leg's piece, negated on the way back so that it grows with x. */
  distanceAt(leg: number, x: number): number {
    return this.direction * this.tableOf(leg).distanceAt(Math.max(0, this.parameterAt(leg, x)));
  }

  /** The inverse of `distanceAt`. */
  atDistance(leg: number, distance: number): number {
    const u = this.tableOf(leg).parameterAt(this.direction * distance);
    return this.direction * (u - this.legs[leg].start);
  }

  /** Where an axis is at `position`, from `low` on. It leaves the track evaluated there. */
  atPosition(
    leg: number,
    axis: number,
    position: number,
    low: number,
    guess: number,
    jet: Jet,
  ): number {
    const { extent, signs } = this.legs[leg];
    let high = extent;
    let x = guess >= low && guess <= high ? guess : (low + high) / 2;
    for (let iteration = 0, isClose = false; ; iteration++) {
      this.evaluate(leg, x, jet);
      const excess = jet[axis] - position;
      const step = excess / jet[D1 + axis];
      if (isClose || iteration === 50 || !(Math.abs(step) > 1e-15 * extent)) return x;
      if (excess * signs[axis] > 0) high = x;
      else low = x;
      // Newton's next error is about this step times the relative change in slope over it.
      isClose = Math.abs(step * step * jet[D2 + axis]) < 1e-16 * extent * Math.abs(jet[D1 + axis]);
      isClose &&= Math.abs(step) < 1e-6 * extent;
      x = isClose || (x - step >= low && x - step <= high) ? x - step : (low + high) / 2;
    }
  }

  private tableOf(leg: number): ArcLength {
    return this.arcLength.of(this.path, this.legs[leg].piece);
  }
}
