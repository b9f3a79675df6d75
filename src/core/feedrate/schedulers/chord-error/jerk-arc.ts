/** An arc of steady jerk along the path, kept as a cubic in time in place of the paper's (25) and (27). */
import { lengthBetween, type Place } from '../../common/speed-profile/place.ts';
import type { SpeedLaw } from '../../common/speed-profile/profile.ts';
import { speedUnderJerk, travelUnderJerk } from '../../common/steady-jerk.ts';

/** The time that it takes to cover `length` with jerk −J from one speed to another, given their mean. */
export function bridgeTime(length: number, mean: number, jerk: number): number {
  if (mean < 1e-9 * Math.cbrt(length * length * jerk)) return Math.cbrt((12 * length) / jerk);
  // The one real root of J·T³/12 + mean·T = length.
  const scale = Math.sqrt((4 * mean) / jerk);
  return 2 * scale * Math.sinh(Math.asinh((1.5 * length) / (mean * scale)) / 3);
}

/** When a cubic that moves on all the way to `latest` has covered `length`. */
export function timeToCover(
  length: number,
  speed: number,
  acceleration: number,
  jerk: number,
  latest: number,
): number {
  let [low, high] = [0, latest];
  let time = latest;
  for (let round = 0; round < 60 && length > 0; round++) {
    const excess = travelUnderJerk(speed, acceleration, jerk, time) - length;
    if (excess > 0) high = time;
    else low = time;
    const step = excess / speedUnderJerk(speed, acceleration, jerk, time);
    if (Math.abs(step) <= 1e-9 * time) return time - step;
    time = time - step > low && time - step < high ? time - step : (low + high) / 2;
  }
  return length > 0 ? time : 0;
}

/** Jerk +J, grown from a place in the direction `phase`, in which it only gains speed. */
export class RisingArc implements SpeedLaw {
  readonly phase: number;
  readonly binding: number;
  private readonly anchor: Place;
  private readonly speed: number;
  /** The acceleration at the anchor, in the arc's own direction. */
  private readonly gain: number;
  readonly jerk: number;

  constructor(
    anchor: Place,
    speed2: number,
    gain: number,
    jerk: number,
    phase: number,
    binding: number,
  ) {
    this.anchor = anchor;
    this.speed = Math.sqrt(speed2);
    this.gain = gain;
    this.jerk = jerk;
    this.phase = phase;
    this.binding = binding;
  }

  speed2(place: Place): number {
    return speedUnderJerk(this.speed, this.gain, this.jerk, this.timeAt(place)) ** 2;
  }

  acceleration(place: Place): number {
    return this.phase * (this.gain + this.timeAt(place) * this.jerk);
  }

  duration(from: Place, to: Place): number {
    return Math.abs(this.timeAt(to) - this.timeAt(from));
  }

  private timeAt(place: Place): number {
    const { anchor, speed, gain, jerk } = this;
    const length = Math.abs(lengthBetween(anchor, place));
    return timeToCover(
      length,
      speed,
      gain,
      jerk,
      Math.min(length / speed, Math.cbrt((6 * length) / jerk)),
    );
  }
}
