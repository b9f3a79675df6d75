/** What things are called on the screen. */
import type { LimitKind } from '../core/machine/machine.ts';
import type { Stage } from '../core/method/method.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { DEFAULT_METHODS, METHODS } from '../core/pipeline/registry.ts';

export const LIMIT_NAMES: Readonly<Record<LimitKind, string>> = {
  feed: 'feed',
  velocity: 'velocity',
  acceleration: 'acceleration',
  jerk: 'jerk',
  'chord-error': 'chord error',
  tolerance: 'tolerance',
};

export const methodsOf = (stage: Stage) => METHODS.filter((method) => method.stage === stage);

export const methodOf = (contender: Contender, stage: Stage) =>
  methodsOf(stage).find(({ id }) => id === contender[stage].id);

/** Such as "Arc + Trapezoid". The interpolator is named only if it is not the usual one. */
export function contenderName(contender: Contender): string {
  const stages: Stage[] = ['blend', 'feedrate'];
  if (contender.interpolator.id !== DEFAULT_METHODS.interpolator) stages.push('interpolator');
  return stages.map((stage) => methodOf(contender, stage)?.name ?? contender[stage].id).join(' + ');
}
