import type { AxisName } from '../machine/machine.ts';
import { moveAt, type Toolpath } from '../toolpath/toolpath.ts';
import type { Violation } from './report.ts';

const KEPT_PER_LIMIT = 100;

/** Collects the violations of one limit, one for each pass over a line. */
export class ViolationLog {
  count = 0;
  private readonly kept: Violation[] = [];
  private current: Violation | undefined;
  private worst: Violation | undefined;
  private readonly toolpath: Toolpath;
  private readonly kind: Violation['kind'];
  private readonly axis: AxisName | null;

  constructor(toolpath: Toolpath, kind: Violation['kind'], axis: AxisName | null = null) {
    this.toolpath = toolpath;
    this.kind = kind;
    this.axis = axis;
  }

  /** `station` counts from the start of the section. */
  record(sectionIndex: number, station: number, time: number, value: number, limit: number): void {
    const section = this.toolpath.sections.at(sectionIndex);
    const line = section ? this.toolpath.program.line[moveAt(section, station)] : 1;
    if (this.current?.line !== line) this.close();
    else if (!(value - limit > this.current.value - this.current.limit)) return;
    const { kind, axis } = this;
    this.current = {
      kind,
      axis,
      line,
      time,
      station: (section?.startStation ?? 0) + station,
      value,
      limit,
    };
  }

  finish(): Violation[] {
    this.close();
    return this.worst && !this.kept.includes(this.worst) ? [...this.kept, this.worst] : this.kept;
  }

  private close(): void {
    const { current, worst } = this;
    if (!current) return;
    this.count++;
    if (this.kept.length < KEPT_PER_LIMIT) this.kept.push(current);
    if (!worst || current.value - current.limit > worst.value - worst.limit) this.worst = current;
    this.current = undefined;
  }
}
