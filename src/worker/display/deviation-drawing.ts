/**
 * Thins the setpoints to a polyline that keeps each vertex's offset from the programmed path, so that
 * the page can magnify it by any factor. Each block is thinned by Douglas and Peucker's method.
 */
import type { Gap } from '../../core/audit/deviation-witness.ts';
import type { Jet } from '../../core/geometry/curves.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../../core/interpolate/setpoints.ts';
import { lastAtOrBefore, withRoom } from '../../core/math/columns.ts';
import type { Section } from '../../core/toolpath/toolpath.ts';

/** How far a drawing may be from the setpoints, in mm. */
export interface Fineness {
  readonly sag: number;
  /** In the offsets, which magnifying multiplies. */
  readonly offsetSag: number;
}

/** Points of the tool's path, each with the way to it from the programmed path. */
export interface Offsets {
  readonly count: number;
  readonly position: Float64Array;
  readonly offset: Float32Array;
  /** The offset's length, or that of a peak beside it which thinning has dropped. */
  readonly distance: Float32Array;
}

export interface DeviationDrawing extends Offsets, Fineness {
  readonly station: Float64Array;
  /** 1 where the segment that ends here is not drawn: a rapid, or a gap between ranges. */
  readonly rapid: Uint8Array;
}

/** Vertices for a whole program, and how many it may be ahead of its share of them. */
const BUDGET = 300_000;
const ADVANCE = 20_000;

/** Where a point's values stand in a row. Position and offset have three each. */
const [POSITION, OFFSET, DISTANCE, STATION, RAPID, ROW] = [0, 3, 6, 7, 8, 9];

/** Rows that grow, and become columns in the end. */
class Rows {
  count = 0;
  values = new Float64Array(256 * ROW);

  /** Where the new row starts. */
  add(): number {
    this.values = withRoom(this.values, ++this.count * ROW);
    return (this.count - 1) * ROW;
  }

  column<T extends Float64Array | Float32Array | Uint8Array>(out: T, field: number): T {
    const width = out.length / this.count;
    for (let i = 0; i < this.count; i++) {
      for (let a = 0; a < width; a++) out[i * width + a] = this.values[i * ROW + field + a];
    }
    return out;
  }

  offsets(): Offsets {
    const { count } = this;
    return {
      count,
      position: this.column(new Float64Array(3 * count), POSITION),
      offset: this.column(new Float32Array(3 * count), OFFSET),
      distance: this.column(new Float32Array(count), DISTANCE),
    };
  }
}

/** The way from each vertex to the tool's path. */
export class Spokes extends Rows {
  push({ tool, programmed, distance }: Gap): void {
    const at = this.add();
    for (let a = 0; a < 3; a++) {
      this.values[at + POSITION + a] = tool[a];
      this.values[at + OFFSET + a] = tool[a] - programmed[a];
    }
    this.values[at + DISTANCE] = distance;
  }
}

/** For each block: `begin`, then `offsetOf` each setpoint that is off the path, then `thin`. */
export class DeviationDrawer {
  private readonly fineness: Fineness;
  private readonly length: number;
  private readonly kept = new Rows();
  private readonly rows = new Float64Array(BLOCK_SIZE * ROW);
  private count = 0;
  private isJoined = false;
  private coarseness = 1;
  private coarsest = 1;

  /** `length` is the programmed distance that the budget is spread over; with 0, it is not spread. */
  constructor(fineness: Fineness, length: number) {
    this.fineness = fineness;
    this.length = length;
  }

  begin({ position, station, count }: SetpointBlock, { path, startStation }: Section): void {
    const { rows } = this;
    this.count = count;
    rows.fill(0, 0, count * ROW);
    for (let k = 0, i = lastAtOrBefore(path.station, station[0], path.count); k < count; k++) {
      while (station[k] > path.station[i + 1] && i + 1 < path.count) i++;
      for (let a = 0; a < 3; a++) rows[k * ROW + POSITION + a] = position[k * path.axisCount + a];
      rows[k * ROW + STATION] = startStation + station[k];
      rows[k * ROW + RAPID] = path.feed[i] === Infinity ? 1 : 0;
    }
  }

  offsetOf(k: number, foot: Jet, distance: number): void {
    const { rows } = this;
    for (let a = 0; a < 3; a++) rows[k * ROW + OFFSET + a] = rows[k * ROW + POSITION + a] - foot[a];
    rows[k * ROW + DISTANCE] = distance;
  }

  thin(): void {
    const { rows, count } = this;
    for (let first = 0, last = 0; first < count; first = ++last) {
      while (last + 1 < count && rows[(last + 1) * ROW + RAPID] === rows[first * ROW + RAPID])
        last++;
      this.keep(first);
      if (last > first) this.thinBetween(first, last);
    }
  }

  /** What follows is another range. */
  lift(): void {
    this.isJoined = false;
  }

  finish(): DeviationDrawing {
    const { kept, fineness, coarsest } = this;
    return {
      ...kept.offsets(),
      sag: fineness.sag * coarsest,
      offsetSag: fineness.offsetSag * coarsest,
      station: kept.column(new Float64Array(kept.count), STATION),
      rapid: kept.column(new Uint8Array(kept.count), RAPID),
    };
  }

  /** Keeps `last`, and those before it that matter. `first` is the latest kept. */
  private thinBetween(first: number, last: number): void {
    const { rows, kept } = this;
    const [from, to] = [first * ROW, last * ROW];
    const perSag = (this.fineness.sag * this.coarseness) ** -2;
    const perOffsetSag = (this.fineness.offsetSag * this.coarseness) ** -2;
    const perStation = 1 / (rows[to + STATION] - rows[from + STATION]);
    let worst = -1;
    let largest = 1;
    let peak = 0;
    for (let k = first + 1, at = from + ROW; k < last; k++, at += ROW) {
      const share = (rows[at + STATION] - rows[from + STATION]) * perStation || 0;
      let error = 0;
      for (let a = POSITION; a < DISTANCE; a++) {
        const miss = rows[at + a] - rows[from + a] - share * (rows[to + a] - rows[from + a]);
        error += miss * miss * (a < OFFSET ? perSag : perOffsetSag);
      }
      if (rows[at + DISTANCE] > peak) peak = rows[at + DISTANCE];
      if (!(error > largest)) continue;
      largest = error;
      worst = k;
    }
    if (worst >= 0) {
      this.thinBetween(first, worst);
      return this.thinBetween(worst, last);
    }
    this.keep(last);
    const [before, latest] = [2, 1].map((back) => (kept.count - back) * ROW + DISTANCE);
    const higher = kept.values[before] > kept.values[latest] ? before : latest;
    kept.values[higher] = Math.max(kept.values[higher], peak);
  }

  private keep(k: number): void {
    const { kept, rows, length } = this;
    const at = kept.add();
    for (let a = 0; a < ROW; a++) kept.values[at + a] = rows[k * ROW + a];
    if (!this.isJoined) kept.values[at + RAPID] = 1;
    this.isJoined = true;
    // Each vertex ahead of the budget coarsens the next a little, so the count settles near it.
    const ahead = kept.count - BUDGET * (length > 0 ? rows[k * ROW + STATION] / length : 1);
    this.coarseness = 2 ** Math.min(20, Math.max(0, (ahead - ADVANCE) / 1024));
    this.coarsest = Math.max(this.coarsest, this.coarseness);
  }
}
