/** The path on both sides of each join, by arc length or by its pieces' own parameters. */
import { createJet, D1, type Jet, jetSpeed } from '../../geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../geometry/evaluate.ts';
import type { Path } from '../../geometry/path.ts';
import { feedAt } from '../../machine/feed.ts';
import { mapJet } from '../../machine/kinematics.ts';
import type { Limits } from '../../machine/machine.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';

const tangential = new TangentialLimit();
const sides = [createJet(), createJet()] as const;

export class JoinGeometry {
  /** How far the measure runs on each piece. */
  readonly extent: Float64Array;
  private readonly path: Path;
  private readonly limits: Limits;
  private readonly byParameter: boolean;
  private readonly fullSpeed: number;
  private readonly leastAcceleration: number;
  /** Only with a table, where a feed's bound on the path's speed changes along a piece. */
  private readonly topSpeeds?: Float64Array;

  constructor(path: Path, limits: Limits, byParameter: boolean) {
    this.path = path;
    this.limits = limits;
    this.byParameter = byParameter;
    this.extent = byParameter ? path.span : path.length;
    this.fullSpeed = Math.sqrt(limits.velocity.reduce((sum, limit) => sum + limit * limit, 0));
    this.leastAcceleration = Math.min(...limits.acceleration);
    if (!limits.table) return;
    this.topSpeeds = path.feed.map((_, i) => {
      this.jetsAt(i, ...sides);
      const top = (piece: number, jet: Jet) =>
        Math.min(feedAt(path, piece, jet, limits), this.fullSpeed) / jetSpeed(jet, path.axisCount);
      return Math.min(top(i, sides[0]), top(this.next(i), sides[1]));
    });
  }

  jetsAt(i: number, before: Jet, after: Jet): void {
    const { path } = this;
    const write = this.byParameter ? evaluate : evaluateByArcLength;
    write(path, i, path.span[i], before);
    write(path, this.next(i), 0, after);
  }

  /** No motion is faster than this at the end of piece i. */
  topSpeed(i: number): number {
    const { feed } = this.path;
    return this.topSpeeds?.[i] ?? Math.min(feed[i], feed[this.next(i)], this.fullSpeed);
  }

  /** The least that the path runs for each unit of the measure, at the end of piece i. */
  stretchAt(i: number): number {
    if (!this.byParameter) return 1;
    this.jetsAt(i, ...sides);
    return Math.min(...sides.map((jet) => jetSpeed(jet, this.path.axisCount)));
  }

  /** An acceleration that the axes allow along the path at the end of piece i. */
  accelerationAt(i: number): number {
    if (!this.limits.table) return this.leastAcceleration;
    // The least limit would be one in radians, which says little of a path mostly in mm.
    this.jetsAt(i, ...sides);
    return Math.min(...sides.map((jet) => tangential.at(jet, this.limits.acceleration)));
  }

  /** The step in the tangent that the chord error sees. It may rewrite the jets. */
  chordKink(before: Jet, after: Jet): number {
    const { table } = this.limits;
    if (table) for (const jet of [before, after]) mapJet(table, 'workpiece', jet);
    let sum = 0;
    for (let a = 0; a < (table ? 3 : this.path.axisCount); a++)
      sum += (after[D1 + a] - before[D1 + a]) ** 2;
    return Math.sqrt(sum);
  }

  private next(i: number): number {
    return Math.min(i + 1, this.path.count - 1);
  }
}
