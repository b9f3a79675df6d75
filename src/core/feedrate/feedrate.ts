import type { Path } from '../geometry/path.ts';
import type { MethodContext, MethodInfo } from '../method/method.ts';
import type { OptionsOf, OptionSpecs, OptionValues } from '../method/options.ts';
import type { Motion } from './motion.ts';

export interface FeedrateDefinition<Specs extends OptionSpecs, Options> extends MethodInfo<Specs> {
  /** A motion over the whole path, from rest to rest, that rests at each of its stops. */
  plan(path: Path, context: MethodContext<Options>): Motion;
}

export interface FeedrateMethod extends FeedrateDefinition<OptionSpecs, OptionValues> {
  readonly stage: 'feedrate';
}

/** Types a planner's options from their specs. The pipeline checks values before it passes them. */
export function defineFeedrate<const Specs extends OptionSpecs>(
  definition: FeedrateDefinition<Specs, OptionsOf<Specs>>,
): FeedrateMethod {
  return { stage: 'feedrate', ...(definition as FeedrateDefinition<OptionSpecs, OptionValues>) };
}
