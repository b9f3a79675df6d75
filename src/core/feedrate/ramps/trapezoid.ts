/**
 * The trapezoidal profile with look-ahead, as most controllers have it. It follows no one paper.
 */
import { linearRamp } from '../common/look-ahead/linear-ramp.ts';
import { planWithLookAhead } from '../common/look-ahead/look-ahead.ts';
import { LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { pathLimitsOf } from '../common/look-ahead/path-limits.ts';
import { defineFeedrate } from '../feedrate.ts';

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
    const limits = pathLimitsOf(axes, { ...options, jerk: Infinity });
    return planWithLookAhead(path, limits, options.holdFeed, linearRamp);
  },
});
