import { CurvesBuilder } from '../../geometry/curves-builder.ts';
import { pointAt } from '../../geometry/evaluate.ts';
import type { Vector } from '../../math/vector.ts';
import type { Mark } from '../../method/method.ts';
import type { OptionValues } from '../../method/options.ts';
import type { Corner } from './corner.ts';

/** A point of the construction that slides with one option. */
export interface Slider {
  readonly option: string;
  readonly value: number;
  readonly point: Vector;
  /** The other options, as they must be set to keep the rest of the fillet as it is. */
  readonly holds: OptionValues;
}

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
  /** What the user should know of it, such as that it is a substitute. */
  remark: string | undefined;
  /** Present only when the construction is to be explained. */
  readonly marks: Mark[] | undefined;
  readonly sliders: Slider[] = [];

  constructor(axisCount: number, marks?: Mark[]) {
    this.curves = new CurvesBuilder(axisCount);
    this.marks = marks;
  }

  clear(): void {
    this.curves.clear();
    this.before = this.after = this.middle = 0;
    this.isOversized = false;
    this.remark = undefined;
  }

  /**
   * Sets and returns the setback of a symmetric fillet between lines, whose distance from the vertex
   * is `deviationPerSetback` times that. The user's own `size` counts while the tolerance holds.
   */
  sizeBetweenLines(corner: Corner, deviationPerSetback: number, size: number | null): number {
    const largest = corner.tolerance / deviationPerSetback;
    this.isOversized = size !== null && size > largest * (1 + 1e-12);
    this.before = this.after = corner.fitSetback(Math.min(size ?? Infinity, largest));
    return this.before;
  }

  /** Lets points be dragged to change an option, which now has `value` in effect. */
  offer(option: string, value: number, points: readonly Vector[], holds: OptionValues = {}): void {
    if (this.marks) this.sliders.push(...points.map((point) => ({ option, value, point, holds })));
  }

  offerEnds(corner: Corner, option: string, value: number, holds?: OptionValues): void {
    if (this.marks) this.offer(option, value, this.ends(corner), holds);
  }

  ends({ path, junction }: Corner): Vector[] {
    return [
      pointAt(path, junction, path.span[junction] - this.before),
      pointAt(path, junction + 1, this.after),
    ];
  }
}
