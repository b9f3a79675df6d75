/** The ramp of an S-curve: full jerk, steady acceleration, and full jerk back (Belda’s equations 42 to 45). */
import { rampTime } from '../../../machine/speed-ramp.ts';
import { linearRamp } from './linear-ramp.ts';
import { type InvertibleRamp, rampLength, type RampLimits } from './ramp.ts';

/** A small change of speed is over before acceleration reaches its limit. */
const peakAcceleration = (change: number, { acceleration, jerk }: RampLimits): number =>
  Math.min(acceleration, Math.sqrt(change * jerk));

export const sRamp: InvertibleRamp = {
  duration: (change, { acceleration, jerk }) => rampTime(change, acceleration, jerk),

  distanceTo(speed, low, high, limits) {
    const { jerk } = limits;
    const acceleration = peakAcceleration(high - low, limits);
    const rounding = acceleration / jerk;
    const gain = (acceleration * rounding) / 2;
    if (speed > high - gain) {
      const left = Math.sqrt((2 * (high - speed)) / jerk);
      return rampLength(sRamp, low, high, limits) - left * (high - (high - speed) / 3);
    }
    if (speed < low + gain)
      return Math.sqrt((2 * (speed - low)) / jerk) * (low + (speed - low) / 3);
    return rounding * (low + gain / 3) + (speed * speed - (low + gain) ** 2) / (2 * acceleration);
  },

  write(out, from, to, limits) {
    if (from === to) return;
    if (limits.jerk === Infinity) return linearRamp.write(out, from, to, limits);
    const sign = Math.sign(to - from);
    const acceleration = sign * peakAcceleration(Math.abs(to - from), limits);
    const jerk = sign * limits.jerk;
    const rounding = acceleration / jerk;
    const gain = (acceleration * rounding) / 2;
    out.constantJerk(rounding, from, 0, jerk, limits.jerkBinding);
    if (sign * acceleration === limits.acceleration) {
      const steady = (to - from) / acceleration - rounding;
      out.constantJerk(steady, from + gain, acceleration, 0, limits.accelerationBinding);
    }
    out.constantJerk(rounding, to - gain, acceleration, -jerk, limits.jerkBinding);
  },
};
