/**
 * The seven-phase S-curve of Belda, "Smoothing and Time Parametrization of Motion Trajectories for
 * Industrial Machining and Motion Control", 2019, equations 42 to 45, scheduled between curvature
 * peaks as in the NIFS baseline of Ni et al., "A Bidirectional Adaptive Feedrate Scheduling Method
 * of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm", 2018, equations 13 to 15. The cap on
 * the jerk of a bend is that of Shahzadeh et al., 2018, equations 25 to 27.
 */
import { rampTime } from '../../machine/speed-ramp.ts';
import { defineFeedrate } from '../feedrate.ts';
import { planWithLookAhead } from '../common/look-ahead/look-ahead.ts';
import { JERK_OPTION, LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { smallestLinear, tangentialLimits } from '../common/look-ahead/path-limits.ts';
import { rampLength, type RampLimits, type RampShape } from '../common/look-ahead/ramp.ts';
import { linearRamp } from './trapezoid.ts';

/** A small change of speed is over before acceleration reaches its limit. */
const peakAcceleration = (change: number, { acceleration, jerk }: RampLimits): number =>
  Math.min(acceleration, Math.sqrt(change * jerk));

export const sRamp: RampShape = {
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
    if (limits.jerk === Infinity || from === to) return linearRamp.write(out, from, to, limits);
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

export const sCurve = defineFeedrate({
  id: 's-curve',
  name: 'S-curve',
  family: 'profile',
  summary: 'Ramps acceleration at constant jerk along the path, with look-ahead.',
  weakness:
    'Its limits hold along the path, so a ramp in a bend can break an axis’s acceleration or jerk. Each ramp ends at zero acceleration, which wastes time on short moves.',
  source:
    'Belda, “Smoothing and Time Parametrization of Motion Trajectories for Industrial Machining and Motion Control”, 2019; Ni et al., “A Bidirectional Adaptive Feedrate Scheduling Method of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm”, 2018 (its NIFS baseline)',
  appliesTo: 'Any path',
  promises: ['feed', 'velocity', 'chord-error'],
  continuity: 'acceleration',
  departures:
    'Where a ramp between curvature peaks would break an axis’s velocity or the chord error, it is cut into steps that do not. Bends are also capped by their jerk, as in Shahzadeh et al., unless that is switched off.',
  options: {
    ...LOOK_AHEAD_OPTIONS,
    jerk: JERK_OPTION,
    bendJerk: {
      type: 'switch',
      label: 'Limit jerk in bends',
      help: 'Also slows where curvature and its rate of change would pass the jerk limit at steady speed.',
      default: true,
    },
  },
  plan(path, { limits: axes, options }) {
    const smallest = smallestLinear(axes.acceleration);
    const jerk = options.jerk ?? smallestLinear(axes.jerk);
    const limits = {
      axes,
      tangential: tangentialLimits(options.acceleration ?? smallest, jerk),
      centripetal: options.centripetal ?? smallest,
      bendJerk: options.bendJerk ? jerk : Infinity,
    };
    return planWithLookAhead(path, limits, options.holdFeed, sRamp);
  },
});
