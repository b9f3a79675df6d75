/**
 * A path carried from the workpiece's coordinates to the machine's, or back. Where the table stands
 * still the map is rigid. Elsewhere each piece becomes quintics that match its image's position and
 * two derivatives at their ends, in the piece's own parameter, so no smoothness is lost.
 */
import { type AffineMap, mapCurve, turnsRotary } from '../geometry/affine.ts';
import { createJet, CurveKind, D1, D2 } from '../geometry/curves.ts';
import { evaluate, pointAt } from '../geometry/evaluate.ts';
import {
  FeedOver,
  type Frame,
  type Path,
  PathBuilder,
  type ProgrammedPath,
  stationAt,
  Stop,
} from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { distance } from '../math/vector.ts';
import { feedGain } from './feed.ts';
import { mapJet, mapPoint, type Table } from './kinematics.ts';
import type { Limits } from './machine.ts';

/** How far a quintic may stray from the true image, and how far it may miss its end, in mm. */
const ACCURACY = 1e-7;
const CLOSURE = 2e-11;
const MAX_DEPTH = 20;
/** A piece is halved, this many times at most, while one feed for all of it would lose this share. */
const FEED_DEPTH = 3;
const FEED_LOSS = 0.1;
/** The share of a feed's variation that is allowed for a dip between the samples. */
const FEED_MARGIN = 0.03;
/** Under a chord error, a move of the table is cut every so many radians, but no more often than `most`. */
const CUTS = { turn: 0.03, most: 10_000 };

const { nodes, weights } = gaussLegendre(5);
const PLACES = [0, ...nodes, 1];
const jets = PLACES.map(createJet);

class PathMapper {
  readonly out: PathBuilder;
  /** The source's piece behind each new one. */
  readonly origin: number[] = [];
  private readonly source: Path;
  private readonly table: Table;
  private readonly to: Frame;
  private readonly coefficients: Float64Array;

  constructor(source: Path, table: Table, to: Frame) {
    this.source = source;
    this.table = table;
    this.to = to;
    this.out = new PathBuilder(source.axisCount);
    this.coefficients = new Float64Array(6 * source.axisCount);
  }

  /** `feedOf` turns the jets along a part into its feed, and may ask for the part to be halved. */
  add(i: number, feedOf?: () => [feed: number, loss: number]): void {
    const { source, out } = this;
    if (turnsRotary(source, i)) return this.addPart(i, 0, source.span[i], 0, feedOf);
    out.copyPiece(source, i);
    mapCurve(out, out.count - 1, this.rigidMap(pointAt(source, i, 0)));
    this.origin.push(i);
  }

  private rigidMap(pose: number[]): AffineMap {
    const image = (vector: number[], table: Table) => {
      const point = pose.map((angle, a) => (a < 3 ? vector[a] : angle));
      mapPoint(table, this.to, point);
      return point;
    };
    const shift = image([0, 0, 0], this.table);
    const centred: Table = { ...this.table, pivot: [0, 0, 0], tiltOffset: 0 };
    return (vector, weight) => {
      const turned = image(vector, centred);
      for (let a = 0; a < 3; a++) vector[a] = turned[a] + weight * shift[a];
    };
  }

  private addPart(
    i: number,
    from: number,
    to: number,
    depth: number,
    feedOf?: () => [number, number],
  ): void {
    const { source, out } = this;
    PLACES.forEach((share, k) => {
      evaluate(source, i, from + share * (to - from), jets[k]);
      mapJet(this.table, this.to, jets[k]);
    });
    const [feed, loss] = feedOf?.() ?? [source.feed[i], 0];
    const isGood = this.fitQuintic(to - from) && (depth >= FEED_DEPTH || loss <= FEED_LOSS);
    if (!isGood && depth < MAX_DEPTH) {
      this.addPart(i, from, (from + to) / 2, depth + 1, feedOf);
      this.addPart(i, (from + to) / 2, to, depth + 1, feedOf);
      return;
    }
    out.addPolynomial(5, this.coefficients, to - from);
    out.label(stationAt(source, i, to), feed, to === source.span[i] ? source.stop[i] : Stop.None);
    out.paced[out.count - 1] = source.paced[i];
    this.origin.push(i);
  }

  /**
   * Fits the jets, and says whether closely enough. The far end's position and slope come from
   * integrals of r″, since differences of positions would leave a short piece's jerk all rounding.
   */
  private fitQuintic(h: number): boolean {
    const { coefficients: c } = this;
    const [start, end] = [jets[0], jets[jets.length - 1]];
    let isClose = true;
    for (let a = 0, at = 0; a < this.source.axisCount; a++, at += 6) {
      let slope = 0;
      let place = 0;
      for (let k = 0; k < nodes.length; k++) {
        const rise = weights[k] * (jets[k + 1][D2 + a] - start[D2 + a]);
        slope += rise;
        place += rise * (1 - nodes[k]);
      }
      const bend = end[D2 + a] - start[D2 + a];
      c[at] = start[a];
      c[at + 1] = start[D1 + a];
      c[at + 2] = start[D2 + a] / 2;
      c[at + 3] = (10 * place - 4 * slope + bend / 2) / h;
      c[at + 4] = (7 * slope - 15 * place - bend) / (h * h);
      c[at + 5] = (6 * place - 3 * slope + bend / 2) / (h * h * h);
      const rounding =
        1e-13 *
        Math.hypot(start[0], start[1], start[2]) *
        (1 + Math.abs(start[3]) + Math.abs(start[this.source.axisCount - 1]));
      for (let k = 1; k < PLACES.length; k++) {
        let value = 0;
        for (let power = 5; power >= 0; power--) value = value * PLACES[k] * h + c[at + power];
        const allowed = k + 1 < PLACES.length ? ACCURACY : CLOSURE;
        if (Math.abs(value - jets[k][a]) > allowed + rounding) isClose = false;
      }
    }
    return isClose;
  }
}

