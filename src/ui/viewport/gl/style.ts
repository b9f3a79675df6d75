/** What a layer is, and what all layers draw with. */
import { Polyline } from '../space/polyline.ts';
import type { Stroke } from './stroke.ts';

/** WebGL on the screen, and SVG in an export. */
type Surface = Pick<Stroke, 'draw' | 'erase'>;

export interface Layer<Inputs = object> {
  /** Read from the stores, and compared shallowly. */
  inputs(): Inputs;
  paint(stroke: Surface, inputs: Inputs): void;
}

export const layer = <Inputs extends object>(
  inputs: () => Inputs,
  paint: (stroke: Surface, inputs: Inputs) => void,
): Layer => ({ inputs, paint });

/** In pixels. */
export const WIDTH = {
  grid: 1,
  rapid: 1,
  programmed: 1.25,
  selected: 7,
  other: 1.75,
  focused: 2.5,
  shaded: 4,
  crowded: 1.1,
};
export const SAG = 0.2;
export const EDGE = 4;
export const SHADE_STEP = 3;
/** How much of its colour shows against the stage. */
export const STRENGTH = { band: 0.17, selected: 0.3, dimmed: 0.4 };

/** Each layer's in turn. */
export const line = new Polyline();

export const narrowed = (width: number, crowding: number): number =>
  width + crowding * (WIDTH.crowded - width);
