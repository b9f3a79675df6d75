/** What the canvas shows, from the bottom up. A layer is repainted only when its inputs change. */
import { MAX_CONTENDERS } from '../../../state/contenders.ts';
import { useResults } from '../../../state/results.ts';
import { useView } from '../../../state/view.ts';
import { lineWeight, useDisplay } from '../../layout/display.ts';
import { PALETTES } from '../../theme/palette.ts';
import { finestDrawing } from '../close-ups.ts';
import { mix, rgb, shadingOf } from '../colour.ts';
import { chainOf, drawingOf, isCovered, paintOrder } from '../contenders.ts';
import { lengthUnit } from '../coordinates.ts';
import { DEVIATION_LAYERS } from '../deviation/layers.ts';
import { magnificationOf, showsDeviation, useSurvey } from '../deviation/survey.ts';
import { currentPart, RAPID, shownSelection, type Track } from '../part.ts';
import { project, type Projection } from '../space/camera.ts';
import { addClipped, type Detail, flatten, screenBox } from '../space/flatten.ts';
import { gridLines, gridSpacing } from '../space/grid.ts';
import type { Polyline } from '../space/polyline.ts';
import { useViewport } from '../store.ts';
import { crowdingOf, reliefOf } from './crowding.ts';
import {
  EDGE,
  type Layer,
  layer,
  line,
  narrowed,
  SAG,
  SHADE_STEP,
  STRENGTH,
  WIDTH,
} from './style.ts';

/** The most vertices in a layer. */
const BUDGET = { band: 4000, programmed: 40_000, other: 10_000, focused: 40_000 };

const common = () => ({
  view: useViewport.getState().view,
  palette: PALETTES[useView.getState().theme],
  weight: lineWeight(useDisplay.getState()),
});
const withPart = () => ({ ...common(), part: currentPart() });
const withCentre = () => ({ ...common(), part: currentPart()?.centre ?? null });

function flattenPart(part: Track | null, view: Projection, detail: Partial<Detail>): Polyline {
  line.clear();
  if (part)
    flatten(
      part.chain,
      view,
      { window: screenBox(view, EDGE), sag: SAG, range: part.range, ...detail },
      line,
    );
  return line;
}

const styleAt = (part: Track | null, place: number): number =>
  part?.chain.style[Math.floor(place)] ?? 0;

/** The tube about the path is as wide from every side, so its outline is a stroke twice the tolerance. */
const band = layer(
  () => ({ ...withCentre(), factor: magnificationOf() }),
  (stroke, { view, palette, part, factor }) => {
    const scale = factor * view.scale;
    const widest = (part?.greatestTolerance ?? 0) * scale;
    const colour = mix(rgb(palette.stage), rgb(palette.band), STRENGTH.band);
    stroke.draw(
      flattenPart(widest > WIDTH.focused / 2 ? part : null, view, {
        budget: BUDGET.band,
        window: screenBox(view, widest + EDGE),
      }),
      {
        width: (place) => 2 * Math.max(0, styleAt(part, place)) * scale,
        colour: () => colour,
      },
    );
  },
);

const grid = layer(
  () => ({ ...common(), unit: lengthUnit() }),
  (stroke, { view, palette, unit }) => {
    const { cell, strongEvery } = gridSpacing(view.scale, unit);
    const inks = [palette.grid, palette.gridStrong].map(rgb);
    const lines = gridLines(view, cell)
      .map((gridLine) => ({ ...gridLine, strength: Number(gridLine.index % strongEvery === 0) }))
      .sort((a, b) => a.strength - b.strength);
    line.clear();
    lines.forEach(({ from, to }, i) => {
      const [x0, y0, x1, y1] = [from, to]
        .flatMap((end) => project(view, end))
        .map((x) => Math.floor(x) + 0.5);
      addClipped(line, screenBox(view, EDGE), x0, y0, i, x1, y1, i + 0.5);
    });
    stroke.draw(line, {
      width: () => WIDTH.grid,
      colour: (place) => mix(rgb(palette.stage), inks[lines[Math.floor(place)].strength], 0.7),
    });
  },
);

