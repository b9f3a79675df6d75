/** The plots that are switched on, one above the other on a shared axis. */
import { isRotary } from '../../core/machine/machine.ts';
import { askSession } from '../../state/planning.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { limitLinesOf } from '../plots/axis-limits.ts';
import type { PlotDescriptor } from '../plots/descriptors.ts';
import {
  type Figure,
  figureOf,
  isRapidAt,
  movingAxes,
  NOTHING,
  type Sources,
} from '../plots/figure.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, xToPixel, yToPixel } from '../plots/frame.ts';
import { plotExtent } from '../plots/navigation.ts';
import { paint } from '../plots/paint.ts';
import {
  decadeAbove,
  decadesOf,
  formatDecade,
  type Range,
  roundUp,
  tickFormat,
  ticksOf,
} from '../plots/scale.ts';
import { readSources } from '../plots/sources.ts';
import { trackingBoundOf } from '../servo/tracking-bound.ts';
import { type Palette, PALETTES } from '../theme/palette.ts';
import { unitOf } from '../units.ts';
import { answered, chosenPlots, shownContenders, unitLabel } from './sources.ts';
import { SvgContext } from './svg-context.ts';
import { element, escaped, label, legend, type LegendEntry, type Picture, rule } from './svg.ts';

/** In pixels. */
const PLOT = { width: 960, height: 190 };
const PADDING = 16;
const CAPTION = 24;

function frameOf(plot: PlotDescriptor, { top }: Figure, x: Range): Frame {
  const floor = 'channel' in plot ? plot.floor : undefined;
  const end = floor ? decadeAbove(top, floor) : top > NOTHING ? roundUp(top) : 1;
  const isSigned = !('channel' in plot) || plot.isSigned;
  return { ...PLOT, x, y: [floor ?? (isSigned ? -end : 0), end], isLog: floor !== undefined };
}

function axesOf(frame: Frame, xScale: number, yScale: number, palette: Palette): string {
  const [left, right] = [MARGIN.left, MARGIN.left + areaWidth(frame)];
  const [top, bottom] = [MARGIN.top, MARGIN.top + areaHeight(frame)];
  const y: Range = [frame.y[0] * yScale, frame.y[1] * yScale];
  const xTicks = ticksOf([frame.x[0] * xScale, frame.x[1] * xScale], areaWidth(frame) / 70);
  const yTicks = frame.isLog ? decadesOf(y, 7) : ticksOf(y, 7);
  const grid = { stroke: palette.grid };
  return [
    ...xTicks.map((tick) => {
      const at = xToPixel(frame, tick / xScale);
      const text = label(tickFormat(xTicks)(tick), at, bottom + 20, { 'text-anchor': 'middle' });
      return rule(at, top, at, bottom, grid) + text;
    }),
    ...yTicks.map((tick) => {
      const at = yToPixel(frame, tick / yScale);
      const text = (frame.isLog ? formatDecade : tickFormat(yTicks))(tick);
      return rule(left, at, right, at, grid) + label(text, left - 6, at, { 'text-anchor': 'end' });
    }),
    rule(left, bottom, right, bottom, { stroke: palette.borderStrong }),
  ].join('');
}

/** The machine's limits across a plot of axes, and the legend of any plot. */
function limitsOf(plot: PlotDescriptor, rotary: boolean, frame: Frame, sources: Sources) {
  const { results, scene, view } = sources;
  const palette = PALETTES[view.theme];
  if ('channel' in plot) {
    const entries = (plot.limitCurves ?? []).map(({ kind, name }): LegendEntry => ({
      text: name,
      mark: 'dashed',
      colours: [palette.limits[kind]],
    }));
    const strip = plot.hasStrip ? [{ text: 'Strip: the limit that binds' }] : [];
    return { body: '', entries: [...entries, ...strip] };
  }
  const axes = movingAxes(results, scene.machine, view.focused, rotary).map(
    (a) => results.reading!.program.axes[a],
  );
  const bound = trackingBoundOf(scene.contenders, view.focused, rotary);
  const lines = limitLinesOf(plot, axes, scene.machine, bound);
  const right = MARGIN.left + areaWidth(frame);
  const dashed = { stroke: palette.textMuted, 'stroke-dasharray': '4 3' };
  let below = Infinity;
  const body = lines.map(({ value, label: name }) => {
    const [high, low] = [yToPixel(frame, value), yToPixel(frame, -value)];
    below = Math.min(below - 11, high);
    const rules = [high, low].map((y) => rule(MARGIN.left, y, right, y, dashed));
    return rules.join('') + label(name, right + 4, below);
  });
  const entries = axes.map((text): LegendEntry => ({
    text,
    mark: 'line',
    colours: [palette.axes[text]],
  }));
  if (lines.length > 0)
    entries.push({ text: 'limit', mark: 'dashed', colours: [palette.textMuted] });
  if (plot.needs === 'servo') entries.push({ text: 'Faint: the pseudo error' });
  else if (Object.keys(results.series).length > 1)
    entries.push({ text: 'Faint: each other contender, on its busiest axis' });
  return { body: body.join(''), entries };
}

