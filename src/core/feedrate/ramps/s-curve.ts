/**
 * The seven-phase S-curve of Belda, "Smoothing and Time Parametrization of Motion Trajectories for
 * Industrial Machining and Motion Control", 2019, equations 42 to 45, scheduled between curvature
 * peaks as in the NIFS baseline of Ni et al., "A Bidirectional Adaptive Feedrate Scheduling Method
 * of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm", 2018, equations 13 to 15. The cap on
 * the jerk of a bend is that of Shahzadeh et al., 2018, equations 25 to 27.
 *
 * Departures: a ramp is cut into steps where it would pass an axis’s velocity or the chord error.
 */
import { planWithLookAhead } from '../common/look-ahead/look-ahead.ts';
import { JERK_OPTION, LOOK_AHEAD_OPTIONS } from '../common/look-ahead/options.ts';
import { pathLimitsOf } from '../common/look-ahead/path-limits.ts';
import { sRamp } from '../common/look-ahead/s-ramp.ts';
import { defineFeedrate } from '../feedrate.ts';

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
    const limits = pathLimitsOf(axes, options);
    const bendJerk = options.bendJerk ? limits.tangential.jerk : Infinity;
    return planWithLookAhead(path, { ...limits, bendJerk }, options.holdFeed, sRamp);
  },
});
