/** The plots. Each is a choice of channels and a rule for its scale; the rest is shared. */
import type { LimitKind } from '../../core/machine/machine.ts';
import type { AxisQuantity, Channel, Extra } from '../../worker/display/channels.ts';
import type { Quantity } from '../units.ts';

interface PlotInfo {
  readonly id: string;
  readonly title: string;
  /** One line, for the picker and the plot’s title. */
  readonly help: string;
  readonly quantity: Quantity;
  /** The channels to sample while it is shown. */
  readonly needs?: Extra;
  /** Against the usual width of 1. */
  readonly width?: number;
}

/** What is in view of a channel, over all contenders. */
export interface Sizes {
  peak(channel: Channel): number;
  /** The height that nine in ten of its summits stay under. */
  usualPeak(channel: Channel): number;
}

/** One line for each contender. */
export interface PathPlot extends PlotInfo {
  readonly channel: Channel;
  /** Its scale reaches as far below zero as above. */
  readonly isSigned?: boolean;
  /** Makes its scale logarithmic, from this value up. */
  readonly floor?: number;
  /** The top of the scale. */
  top(sizes: Sizes): number;
  /** A channel that is not 0 where this one has an impulse, and what the legend calls that. */
  readonly impulses?: { readonly channel: Channel; readonly name: string };
  /** The strip of the focused contender's binding limit runs beneath. */
  readonly hasStrip?: boolean;
  /** Drawn for the focused contender. */
  readonly limitCurves?: readonly { channel: Channel; kind: LimitKind; name: string }[];
}

/** A line for each of the focused contender's axes, between the machine's limits. */
export interface AxisPlot extends PlotInfo {
  readonly quantity: AxisQuantity | 'trackingError';
}

export type PlotDescriptor = PathPlot | AxisPlot;

/** The top of a servo error's scale while there is no error. */
const MICROMETRE = 1e-3;

/** A few fillets far tighter than the rest run off the scale. */
const usualTop =
  (channel: Channel) =>
  ({ peak, usualPeak }: Sizes) =>
    1.08 * Math.min(peak(channel), 4 * usualPeak(channel));

export const PLOTS: readonly PlotDescriptor[] = [
  {
    id: 'curvature',
    title: 'Curvature',
    help: 'How tightly the tool turns: one over the radius',
    quantity: 'curvature',
    channel: 'curvature',
    top: usualTop('curvature'),
    impulses: { channel: 'turn', name: 'sharp corner, or off the scale' },
  },
  {
    id: 'log-curvature',
    title: 'Log curvature',
    help: 'Curvature on a log scale, with a scheduler’s bands at the highest feed',
    width: 1.45,
    quantity: 'curvature',
    channel: 'curvature',
    floor: 1e-3,
    top: ({ peak }) => peak('curvature'),
  },
  {
    id: 'sharpness',
    title: 'Sharpness',
    help: 'How fast curvature changes along the path',
    quantity: 'sharpness',
    needs: 'frenet',
    channel: 'sharpness',
    isSigned: true,
    top: usualTop('sharpness'),
    impulses: { channel: 'curvatureStep', name: 'step, or off the scale' },
  },
  {
    id: 'torsion',
    title: 'Torsion',
    help: 'How fast the path twists out of its plane',
    quantity: 'curvature',
    needs: 'frenet',
    channel: 'torsion',
    isSigned: true,
    top: usualTop('torsion'),
  },
  {
    id: 'deviation',
    title: 'Deviation',
    help: 'From the tool to the programmed path',
    quantity: 'length',
    needs: 'deviation',
    channel: 'deviation',
    top: ({ peak }) => 1.1 * Math.max(peak('deviation'), peak('tolerance')),
    limitCurves: [{ channel: 'tolerance', kind: 'tolerance', name: 'tolerance' }],
  },
  {
    id: 'feed',
    title: 'Feed',
    help: 'The tool’s speed, and the limit that holds it back',
    width: 1.45,
    hasStrip: true,
    quantity: 'feed',
    channel: 'feed',
    // Rapids run off the scale, and there is room above to see the limits coming down.
    top: ({ peak }) => 1.3 * (peak('cuttingFeed') || peak('feed')),
    limitCurves: [
      { channel: 'programmedFeed', kind: 'feed', name: 'programmed' },
      { channel: 'velocityLimit', kind: 'velocity', name: 'velocity' },
      { channel: 'accelerationLimit', kind: 'acceleration', name: 'acceleration' },
      { channel: 'jerkLimit', kind: 'jerk', name: 'jerk' },
      { channel: 'chordErrorLimit', kind: 'chord-error', name: 'chord error' },
    ],
  },
  {
    id: 'acceleration',
    title: 'Axis acceleration',
    help: 'How fast each axis’s velocity changes, against its limit',
    quantity: 'acceleration',
  },
  {
    id: 'jerk',
    title: 'Axis jerk',
    help: 'How fast each axis’s acceleration changes, against its limit',
    quantity: 'jerk',
  },
  {
    id: 'fluctuation',
    title: 'Feed fluctuation',
    help: 'How far the interpolator’s steps are from the planned ones, on a log scale',
    width: 1.45,
    quantity: 'percent',
    needs: 'steps',
    channel: 'fluctuation',
    floor: 1e-10,
    top: ({ peak }) => peak('fluctuation'),
  },
  {
    id: 'chord-error',
    title: 'Chord error',
    help: 'From the path to the chord between two setpoints, on a log scale',
    width: 1.45,
    quantity: 'trackingError',
    needs: 'steps',
    channel: 'chordError',
    floor: 1e-7,
    top: ({ peak }) => peak('chordError'),
  },
  {
    id: 'contact-speed',
    title: 'Contact speed',
    help: 'How fast an offset tool’s edge moves along the contour',
    width: 1.45,
    quantity: 'feed',
    needs: 'contact',
    channel: 'contactSpeed',
    top: usualTop('contactSpeed'),
  },
  {
    id: 'centre-speed',
    title: 'Centre speed',
    help: 'How fast the tool’s centre moves, even beyond the programmed feed',
    width: 1.45,
    quantity: 'feed',
    needs: 'contact',
    channel: 'centreSpeed',
    top: usualTop('centreSpeed'),
  },
  {
    id: 'tracking-error',
    title: 'Tracking error',
    help: 'How far each simulated drive trails its command',
    width: 2.2,
    quantity: 'trackingError',
    needs: 'servo',
  },
  {
    id: 'contour-error',
    title: 'Contour error',
    help: 'From the simulated tool to the path it was sent along',
    width: 1.3,
    quantity: 'trackingError',
    needs: 'servo',
    channel: 'contourError',
    top: ({ peak }) => 1.1 * peak('contourError') || MICROMETRE,
  },
];
