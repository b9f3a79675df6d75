import { ArcLength } from './arc-length.ts';
import type { Jet } from './curves.ts';
import { evaluate, evaluateByArcLength } from './evaluate.ts';
import type { Path } from './path.ts';

/** A path's pace q: arc length, except on a paced piece, where it is the piece's own parameter. */
export class Pace {
  readonly path: Path;

  private readonly table = new ArcLength();

  constructor(path: Path) {
    this.path = path;
  }

  /** How far q runs on a piece. */
  extent(piece: number): number {
    return this.path.paced[piece] ? this.path.span[piece] : this.path.length[piece];
  }

  parameterAt(piece: number, q: number): number {
    return this.path.paced[piece] ? q : this.table.of(this.path, piece).parameterAt(q);
  }

  paceAt(piece: number, u: number): number {
    return this.path.paced[piece] ? u : this.table.of(this.path, piece).distanceAt(u);
  }

  /** Writes the derivatives by q at the piece's own parameter u, and returns dq/du. */
  evaluate(piece: number, u: number, jet: Jet): number {
    if (!this.path.paced[piece]) return evaluateByArcLength(this.path, piece, u, jet);
    evaluate(this.path, piece, u, jet);
    return 1;
  }
}
