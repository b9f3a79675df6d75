import { CurvesBuilder } from '../../geometry/curves-builder.ts';
import type { Mark } from '../../method/method.ts';
import type { Corner } from './corner.ts';

/** What a method puts in place of one corner. */
export class Fillet {
  readonly curves: CurvesBuilder;
  /** How much of each neighbour's parameter it replaces. */
  before = 0;
  after = 0;
  /** Its point nearest the vertex, as a parameter that runs on through all its curves. */
  middle = 0;
  /** The size the user asked for would have left the tolerance. */
  isOversized = false;
  /** Present only when the construction is to be explained. */
  readonly marks: Mark[] | undefined;

  constructor(axisCount: number, marks?: Mark[]) {
    this.curves = new CurvesBuilder(axisCount);
    this.marks = marks;
  }

  clear(): void {
    this.curves.clear();
    this.before = this.after = this.middle = 0;
    this.isOversized = false;
  }

  /**
   * Sets and returns the setback of a symmetric fillet between lines, whose distance from the vertex
   * is `deviationPerSetback` times that. The user's own `size` counts while the tolerance holds.
   */
  sizeBetweenLines(corner: Corner, deviationPerSetback: number, size: number | null): number {
    const largest = corner.tolerance / deviationPerSetback;
    this.isOversized = size !== null && size > largest;
    this.before = this.after = corner.fitSetback(Math.min(size ?? Infinity, largest));
    return this.before;
  }
}
