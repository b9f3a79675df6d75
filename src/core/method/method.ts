/** What all methods have in common, whatever their stage. */
import type { ProgrammedPath } from '../geometry/path.ts';
import type { Vector } from '../math/vector.ts';
import type { LimitKind, Limits } from '../machine/machine.ts';
import type { OptionSpecs, OptionValues } from './options.ts';

export type Stage = 'blend' | 'feedrate' | 'interpolator';

export interface MethodInfo<Specs extends OptionSpecs = OptionSpecs> {
  readonly id: string;
  readonly name: string;
  /** The idea, in one line. */
  readonly summary: string;
  /** The paper's authors, title and year, or where else the method comes from. */
  readonly source: string;
  readonly appliesTo: string;
  /** The limits it keeps on every input, with the exact interpolator. */
  readonly promises: readonly LimitKind[];
  /** What is continuous: up to position, tangent or curvature for a blend, or in time for a planner. */
  readonly continuity?: 'G0' | 'G1' | 'G2' | 'G3' | 'position' | 'speed' | 'acceleration' | 'jerk';
  /** Where it differs from its source as printed. */
  readonly departures?: string;
  /** The method of another stage that it must run with. `reason` ends a sentence. */
  readonly fixes?: { readonly stage: Stage; readonly id: string; readonly reason: string };
  readonly options: Specs;
}

export interface MethodContext<Options = OptionValues> {
  readonly limits: Limits;
  readonly options: Options;
  /**
   * Tells the user where the method did not apply and what it did instead. Equal messages are
   * counted as one, so keep changing numbers out of them.
   */
  note(station: number, message: string): void;
  /** Reports the share of a long section that is done. */
  progress(fraction: number): void;
}

/** A method's explanation of itself, which the screen draws without knowing the method. */
export interface Mark {
  /** An arrow has two points, and its head at the second. */
  readonly kind: 'polygon' | 'curve' | 'point' | 'arrow';
  readonly label: string;
  readonly points: readonly Vector[];
  /**
   * It shows velocities, say, and not places. All such marks of a corner are drawn about its vertex
   * to one scale, which the screen may change.
   */
  readonly schematic?: boolean;
}
