/** What one plot shows at a moment, as plain data: worked out here, and painted elsewhere. */
import { isRotary, type Machine } from '../../core/machine/machine.ts';
import type { Results } from '../../state/results.ts';
import type { Scene } from '../../state/scene.ts';
import type { View } from '../../state/view.ts';
import {
  axisChannel,
  type AxisQuantity,
  type Channel,
  heldChannel,
} from '../../worker/display/channels.ts';
import type { Envelope, Series } from '../../worker/protocol.ts';
import { trackingBoundOf } from '../servo/tracking-bound.ts';
import { PALETTES } from '../theme/palette.ts';
import type { PathPlot, PlotDescriptor, Sizes } from './descriptors.ts';

/** A scale reaches at most this many times the limit, for the focused contender and for another. */
const FOCUSED_OVERLOAD = 4;
const RIVAL_OVERLOAD = 1.4;
/** An axis whose size stays under this share of its acceleration limit is at rest. */
const AT_REST = 1e-7;

/** Anything smaller is rounding. */
export const NOTHING = 1e-6;
/** The scale of a servo error that is only rounding, in mm. */
const MICROMETRE = 1e-3;

export interface Stroke {
  readonly series: Series;
  readonly values: Envelope;
  readonly colour: string;
  readonly role: 'focused' | 'rival' | 'axis' | 'background' | 'limit';
  readonly stale: boolean;
  /** Whether column i holds an impulse upwards (1) or downwards (−1), given the scale's top. */
  isImpulse?(i: number, sign: 1 | -1, top: number): boolean;
}

export interface Figure {
  /** From back to front. */
  readonly strokes: readonly Stroke[];
  /** The series whose binding limits and rapids are shown. */
  readonly strip: Series | null;
  /** The top of the scale that suits it; 0 if there is nothing to show. */
  readonly top: number;
}

export interface Sources {
  readonly results: Results;
  readonly scene: Pick<Scene, 'contenders' | 'machine'>;
  readonly view: Pick<View, 'focused' | 'hidden' | 'plotAxis' | 'theme'>;
}

function shownContenders({ results, scene, view }: Sources) {
  return scene.contenders
    .filter(({ key }) => !view.hidden.includes(key) && results.series[key]?.axis === view.plotAxis)
    .map(({ key, slot }) => ({
      series: results.series[key],
      colour: PALETTES[view.theme].contenders[slot],
      stale: results.contenders[key]?.stale ?? false,
      isFocused: key === view.focused,
    }))
    .sort((a, b) => Number(a.isFocused) - Number(b.isFocused));
}

export const isRapidAt = (series: Series, column: number): boolean =>
  series.channels.programmedFeed?.min[column] === Infinity;

function peakOf(values: Envelope | undefined): number {
  let peak = 0;
  for (let i = 0; values && i < values.max.length; i++) {
    const size = Math.max(values.max[i], -values.min[i]);
    if (size > peak && size < Infinity) peak = size;
  }
  return peak;
}

/** The local maxima of its size. A plateau counts once. */
function summitsOf({ min, max }: Envelope): number[] {
  const values = max.map((high, i) => Math.max(high, -min[i]));
  const summits: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (
      values[i] > (values[i - 1] ?? 0) &&
      values[i] >= (values[i + 1] ?? 0) &&
      values[i] > NOTHING
    )
      summits.push(values[i]);
  }
  return summits;
}

function pathFigure(plot: PathPlot, sources: Sources): Figure {
  // A plot that has just been switched on waits for its channel.
  const shown = shownContenders(sources).filter(({ series }) => series.channels[plot.channel]);
  const sizes: Sizes = {
    peak: (channel) => Math.max(0, ...shown.map(({ series }) => peakOf(series.channels[channel]))),
    usualPeak(channel) {
      const summits = shown.flatMap(({ series }) => summitsOf(series.channels[channel]!));
      return summits.sort((a, b) => a - b)[Math.floor(0.9 * (summits.length - 1))] ?? 0;
    },
  };
  const focused = shown.find(({ isFocused }) => isFocused);
  const limits = (plot.limitCurves ?? []).flatMap(({ channel, kind }): Stroke[] => {
    const values = focused?.series.channels[channel];
    const colour = PALETTES[sources.view.theme].limits[kind];
    return values ? [{ ...focused, values, colour, role: 'limit' }] : [];
  });
  const lines = shown.map((contender): Stroke => {
    const { channels } = contender.series;
    const values = channels[plot.channel]!;
    const impulses = plot.impulses && channels[plot.impulses.channel];
    return {
      ...contender,
      values,
      role: contender.isFocused ? 'focused' : 'rival',
      isImpulse:
        impulses &&
        ((i, sign, top) =>
          sign > 0 ? impulses.max[i] > 0 || values.max[i] > top : values.min[i] < -top),
    };
  });
  const strip = (plot.hasStrip && focused?.series) || null;
  return { strokes: [...limits, ...lines], strip, top: plot.top(sizes) };
}

