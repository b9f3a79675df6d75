/** The arcs of Timar et al., 2005, equations 15 and 26: one axis at a steady, full acceleration. */
import { createJet, D1, D2, D3 } from '../../../geometry/curves.ts';
import { evaluate } from '../../../geometry/evaluate.ts';
import { gaussLegendre } from '../../../math/quadrature.ts';
import { ACCELERATION } from '../../optimal/speed-cap.ts';
import type { Place } from '../../common/speed-profile/place.ts';
import type { SpeedLaw } from '../../common/speed-profile/profile.ts';

/** With less of the tangent than this, an axis is at its turning point. */
export const TURNING = 1e-6;

const { nodes, weights } = gaussLegendre(4);
const jet = createJet();

/** How far an axis moves. Near its turning point a difference of positions is mostly rounding. */
function travel(from: Place, to: Place, axis: number): number {
  const { course, piece } = from.segment;
  const difference = to.jet[axis] - from.jet[axis];
  if (Math.abs(difference) > 1e-4 * Math.min(1, course.path.length[piece])) return difference;
  let sum = 0;
  for (let k = 0; k < nodes.length; k++) {
    evaluate(course.path, piece, from.u + (to.u - from.u) * nodes[k], jet);
    sum += weights[k] * jet[D1 + axis];
  }
  return sum * (to.u - from.u);
}

export class SaturatedArc implements SpeedLaw {
  readonly phase: number;
  readonly binding: number;
  readonly held: { readonly axis: number; readonly acceleration: number };
  readonly anchor: Place;
  private readonly start2: number;

  /** `heading` is the sign of the axis's velocity along the arc. */
  constructor(anchor: Place, speed2: number, axis: number, heading: number, phase: number) {
    this.anchor = anchor;
    this.start2 = speed2;
    this.phase = phase;
    this.binding = ACCELERATION + axis;
    this.held = { axis, acceleration: phase * heading * anchor.segment.acceleration[axis] };
  }

  speed2(place: Place): number {
    if (place.u === this.anchor.u) return this.start2;
    return this.axisSpeed2(place) / place.jet[D1 + this.held.axis] ** 2;
  }

  acceleration(place: Place): number {
    const { axis, acceleration } = this.held;
    const { jet } = place;
    // At a critical point the quotient below is 0/0, and this is its limit.
    if (Math.abs(jet[D1 + axis]) < TURNING) {
      return (-jet[D3 + axis] * this.speed2(place)) / (3 * jet[D2 + axis]);
    }
    return (acceleration - jet[D2 + axis] * this.speed2(place)) / jet[D1 + axis];
  }

  duration(from: Place, to: Place): number {
    const speeds = Math.sqrt(this.axisSpeed2(from)) + Math.sqrt(this.axisSpeed2(to));
    return (2 * Math.abs(travel(from, to, this.held.axis))) / speeds;
  }

  private axisSpeed2(place: Place): number {
    const { anchor, held } = this;
    const gain = place === anchor ? 0 : 2 * held.acceleration * travel(anchor, place, held.axis);
    return Math.max(0, this.start2 * anchor.jet[D1 + held.axis] ** 2 + gain);
  }
}
