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
] as const;

/** Groups of channels that are sampled only while a plot shows them. */
const EXTRA_CHANNELS = {
  /** `curvatureStep` is the step passed since the setpoint before: an impulse of sharpness. */
  frenet: ['sharpness', 'curvatureStep', 'torsion'],
  deviation: ['deviation', 'tolerance'],
  steps: ['fluctuation', 'chordError'],
  /** Both are 0 on a rapid. */
  contact: ['contactSpeed', 'centreSpeed'],
  /** With a `ServoQuantity` for each axis. */
  servo: ['contourError'],
} as const;

export type Extra = keyof typeof EXTRA_CHANNELS;
export type AxisQuantity = 'acceleration' | 'jerk';
type ServoQuantity = 'trackingError' | 'pseudoError';
export type Channel =
  | (typeof PATH_CHANNELS)[number]
  | (typeof EXTRA_CHANNELS)[Extra][number]
  | `${AxisQuantity | ServoQuantity}${number}`
  | `${AxisQuantity}${'Held' | 'HeldRotary'}`;

export const axisChannel = (quantity: AxisQuantity | ServoQuantity, axis: number): Channel =>
  `${quantity}${axis}`;

/** The largest size that any linear axis, or any rotary one, keeps up for longer than an impulse. */
export const heldChannel = (quantity: AxisQuantity, rotary: boolean): Channel =>
  `${quantity}${rotary ? 'HeldRotary' : 'Held'}`;

/** In the order of a sample's values. */
export function channelsOf(axisCount: number, extras: readonly Extra[]): Channel[] {
  const perAxis = (quantity: AxisQuantity | ServoQuantity) =>
    Array.from({ length: axisCount }, (_, axis) => axisChannel(quantity, axis));
  const ofAxes = (quantity: AxisQuantity) => [
    ...perAxis(quantity),
    heldChannel(quantity, false),
    ...(axisCount > 3 ? [heldChannel(quantity, true)] : []),
  ];
  return [
    ...PATH_CHANNELS,
    ...ofAxes('acceleration'),
    ...ofAxes('jerk'),
    ...extras.flatMap((extra) => EXTRA_CHANNELS[extra]),
    ...(extras.includes('servo') ? [...perAxis('trackingError'), ...perAxis('pseudoError')] : []),
  ];
}
