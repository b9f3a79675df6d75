/** The programmed path as the tube's centre line: p(u), with u the distance along it. */
import { Pace } from '../../geometry/pace.ts';
import { createJet, CurveKind, type Jet } from '../../geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../geometry/evaluate.ts';
import { type ProgrammedPath, stationAt, Stop } from '../../geometry/path.ts';

const scratch = createJet();

export class Centreline {
  readonly path: ProgrammedPath;
  /** How many of its axes the tube may move. */
  readonly dimension: number;
  /** The piece of the place last asked about. Places come nearly in order, so it is found by walking. */
  piece = 0;
  private readonly pace: Pace;

  constructor(path: ProgrammedPath, dimension: number) {
    this.dimension = dimension;
    this.path = path;
    this.pace = new Pace(path);
  }

  /** The piece that holds u. At a junction, the one after it. */
  pieceAt(u: number): number {
    const { station, count } = this.path;
    let { piece } = this;
    while (piece > 0 && u < station[piece]) piece--;
    while (piece + 1 < count && u >= station[piece + 1]) piece++;
    return (this.piece = piece);
  }

  /** The piece's own parameter at u. */
  parameterAt(piece: number, u: number): number {
    const { station, span, kind } = this.path;
    if (u >= station[piece + 1]) return span[piece];
    const distance = Math.max(0, u - station[piece]);
    // An arc's speed differs from steady only by its radius mismatch.
    if (kind[piece] <= CurveKind.Arc)
      return (span[piece] * distance) / (station[piece + 1] - station[piece]);
    return this.pace.parameterAt(piece, distance);
  }

  /** The station of the place u, which differs from it on a spline. */
  stationAt(u: number): number {
    const piece = this.pieceAt(u);
    return this.path.kind[piece] <= CurveKind.Arc
      ? u
      : stationAt(this.path, piece, this.parameterAt(piece, u));
  }

  /** The position is good until the next call. */
  pointAt(u: number): Jet {
    const piece = this.pieceAt(u);
    evaluate(this.path, piece, this.parameterAt(piece, u), scratch);
    return scratch;
  }

  /** Derivatives by arc length. They are good until the next call. */
  jetAt(u: number, piece = this.pieceAt(u)): Jet {
    evaluateByArcLength(this.path, piece, this.parameterAt(piece, u), scratch);
    return scratch;
  }

  /** Each half of a piece takes the tolerance of the junction at its end. */
  toleranceAt(u: number): number {
    const piece = this.pieceAt(u);
    const { station, cornerTolerance } = this.path;
    if (u - station[piece] > station[piece + 1] - u) return cornerTolerance[piece];
    return this.startTolerance(piece);
  }

  startTolerance(piece: number): number {
    const { stop, tolerance, cornerTolerance } = this.path;
    return piece === 0 || stop[piece - 1] !== Stop.None
      ? tolerance[piece]
      : cornerTolerance[piece - 1];
  }
}
