import { defineFeedrate } from '../feedrate.ts';
import { planWithLookAhead } from '../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { smallestLinear, tangentialLimits } from '../common/look-ahead/path-limits.ts';
import type { RampShape } from '../common/look-ahead/ramp.ts';

export const linearRamp: RampShape = {
  duration: (change, { acceleration }) => change / acceleration,
  distanceTo: (speed, low, _high, { acceleration }) =>
    (speed * speed - low * low) / (2 * acceleration),
  write(out, from, to, { acceleration, accelerationBinding }) {
    const time = Math.abs(to - from) / acceleration;
    out.constantJerk(time, from, Math.sign(to - from) * acceleration, 0, accelerationBinding);
  },
};

export const trapezoid = defineFeedrate({
  id: 'trapezoid',
  name: 'Trapezoid',
  family: 'profile',
  summary: 'Speeds up and brakes at constant acceleration along the path, with look-ahead.',
  weakness:
    'Acceleration jumps, so jerk is unbounded. Braking and turning are limited apart, and together they can overload an axis in a bend.',
  source: 'Common practice in controllers',
  appliesTo: 'Any path',
  promises: ['feed', 'velocity', 'chord-error'],
  continuity: 'speed',
  options: LOOK_AHEAD_OPTIONS,
  plan(path, { limits: axes, options }) {
    const smallest = smallestLinear(axes.acceleration);
    const limits = {
      axes,
      tangential: tangentialLimits(options.acceleration ?? smallest, Infinity),
      centripetal: options.centripetal ?? smallest,
      bendJerk: Infinity,
    };
    return planWithLookAhead(path, limits, options.holdFeed, linearRamp);
  },
});
