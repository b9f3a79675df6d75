import { agrees } from '../../core/papers/agreement.ts';
import type { Paper, PaperFigure } from '../../core/papers/paper.ts';
import type { Measurements } from './measurements.ts';

/**
 * `printed`: ours matches the paper. `corrected`: it matches an independent calculation, and the
 * paper does not. `recomputed`: it matches one, and the paper prints nothing. `missed`: no match.
 */
export type Standing = 'printed' | 'corrected' | 'recomputed' | 'missed';

export interface Row {
  readonly figure: PaperFigure;
  /** Both are undefined while it is being computed. */
  readonly ours?: number | string;
  readonly standing?: Standing;
}

function standingOf(figure: PaperFigure, ours: number | string): Standing {
  if (typeof ours === 'string' || !agrees(figure, ours)) return 'missed';
  if (figure.printed === undefined) return 'recomputed';
  return agrees({ ...figure, recomputed: undefined }, ours) ? 'printed' : 'corrected';
}

export const rowsOf = (paper: Paper, values?: Measurements): Row[] =>
  paper.figures.map((figure, i) =>
    values ? { figure, ours: values[i], standing: standingOf(figure, values[i]) } : { figure },
  );

export const countOf = (rows: readonly Row[], standing: Standing): number =>
  rows.filter((row) => row.standing === standing).length;
