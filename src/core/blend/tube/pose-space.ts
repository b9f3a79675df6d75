/**
 * The space that the tube is fitted in. Where a table moves, angles are multiplied by a length ρ, so
 * that one ball about the centre line holds both the tip's tolerance and the direction's.
 */
import { scaleRotary, turnsRotary } from '../../geometry/affine.ts';
import { ArcLength } from '../../geometry/arc-length.ts';
import { CurveKind } from '../../geometry/curves.ts';
import { pointAt } from '../../geometry/evaluate.ts';
import { PathBuilder, type ProgrammedPath } from '../../geometry/path.ts';
import type { Table } from '../../machine/kinematics.ts';
import type { Limits } from '../../machine/machine.ts';
import { distance } from '../../math/vector.ts';

/** ρ is at least this, in mm, so that a move of the table alone keeps some length. */
const LEAST_RADIUS = 1;

export interface PoseSpace {
  /** The programmed path in this space, piece for piece. */
  readonly path: ProgrammedPath;
  /** What the machine's limits roughly come to in it. */
  readonly limits: Limits;
  /** How many axes the spline moves. */
  readonly dimension: number;
  /** ρ, in mm. */
  readonly radius: number;
}

export function poseSpace(programmed: ProgrammedPath, limits: Limits): PoseSpace {
  const { table } = limits;
  const { tolerance, cornerTolerance, angularTolerance, frame } = programmed;
  const mayTurn = (i: number) =>
    Math.max(tolerance[i], cornerTolerance[i], cornerTolerance[i - 1] ?? 0) > 0 &&
    turnsRotary(programmed, i);
  if (!table || !angularTolerance || !tolerance.some((_, i) => mayTurn(i)))
    return { path: programmed, limits, dimension: 3, radius: 1 };

  const widest = tolerance.reduce((most, own, i) => Math.max(most, own, cornerTolerance[i]), 0);
  const lever = leverOf(programmed, table);
  // In machine coordinates a turn moves the tip too: by |Δxyz| + lever·|Δangle| at most, which
  // the Cauchy–Schwarz inequality keeps within the tolerance in a ball this much smaller.
  const tipLever = frame === 'machine' ? lever : 0;
  const radius = Math.max(LEAST_RADIUS, widest / angularTolerance, tipLever);
  const share = 1 / Math.hypot(1, tipLever / radius);
  const inSpace = (limit: Float64Array) => {
    if (frame === 'machine') return limit.map((own, a) => (a < 3 ? own : radius * own));
    // Any slide may have to make the tip's motion, and the slides follow every turn.
    const slides = Math.min(...limit.subarray(0, 3));
    return limit.map((own, a) => (a < 3 ? slides : radius * Math.min(own, slides / lever)));
  };
  return {
    path: {
      ...scaled(programmed, radius),
      move: programmed.move,
      tolerance: tolerance.map((own) => share * own),
      cornerTolerance: cornerTolerance.map((own) => share * own),
    },
    limits: {
      ...limits,
      velocity: inSpace(limits.velocity),
      acceleration: inSpace(limits.acceleration),
      jerk: inSpace(limits.jerk),
    },
    dimension: programmed.axisCount,
    radius,
  };
}

/** A bound on how far the tip moves over the workpiece for each radian of A and C together. */
function leverOf(path: ProgrammedPath, { pivot, tiltOffset }: Table): number {
  const from = (i: number, share: number) =>
    distance(pivot, pointAt(path, i, share * path.span[i]));
  let farthest = LEAST_RADIUS;
  for (let i = 0; i < path.count; i++) {
    const bulge = path.kind[i] === CurveKind.Line ? 0 : path.length[i] / 2;
    farthest = Math.max(farthest, from(i, 0) + bulge, from(i, 1) + bulge);
  }
  return Math.SQRT2 * (farthest + 2 * Math.abs(tiltOffset));
}

/** With stations and feeds by its own length, so that each move takes the time it did. */
function scaled(programmed: ProgrammedPath, radius: number) {
  const source = scaleRotary(programmed, radius);
  const out = new PathBuilder(source.axisCount);
  const arcLength = new ArcLength();
  for (let i = 0; i < source.count; i++) {
    if (source.kind[i] === CurveKind.Line) {
      out.addLine(pointAt(source, i, 0), pointAt(source, i, source.span[i]));
    } else {
      out.addPart(source, i);
      out.length[i] = arcLength.load(out, i).total;
    }
    const feed = (source.feed[i] * out.length[i]) / source.length[i];
    out.label(out.station[i] + out.length[i], feed, source.stop[i]);
  }
  return out.finishPath();
}
