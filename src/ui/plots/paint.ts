/** Paints a figure's series on a canvas. No text: drawing it makes the browser restyle the page. */
import { bindingKind } from '../../core/feedrate/binding.ts';
import { clamp } from '../../core/math/vector.ts';
import type { Series } from '../../worker/protocol.ts';
import type { Palette } from '../theme/palette.ts';
import { type Figure, isRapidAt, type Stroke } from './figure.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, STRIP, xToPixel, yToPixel } from './frame.ts';

type Context = CanvasRenderingContext2D;

const PENS = {
  focused: { width: 2, alpha: 1 },
  rival: { width: 1.4, alpha: 0.9 },
  axis: { width: 1.4, alpha: 1 },
  background: { width: 1, alpha: 0.38 },
  limit: { width: 1.2, alpha: 1 },
} as const;
const LIMIT_DASH = [4, 3];
const STALE_ALPHA = 0.45;
/** In pixels: setpoints this far apart get dots, and arrows are at least this far apart. */
const DOT_SPACING = 5;
const ARROW_SPACING = 7;
/** A column taller than this, in pixels, is drawn as a bar between its extremes. */
const THIN = 1.5;

export interface PaintOptions {
  readonly palette: Palette;
  readonly dimStale: boolean;
}

/** Returns whether it drew an impulse. */
export function paint(
  context: Context,
  frame: Frame,
  figure: Figure,
  { palette, dimStale }: PaintOptions,
): boolean {
  context.clearRect(0, 0, frame.width, frame.height);
  if (figure.strip) paintStrip(context, frame, figure.strip, palette);
  context.lineJoin = 'bevel';
  let hasImpulse = false;
  for (const stroke of figure.strokes) {
    const pen = PENS[stroke.role];
    context.save();
    context.strokeStyle = context.fillStyle = stroke.colour;
    const fade = dimStale && stroke.stale ? STALE_ALPHA : 1;
    context.globalAlpha = fade;
    if (paintImpulses(context, frame, stroke)) hasImpulse = true;
    context.beginPath();
    context.rect(MARGIN.left - 1, MARGIN.top, areaWidth(frame) + 2, areaHeight(frame) + 3);
    context.clip();
    context.globalAlpha = pen.alpha * fade;
    context.lineWidth = pen.width;
    if (stroke.role === 'limit') context.setLineDash(LIMIT_DASH);
    paintLine(context, frame, stroke);
    context.restore();
  }
  return hasImpulse;
}

/** Far enough outside the area to be unseen, and near enough to cost nothing to dash. */
const bounded = (frame: Frame, y: number) => clamp(yToPixel(frame, y), -8, frame.height);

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
    context.fillRect(bars[k] - 0.75, bars[k + 1] - 0.5, 1.5, bars[k + 2] - bars[k + 1] + 1);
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

/** Leaves out the points that lie on a straight run, which are most of them. */
class Polyline {
  private static readonly TOLERANCE = 0.12;
  private readonly context: Context;
  private isDown = false;
  /** The last point drawn to, the last one given, and the slopes that pass all those between. */
  private anchorX = 0;
  private anchorY = 0;
  private x = 0;
  private y = 0;
  private least = -Infinity;
  private most = Infinity;

  constructor(context: Context) {
    this.context = context;
    context.beginPath();
  }

  add(x: number, y: number): void {
    const slope = (y - this.anchorY) / (x - this.anchorX);
    if (!this.isDown) {
      this.context.moveTo(x, y);
      this.anchor(x, y);
      this.isDown = true;
    } else if (!(slope >= this.least && slope <= this.most)) {
      this.context.lineTo(this.x, this.y);
      this.anchor(this.x, this.y);
    }
    const run = x - this.anchorX;
    if (run > 0) {
      this.least = Math.max(this.least, (y - this.anchorY - Polyline.TOLERANCE) / run);
      this.most = Math.min(this.most, (y - this.anchorY + Polyline.TOLERANCE) / run);
    } else if (y !== this.anchorY) {
      this.context.lineTo(x, y);
      this.anchor(x, y);
    }
    this.x = x;
    this.y = y;
  }

  lift(): void {
    if (this.isDown) this.context.lineTo(this.x, this.y);
    this.isDown = false;
  }

  stroke(): void {
    this.lift();
    this.context.stroke();
  }

  private anchor(x: number, y: number): void {
    this.anchorX = x;
    this.anchorY = y;
    this.least = -Infinity;
    this.most = Infinity;
  }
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
