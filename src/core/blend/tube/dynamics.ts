/** The machine's limits as the tube sees them: one speed, acceleration and jerk along each piece. */
import { createJet, CurveKind } from '../../geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../geometry/evaluate.ts';
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';
import { rampDistance } from '../../machine/speed-ramp.ts';

/** Without a jerk limit, the fit acts as if acceleration took this long to build up, in seconds. */
const SHORTEST_JERK_TIME = 1e-3;

const jet = createJet();
const tangential = new TangentialLimit();

export class Dynamics {
  readonly acceleration: Float64Array;
  /** The acceleration left for turning, which the chord error may bound further. */
  readonly turning: Float64Array;
  readonly jerk: Float64Array;
  /** The fastest each piece can be run. */
  readonly speed: Float64Array;
  private readonly path: Path;

  constructor(path: Path, limits: Limits) {
    const centripetal = (8 * limits.chordError) / limits.period ** 2;
    this.acceleration = limits.acceleration;
    this.turning = limits.acceleration.map((limit) => Math.min(limit, centripetal));
    this.jerk = limits.jerk.map((limit, a) =>
      Math.min(limit, limits.acceleration[a] / SHORTEST_JERK_TIME),
    );
    this.path = path;
    const fastest = Math.max(...limits.velocity.subarray(0, 3));
    this.speed = path.feed.map((feed, i) => {
      if (path.kind[i] !== CurveKind.Line) return Math.min(feed, fastest);
      evaluate(path, i, 0, jet);
      return Math.min(feed, tangential.at(jet, limits.velocity));
    });
  }

  brakingDistance(piece: number): number {
    evaluateByArcLength(this.path, piece, this.path.span[piece] / 2, jet);
    return rampDistance(
      this.speed[piece],
      tangential.at(jet, this.acceleration),
      tangential.at(jet, this.jerk),
    );
  }
}
