import { AXIS_NAMES } from '../../../core/machine/machine.ts';
import type { Pixel } from '../space/camera.ts';

export const translate = ([x, y]: Pixel): string => `translate(${x.toFixed(2)} ${y.toFixed(2)})`;

/** Turns a shape that points along x. */
export const turnTowards = ([x, y]: Pixel): string =>
  `rotate(${((Math.atan2(y, x) * 180) / Math.PI).toFixed(1)})`;

export const axisName = (axis: number): string => AXIS_NAMES[axis];

export const axisColour = (axis: number): string => `var(--axes-${axisName(axis).toLowerCase()})`;
