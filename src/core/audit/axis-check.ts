import type { SetpointBlock } from '../interpolate/setpoints.ts';
import type { Limits } from '../machine/machine.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { LIMIT_SLACK } from './report.ts';
import { ViolationLog } from './violation-log.ts';

const KINDS = ['velocity', 'acceleration', 'jerk'] as const;

/** One axis's first, second and third differences against its limits, starting from rest. */
export class AxisCheck {
  readonly logs: ViolationLog[];
  private readonly axis: number;
  private readonly axisCount: number;
  private readonly period: number;
  private readonly limit: number[];
  /** The last position and its first two differences. */
  private readonly last = new Float64Array(3);
  /** The largest of each difference, in mm a period. */
  private readonly largest = new Float64Array(3);

  constructor(toolpath: Toolpath, limits: Limits, axis: number) {
    const { axes } = toolpath.program;
    this.axis = axis;
    this.axisCount = axes.length;
    this.period = limits.period;
    this.limit = KINDS.map((kind) => limits[kind][axis]);
    this.logs = KINDS.map((kind) => new ViolationLog(toolpath, kind, axes[axis]));
    this.last[0] = toolpath.start[axis];
  }

  /** Order 0 is velocity, 1 acceleration and 2 jerk. */
  peak(order: number): number {
    return this.largest[order] / this.period ** (order + 1);
  }

  add(block: SetpointBlock): void {
    const { axis, axisCount, last, largest } = this;
    const { position, count } = block;
    const allowed1 = this.allowed(0);
    const allowed2 = this.allowed(1);
    const allowed3 = this.allowed(2);
    let previous = last[0];
    let first = last[1];
    let second = last[2];
    let largest1 = largest[0];
    let largest2 = largest[1];
    let largest3 = largest[2];
    for (let k = 0; k < count; k++) {
      const here = position[k * axisCount + axis];
      const third = Math.abs(here - previous - first - second);
      second = here - previous - first;
      first = here - previous;
      previous = here;
      if (Math.abs(first) > largest1) largest1 = Math.abs(first);
      if (Math.abs(second) > largest2) largest2 = Math.abs(second);
      if (third > largest3) largest3 = third;
      // Written so that a NaN is a violation.
      if (!(Math.abs(first) <= allowed1)) this.record(0, block, k, first);
      if (Math.abs(second) > allowed2) this.record(1, block, k, second);
      if (third > allowed3) this.record(2, block, k, third);
    }
    last.set([previous, first, second]);
    largest.set([largest1, largest2, largest3]);
  }

  private allowed(order: number): number {
    return this.limit[order] * (1 + LIMIT_SLACK) * this.period ** (order + 1);
  }

  private record(order: number, block: SetpointBlock, k: number, difference: number): void {
    const { period } = this;
    const value = Math.abs(difference) / period ** (order + 1);
    this.logs[order].record(
      block.section,
      block.station[k],
      (block.first + k) * period,
      value,
      this.limit[order],
    );
  }
}
