/** Nie, Zou and Zhu’s ramp, whose jerk comes in half-sine pulses (equations 11 to 16). */
import { linearRamp } from '../../common/look-ahead/linear-ramp.ts';
import type { Ramp, RampLimits } from '../../common/look-ahead/ramp.ts';
import { Law } from '../../motion.ts';

/** The change of speed that two full pulses make. */
export const leastChange = ({ acceleration, jerk }: RampLimits) =>
  (Math.PI * acceleration ** 2) / (2 * jerk);

/** For a smaller change the pulses are shortened, which the paper does not provide for. */
const peakAcceleration = (change: number, { acceleration, jerk }: RampLimits) =>
  Math.min(acceleration, Math.sqrt((2 * jerk * change) / Math.PI));

export const pulseRamp: Ramp = {
  duration(change, limits) {
    if (change === 0) return 0;
    const acceleration = peakAcceleration(change, limits);
    return change / acceleration + (Math.PI * acceleration) / (2 * limits.jerk);
  },
  write(out, from, to, limits) {
    if (limits.jerk === Infinity || from === to) return linearRamp.write(out, from, to, limits);
    const peak = peakAcceleration(Math.abs(to - from), limits);
    const time = (Math.PI * peak) / (2 * limits.jerk);
    const omega = Math.PI / time;
    const mean = (Math.sign(to - from) * peak) / 2;
    const pulse = (speed: number, swing: number) => {
      const distance = time * (speed + (mean * time) / 2) + (2 * swing) / omega ** 2;
      out.follow(Law.Harmonic, time, distance, [speed, mean, swing, 0, omega], limits.jerkBinding);
    };
    pulse(from, -mean);
    if (peak === limits.acceleration) {
      out.constantJerk(
        (to - from) / (2 * mean) - time,
        from + mean * time,
        2 * mean,
        0,
        limits.accelerationBinding,
      );
    }
    pulse(to - mean * time, mean);
  },
};
