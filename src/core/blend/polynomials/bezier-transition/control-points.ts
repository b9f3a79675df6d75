/** The control points of Zhang, Jing and Wang's transitions, as offsets from the vertex. */
import { largestBelowZero } from '../../../math/search.ts';
import { addScaled, dot, scale, subtract, type Vector } from '../../../math/vector.ts';
import { type CornerPlane, inwardOf } from '../../fillet/corner-plane.ts';
import type { Corner } from '../../fillet/corner.ts';
import { Leg } from '../../fillet/leg.ts';

/** Where a transition meets a move. */
interface End {
  readonly point: Vector;
  /** Along the move, towards the vertex. */
  readonly tangent: Vector;
  /** Equations 15, 22 and 24: the first leg of the polygon that matches an arc's curvature. */
  readonly arm: number | null;
}

const leg = new Leg();

/** One move's end for any setback, or undefined if the move is no line or flat arc. */
export function endsOn(corner: Corner, side: 0 | 1): ((setback: number) => End) | undefined {
  const inward = inwardOf(corner, side);
  if (inward === undefined) return undefined;
  const { path, junction } = corner;
  const along = side === 0 ? corner.incoming : corner.outgoing;
  const sign = side === 0 ? -1 : 1;
  const inPlane = (x: number, y: number) => addScaled(scale(along, x), inward ?? along, y);
  return (setback) => {
    leg.load(path, junction + side, side === 0 ? path.span[junction] : 0, 0, 1);
    leg.moveTo(sign * setback);
    const [cosine, sine] = [Math.cos(leg.heading), Math.sin(leg.heading)];
    // The vertex's height over this tangent, which also serves an arc whose radius drifts.
    const height = leg.x * sine - leg.y * cosine;
    return {
      point: inPlane(leg.x, leg.y),
      tangent: inPlane(-sign * cosine, -sign * sine),
      arm: inward && Math.sqrt((0.75 * height) / leg.curvature),
    };
  };
}

/** Equation 17: the arm on a line that gives the least ∫|C″|². */
const leastEnergyArm = (line: End, arc: End, setback: number): number =>
  (4 * setback +
    4 * (arc.arm ?? 0) * dot(line.tangent, arc.tangent) +
    3 * dot(line.tangent, subtract(arc.point, line.point))) /
  16;

/** Equations 14 to 17 and 21 to 24. The vertex lies in both arcs' planes, so any two will do. */
export const quarticPoints = (start: End, end: End, setback: number): Vector[] => [
  start.point,
  addScaled(start.point, start.tangent, start.arm ?? leastEnergyArm(start, end, setback)),
  scale(start.point, 0),
  addScaled(end.point, end.tangent, end.arm ?? leastEnergyArm(end, start, setback)),
  end.point,
];

/** The lengths of a cubic's first and last polygon legs. */
export type Arms = readonly [first: number, last: number];

/** The steps in which the longest arm is searched for roots. */
const ROOT_STEPS = 48;

/**
 * Equations 10 to 13 and 18 to 20: the arms α and β of every cubic in the plane that matches both
 * signed curvatures. With D the chord, 3/2·κ₀α² = t₀×D − β·t₀×t₁ and 3/2·κ₁β² = D×t₁ − α·t₀×t₁.
 */
export function cubicArms({ before, after }: CornerPlane, setback: number): Arms[] {
  before.moveTo(-setback);
  after.moveTo(setback);
  const [x, y] = [after.x - before.x, after.y - before.y];
  const offFirst = y * Math.cos(before.heading) - x * Math.sin(before.heading);
  const offLast = x * Math.sin(after.heading) - y * Math.cos(after.heading);
  const sine = Math.sin(after.heading - before.heading);
  if (Math.abs(sine) < 1e-6) return [];
  const lastFor = (first: number) => (offFirst - 1.5 * before.curvature * first ** 2) / sine;
  const firstFor = (last: number) => (offLast - 1.5 * after.curvature * last ** 2) / sine;
  const found: Arms[] = [];
  if (before.curvature === 0) found.push([firstFor(lastFor(0)), lastFor(0)]);
  else if (after.curvature === 0) found.push([firstFor(0), lastFor(firstFor(0))]);
  else {
    const miss = (first: number) => firstFor(lastFor(first)) - first;
    const step = (2 * setback) / ROOT_STEPS;
    for (let low = 0, k = 0; k < ROOT_STEPS; k++, low += step) {
      const sign = Math.sign(miss(low + step));
      if (sign * miss(low) > 0) continue;
      const first = largestBelowZero((arm) => sign * miss(arm), low, low + step, 0);
      found.push([first, lastFor(first)]);
    }
  }
  return found.filter(([first, last]) => first > 0 && last > 0);
}

/** Whether a cubic's polygon never doubles back along a line that it joins: 0 < m < s. */
export function runsForward(start: End, end: End, points: readonly Vector[]): boolean {
  const middle = subtract(points[2], points[1]);
  if (start.arm === null) return dot(middle, start.tangent) > 0;
  if (end.arm === null) return dot(middle, end.tangent) < 0;
  return dot(middle, subtract(end.point, start.point)) > 0;
}

export const cubicPoints = (start: End, end: End, [first, last]: Arms): Vector[] => [
  start.point,
  addScaled(start.point, start.tangent, first),
  addScaled(end.point, end.tangent, last),
  end.point,
];
