import { ArcLength } from '../geometry/arc-length.ts';
import type { Path } from '../geometry/path.ts';
import { StepKind } from './interpolator.ts';

/** All that a recursive interpolator carries from one setpoint to the next, and what the step cost. */
export class Walker {
  readonly path: Path;
  piece = 0;
  u = 0;
  /** The last two changes of u on this piece, for a method that extrapolates. NaN until known. */
  lastStep = NaN;
  stepBefore = NaN;

  evaluations = 0;
  iterations = 0;
  kind: number = StepKind.AtStop;
  private readonly arcLength = new ArcLength();

  constructor(path: Path) {
    this.path = path;
  }

  jumpTo(piece: number, u: number): void {
    this.piece = piece;
    this.u = u;
    this.lastStep = this.stepBefore = NaN;
  }

  /** Stands in where a method breaks down. Returns what is left of `distance` at the piece's end. */
  stepExactly(distance: number): number {
    const arcLength = this.arcLength.of(this.path, this.piece);
    const target = arcLength.distanceAt(this.u) + distance;
    this.jumpTo(this.piece, arcLength.parameterAt(target));
    this.kind = StepKind.Substitute;
    return Math.max(0, target - arcLength.total);
  }
}

/**
 * A method's own step: it moves the walker on by about `distance`. It may halt at the end of a
 * piece, and must at a stop; it then returns the distance left over.
 */
export type StepRule = (walker: Walker, distance: number) => number;
