/** How a deviation check tells of every distance that it measures, and not only of the largest. */
import type { Jet } from '../geometry/curves.ts';
import type { SetpointBlock } from '../interpolate/setpoints.ts';
import type { Vector } from '../math/vector.ts';

/** The shortest way between a programmed point and the tool's path, or the other way about. */
export interface Gap {
  /** Over all axes, as the audit measures it. */
  readonly distance: number;
  /** The audit counts it as a violation. */
  readonly isOver: boolean;
  /** Programmed distance from the program's start. */
  readonly station: number;
  readonly time: number;
  /** Its two ends, in X, Y and Z. */
  readonly programmed: Vector;
  readonly tool: Vector;
}

/** Neither is called where the tool is on the path. */
export interface DeviationWitness {
  /** Setpoint k of the block is `distance` from `foot`, its nearest programmed point. */
  setpoint(block: SetpointBlock, k: number, foot: Jet, distance: number, holds: boolean): void;
  /**
   * From a point of a programmed piece to the tool's chords: the vertex that ends a move, or a place
   * along a curve. Probes come in order, some way behind the setpoints. Without this, the blocks need
   * not start at the program's start, and the check is not to be finished.
   */
  probe?(section: number, piece: number, isVertex: boolean, gap: Gap): void;
}
