import type { OptionValues } from '../method/options.ts';

export interface MethodChoice {
  readonly id: string;
  /** Those that differ from the method's defaults. */
  readonly options?: OptionValues;
}

/** One way to run a program. */
export interface Contender {
  readonly blend: MethodChoice;
  readonly feedrate: MethodChoice;
  readonly interpolator: MethodChoice;
  /** Blend options of single corners, each named by the line of the move that ends there. */
  readonly cornerOptions?: readonly { readonly line: number; readonly options: OptionValues }[];
}
