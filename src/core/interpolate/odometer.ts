import { ArcLength } from '../geometry/arc-length.ts';
import type { Path } from '../geometry/path.ts';

/** Measures the arc length between successive places on a path. */
export class Odometer {
  private readonly path: Path;
  private readonly arcLength = new ArcLength();
  private piece = -1;
  private within = 0;

  constructor(path: Path) {
    this.path = path;
  }

  /** The signed distance from the place before, or 0 for the first. */
  moveTo(piece: number, u: number): number {
    const { path } = this;
    const within = this.arcLength.of(path, piece).distanceAt(u);
    let distance = 0;
    if (this.piece >= 0) {
      distance = within - this.within;
      for (let i = this.piece; i < piece; i++) distance += path.length[i];
      for (let i = piece; i < this.piece; i++) distance -= path.length[i];
    }
    this.piece = piece;
    this.within = within;
    return distance;
  }
}