/** A path of the machine's axes as the workpiece sees it. Its stations stay, and its feeds mean nothing. */
export function pathOnWorkpiece(path: Path, table: Table): Path {
  const mapper = new PathMapper(path, table, 'workpiece');
  for (let i = 0; i < path.count; i++) mapper.add(i);
  return mapper.out.finishPath();
}

/** A section of the program as the workpiece sees it, with its tolerances. */
export function programmedOnWorkpiece(path: ProgrammedPath, table: Table): ProgrammedPath {
  if (path.frame === 'workpiece') return path;
  const mapper = new PathMapper(path, table, 'workpiece');
  for (let i = 0; i < path.count; i++) mapper.add(i);
  const { origin } = mapper;
  return {
    ...mapper.out.finishPath(),
    frame: 'workpiece',
    angularTolerance: path.angularTolerance,
    move: Uint32Array.from(origin, (i) => path.move[i]),
    tolerance: Float64Array.from(origin, (i) => path.tolerance[i]),
    cornerTolerance: Float64Array.from(origin, (i, k) =>
      origin[k + 1] === i ? path.tolerance[i] : path.cornerTolerance[i],
    ),
  };
}

/**
 * Planners take the limits along a line or an arc as even, but the chord error on the workpiece is
 * not while the table turns. So such a move is cut up, and a line's parts are written as polynomials.
 */
function cutTurns(path: Path): Path {
  const out = new PathBuilder(path.axisCount);
  for (let i = 0; i < path.count; i++) {
    if (path.kind[i] > CurveKind.Arc || !turnsRotary(path, i)) {
      out.copyPiece(path, i);
      continue;
    }
    const span = path.span[i];
    const turn = distance(pointAt(path, i, 0).slice(3), pointAt(path, i, span).slice(3));
    const count = Math.min(CUTS.most, Math.ceil(turn / CUTS.turn));
    for (let k = 0; k < count; k++) {
      const [from, to] = [span * (k / count), span * ((k + 1) / count)];
      if (path.kind[i] === CurveKind.Arc) out.addPart(path, i, from, to);
      else {
        const slope = path.data.subarray(path.offset[i] + path.axisCount);
        out.addPolynomial(
          1,
          pointAt(path, i, from).flatMap((x, a) => [x, slope[a]]),
          to - from,
        );
      }
      out.label(stationAt(path, i, to), path.feed[i], to === span ? path.stop[i] : Stop.None);
    }
  }
  return out.finishPath();
}

/** What a blend made of `programmed`, as the machine's axes run it and with feeds to match. */
export function onMachine(
  blended: Path,
  programmed: ProgrammedPath,
  { table, chordError }: Limits,
): Path {
  if (!table) return blended;
  const path =
    programmed.frame === 'machine' && chordError < Infinity ? cutTurns(blended) : blended;
  const n = path.axisCount;
  const moveOf = (i: number) =>
    lastAtOrBefore(
      programmed.station,
      (path.station[i] + path.station[i + 1]) / 2,
      programmed.count,
    );
  // A fillet turns no table, and has the feed that its blend gave it.
  const feeds = Array.from(path.feed, (feed, i) =>
    turnsRotary(path, i)
      ? { written: programmed.writtenFeed![moveOf(i)], over: programmed.feedOver![moveOf(i)] }
      : { written: feed, over: FeedOver.Slides },
  );
  const feedOf = (i: number): [feed: number, loss: number] => {
    const { written, over } = feeds[i];
    if (written === Infinity) return [written, 0];
    const gains = jets.map((jet) => feedGain(jet, n, table, over));
    const least = Math.min(...gains);
    const loss = 1 - least / Math.max(...gains);
    return [written * least * (1 - FEED_MARGIN * loss), loss];
  };
  let mapped: Path;
  let origin = Array.from(path.kind.keys());
  if (programmed.frame === 'workpiece') {
    const mapper = new PathMapper(path, table, 'machine');
    for (let i = 0; i < path.count; i++) mapper.add(i, () => feedOf(i));
    const followsWorkpiece = path.kind.every(
      (kind, i) => kind < CurveKind.Polynomial || path.paced[i],
    );
    [mapped, origin] = [{ ...mapper.out.finishPath(), followsWorkpiece }, mapper.origin];
  } else {
    const feed = path.feed.map((_, i) => {
      PLACES.forEach((share, k) => evaluate(path, i, share * path.span[i], jets[k]));
      return feedOf(i)[0];
    });
    mapped = { ...path, feed };
  }
  return {
    ...mapped,
    writtenFeed: Float64Array.from(origin, (i) => feeds[i].written),
    feedOver: Uint8Array.from(origin, (i) => feeds[i].over),
  };
}
