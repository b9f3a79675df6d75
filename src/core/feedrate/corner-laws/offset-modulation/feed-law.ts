/** The speed of the tool's centre along an offset: Farouki and Srinathu, equations 6 to 11 and 18. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { createJet, CurveKind, D1 } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import { clamp } from '../../../math/vector.ts';
import { contactShare, type OffsetPath } from '../../../toolpath/contact.ts';

/** The contact point stands still on an arc where it has less than this share of the centre's speed. */
const STANDING = 1e-6;
/** Bounds |1 + κd| where a spline comes to a point. */
const GREATEST_STRETCH = 1000;

/** F at the share x of a ramp from the corner: the Bernstein form f, f, f, 1, 1, 1. */
export function rampFactor(x: number, cornerFeed: number): number {
  if (x >= 1) return 1;
  return cornerFeed + (1 - cornerFeed) * x ** 3 * (10 + x * (6 * x - 15));
}

const jet = createJet();

/** One piece of the tool's path, by the distance q along it, and the contour beside it. */
export class ContactTrace {
  /** An arc about a convex corner, which has no contour beside it. */
  readonly isFill: boolean;
  /** Of the contour. */
  readonly length: number;
  private readonly path: OffsetPath;
  private readonly piece: number;
  private readonly arcLength?: ArcLength;
  private readonly steadyShare: number;
  private readonly startHeading: number = 0;

  constructor(path: OffsetPath, piece: number) {
    this.path = path;
    this.piece = piece;
    const isSteady = path.kind[piece] <= CurveKind.Arc || !path.toolShift?.[piece];
    evaluateByArcLength(path, piece, isSteady ? path.span[piece] / 2 : 0, jet);
    this.steadyShare = contactShare(path, piece, jet);
    this.isFill = isSteady && this.steadyShare < STANDING;
    if (!isSteady) {
      this.startHeading = this.heading();
      this.arcLength = new ArcLength().load(path, piece);
    }
    this.length = this.at(path.length[piece]).travel;
  }

  /** How far the contact point has gone, and M = |1 + κd|. */
  at(q: number): { travel: number; stretch: number } {
    const { path, piece, arcLength } = this;
    let [share, travel] = [this.steadyShare, this.steadyShare * q];
    if (arcLength) {
      evaluateByArcLength(path, piece, arcLength.parameterAt(q), jet);
      share = contactShare(path, piece, jet);
      const turn = this.heading() - this.startHeading;
      travel = q - path.toolShift![piece] * Math.atan2(Math.sin(turn), Math.cos(turn));
    }
    return {
      travel,
      stretch: this.isFill ? 1 : clamp(1 / share, 1 / GREATEST_STRETCH, GREATEST_STRETCH),
    };
  }

  private heading(): number {
    const normal = this.path.toolNormal![this.piece];
    return Math.atan2(jet[D1 + ((normal + 2) % 3)], jet[D1 + ((normal + 1) % 3)]);
  }
}
