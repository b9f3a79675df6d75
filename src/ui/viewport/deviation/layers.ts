/** The focused contender's path coloured by its distance from the lines, and a spoke from each vertex. */
import { useView } from '../../../state/view.ts';
import { PALETTES } from '../../theme/palette.ts';
import { mix, onRamp, rgb } from '../colour.ts';
import { crowdingOf } from '../gl/crowding.ts';
import { EDGE, layer, line, narrowed, SAG, SHADE_STEP, STRENGTH, WIDTH } from '../gl/style.ts';
import { currentPart, type Part } from '../part.ts';
import { flatten, screenBox } from '../space/flatten.ts';
import { useViewport } from '../store.ts';
import { distanceAt, magnifiedPath, magnifiedSpokes } from './magnify.ts';
import { finestDeviation, magnificationOf, showsDeviation, useSurvey } from './survey.ts';

const BUDGET = 40_000;
/** In pixels. */
const SPOKE = { width: 1.75, leastLength: 5 };
/** In mm: a path that is followed exactly still needs a scale. */
const LEAST_TOP = 1e-4;

/** The distance at the ramp's high end: the tolerance, unless the tool strays further. */
export function rampTop(peak: number, part: Part | null): number {
  const tolerance = Math.max(part?.greatestTolerance ?? 0, LEAST_TOP);
  // The sag of a chord takes most peaks a hair past the tolerance.
  return peak > 1.02 * tolerance ? peak : tolerance;
}

function inputs() {
  const { survey, isStale } = useSurvey.getState();
  if (!survey || !showsDeviation()) return { survey: null };
  return {
    survey,
    drawing: finestDeviation()!,
    view: useViewport.getState().view,
    palette: PALETTES[useView.getState().theme],
    factor: magnificationOf(),
    top: rampTop(survey.peak, currentPart()),
    isDimmed: isStale || useViewport.getState().dimmed.includes(survey.key),
  };
}

function inkOf({ palette, top, isDimmed }: Exclude<ReturnType<typeof inputs>, { survey: null }>) {
  const [ramp, stage] = [palette.ramp.map(rgb), rgb(palette.stage)];
  return (distance: number) =>
    mix(stage, onRamp(ramp, distance / top), isDimmed ? STRENGTH.dimmed : 1);
}

const path = layer(inputs, (stroke, shown) => {
  if (!shown.survey) return stroke.erase();
  const { drawing, view, factor } = shown;
  const detail = { window: screenBox(view, EDGE), sag: SAG, longestMerge: SHADE_STEP };
  flatten(magnifiedPath(drawing, factor), view, { ...detail, budget: BUDGET }, line.clear());
  const width = narrowed(factor > 1 ? WIDTH.focused : WIDTH.shaded, crowdingOf(line));
  const ink = inkOf(shown);
  stroke.draw(line, {
    width: (place) => (drawing.rapid[Math.floor(place) + 1] ? 0 : width),
    colour: (place, from, to) => ink(distanceAt(drawing, place, from, to)),
  });
});

const spokes = layer(inputs, (stroke, shown) => {
  if (!shown.survey) return stroke.erase();
  const { survey, view, factor } = shown;
  if (factor * survey.peak * view.scale < SPOKE.leastLength) return stroke.erase();
  const detail = { window: screenBox(view, EDGE), sag: SAG, budget: BUDGET, style: 0 };
  flatten(magnifiedSpokes(survey.spokes, factor), view, detail, line.clear());
  const ink = inkOf(shown);
  stroke.draw(line, {
    width: (place) => (Math.floor(place) % 2 ? 0 : SPOKE.width),
    colour: (_, from) => ink(survey.spokes.distance[from >>> 1]),
  });
});

export const DEVIATION_LAYERS = [path, spokes];
