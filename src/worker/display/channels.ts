/** The quantities sampled at every setpoint. A plot is a choice among them. */

const PATH_CHANNELS = [
  'curvature',
  /** The angle of a sharp corner passed since the setpoint before: an impulse of curvature. */
  'turn',
  'feed',
  /** The feed, but 0 on a rapid. */
  'cuttingFeed',
  'programmedFeed',
  'velocityLimit',
  'accelerationLimit',
  'jerkLimit',
  'chordErrorLimit',
  /** The sizes kept up for longer than an impulse lasts, on any linear axis. Plots scale to them. */
  'heldCurvature',
  'heldAcceleration',
  'heldJerk',
] as const;

export type AxisQuantity = 'acceleration' | 'jerk';
export type Channel = (typeof PATH_CHANNELS)[number] | `${AxisQuantity}${number}`;

export const axisChannel = (quantity: AxisQuantity, axis: number): Channel => `${quantity}${axis}`;

/** In the order of a sample's values. */
export function channelsOf(axisCount: number): Channel[] {
  const ofAxes = (quantity: AxisQuantity) =>
    Array.from({ length: axisCount }, (_, axis) => axisChannel(quantity, axis));
  return [...PATH_CHANNELS, ...ofAxes('acceleration'), ...ofAxes('jerk')];
}
