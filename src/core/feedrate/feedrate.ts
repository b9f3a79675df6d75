import type { Path, ProgrammedPath } from '../geometry/path.ts';
import type { Limits } from '../machine/machine.ts';
import type { Mark, MethodContext, MethodInfo } from '../method/method.ts';
import type { OptionsOf, OptionSpecs, OptionValues } from '../method/options.ts';
import type { PhaseSketch } from '../method/phase-plane.ts';
import type { StopRules } from './controllers/stop-rules.ts';
import type { Motion } from './motion.ts';

export interface ExplainContext<Options> {
  readonly limits: Limits;
  readonly options: Options;
  /** Dots on the planned motion at equal steps of time, between two stations. */
  equalTimes(from: number, to: number): Mark;
}

export interface FeedrateContext<Options = OptionValues> extends MethodContext<Options> {
  /** Given only when someone looks at the phase plane, and only to a method that `sketches`. */
  readonly sketch?: PhaseSketch;
}

export interface FeedrateDefinition<Specs extends OptionSpecs, Options> extends MethodInfo<Specs> {
  /** Where a controller rests, in place of the usual stops. */
  readonly stopRules?: StopRules;
  /** The path that a controller makes of a section itself, in place of the blend that it `fixes`. */
  shape?(programmed: ProgrammedPath, context: MethodContext<Options>): Path;
  /** A motion over the whole path, from rest to rest, that rests at each of its stops. */
  plan(path: Path, context: FeedrateContext<Options>): Motion;
  /** Whether `plan` shows its work on the context's `sketch`. */
  readonly sketches?: boolean;
  /** The curvatures at which its cap on a feed steps down, ascending. */
  bandEdges?(feed: number, limits: Limits, options: Options): number[];
  /** How it takes one junction of `programmed`, given the blended path that it planned. */
  explain?(
    programmed: ProgrammedPath,
    junction: number,
    context: ExplainContext<Options>,
    path: Path,
  ): Mark[];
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
