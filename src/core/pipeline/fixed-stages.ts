/** A method that decides shape and speed together fixes another stage. This is where that happens. */
import { type StopRules, withStopRules } from '../feedrate/controllers/stop-rules.ts';
import type { Stage } from '../method/method.ts';
import type { Toolpath, ToolpathSettings } from '../toolpath/toolpath.ts';
import type { Contender } from './contender.ts';
import { FEEDRATES, findMethod, METHODS } from './registry.ts';

export interface FixedStage {
  readonly stage: Stage;
  readonly id: string;
  /** A sentence for the user: who fixes it, to what, and why. */
  readonly message: string;
}

/** Whether the feedrate method models a real controller, which shapes the path itself. */
export const isController = (id: string): boolean =>
  FEEDRATES.some((method) => method.id === id && method.shape);

/** The stages that a contender's own methods leave no choice of. An unknown id fixes nothing. */
export function fixedStages(contender: Contender): FixedStage[] {
  return METHODS.flatMap(({ stage, id, name, fixes }) => {
    if (!fixes || contender[stage].id !== id) return [];
    const fixed = findMethod(fixes.stage, fixes.id).name;
    const choice = isController(id)
      ? 'takes no blend'
      : `sets the ${fixes.stage} to ${fixed} (${fixes.id})`;
    const message = `${name} ${choice}: ${fixes.reason}.`;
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

const recut = new WeakMap<Toolpath, Map<StopRules, Toolpath>>();

/** The toolpath with the stops of the contender's controller, if it is one. `settings` built it. */
export function toolpathFor(
  toolpath: Toolpath,
  { feedrate }: Contender,
  settings: ToolpathSettings,
): Toolpath {
  const rules = FEEDRATES.find(({ id }) => id === feedrate.id)?.stopRules;
  if (!rules) return toolpath;
  const known = recut.get(toolpath) ?? new Map<StopRules, Toolpath>();
  recut.set(toolpath, known);
  if (!known.has(rules)) known.set(rules, withStopRules(toolpath, rules, settings));
  return known.get(rules)!;
}
