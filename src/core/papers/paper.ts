/** A paper's worked examples and checkable figures, as data that the tests and the screen share. */
import type { OffsetOptions } from '../gcode/options.ts';
import type { Machine } from '../machine/machine.ts';
import type { Vector } from '../math/vector.ts';
import type { Contender } from '../pipeline/contender.ts';

/** A scene that shows what the paper shows, with its machine and its baselines. */
export interface PaperExample {
  readonly title: string;
  /** What to look for, in a sentence. */
  readonly caption: string;
  readonly gcode: string;
  /** Where the machine rests at first, if not at the origin. */
  readonly start?: Vector;
  readonly offset?: OffsetOptions;
  readonly machine: Machine;
  readonly tolerance: number;
  /** The paper's own method first. */
  readonly contenders: readonly Contender[];
  /** The line of the move that ends at the corner to select. */
  readonly cornerLine?: number;
  /** What the screen should switch on: plots by their ids, the 'phase-plane', or the loupe's 'setpoints'. */
  readonly shows?: readonly string[];
  /** In place of the usual plots. */
  readonly plots?: readonly string[];
  /** The stations to zoom the plots to, where what matters is too short to see in the whole. */
  readonly plotRange?: readonly [from: number, to: number];
}

/** One number that can be computed again. */
export interface PaperFigure {
  readonly label: string;
  /** The paper's section, table or equation. */
  readonly where: string;
  readonly unit: string;
  /** What the paper prints, if it prints one. */
  readonly printed?: number;
  /** The printed figure is an upper bound. */
  readonly isBound?: boolean;
  /**
   * The value of an independent, model-written calculation. It is given, and is the one to match,
   * only where the paper prints none or is in error.
   */
  readonly recomputed?: number;
  /** Relative, or absolute where the value to match is 0. */
  readonly tolerance: number;
  /** Why it differs from the printed figure, or what had to be assumed. */
  readonly remark?: string;
  /** Our value, from the same code that the playground runs. */
  measure(): number;
}

export interface Paper {
  readonly authors: string;
  readonly title: string;
  readonly year?: number;
  readonly examples: readonly PaperExample[];
  readonly figures: readonly PaperFigure[];
  /** The results that cannot be checked, each with the reason. */
  readonly unchecked: readonly string[];
}
