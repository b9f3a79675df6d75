/** Short ways to write a paper’s figures. */
import type { PaperFigure } from './paper.ts';

/** Works a value out when it is first asked for, so that loading the papers plans nothing. */
export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** Makes figures from one place in a paper, to one tolerance. `rest` overrides `common`. */
const figuresWith =
  (source: 'printed' | 'recomputed') =>
  (where: string, tolerance: number, common?: Partial<PaperFigure>) =>
  (
    label: string,
    unit: string,
    value: number,
    measure: () => number,
    rest?: Partial<PaperFigure>,
  ): PaperFigure => ({
    label,
    where,
    unit,
    [source]: value,
    tolerance,
    measure,
    ...common,
    ...rest,
  });

export const printedIn = figuresWith('printed');

/** For values that the paper does not print. */
export const recomputedIn = figuresWith('recomputed');
