/** The ramp of Lee, Lin, Pan and Lin, 2011: speed follows half a cosine (equations 16 to 21). */
import type { Ramp, RampLimits } from '../common/look-ahead/ramp.ts';
import { Law } from '../motion.ts';

/** The two terms of equation 20. */
const timeByAcceleration = (change: number, { acceleration }: RampLimits) =>
  (Math.PI * change) / (2 * acceleration);
const timeByJerk = (change: number, { jerk }: RampLimits) =>
  Math.PI * Math.sqrt(change / (2 * jerk));

const halfCosine = (duration: Ramp['duration']): Ramp => ({
  duration,
  write(out, from, to, limits) {
    if (from === to) return;
    const change = Math.abs(to - from);
    const time = duration(change, limits);
    const omega = Math.PI / time;
    const binding =
      timeByJerk(change, limits) >= timeByAcceleration(change, limits)
        ? limits.jerkBinding
        : limits.accelerationBinding;
    const coefficients = [from, 0, 0, (omega * (to - from)) / 2, omega];
    out.follow(Law.Harmonic, time, (time * (from + to)) / 2, coefficients, binding);
  },
});

/** As quick as the limits allow. */
export const halfCosineRamp = halfCosine((change, limits) =>
  Math.max(timeByAcceleration(change, limits), timeByJerk(change, limits)),
);

export const halfCosineLasting = (time: number): Ramp =>
  halfCosine((change) => (change > 0 ? time : 0));
