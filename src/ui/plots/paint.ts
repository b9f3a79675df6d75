/** Paints a figure's series on a canvas. No text: drawing it makes the browser restyle the page. */
import { bindingKind } from '../../core/feedrate/binding.ts';
import { clamp } from '../../core/math/vector.ts';
import type { Series } from '../../worker/protocol.ts';
import type { Palette } from '../theme/palette.ts';
import { type Figure, isRapidAt, type Stroke } from './figure.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, STRIP, xToPixel, yToPixel } from './frame.ts';
import { Polyline, type Surface as Context } from './polyline.ts';

const PENS = {
  focused: { width: 2, alpha: 1, crowdedAlpha: 0.9 },
  rival: { width: 1.4, alpha: 0.9, crowdedAlpha: 0.55 },
  axis: { width: 1.4, alpha: 1, crowdedAlpha: 0.7 },
  background: { width: 1, alpha: 0.38, crowdedAlpha: 0.2 },
  limit: { width: 1.2, alpha: 1, crowdedAlpha: 0.3 },
} as const;
const LIMIT_DASH = [4, 3];
/** A line this many times longer than the plot is wide is drawn thin and light. */
const CROWDED = 12;
const STALE_STRENGTH = 0.45;
/** In pixels: setpoints this far apart get dots, and arrows are at least this far apart. */
const DOT_SPACING = 5;
const ARROW_SPACING = 7;
/** A column taller than this, in pixels, is drawn as a bar between its extremes. */
const THIN = 1.5;

export interface PaintOptions {
  readonly palette: Palette;
  readonly dimStale: boolean;
  /** How many times thicker than usual the lines are. */
  readonly weight?: number;
}

/** Returns whether it drew an impulse. */
export function paint(
  context: Context,
  frame: Frame,
  figure: Figure,
  { palette, dimStale, weight = 1 }: PaintOptions,
): boolean {
  context.clearRect(0, 0, frame.width, frame.height);
  if (figure.strip) paintStrip(context, frame, figure.strip, palette);
  context.lineJoin = 'bevel';
  let hasImpulse = false;
  for (const stroke of figure.strokes) {
    const pen = PENS[stroke.role];
    context.save();
    const colour = dimStale && stroke.stale ? faded(stroke.colour, palette.surface) : stroke.colour;
    context.strokeStyle = context.fillStyle = colour;
    if (paintImpulses(context, frame, stroke)) hasImpulse = true;
    context.beginPath();
    context.rect(MARGIN.left - 1, MARGIN.top, areaWidth(frame) + 2, areaHeight(frame) + 3);
    context.clip();
    const isLimit = stroke.role === 'limit';
    const isCrowded = travelOf(frame, stroke) > CROWDED * areaWidth(frame);
    context.globalAlpha = isCrowded ? pen.crowdedAlpha : pen.alpha;
    context.lineWidth = isCrowded ? 1 : weight * pen.width;
    if (isLimit && !isCrowded) context.setLineDash(LIMIT_DASH);
    paintLine(context, frame, stroke);
    context.restore();
  }
  return hasImpulse;
}

/** Mixed with the background and opaque, so that lines keep their hue where they cross. */
function faded(colour: string, background: string): string {
  const part = (hex: string, at: number) => parseInt(hex.slice(at, at + 2), 16);
  const mix = (at: number) =>
    STALE_STRENGTH * part(colour, at) + (1 - STALE_STRENGTH) * part(background, at);
  return `rgb(${mix(1)} ${mix(3)} ${mix(5)})`;
}

/** Far enough outside the area to be unseen, and near enough to cost nothing to dash. */
const bounded = (frame: Frame, y: number) => clamp(yToPixel(frame, y), -8, frame.height);

/** How far a line goes up and down, in pixels. */
function travelOf(frame: Frame, { values: { min, max } }: Stroke): number {
  let travel = 0;
  for (let i = 1; i < min.length; i++) {
    const low = bounded(frame, Math.min(min[i - 1], min[i]));
    travel += low - bounded(frame, Math.max(min[i - 1], max[i]));
  }
  return travel;
}

