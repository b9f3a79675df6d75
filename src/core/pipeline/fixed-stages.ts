/** A method that decides shape and speed together fixes another stage. This is where that happens. */
import type { Stage } from '../method/method.ts';
import type { Contender } from './contender.ts';
import { findMethod, METHODS } from './registry.ts';

export interface FixedStage {
  readonly stage: Stage;
  readonly id: string;
  /** A sentence for the user: who fixes it, to what, and why. */
  readonly message: string;
}

/** The stages that a contender's own methods leave no choice of. An unknown id fixes nothing. */
export function fixedStages(contender: Contender): FixedStage[] {
  return METHODS.flatMap(({ stage, id, name, fixes }) => {
    if (!fixes || contender[stage].id !== id) return [];
    const fixed = findMethod(fixes.stage, fixes.id).name;
    const message = `${name} sets the ${fixes.stage} to ${fixed} (${fixes.id}): ${fixes.reason}.`;
    return [{ stage: fixes.stage, id: fixes.id, message }];
  });
}

/** The contender as it runs: the same object if it agrees already, and then with its options. */
export function resolveContender(contender: Contender): Contender {
  let resolved = contender;
  for (const { stage, id } of fixedStages(contender)) {
    if (resolved[stage].id === id) continue;
    const cornerOptions = stage === 'blend' ? undefined : resolved.cornerOptions;
    resolved = { ...resolved, [stage]: { id }, cornerOptions };
  }
  return resolved;
}
