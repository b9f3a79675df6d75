import { lastAtOrBefore, withRoom } from '../math/columns.ts';
import { clamp } from '../math/vector.ts';
import { ArcLength } from './arc-length.ts';
import { CurvesBuilder } from './curves-builder.ts';
import { CurveKind, type Curves } from './curves.ts';

/** Whether the machine must be at rest where a piece ends, and why. */
export const Stop = {
  None: 0,
  /** The end of the section: a dwell, a pause, a tool change, or any other stop it was cut at. */
  End: 1,
  Rapid: 2,
  Reversal: 3,
  /** G61 at a corner, or G61.1. */
  ExactStop: 4,
  /** The blend's choice. */
  Blend: 5,
} as const;

/** Whose coordinates X, Y and Z are, on a machine that moves the workpiece. */
export type Frame = 'machine' | 'workpiece';

/** What a five-axis move's F is the speed of. */
export const FeedOver = {
  /** X, Y and Z of the machine. */
  Slides: 0,
  /** The tool's tip, over the workpiece. */
  Tip: 1,
  Rotary: 2,
} as const;

/** Curves laid end to end. A path starts and ends at rest, and has at least one piece. */
export interface Path extends Curves {
  /**
   * Distance along the programmed path from the section's start, at each piece's start and at the
   * end. Within a piece it is linear in u, or on a rational piece follows arc length.
   */
  readonly station: Float64Array;
  /** The highest speed allowed, in mm/s: Infinity on a rapid. */
  readonly feed: Float64Array;
  /** A `Stop` for the end of each piece. */
  readonly stop: Uint8Array;
  /**
   * 1 where a piece's own parameter joins its neighbours' with two derivatives, as arc length would.
   * A planner may follow it instead, and stay smooth round a corner too sharp for arc length.
   */
  readonly paced: Uint8Array;
  /**
   * On a machine with a table: each piece's F, and its `FeedOver`. `feed` is then a speed that keeps
   * to F all along the piece, and `feedAt` gives the one that just does so at a point.
   */
  readonly writtenFeed?: Float64Array;
  readonly feedOver?: Uint8Array;
  /**
   * Every piece's own parameter is a length along the path on the workpiece. Where the slides nearly
   * stand still while the table turns, that is far smoother to plan by than arc length.
   */
  readonly followsWorkpiece?: boolean;
}

/** A section of the program exactly as written. "Junction i" is the end of piece i. */
export interface ProgrammedPath extends Path {
  /** Each piece's move, counted from the section's first. A spline move has several pieces. */
  readonly move: Uint32Array;
  /** The tolerance in force along each piece, in mm. */
  readonly tolerance: Float64Array;
  /** The tolerance at each junction: the smaller of its two pieces', unless the user set another. */
  readonly cornerTolerance: Float64Array;
  /** On a machine with a table: the coordinates that the path is written in. */
  readonly frame?: Frame;
  /** On a machine with a table: how far the tool's direction may stray, in radians. */
  readonly angularTolerance?: number;
}

/** Add one or more curves, then `label` them. */
export class PathBuilder extends CurvesBuilder {
  station = new Float64Array(9);
  feed = new Float64Array(8);
  stop = new Uint8Array(8);
  paced = new Uint8Array(8);
  private labelled = 0;

  /** The curves added since the last label reach `endStation`, and share the way by length. */
  label(endStation: number, feed: number, stop: number = Stop.None): void {
    const { labelled: first, count } = this;
    this.station = withRoom(this.station, count + 1);
    this.feed = withRoom(this.feed, count);
    this.stop = withRoom(this.stop, count);
    this.paced = withRoom(this.paced, count);
    let total = 0;
    for (let i = first; i < count; i++) total += this.length[i];
    const stretch = (endStation - this.station[first]) / total;
    for (let i = first; i < count; i++) {
      this.station[i + 1] = this.station[i] + stretch * this.length[i];
      this.feed[i] = feed;
      this.stop[i] = Stop.None;
      this.paced[i] = 0;
    }
    if (count > 0) {
      this.station[count] = endStation;
      // With no new curve, a stop falls on the piece before.
      if (stop !== Stop.None) this.stop[count - 1] = stop;
    }
    this.labelled = count;
  }

  /** Copies piece i between two of its parameters, with its feed and, at its end, its stop. */
  copyPiece(source: Path, i: number, from = 0, to = source.span[i]): void {
    this.addPart(source, i, from, to);
    this.label(
      stationAt(source, i, to),
      source.feed[i],
      to === source.span[i] ? source.stop[i] : Stop.None,
    );
    this.paced[this.count - 1] = source.paced[i];
  }

  finishPath(): Path {
    const { count } = this;
    return {
      ...this.finish(),
      station: this.station.slice(0, count + 1),
      feed: this.feed.slice(0, count),
      stop: this.stop.slice(0, count),
      paced: this.paced.slice(0, count),
    };
  }
}

const rulers = new WeakMap<Path, ArcLength>();

/** Weights can crowd nearly all of a rational piece's length into a sliver of its parameter. */
function rulerOf(path: Path, i: number): ArcLength | undefined {
  if (path.kind[i] !== CurveKind.Rational) return undefined;
  const ruler = rulers.get(path) ?? rulers.set(path, new ArcLength()).get(path)!;
  return ruler.of(path, i);
}

export function stationAt(path: Path, i: number, u: number): number {
  const { station, span } = path;
  if (u >= span[i]) return station[i + 1];
  const extent = station[i + 1] - station[i];
  const ruler = rulerOf(path, i);
  return (
    station[i] +
    (ruler ? (extent * ruler.roughDistanceAt(u)) / ruler.total : (extent * u) / span[i])
  );
}

/** The inverse of `stationAt`. A station beyond piece i gives its nearer end. */
export function parameterAtStation(path: Path, i: number, station: number): number {
  const share = clamp(
    (station - path.station[i]) / (path.station[i + 1] - path.station[i]) || 0,
    0,
    1,
  );
  const ruler = share > 0 && share < 1 && rulerOf(path, i);
  return ruler ? ruler.roughParameterAt(share * ruler.total) : share * path.span[i];
}

export function placeAtStation(path: Path, station: number): [piece: number, u: number] {
  const piece = lastAtOrBefore(path.station, station, path.count);
  return [piece, parameterAtStation(path, piece, station)];
}

/** The runs of pieces between stops, each as its first piece and the one after its last. */
export function* stretchesOf(path: Path): Generator<[first: number, end: number]> {
  let first = 0;
  for (let i = 0; i < path.count; i++) {
    if (path.stop[i] === Stop.None && i + 1 < path.count) continue;
    yield [first, i + 1];
    first = i + 1;
  }
}
