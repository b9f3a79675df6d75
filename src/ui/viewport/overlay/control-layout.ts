/** Which of a spline's control polygon is on the screen. */
import type { Vector } from '../../../core/math/vector.ts';
import { isOnScreen, type Pixel, project, type Projection } from '../space/camera.ts';
import { addClipped, screenBox } from '../space/flatten.ts';
import { Polyline } from '../space/polyline.ts';

/** In pixels. Of control points closer than this, only the first is shown. */
const LEAST_GAP = 9;
/** With more control points than this on the screen, only the polygon is shown. */
const MOST_HANDLES = 300;

export interface PlacedControl {
  readonly control: number;
  readonly pixel: Pixel;
}

/** The ends are left to the program's own handles. `kept` is shown however crowded it is. */
export function layOutControls(
  points: readonly Vector[],
  view: Projection,
  kept: number | undefined,
): { polygon: string; handles: PlacedControl[] } {
  const pixels = points.map((point) => project(view, point));
  const box = screenBox(view, LEAST_GAP);
  const polygon = new Polyline();
  const handles: PlacedControl[] = [];
  let last = pixels[0];
  for (let control = 1; control < pixels.length; control++) {
    const pixel = pixels[control];
    addClipped(polygon, box, ...pixels[control - 1], control - 1, ...pixel, control);
    if (control === pixels.length - 1 || !isOnScreen(view, pixel, LEAST_GAP)) continue;
    if (control !== kept && Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) < LEAST_GAP)
      continue;
    handles.push({ control, pixel });
    last = pixel;
  }
  return {
    polygon: polygon.toPathData(),
    handles:
      handles.length > MOST_HANDLES ? handles.filter(({ control }) => control === kept) : handles,
  };
}
