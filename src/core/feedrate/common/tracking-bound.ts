/** A bound on tracking error, turned into bounds on the commanded motion (see machine/servo.ts). */
import { DEGREE } from '../../math/units.ts';
import { type NumberOption, SettingError } from '../../method/options.ts';
import { driveOf, type Limits } from '../../machine/machine.ts';
import { isStable, pseudoErrorWeights, safeShare } from '../../machine/servo.ts';

export const TRACKING_ERROR_OPTION = {
  type: 'number',
  label: 'Tracking error',
  help: 'The most that an axis may trail or lead its command; in degrees on a rotary axis.',
  min: 1e-4,
  max: 100,
  sweep: [0.001, 1],
  unit: 'mm',
} as const satisfies Omit<NumberOption, 'default'>;

/** The bound holds while `limits` do and, on each axis, |perAcceleration·a + perJerk·j| ≤ 1. */
export interface TrackingBound {
  readonly perAcceleration: Float64Array;
  readonly perJerk: Float64Array;
  /** The machine's, lowered to what the bound allows of a steady velocity or acceleration. */
  readonly limits: Limits;
  /**
   * Those, with the jerk that alone would use up the bound. A jump in the path that takes a share
   * of this jerk takes no larger a share of the bound.
   */
  readonly steadyLimits: Limits;
}

const LINEAR_AXES = 3;

/** Without `allowForRinging`, δ is 1 whatever the poles. Throws a `SettingError` if a loop is unstable. */
export function trackingBound(
  machine: Limits,
  error: number,
  allowForRinging = true,
): TrackingBound {
  const velocity = machine.velocity.slice();
  const acceleration = machine.acceleration.slice();
  const jerk = machine.jerk.slice();
  const perAcceleration = new Float64Array(jerk.length);
  const perJerk = new Float64Array(jerk.length);
  for (let a = 0; a < jerk.length; a++) {
    const drive = driveOf(machine, a);
    if (!isStable(drive)) {
      throw new SettingError(
        'no feed can bound the tracking error of an unstable servo loop: lower kI, or raise kP or kD',
      );
    }
    const weights = pseudoErrorWeights(drive);
    const allowed =
      error * (a < LINEAR_AXES ? 1 : DEGREE) * (allowForRinging ? safeShare(drive) : 1);
    velocity[a] = Math.min(velocity[a], allowed / 2 / weights.velocity);
    const left = allowed - weights.velocity * velocity[a];
    acceleration[a] = Math.min(acceleration[a], left / weights.acceleration);
    if (weights.jerk === 0) continue;
    perAcceleration[a] = weights.acceleration / allowed;
    perJerk[a] = weights.jerk / allowed;
    jerk[a] = Math.min(jerk[a], 1 / (perJerk[a] + perAcceleration[a] * machine.period));
  }
  const limits = { ...machine, velocity, acceleration };
  return { perAcceleration, perJerk, limits, steadyLimits: { ...limits, jerk } };
}
