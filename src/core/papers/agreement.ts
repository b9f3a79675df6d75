import type { PaperFigure } from './paper.ts';

/** Our value less another: relative, or absolute where the other is 0. */
export const differenceFrom = (other: number, ours: number): number =>
  (ours - other) / (Math.abs(other) || 1);

/** Whether our value matches the recomputed one, or else the printed one. */
export function agrees(figure: PaperFigure, ours: number): boolean {
  const difference = differenceFrom(figure.recomputed ?? figure.printed ?? NaN, ours);
  const isBound = figure.isBound && figure.recomputed === undefined;
  return (isBound ? difference : Math.abs(difference)) <= figure.tolerance;
}
