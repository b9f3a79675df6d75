/** A contender's drawing is thinned for the whole part. Zoomed far in, a finer one takes its place. */
import { add } from '../../core/math/vector.ts';
import { closeUp } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import type { MotionDrawing } from '../../worker/protocol.ts';
import { chainOf, drawingOf, paintOrder, type Track } from './contenders.ts';
import { displacement, isOnScreen, project, type Projection } from './space/camera.ts';
import { flatten, screenBox } from './space/flatten.ts';
import { Polyline } from './space/polyline.ts';
import { useViewport } from './store.ts';

/** In pixels. */
export const VISIBLE_SAG = 0.5;
/** How far a close-up reaches beyond the screen, so that it outlasts a short pan. */
const SURROUND = 400;
export const MOST_RANGES = 64;
/** In milliseconds. */
export const REST = 150;

export function covers(taken: Projection, view: Projection): boolean {
  if (taken.azimuth !== view.azimuth || taken.elevation !== view.elevation) return false;
  return [-0.5, 0.5].every((side) => {
    const corner = add(view.target, displacement(view, [side * view.width, side * view.height]));
    return isOnScreen(taken, project(taken, corner), SURROUND);
  });
}

export function finestDrawing(key: string, whole: MotionDrawing): MotionDrawing {
  const { view, closeUps } = useViewport.getState();
  const known = closeUps[key];
  return known?.whole === whole && covers(known.view, view) ? known.drawing : whole;
}

/** The stations of what is in sight or near it, or within `reach` mm more. */
export function rangesNear(
  whole: Track,
  view: Projection,
  reach = 0,
): [from: number, to: number][] {
  const line = new Polyline();
  const window = screenBox(view, SURROUND + (whole.sag + reach) * view.scale);
  flatten(chainOf(whole), view, { window, sag: 1, budget: 20_000 }, line);
  const ranges: [number, number][] = [];
  for (let k = 0; k < line.count; k++) {
    const place = line.place[k];
    if (line.joined[k]) ranges[ranges.length - 1][1] = whole.station[Math.ceil(place)];
    else ranges.push([whole.station[Math.floor(place)], 0]);
  }
  return ranges;
}

/** One drawing of them all, with rapids, which are not drawn, across the gaps. */
function join(pieces: readonly MotionDrawing[]): MotionDrawing {
  const count = pieces.reduce((sum, piece) => sum + piece.count, 0);
  const joined = {
    count,
    sag: Math.max(...pieces.map(({ sag }) => sag)),
    position: new Float64Array(3 * count),
    station: new Float64Array(count),
    speed: new Float32Array(count),
    curvature: new Float32Array(count),
    binding: new Uint8Array(count),
    rapid: new Uint8Array(count),
  };
  let at = 0;
  for (const piece of pieces) {
    joined.position.set(piece.position.subarray(0, 3 * piece.count), 3 * at);
    for (const column of ['station', 'speed', 'curvature', 'binding', 'rapid'] as const) {
      joined[column].set(piece[column].subarray(0, piece.count), at);
    }
    joined.rapid[at] = 1;
    at += piece.count;
  }
  return joined;
}

async function refine(key: string): Promise<void> {
  const { view } = useViewport.getState();
  const result = useResults.getState().contenders[key];
  if (!result?.outcome || result.stale) return;
  const whole = drawingOf(result.outcome);
  if (finestDrawing(key, whole).sag * view.scale <= VISIBLE_SAG) return;
  const ranges = rangesNear(whole, view);
  if (ranges.length === 0 || ranges.length > MOST_RANGES) return;
  const pieces = await closeUp(key, ranges, VISIBLE_SAG / 4 / view.scale, useView.getState().frame);
  if (!pieces) return;
  const drawing = join(pieces);
  useViewport.setState(({ closeUps }) => ({
    closeUps: { ...closeUps, [key]: { whole, view, drawing } },
  }));
}

/** Asks for close-ups once the camera and the results rest. Returns the function that stops. */
export function followCloseUps(): () => void {
  let timer = 0;
  const restart = () => {
    clearTimeout(timer);
    timer = setTimeout(() => paintOrder().forEach(({ key }) => void refine(key)), REST);
  };
  const stops = [
    useViewport.subscribe((state, before) => state.view !== before.view && restart()),
    useResults.subscribe((state, before) => state.contenders !== before.contenders && restart()),
    () => clearTimeout(timer),
  ];
  return () => stops.forEach((stop) => stop());
}
