/** Short ways to write a paper’s figures. */
import type { PaperFigure } from './paper.ts';

/** Works a value out when it is first asked for, so that loading the papers plans nothing. */
export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** Makes figures for which the paper prints no value, all from one place and to one tolerance. */
export const recomputedIn =
  (where: string, tolerance: number) =>
  (label: string, unit: string, recomputed: number, measure: () => number): PaperFigure => ({
    label,
    where,
    unit,
    recomputed,
    tolerance,
    measure,
  });

/** Makes figures that the paper prints, all in one place and to one tolerance. */
export const printedIn =
  (where: string, tolerance: number) =>
  (
    label: string,
    unit: string,
    printed: number,
    measure: () => number,
    rest?: Partial<PaperFigure>,
  ): PaperFigure => ({
    label,
    where,
    unit,
    printed,
    tolerance,
    measure,
    ...rest,
  });