function paintLine(context: Context, frame: Frame, { series, values, role }: Stroke): void {
  const { count } = series;
  // A limit's lowest value is what counts.
  const max = role === 'limit' ? values.min : values.max;
  const { min } = values;
  const line = new Polyline(context);
  const bars: number[] = [];
  let previous = 0;
  for (let i = 0; i < count; i++) {
    const x = clamp(xToPixel(frame, series.x[i]), -1e4, 1e4);
    const high = bounded(frame, max[i]);
    const low = bounded(frame, min[i]);
    if (low - high < THIN) {
      line.add(x, (previous = (low + high) / 2));
      continue;
    }
    const rises = i > 0 && min[i] >= max[i - 1] && (i + 1 === count || min[i + 1] >= max[i]);
    const falls = i > 0 && max[i] <= min[i - 1] && (i + 1 === count || max[i + 1] <= min[i]);
    // Where the signal swings within columns, bars fill in far sooner than a zigzag is stroked.
    if (!rises && !falls) {
      bars.push(x, Math.min(high, i > 0 ? previous : high), Math.max(low, previous));
    }
    if (!rises && !falls && bars.at(-6)! > x - 2) {
      line.lift();
      line.add(x, (previous = (low + high) / 2));
      continue;
    }
    const startsLow = Math.abs(previous - low) < Math.abs(previous - high);
    line.add(x - 0.25, startsLow ? low : high);
    line.add(x + 0.25, (previous = startsLow ? high : low));
  }
  line.stroke();
  for (let k = 0; k < bars.length; k += 3) {
    context.fillRect(bars[k] - 0.5, bars[k + 1] - 0.5, 1, bars[k + 2] - bars[k + 1] + 1);
  }

  const isSpread = series.singleSetpoints && count * DOT_SPACING <= areaWidth(frame);
  if (!isSpread || role === 'limit' || role === 'background') return;
  context.beginPath();
  for (let i = 0; i < count; i++) {
    const [x, y] = [xToPixel(frame, series.x[i]), bounded(frame, max[i])];
    context.moveTo(x, y);
    context.arc(x, y, context.lineWidth + 0.5, 0, 2 * Math.PI);
  }
  context.fill();
}

/** An impulse is an arrow to the edge of the scale. */
function paintImpulses(context: Context, frame: Frame, { series, isImpulse }: Stroke): boolean {
  if (!isImpulse) return false;
  const zero = yToPixel(frame, 0);
  let any = false;
  for (const sign of [1, -1] as const) {
    const edge = sign > 0 ? MARGIN.top : MARGIN.top + areaHeight(frame);
    const xs: number[] = [];
    for (let i = 0; i < series.count; i++) {
      if (!isImpulse(i, sign, frame.y[1])) continue;
      const x = xToPixel(frame, series.x[i]);
      const isInside = x >= MARGIN.left - 1 && x <= MARGIN.left + areaWidth(frame) + 1;
      if (isInside && !(x - xs.at(-1)! < ARROW_SPACING)) xs.push(x);
    }
    // A signed plot's own line is the shaft, and a crowd of shafts would hide the data.
    const hasShafts = frame.y[0] === 0 && xs.length * 3 * ARROW_SPACING < areaWidth(frame);
    context.beginPath();
    for (const x of xs) {
      context.moveTo(x, edge - sign * 6);
      context.lineTo(x + 3.5, edge + sign);
      context.lineTo(x - 3.5, edge + sign);
      if (hasShafts) context.fillRect(x - 0.6, edge, 1.2, zero - edge);
    }
    context.fill();
    any ||= xs.length > 0;
  }
  return any;
}

/** Calls `each` for every run of columns with the same key, with its ends in pixels. */
function forEachRun<Key>(
  frame: Frame,
  { x, count }: Series,
  keyOf: (i: number) => Key,
  each: (key: Key, left: number, right: number) => void,
): void {
  const edge = (i: number) =>
    clamp(
      xToPixel(frame, (x[Math.max(0, i - 1)] + x[Math.min(count - 1, i)]) / 2),
      MARGIN.left,
      MARGIN.left + areaWidth(frame),
    );
  for (let start = 0, i = 1; i <= count; i++) {
    if (i < count && keyOf(i) === keyOf(start)) continue;
    each(keyOf(start), Math.round(edge(start)), Math.round(edge(i)));
    start = i;
  }
}

function paintStrip(context: Context, frame: Frame, series: Series, palette: Palette): void {
  const top = MARGIN.top + areaHeight(frame) + STRIP.gap;
  forEachRun(
    frame,
    series,
    (i) => bindingKind(series.binding[i]),
    (kind, left, right) => {
      context.fillStyle = palette.limits[kind];
      context.fillRect(left, top, right - left, STRIP.height);
    },
  );
  forEachRun(
    frame,
    series,
    (i) => isRapidAt(series, i),
    (isRapid, left, right) => {
      if (!isRapid) return;
      context.fillStyle = `${palette.rapid}26`;
      context.fillRect(left, MARGIN.top, right - left, areaHeight(frame));
    },
  );
}