function drawPlot(plot: PlotDescriptor, rotary: boolean, x: Range, sources: Sources) {
  const { units, plotAxis, theme } = useView.getState();
  const palette = PALETTES[theme];
  const figure = figureOf(plot, sources, rotary);
  const frame = frameOf(plot, figure, x);
  const unit = unitOf(plot.quantity, units, rotary ? 'A' : undefined);
  const xUnit = unitOf(plotAxis === 'time' ? 'time' : 'length', units);
  const context = new SvgContext(`${plot.id}${rotary ? '-rotary' : ''}`);
  const hasImpulse = paint(context, frame, figure, { palette, dimStale: false });
  const { body: limits, entries } = limitsOf(plot, rotary, frame, sources);
  const { strip } = figure;
  if (strip?.x.some((_, i) => isRapidAt(strip, i)))
    entries.push({ text: 'rapid', mark: 'block', colours: [palette.gridStrong] });
  if (hasImpulse) {
    const text = ('channel' in plot && plot.impulses?.name) || 'impulse';
    entries.push({ text, mark: 'arrow', colours: [palette.textMuted] });
  }
  const title = rotary ? plot.title.replace('Axis', 'Rotary') : plot.title;
  const heading = element('tspan', { fill: palette.text, 'font-weight': 600 }, escaped(title));
  const xTitle = `${plotAxis === 'time' ? 'time' : 'programmed distance'} (${xUnit.label})`;
  const key = legend(entries, MARGIN.left, PLOT.height, areaWidth(frame) - 170);
  const body = [
    element('text', { x: MARGIN.left, y: -4 }, heading + escaped(`(${unitLabel(unit)})`)),
    axesOf(frame, xUnit.scale, unit.scale, palette),
    limits,
    context.body,
    key.body,
    label(xTitle, PLOT.width - MARGIN.right, PLOT.height + 9, { 'text-anchor': 'end' }),
  ];
  return { body: body.join(''), height: Math.max(key.bottom, PLOT.height + 18) };
}

export async function plotsPicture(): Promise<Picture> {
  const { plotAxis, plotWindow, theme } = useView.getState();
  const { fileName, machine } = useScene.getState();
  const palette = PALETTES[theme];
  const plots = chosenPlots();
  const contenders = shownContenders();
  const keys = contenders.map(({ key }) => key);
  const window = { axis: plotAxis, range: plotWindow, columns: PLOT.width };
  const series = answered(await askSession((session) => session.exportSeries(keys, window)));
  const now = readSources();
  const sources = { ...now, results: { ...now.results, series } };
  const x = plotWindow ?? ([0, roundUp(plotExtent() || 1)] as const);
  const hasRotary = now.results.reading?.program.axes.some(isRotary);

  const title = `${fileName} on ${machine.name}`;
  const left = PADDING + MARGIN.left;
  const entries = contenders.map(({ name, colour, isFocused }): LegendEntry => ({
    text: isFocused ? `${name} (limits and axes shown)` : name,
    mark: 'line',
    colours: [colour],
  }));
  const key = legend(entries, left, PADDING + 20, PLOT.width - MARGIN.left);
  let body = label(title, left, PADDING + 8, { fill: palette.text, 'font-weight': 600 }) + key.body;
  let y = key.bottom;
  for (const plot of plots) {
    for (const rotary of hasRotary && !('channel' in plot) ? [false, true] : [false]) {
      const drawn = drawPlot(plot, rotary, x, sources);
      body += element('g', { transform: `translate(${PADDING} ${y + CAPTION})` }, drawn.body);
      y += CAPTION + drawn.height;
    }
  }
  return { width: PLOT.width + 2 * PADDING, height: y + PADDING, title, palette, body };
}
