/**
 * Equation 39 of Sencer, Ishizaki and Shamoto, "A curvature optimal sharp corner smoothing
 * algorithm for high-speed feed motion generation of NC systems along linear tool paths", 2014.
 */
import { recursiveInterpolator } from './recursive.ts';
import type { StepRule } from './walker.ts';

const stepInProportion: StepRule = (walker, distance) => {
  const span = walker.path.span[walker.piece];
  const meanSpeed = walker.path.length[walker.piece] / span;
  const reached = walker.u + distance / meanSpeed;
  walker.u = Math.min(reached, span);
  walker.evaluations = 1;
  return (reached - walker.u) * meanSpeed;
};

export const proportional = recursiveInterpolator(
  {
    id: 'proportional',
    name: 'Proportional',
    family: 'direct',
    summary: 'Advances a curve’s parameter in proportion to distance, so the feed ripples.',
    weakness:
      'It is right only where the parameter runs evenly with distance. Elsewhere the feed ripples, however short the period.',
    source:
      'Sencer, Ishizaki and Shamoto, “A curvature optimal sharp corner smoothing algorithm for high-speed feed motion generation of NC systems along linear tool paths”, 2014 (its equation 39)',
    options: {},
  },
  () => stepInProportion,
);