const selection = layer(
  () => ({ ...withPart(), selected: useView.getState().selection }),
  (stroke, { view, palette, weight, part, selected }) => {
    const move = part ? shownSelection(part, selected) : -1;
    const colour = mix(rgb(palette.stage), rgb(palette.accent), STRENGTH.selected);
    stroke.draw(flattenPart(part, view, { budget: BUDGET.band, range: [move, move + 1] }), {
      width: () => weight * WIDTH.selected,
      colour: () => colour,
    });
  },
);

const rapids = layer(withCentre, (stroke, { view, palette, weight, part }) => {
  const colour = rgb(palette.rapid);
  stroke.draw(flattenPart(part, view, { budget: BUDGET.other, style: RAPID }), {
    width: (place) => (styleAt(part, place) === RAPID ? weight * WIDTH.rapid : 0),
    colour: () => colour,
    dash: 4,
  });
});

const outline = (track: () => Track | null | undefined) =>
  layer(
    () => ({ ...common(), part: track() }),
    (stroke, { view, palette, weight, part }) => {
      if (!part) return stroke.erase();
      const crowding = crowdingOf(flattenPart(part, view, { budget: BUDGET.programmed }));
      const relief = reliefOf(part.chain, crowding);
      const [colour, stage] = [palette.programmed, palette.stage].map(rgb);
      stroke.draw(line, {
        width: (place) =>
          styleAt(part, place) === RAPID ? 0 : narrowed(weight * WIDTH.programmed, crowding),
        colour: (_, from, to) => mix(colour, stage, relief(from, to)),
      });
    },
  );

const programmed = outline(() =>
  isCovered() && magnificationOf() === 1 ? null : currentPart()?.centre,
);
/** The contour that an offset tool runs beside. */
const contour = outline(() => currentPart()?.drawing.offset && currentPart());

const contender = (rank: number) =>
  layer(
    () => {
      const { key = '', slot = 0 } = paintOrder()[rank] ?? {};
      const { focused, colouring, units } = useView.getState();
      const outcome = useResults.getState().contenders[key]?.outcome;
      // Deviation has layers of its own, and beside its magnified path the others would mislead.
      const isReplaced =
        showsDeviation() &&
        useSurvey.getState().survey &&
        (key === focused || magnificationOf() > 1);
      const isLeftOut = isReplaced || (key !== focused && isCovered(key));
      const whole = isLeftOut ? undefined : outcome && drawingOf(outcome);
      return {
        ...common(),
        whole,
        drawing: whole && finestDrawing(key, whole),
        isFocused: key === focused,
        isDimmed: useViewport.getState().dimmed.includes(key),
        slot,
        colouring,
        units,
      };
    },
    (stroke, { view, palette, weight, whole, drawing, ...look }) => {
      const { isFocused, isDimmed, slot, colouring, units } = look;
      if (!whole || !drawing) return stroke.erase();
      // Only the focused contender is shaded, and beside it the others must not look like data.
      const own = rgb(colouring === 'contender' ? palette.contenders[slot] : palette.rapid);
      const shading =
        isFocused && colouring !== 'contender' && colouring !== 'deviation'
          ? shadingOf(whole, colouring, units, palette)
          : null;
      const width = weight * (shading ? WIDTH.shaded : isFocused ? WIDTH.focused : WIDTH.other);
      const stage = rgb(palette.stage);
      const detail = {
        window: screenBox(view, EDGE),
        sag: SAG,
        longestMerge: shading ? SHADE_STEP : Infinity,
        budget: isFocused ? BUDGET.focused : BUDGET.other,
      };
      flatten(chainOf(drawing), view, detail, line.clear());
      const crowding = crowdingOf(line);
      const relief = reliefOf(chainOf(drawing), crowding);
      stroke.draw(line, {
        width: (place) => (drawing.rapid[Math.floor(place) + 1] ? 0 : narrowed(width, crowding)),
        colour(place, from, to) {
          const colour = shading
            ? shading(drawing, place, from)
            : mix(own, stage, relief(from, to));
          return isDimmed ? mix(stage, colour, STRENGTH.dimmed) : colour;
        },
      });
    },
  );

export const LAYERS: readonly Layer[] = [
  grid,
  band,
  selection,
  rapids,
  contour,
  programmed,
  ...Array.from({ length: MAX_CONTENDERS }, (_, rank) => contender(rank)),
  ...DEVIATION_LAYERS,
];