/** The linear or the rotary axes that a contender moves, as indices into the program's. */
export function movingAxes(
  results: Results,
  machine: Machine,
  key: string,
  rotary: boolean,
): number[] {
  const peaks = results.contenders[key]?.outcome?.report?.peaks.acceleration;
  return (results.reading?.program.axes ?? []).flatMap((name, a) => {
    const rests = peaks !== undefined && peaks[a] < AT_REST * machine.axes[name].acceleration;
    return isRotary(name) === rotary && !rests ? [a] : [];
  });
}

/** In each column, the size of the busiest of some channels. */
function largestOf(series: Series, channels: readonly Channel[]): Envelope {
  const max = new Float32Array(series.count);
  for (const channel of channels) {
    const values = series.channels[channel];
    if (!values) continue;
    const { min: least, max: greatest } = values;
    for (let i = 0; i < max.length; i++) max[i] = Math.max(max[i], greatest[i], -least[i]);
  }
  return { min: max, max };
}

/** An impulse leaves the scale while nothing that lasts does. */
function impulseTest(values: Envelope, held: Envelope | undefined): Stroke['isImpulse'] {
  return (i, sign, top) => {
    if ((sign > 0 ? values.max[i] : -values.min[i]) <= top) return false;
    for (let k = i; k <= i + 3; k++) if ((held?.max[k] ?? 0) > top) return false;
    return true;
  };
}

function axisFigure(quantity: AxisQuantity, sources: Sources, rotary: boolean): Figure {
  const { results, scene, view } = sources;
  const names = results.reading?.program.axes ?? [];
  const axes = movingAxes(results, scene.machine, view.focused, rotary);
  const channels = axes.map((a) => axisChannel(quantity, a));
  let held = 0;
  let focusedHeld = 0;
  let peak = 0;
  const strokes = shownContenders(sources).flatMap((contender): Stroke[] => {
    const { series, isFocused } = contender;
    const lasting = series.channels[heldChannel(quantity, rotary)];
    const largest = largestOf(series, channels);
    held = Math.max(held, peakOf(lasting));
    peak = Math.max(peak, peakOf(largest));
    if (!isFocused) {
      const isImpulse = impulseTest(largest, lasting);
      // Only its outline, without the spikes of its impulses, or it would hide the focused axes.
      const { max } = series.singleSetpoints ? largest : (lasting ?? largest);
      const values = { min: max, max };
      return [{ ...contender, values, role: 'background', isImpulse }];
    }
    focusedHeld = peakOf(lasting);
    return axes.flatMap((a, i) => {
      const values = series.channels[channels[i]];
      if (!values) return [];
      const colour = PALETTES[view.theme].axes[names[a]];
      const isImpulse = impulseTest(values, lasting);
      return [{ ...contender, values, colour, role: 'axis', isImpulse }];
    });
  });

  const limit = Math.max(0, ...axes.map((a) => scene.machine.axes[names[a]][quantity] ?? 0));
  const lasting = held > 1e-4 * peak ? Math.min(peak, 2 * held) : peak / 4;
  const reach = Math.max(
    limit,
    Math.min(held, RIVAL_OVERLOAD * limit),
    Math.min(focusedHeld, FOCUSED_OVERLOAD * limit),
  );
  return {
    strokes,
    strip: null,
    top: limit > 0 ? 1.15 * reach : 1.1 * lasting,
  };
}

/** The focused contender's error on each axis, over its pseudo error, which may leave the scale. */
function trackingFigure(sources: Sources, rotary: boolean): Figure {
  const { results, scene, view } = sources;
  const focused = shownContenders(sources).find(({ isFocused }) => isFocused);
  const strokesOf = (quantity: 'trackingError' | 'pseudoError', role: Stroke['role']) =>
    movingAxes(results, scene.machine, view.focused, rotary).flatMap((a): Stroke[] => {
      const values = focused?.series.channels[axisChannel(quantity, a)];
      const colour = PALETTES[view.theme].axes[results.reading!.program.axes[a]];
      return values ? [{ ...focused, values, colour, role }] : [];
    });
  const errors = strokesOf('trackingError', 'axis');
  const bound = trackingBoundOf(scene.contenders, view.focused, rotary) ?? 0;
  return {
    strokes: [...strokesOf('pseudoError', 'background'), ...errors],
    strip: null,
    top: 1.25 * Math.max(bound, ...errors.map(({ values }) => peakOf(values))),
  };
}

export function figureOf(plot: PlotDescriptor, sources: Sources, rotary: boolean): Figure {
  if (plot.quantity !== 'trackingError')
    return 'channel' in plot
      ? pathFigure(plot, sources)
      : axisFigure(plot.quantity, sources, rotary);
  const figure = 'channel' in plot ? pathFigure(plot, sources) : trackingFigure(sources, rotary);
  return figure.top > NOTHING ? figure : { ...figure, top: MICROMETRE };
}
