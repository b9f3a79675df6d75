import type { Path, ProgrammedPath } from '../geometry/path.ts';
import type { Vector } from '../math/vector.ts';
import type { Handle, HandleDrag, Mark, MethodContext, MethodInfo } from '../method/method.ts';
import type { OptionsOf, OptionSpecs, OptionValues } from '../method/options.ts';

/** How long a path takes at best. */
export interface Timing {
  readonly duration: number;
  /** When the tool passes a station. */
  timeAt(station: number): number;
}

export interface BlendContext<Options = OptionValues> extends MethodContext<Options> {
  /** The options at one junction, which the user may have overridden there. */
  optionsAt(junction: number): Options;
  /**
   * Times a path with `optimal`, unless it takes longer than `toBeat` seconds. The plan of the path
   * that the blend returns is not made twice.
   */
  rehearse(path: Path, toBeat: number, progress: (fraction: number) => void): Timing | undefined;
}

export interface BlendDefinition<Specs extends OptionSpecs, Options> extends MethodInfo<Specs> {
  /** It is given the tolerance of moves that turn a machine's table. Other blends find none there. */
  readonly takesRotaryMoves?: boolean;
  /** The path the tool takes, in the coordinates of `programmed`. It keeps every stop of `programmed` and may add its own. */
  blend(programmed: ProgrammedPath, context: BlendContext<Options>): Path;
  /** The construction at one junction, given the path that `blend` returned. */
  explain?(
    programmed: ProgrammedPath,
    junction: number,
    context: BlendContext<Options>,
    path: Path,
  ): Mark[];
  /** What to set so that one of the handles in its marks comes as near as it can to `place`. */
  drag?(handle: Handle, place: Vector): HandleDrag;
}

export interface BlendMethod extends BlendDefinition<OptionSpecs, OptionValues> {
  readonly stage: 'blend';
}

/** Types a blend's options from their specs. The pipeline checks values before it passes them. */
export function defineBlend<const Specs extends OptionSpecs>(
  definition: BlendDefinition<Specs, OptionsOf<Specs>>,
): BlendMethod {
  return { stage: 'blend', ...(definition as BlendDefinition<OptionSpecs, OptionValues>) };
}
