import type { Display } from '../layout/display.ts';
import type { Size } from '../viewport/space/camera.ts';

export type LoupeSize = 'small' | 'large';

/** Pixels between the loupe and the stage's edges. */
export const LOUPE_INSET = 8;

/** The loupe in the stage's top right corner, before it is enlarged. */
export const smallLoupeSize = ({ width, height }: Size): Size => ({
  width: Math.round(Math.min(width - 2 * LOUPE_INSET, Math.max(240, Math.min(0.4 * width, 480)))),
  height: Math.round(Math.min(height - 2 * LOUPE_INSET, Math.max(420, 0.6 * height))),
});

/** On a phone it would hide the path, so it goes underneath. */
export const docksLoupe = ({ shape }: Display): boolean => shape === 'phone';
