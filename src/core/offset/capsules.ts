/** Finding the pieces of a contour that lie near a place. */
import { clamp } from '../math/vector.ts';
import type { Capsule, Point } from './piece.ts';

function squaredToChord(point: Point, { start, end }: Capsule): number {
  const ex = end.x - start.x;
  const ey = end.y - start.y;
  const x = point.x - start.x;
  const y = point.y - start.y;
  const share = clamp((x * ex + y * ey) / (ex * ex + ey * ey) || 0, 0, 1);
  return (x - share * ex) ** 2 + (y - share * ey) ** 2;
}

const sideOf = (point: Point, { start, end }: Capsule) =>
  (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);

/** No two points of the capsules are nearer than this. */
export function leastGap(a: Capsule, b: Capsule): number {
  const crosses =
    sideOf(a.start, b) * sideOf(a.end, b) < 0 && sideOf(b.start, a) * sideOf(b.end, a) < 0;
  const squared = crosses
    ? 0
    : Math.min(
        squaredToChord(a.start, b),
        squaredToChord(a.end, b),
        squaredToChord(b.start, a),
        squaredToChord(b.end, a),
      );
  return Math.sqrt(squared) - a.bow - b.bow;
}

/** A binary tree over consecutive pieces, with a capsule around each run of them. */
export class CapsuleTree {
  private readonly leaves: readonly Capsule[];
  /** Each run is stored under the index that halves it. */
  private readonly runs: Capsule[];

  constructor(leaves: readonly Capsule[]) {
    this.leaves = leaves;
    this.runs = new Array(leaves.length);
    if (leaves.length > 0) this.build(0, leaves.length);
  }

  /** Whether `test` holds for any leaf from `first` to `last` that may be within `reach`. */
  some(
    around: Capsule,
    reach: number,
    [first, last]: readonly [number, number],
    test: (index: number) => boolean,
  ): boolean {
    const visit = (from: number, to: number): boolean => {
      if (to <= first || from > last) return false;
      const middle = (from + to) >>> 1;
      const isLeaf = to - from === 1;
      if (leastGap(around, isLeaf ? this.leaves[from] : this.runs[middle]) >= reach) return false;
      return isLeaf ? test(from) : visit(from, middle) || visit(middle, to);
    };
    return visit(0, this.leaves.length);
  }

  private build(from: number, to: number): Capsule {
    if (to - from === 1) return this.leaves[from];
    const middle = (from + to) >>> 1;
    const halves = [this.build(from, middle), this.build(middle, to)];
    const run = { start: halves[0].start, end: halves[1].end, bow: 0 };
    const joint = Math.max(
      squaredToChord(halves[0].end, run),
      squaredToChord(halves[1].start, run),
    );
    run.bow = Math.sqrt(joint) + Math.max(halves[0].bow, halves[1].bow);
    return (this.runs[middle] = run);
  }
}
