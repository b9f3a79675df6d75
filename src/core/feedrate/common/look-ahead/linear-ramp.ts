/** The ramp of a trapezoid: steady acceleration. */
import type { InvertibleRamp } from './ramp.ts';

export const linearRamp: InvertibleRamp = {
  duration: (change, { acceleration }) => change / acceleration,
  distanceTo: (speed, low, _high, { acceleration }) =>
    (speed * speed - low * low) / (2 * acceleration),
  write(out, from, to, { acceleration, accelerationBinding }) {
    const time = Math.abs(to - from) / acceleration;
    out.constantJerk(time, from, Math.sign(to - from) * acceleration, 0, accelerationBinding);
  },
};
