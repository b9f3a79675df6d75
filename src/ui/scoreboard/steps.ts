/** The scoreboard's second set of columns, which compares interpolators. */
import { useState } from 'react';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import type { SceneContender } from '../../state/scene.ts';

export const STEP_COLUMNS = [
  [
    'Feed fluctuation',
    'The most that a step’s chord differs from the planned step, as a share of it.',
    112,
  ],
  ['Chord error', 'The furthest that the path stands off the chord between two setpoints.', 96],
  [
    'Lead or lag',
    'The furthest that the tool drifts from the plan along the path. It is made up at the next stop.',
    96,
  ],
  [
    'Evaluations',
    'Evaluations of the curve in one step: the mean, and the most. They are counted, not timed.',
    92,
  ],
  ['Iterations', 'Corrections in one step: the mean, and the most.', 84],
] as const;

export const SCORE_PAGES = [
  { value: 'motion', label: 'Motion' },
  { value: 'steps', label: 'Steps' },
] as const;

type Page = (typeof SCORE_PAGES)[number]['value'];

/** Null while every interpolator is the exact one. Steps come first where nothing else differs. */
export function useScorePage(contenders: readonly SceneContender[]) {
  const [choice, setChoice] = useState<{ page: Page; over: Page }>();
  const hasSteps = contenders.some(
    ({ interpolator }) => interpolator.id !== DEFAULT_METHODS.interpolator,
  );
  if (!hasSteps) return null;
  const motions = new Set(
    contenders.map(({ blend, feedrate }) => JSON.stringify([blend, feedrate])),
  );
  const usual: Page = contenders.length > 1 && motions.size === 1 ? 'steps' : 'motion';
  return {
    value: choice?.over === usual ? choice.page : usual,
    onChange: (page: Page) => setChoice({ page, over: usual }),
  };
}
