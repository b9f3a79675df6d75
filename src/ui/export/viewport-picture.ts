/** The viewport as it is seen: its own layers drawn as paths, with axes, a scale and a legend. */
import { BINDING_KINDS, bindingKind } from '../../core/feedrate/binding.ts';
import { AXIS_NAMES } from '../../core/machine/machine.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { LIMIT_NAMES } from '../names.ts';
import { tickFormat, ticksOf } from '../plots/scale.ts';
import { type Palette, PALETTES } from '../theme/palette.ts';
import { formatPlain, type Unit, unitOf } from '../units.ts';
import { colourScale, mix, rgb } from '../viewport/colour.ts';
import { drawingOf } from '../viewport/contenders.ts';
import { rampTop } from '../viewport/deviation/layers.ts';
import { magnificationOf, showsDeviation, useSurvey } from '../viewport/deviation/survey.ts';
import { isAxisVisible } from '../viewport/edit/drag.ts';
import { LAYERS } from '../viewport/gl/layers.ts';
import type { Pen } from '../viewport/gl/stroke.ts';
import { STRENGTH } from '../viewport/gl/style.ts';
import { currentPart } from '../viewport/part.ts';
import { AXES, projectDirection, type Projection } from '../viewport/space/camera.ts';
import { roundUp } from '../viewport/space/grid.ts';
import type { Polyline } from '../viewport/space/polyline.ts';
import { useViewport } from '../viewport/store.ts';
import { shownContenders, unitLabel } from './sources.ts';
import { element, hundredths, label, legend, type LegendEntry, type Picture, rule } from './svg.ts';

/** Around the stage, in pixels. */
const MARGIN = { left: 72, top: 36, right: 20, bottom: 44 };

const hex = (colour: number) => `#${colour.toString(16).padStart(6, '0')}`;

/** One path for each run of segments that share a width and a colour. */
function pathsOf({ x, y, place, joined, count }: Polyline, pen: Pen): string {
  const runs: { d: string; width: number; colour: number }[] = [];
  const at = (k: number) => `${hundredths(x[k])} ${hundredths(y[k])}`;
  for (let k = 1, drawn = -1; k < count; k++) {
    const width = joined[k] ? pen.width(place[k - 1]) : 0;
    if (width === 0) continue;
    const colour = pen.colour((place[k - 1] + place[k]) / 2, place[k - 1], place[k]);
    const last = runs.at(-1);
    if (last?.width !== width || last.colour !== colour)
      runs.push({ d: `M${at(k - 1)}L${at(k)}`, width, colour });
    else last.d += `${drawn === k - 1 ? '' : `M${at(k - 1)}`}L${at(k)}`;
    drawn = k;
  }
  const dashes = pen.dash && `${pen.dash} ${pen.dash}`;
  return runs
    .map(({ d, width, colour }) =>
      element('path', {
        d,
        stroke: hex(colour),
        'stroke-width': width,
        'stroke-dasharray': dashes,
      }),
    )
    .join('');
}

function stageOf({ width, height }: Projection, palette: Palette): string {
  let paths = '';
  const stroke = {
    draw: (line: Polyline, pen: Pen) => void (paths += pathsOf(line, pen)),
    erase() {},
  };
  // The selection is no part of the picture.
  for (const layer of LAYERS) layer.paint(stroke, { ...layer.inputs(), selected: null });
  const pen = { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  return (
    element('clipPath', { id: 'stage' }, element('rect', { width, height })) +
    element('rect', { width, height, fill: palette.stage, stroke: palette.border }) +
    element('g', { 'clip-path': 'url(#stage)', ...pen }, paths)
  );
}

/** Coordinates along each edge that runs with one of the machine's axes. */
function ticksAround(view: Projection, unit: Unit): string {
  const { width, height, scale, target } = view;
  return [view.right, view.up]
    .map((direction, edge) => {
      const a = direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);
      if (a < 0) return '';
      const size = edge === 0 ? width : height;
      const reach = size / 2 / scale;
      const ticks = ticksOf(
        [(target[a] - reach) * unit.scale, (target[a] + reach) * unit.scale],
        size / 70,
      );
      const marks = ticks.map((tick) => {
        const offset = (tick / unit.scale - target[a]) * scale * direction[a];
        const text = tickFormat(ticks)(tick);
        return edge === 0
          ? label(text, width / 2 + offset, height + 12, { 'text-anchor': 'middle' })
          : label(text, -6, height / 2 - offset, { 'text-anchor': 'end' });
      });
      const place =
        edge === 0
          ? `translate(${width / 2} ${height + 30})`
          : `translate(${12 - MARGIN.left} ${height / 2}) rotate(-90)`;
      const name = `${AXIS_NAMES[a]} (${unit.label})`;
      return marks.join('') + label(name, 0, 0, { 'text-anchor': 'middle', transform: place });
    })
    .join('');
}

