/** Which handles to show, and where. */
import { MoveKind } from '../../../core/gcode/program.ts';
import { type Part, pointOfHandle } from '../part.ts';
import { isOnScreen, type Pixel, project, type Projection } from '../space/camera.ts';
import type { Handle } from '../store.ts';

/** A part with more moves than this has handles only near the selection and the pointer. */
const ALL_HANDLES_UP_TO = 120;
const NEIGHBOURS = 10;
/** In pixels. Of handles closer than this, only the first in priority is shown. */
const LEAST_GAP = 15;

interface PlacedHandle extends Handle {
  readonly pixel: Pixel;
}

export const placeOf = ({ kind, index }: Handle): number =>
  kind === 'point' ? index : index + 0.5;

/** The move that a handle selects. The program's start has none, and gives −1. */
export const moveOf = ({ kind, index }: Handle): number => (kind === 'point' ? index - 1 : index);

export const isSameHandle = (a: Handle, b: Handle | null | undefined): boolean =>
  a.kind === b?.kind && a.index === b.index && a.control === b.control;

export const showsAllHandles = ({ range }: Pick<Part, 'range'>): boolean =>
  range[1] - range[0] <= ALL_HANDLES_UP_TO;

/** `foci` are the places of most interest, in order. The result is in the path's order. */
export function layOutHandles(
  { chain, program, range: [first, end] }: Pick<Part, 'chain' | 'program' | 'range'>,
  view: Projection,
  foci: readonly number[],
): PlacedHandle[] {
  const places = new Set(foci);
  const offer = (point: number) => places.add(point).add(point - 0.5);
  if (showsAllHandles({ range: [first, end] })) {
    for (let point = first + 1; point <= end; point++) places.add(point);
    for (let point = first; point <= end; point++) offer(point);
  } else {
    for (let step = 0; step <= NEIGHBOURS; step++) {
      for (const focus of foci) [step, -step].forEach((by) => offer(Math.round(focus) + by));
    }
  }
  const placed: PlacedHandle[] = [];
  for (const place of places) {
    const index = Math.floor(place);
    const kind = place === index ? 'point' : 'bulge';
    if (place < first || place > end || first === end) continue;
    if (kind === 'bulge' && program.kind[index] !== MoveKind.Arc) continue;
    const pixel = project(view, pointOfHandle({ program, chain }, { kind, index }));
    const crowds = ({ pixel: [x, y] }: PlacedHandle) =>
      Math.hypot(x - pixel[0], y - pixel[1]) < LEAST_GAP;
    if (isOnScreen(view, pixel, LEAST_GAP) && !placed.some(crowds))
      placed.push({ kind, index, pixel });
  }
  return placed.sort((a, b) => placeOf(a) - placeOf(b));
}
