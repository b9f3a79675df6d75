/** Short ways to write a paper’s contenders. */
import type { OptionValues } from '../../method/options.ts';
import type { Contender, MethodChoice } from '../../pipeline/contender.ts';

export const pairing = (
  blend: MethodChoice,
  feedrate: MethodChoice,
  interpolator: MethodChoice = { id: 'exact' },
): Contender => ({ blend, feedrate, interpolator });

/** A feedrate method on the curve as it is programmed. */
export const unblended = (
  id: string,
  options?: OptionValues,
  interpolator?: MethodChoice,
): Contender => pairing({ id: 'none' }, { id, options }, interpolator);