/** The axes' directions and a scale bar, in the lower left corner. */
function rulers(view: Projection, unit: Unit, palette: Palette): string {
  const [x, y] = [36, view.height - 36];
  const arms = AXES.map((axis, a) => {
    if (!isAxisVisible(view, a)) return '';
    const [dx, dy] = projectDirection(view, axis);
    const colour = palette.axes[AXIS_NAMES[a]];
    const beyond = 18 + 8 / Math.hypot(dx, dy);
    return (
      rule(x, y, x + 18 * dx, y + 18 * dy, { stroke: colour, 'stroke-width': 1.5 }) +
      label(AXIS_NAMES[a], x + beyond * dx, y + beyond * dy, {
        fill: colour,
        'text-anchor': 'middle',
      })
    );
  });
  const length = roundUp((50 / view.scale) * unit.scale);
  const pixels = (length / unit.scale) * view.scale;
  const d = `M80 ${y + 12}v4h${hundredths(pixels)}v-4`;
  return (
    arms.join('') +
    element('path', { d, fill: 'none', stroke: palette.textMuted }) +
    label(`${formatPlain(length)} ${unit.label}`, 86 + pixels, y + 14)
  );
}

/** What the focused contender's colours mean, if they are not its own. */
function shadingEntries(palette: Palette): LegendEntry[] {
  const { colouring, focused, units } = useView.getState();
  const outcome = useResults.getState().contenders[focused]?.outcome;
  if (!outcome || colouring === 'contender') return [];
  const drawing = drawingOf(outcome);
  const ramp = (name: string, low: number, high: number, unit: Unit, rest = '') => {
    const [from, to] = [low, high].map((end) => formatPlain(end * unit.scale, 3));
    return [{ text: `${name}, ${from} to ${to} ${unitLabel(unit)}${rest}`, colours: palette.ramp }];
  };
  if (colouring === 'deviation') {
    const { survey } = useSurvey.getState();
    if (!survey || !showsDeviation()) return [];
    const factor = magnificationOf() > 1 ? `, magnified ×${magnificationOf()}` : '';
    return ramp(
      'deviation',
      0,
      rampTop(survey.peak, currentPart()),
      unitOf('length', units),
      factor,
    );
  }
  if (colouring === 'binding') {
    const present = [...new Set(drawing.binding.subarray(1))].map(bindingKind);
    return BINDING_KINDS.filter((kind) => present.includes(kind)).map((kind) => ({
      text: kind === 'none' ? 'no limit' : LIMIT_NAMES[kind],
      mark: 'block',
      colours: [palette.limits[kind]],
    }));
  }
  const { low, high, unit } = colourScale(drawing, colouring, units);
  return ramp(colouring, low, high, unit, low > 0 ? ', log scale' : '');
}

function entriesOf(palette: Palette): LegendEntry[] {
  const shading = shadingEntries(palette);
  const band = hex(mix(rgb(palette.stage), rgb(palette.band), STRENGTH.band));
  const entries: LegendEntry[] = [
    { text: 'programmed', mark: 'line', colours: [palette.programmed] },
    { text: 'tolerance', mark: 'block', colours: [band] },
  ];
  if (currentPart()?.hasRapids)
    entries.push({ text: 'rapid', mark: 'dashed', colours: [palette.rapid] });
  const contenders = shownContenders();
  if (shading.length > 0) {
    if (contenders.length > 1 && magnificationOf() === 1)
      entries.push({ text: 'other contenders', mark: 'line', colours: [palette.rapid] });
    return [...entries, { text: `${contenders.find((c) => c.isFocused)?.name}:` }, ...shading];
  }
  for (const { name, colour } of contenders)
    entries.push({ text: name, mark: 'line', colours: [colour] });
  return entries;
}

export function viewportPicture(): Picture {
  const { view } = useViewport.getState();
  if (view.width === 0 || view.height === 0) throw new Error('It is not on the screen.');
  const { theme, units } = useView.getState();
  const palette = PALETTES[theme];
  const unit = unitOf('length', units);
  const frame = currentPart()?.frame;
  const title = useScene.getState().fileName + (frame ? `, in the ${frame}’s coordinates` : '');
  const key = legend(entriesOf(palette), 0, view.height + MARGIN.bottom, view.width);
  const content =
    label(title, 0, -16, { fill: palette.text, 'font-weight': 600 }) +
    stageOf(view, palette) +
    ticksAround(view, unit) +
    rulers(view, unit, palette) +
    key.body;
  return {
    width: MARGIN.left + view.width + MARGIN.right,
    height: MARGIN.top + key.bottom + 12,
    title,
    palette,
    body: element('g', { transform: `translate(${MARGIN.left} ${MARGIN.top})` }, content),
  };
}
