/** A grid whose spacing follows the zoom, in round numbers of the user's unit. */
import type { Vector } from '../../../core/math/vector.ts';
import { displacement, facingAxis, type Projection } from './camera.ts';

const LEAST_CELL_PIXELS = 14;

/** The least of 1, 2 and 5 times a power of ten that is not below `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value * (1 - 1e-12)) ?? 10);
}

interface Spacing {
  /** In mm. */
  readonly cell: number;
  /** Every line with a multiple of this number is a strong one, and falls on a round value. */
  readonly strongEvery: number;
}

/** `unit` is the user's unit of length in mm. */
export function gridSpacing(scale: number, unit: number): Spacing {
  const cell = roundUp(LEAST_CELL_PIXELS / scale / unit);
  const isFive = cell.toExponential(0).startsWith('5');
  return { cell: cell * unit, strongEvery: isFive ? 10 : 5 };
}

interface GridLine {
  readonly from: Vector;
  readonly to: Vector;
  /** Its coordinate, in cells. */
  readonly index: number;
}

/** Lines through the origin's facing plane, enough to cover the screen. */
export function gridLines(view: Projection, cell: number): GridLine[] {
  const normal = facingAxis(view);
  const corners = [-0.5, 0.5].flatMap((x) =>
    [-0.5, 0.5].map((y) => {
      const offset = displacement(view, [x * view.width, y * view.height]);
      const depth = (view.target[normal] + offset[normal]) / view.towardsViewer[normal];
      return view.target.map((value, a) => value + offset[a] - depth * view.towardsViewer[a]);
    }),
  );
  const low = [0, 1, 2].map((a) => Math.min(...corners.map((corner) => corner[a])));
  const high = [0, 1, 2].map((a) => Math.max(...corners.map((corner) => corner[a])));
  const lines: GridLine[] = [];
  for (const axis of [(normal + 1) % 3, (normal + 2) % 3]) {
    for (let index = Math.ceil(low[axis] / cell); index * cell <= high[axis]; index++) {
      lines.push({ from: low.with(axis, index * cell), to: high.with(axis, index * cell), index });
    }
  }
  return lines;
}
