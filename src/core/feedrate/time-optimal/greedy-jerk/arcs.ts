/**
 * The three kinds of integration trajectory in closed form. On each, one coordinate is a cubic in
 * time: an axis at full jerk (ITR₁), at full acceleration (ITR₂) or at full velocity, or the arc length
 * at full feed (ITR₃). Inverting that coordinate gives the state, with none of the branches of (22).
 */
import { createJet, D1, D2, D3 } from '../../../geometry/curves.ts';
import type { Limits } from '../../../machine/machine.ts';
import { largestBelowZero } from '../../../math/search.ts';
import { speedUnderJerk, travelUnderJerk } from '../../common/steady-jerk.ts';
import type { Track } from './track.ts';

/** Limit k of an axis is load 3·axis + k. The feed follows the axes, as the velocity of one more. */
export const Order = { Velocity: 0, Acceleration: 1, Jerk: 2 } as const;

/** +1 on the way up, along J₊, and −1 when braking along J₋. */
export type Sense = 1 | -1;

/** The control coordinate and its derivatives in time. */
export interface Control {
  readonly axis: number;
  readonly order: number;
  readonly position: number;
  readonly velocity: number;
  readonly acceleration: number;
  readonly jerk: number;
}

export interface State {
  readonly leg: number;
  readonly x: number;
  /** ẋ, ẍ and the third derivative w. */
  readonly v: number;
  readonly a: number;
  readonly w: number;
  readonly control: Control;
  /** The signed share in use of each limit, and last the other trajectory's. The control's is 0. */
  readonly loads: number[];
  /** The speed and acceleration along the path, in mm and seconds. */
  readonly speed: number;
  readonly tangential: number;
  /** Whether the control axis turns back here, on VSC₁. */
  readonly isSingular: boolean;
}

/** A trajectory that must not be crossed. It is given the track as evaluated at the place. */
export type Ceiling = (
  leg: number,
  x: number,
  speed: number,
  jet: Float64Array,
  way: number,
) => number;

export const later = (c: Control, t: number): Control => ({
  axis: c.axis,
  order: c.order,
  position: c.position + travelUnderJerk(c.velocity, c.acceleration, c.jerk, t),
  velocity: speedUnderJerk(c.velocity, c.acceleration, c.jerk, t),
  acceleration: c.acceleration + t * c.jerk,
  jerk: c.jerk,
});

/** When the control reaches `position`, which it nears steadily until `latest`. */
export function timeTo(c: Control, position: number, sign: number, latest: number): number {
  const left = position - c.position;
  const beyond = (t: number) =>
    sign * (travelUnderJerk(c.velocity, c.acceleration, c.jerk, t) - left);
  return largestBelowZero(beyond, 0, latest, 4e-16 * Math.abs(left));
}

/** A limit counts as reached within this share of it. */
const AT_LIMIT = 1 - 1e-9;

export class Arcs {
  readonly track: Track;
  readonly axisCount: number;
  /** A step in acceleration that the sampled jerk cannot tell from none. */
  readonly slightAcceleration: number;
  /** The track where a state was last made. */
  readonly jet = createJet();
  private readonly limits: Limits;
  private readonly ceiling?: Ceiling;

  constructor(track: Track, limits: Limits, ceiling?: Ceiling) {
    this.track = track;
    this.limits = limits;
    this.ceiling = ceiling;
    this.axisCount = track.path.axisCount;
    this.slightAcceleration = 2e-4 * Math.min(...limits.jerk) * limits.period;
  }

  /** The way that the state's control coordinate moves. */
  signOf({ leg, control }: State): number {
    return this.track.legs[leg].signs[control.axis] ?? 1;
  }

