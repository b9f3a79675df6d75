/** The plots. Each is a choice of channels and a rule for its scale; the rest is shared. */
import type { LimitKind } from '../../core/machine/machine.ts';
import type { AxisQuantity, Channel } from '../../worker/display/channels.ts';
import type { Quantity } from '../units.ts';

interface PlotInfo {
  readonly id: string;
  readonly title: string;
  readonly quantity: Quantity;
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
  /** The top of the scale. */
  top(sizes: Sizes): number;
  /** A channel that is not 0 where this one has an impulse, and what the legend calls that. */
  readonly impulses?: { readonly channel: Channel; readonly name: string };
  /** Drawn for the focused contender, with the strip of the binding limit beneath. */
  readonly limitCurves?: readonly { channel: Channel; kind: LimitKind; name: string }[];
}

/** A line for each of the focused contender's axes, between the machine's limits. */
export interface AxisPlot extends PlotInfo {
  readonly quantity: AxisQuantity;
}

export type PlotDescriptor = PathPlot | AxisPlot;

export const PLOTS: readonly PlotDescriptor[] = [
  {
    id: 'curvature',
    title: 'Curvature',
    quantity: 'curvature',
    channel: 'curvature',
    // A few fillets far tighter than the rest run off the scale.
    top: ({ peak, usualPeak }) => 1.08 * Math.min(peak('curvature'), 4 * usualPeak('curvature')),
    impulses: { channel: 'turn', name: 'sharp corner, or off the scale' },
  },
  {
    id: 'feed',
    title: 'Feed',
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
  { id: 'acceleration', title: 'Axis acceleration', quantity: 'acceleration' },
  { id: 'jerk', title: 'Axis jerk', quantity: 'jerk' },
];
