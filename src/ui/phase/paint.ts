/** Paints the phase plane's regions and curves on a canvas. */
import { clamp } from '../../core/math/vector.ts';
import type { PhaseCurve } from '../../core/method/phase-plane.ts';
import type { PhasePicture } from '../../worker/display/phase-picture.ts';
import type { Series } from '../../worker/protocol.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, xToPixel, yToPixel } from '../plots/frame.ts';
import type { Palette } from '../theme/palette.ts';
import type { Layer } from './scene.ts';

type Context = CanvasRenderingContext2D;

const WIDTHS = { limit: 1.75, trial: 1.75, earlier: 1.5, profile: 3 };
/** A profile that climbs and falls this many times the plot's width is drawn thin. */
const CROWDED = 10;
/** In pixels. */
const HATCH_GAP = 9;
const OUTSIDE = 1e4;

export interface Rival {
  readonly series: Series;
  readonly colour: string;
}

export interface Painting {
  readonly picture: PhasePicture;
  readonly layers: readonly Layer[];
  readonly rivals: readonly Rival[];
  readonly palette: Palette;
  colourOf(binding: number): string;
}

const pixelOf = (frame: Frame, station: number, speed2: number) =>
  [
    clamp(xToPixel(frame, station), -1e6, 1e6),
    clamp(yToPixel(frame, speed2), -OUTSIDE, OUTSIDE),
  ] as const;

/** The curve from point `from` to point `to`. */
function pathOf(frame: Frame, { station, speed2 }: PhaseCurve, from = 0, to = station.length - 1) {
  const path = new Path2D();
  for (let i = from, isDown = false; i <= to; i++) {
    if (Number.isNaN(speed2[i])) isDown = false;
    else {
      path[isDown ? 'lineTo' : 'moveTo'](...pixelOf(frame, station[i], speed2[i]));
      isDown = true;
    }
  }
  return path;
}

function regionAbove(frame: Frame, { station, speed2 }: PhaseCurve): Path2D {
  const region = new Path2D();
  const add = (at: number, height: number) => {
    const [x, y] = pixelOf(frame, at, Number.isNaN(height) ? Infinity : height);
    region.lineTo(x, Math.max(0, y));
  };
  add(station[0], Infinity);
  station.forEach((at, i) => add(at, speed2[i]));
  add(station[station.length - 1], Infinity);
  return region;
}

function shade(context: Context, region: Path2D, colour: string, strength: number): void {
  context.fillStyle = context.strokeStyle = colour;
  context.globalAlpha = strength;
  context.fill(region);
  context.globalAlpha = 0.7;
  context.lineWidth = 1;
  context.stroke(region);
  context.globalAlpha = 1;
}

function hatch(context: Context, { width, height }: Frame, region: Path2D): void {
  context.save();
  context.clip(region);
  context.globalAlpha = 0.22;
  context.beginPath();
  for (let x = 0; x < width + height; x += HATCH_GAP) {
    context.moveTo(x, 0);
    context.lineTo(x - height, height);
  }
  context.stroke();
  context.restore();
}

function paintRival(context: Context, frame: Frame, { series, colour }: Rival): void {
  const { min, max } = series.channels.feed!;
  context.beginPath();
  series.x.forEach((x, i) => context.lineTo(...pixelOf(frame, x, ((min[i] + max[i]) / 2) ** 2)));
  context.strokeStyle = colour;
  context.stroke();
}

function isCrowded(frame: Frame, { speed2 }: PhaseCurve): boolean {
  const [, top] = frame.y;
  let travel = 0;
  for (let i = 1; i < speed2.length; i++)
    travel += Math.abs(Math.min(top, speed2[i]) - Math.min(top, speed2[i - 1])) || 0;
  return (travel / top) * areaHeight(frame) > CROWDED * areaWidth(frame);
}

function paintLayer(
  context: Context,
  frame: Frame,
  layer: Layer,
  { colourOf }: Painting,
  weight: number,
): void {
  const { curve, look, ink } = layer;
  context.lineWidth = isCrowded(frame, curve) ? 1.25 : weight * WIDTHS[look];
  context.setLineDash(look === 'limit' ? [6, 4] : []);
  const last = curve.station.length - 1;
  for (let from = 0, to = 1; to <= last; to++) {
    if (to < last && (ink || curve.binding[to] === curve.binding[from])) continue;
    context.strokeStyle = ink?.colour ?? colourOf(curve.binding[from]);
    context.stroke(pathOf(frame, curve, from, to));
    from = to;
  }
}

export function paintPhasePlane(
  context: Context,
  frame: Frame,
  painting: Painting,
  weight: number,
): void {
  const { picture, palette } = painting;
  context.clearRect(0, 0, frame.width, frame.height);
  context.save();
  context.beginPath();
  context.rect(MARGIN.left, MARGIN.top, areaWidth(frame), areaHeight(frame) + 2);
  context.clip();
  context.lineJoin = 'round';
  shade(context, regionAbove(frame, picture.cap), palette.band, 0.14);
  if (picture.boundary) {
    const forbidden = regionAbove(frame, picture.boundary);
    shade(context, forbidden, palette.fail, 0.1);
    hatch(context, frame, forbidden);
  }
  context.globalAlpha = 0.55;
  context.lineWidth = weight;
  for (const rival of painting.rivals) paintRival(context, frame, rival);
  context.globalAlpha = 1;
  for (const layer of painting.layers) paintLayer(context, frame, layer, painting, weight);
  context.restore();
}