  /** Starts the steepest arc of this sense that no limit forbids: (31), (32), and the limits it is on. */
  start(leg: number, x: number, speed: number, tangential: number, sense: Sense): State {
    const { track, jet, limits, axisCount } = this;
    const { signs, piece } = track.legs[leg];
    const { way } = track;
    track.evaluate(leg, x, jet);
    const v = speed / way[0];
    const a = (tangential - way[1] * v * v) / way[0];
    let least = Infinity;
    let control!: Control;
    for (let axis = 0; axis <= axisCount; axis++) {
      const isFeed = axis === axisCount;
      const d1 = isFeed ? way[0] : jet[D1 + axis];
      if (Math.abs(d1) < 1e-11 * way[0]) continue;
      const d2 = isFeed ? way[1] : jet[D2 + axis];
      const carried = ((isFeed ? way[2] : jet[D3 + axis]) * v * v + 3 * d2 * a) * v;
      const offer = (order: number, velocity: number, acceleration: number, jerk: number) => {
        const w = (sense * (jerk - carried)) / d1;
        if (control && !(w < least)) return;
        least = w;
        const position = isFeed ? track.distanceAt(leg, x) : jet[axis];
        control = { axis, order, position, velocity, acceleration, jerk };
      };
      const sign = isFeed ? 1 : signs[axis];
      const [velocity, acceleration] = [d1 * v, d2 * v * v + d1 * a];
      const top = isFeed ? track.path.feed[piece] : limits.velocity[axis];
      const isLevel = Math.abs(acceleration) < this.slightAcceleration;
      if (sense > 0 && isLevel && Math.abs(sign * velocity - top) < (1 - AT_LIMIT) * top) {
        offer(Order.Velocity, sign * top, 0, 0);
      }
      if (isFeed) continue;
      const full = sense * sign * limits.acceleration[axis];
      if (acceleration / full > AT_LIMIT) offer(Order.Acceleration, velocity, full, 0);
      offer(Order.Jerk, velocity, acceleration, sense * sign * limits.jerk[axis]);
    }
    return this.stateOf(leg, x, control);
  }

  /** The state t seconds on, which must lie on the same leg. */
  advance(from: State, t: number): State {
    const { track, jet } = this;
    const { leg, x, v, a, w } = from;
    const control = later(from.control, t);
    if (control.axis === this.axisCount) {
      const reached = track.atDistance(leg, control.position);
      track.evaluate(leg, reached, jet);
      return this.stateOf(leg, reached, control);
    }
    const guess = x + travelUnderJerk(v, a, w, t);
    return this.stateOf(
      leg,
      track.atPosition(leg, control.axis, control.position, x, guess, jet),
      control,
    );
  }

  /** The state at the leg's end, t seconds on. */
  arrive(from: State, t: number): State {
    const { extent } = this.track.legs[from.leg];
    this.track.evaluate(from.leg, extent, this.jet);
    return this.stateOf(from.leg, extent, later(from.control, t));
  }

  /** Where the control axis turns back, its acceleration fixes ẋ and its jerk ẍ: (34), (35). */
  turnBack(leg: number, x: number, control: Control, w: number): State {
    const { jet } = this;
    this.track.evaluate(leg, x, jet);
    const bend = jet[D2 + control.axis];
    const v = Math.sqrt(control.acceleration / bend);
    const a = (control.jerk - jet[D3 + control.axis] * v ** 3) / (3 * bend * v);
    return this.withLoads(
      leg,
      x,
      v,
      a,
      w,
      { ...control, position: jet[control.axis], velocity: 0 },
      true,
    );
  }

  private stateOf(leg: number, x: number, control: Control): State {
    const { jet } = this;
    const { way } = this.track;
    const isFeed = control.axis === this.axisCount;
    const d1 = isFeed ? way[0] : jet[D1 + control.axis];
    const d2 = isFeed ? way[1] : jet[D2 + control.axis];
    const d3 = isFeed ? way[2] : jet[D3 + control.axis];
    const v = control.velocity / d1;
    const a = (control.acceleration - d2 * v * v) / d1;
    const w = (control.jerk - (d3 * v * v + 3 * d2 * a) * v) / d1;
    return this.withLoads(leg, x, v, a, w, control, false);
  }

  private withLoads(
    leg: number,
    x: number,
    v: number,
    a: number,
    w: number,
    control: Control,
    isSingular: boolean,
  ): State {
    const { jet, limits, track } = this;
    const { way } = track;
    const speed = way[0] * v;
    const tangential = way[1] * v * v + way[0] * a;
    const loads: number[] = [];
    for (let axis = 0; axis < this.axisCount; axis++) {
      const [d1, d2, d3] = [jet[D1 + axis], jet[D2 + axis], jet[D3 + axis]];
      loads.push(
        (d1 * v) / limits.velocity[axis],
        (d2 * v * v + d1 * a) / limits.acceleration[axis],
        ((d3 * v * v + 3 * d2 * a) * v + d1 * w) / limits.jerk[axis],
      );
    }
    loads.push(
      speed / track.path.feed[track.legs[leg].piece],
      this.ceiling?.(leg, x, speed, jet, way[0]) ?? 0,
    );
    loads[3 * control.axis + control.order] = 0;
    return { leg, x, v, a, w, control, loads, speed, tangential, isSingular };
  }
}
