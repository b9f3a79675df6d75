/** One pass over a contender's setpoints, which feeds the audit, the plots and the viewport. */
import { Audit } from '../core/audit/audit.ts';
import { ProgramError } from '../core/gcode/problem.ts';
import type { Limits } from '../core/machine/machine.ts';
import type { MethodChoice } from '../core/pipeline/contender.ts';
import { assemblePlan, type Plan, setpointsOf } from '../core/pipeline/plan.ts';
import type { PlannedSection } from '../core/pipeline/section-plan.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { channelsOf, type Extra } from './display/channels.ts';
import { MotionDrawer } from './display/motion-drawing.ts';
import { Sampler } from './display/sampler.ts';
import { Summary } from './display/summary.ts';
import type { Trace } from './display/trace.ts';
import type { Outcome } from './protocol.ts';
import type { SectionOrder } from './section-planner.ts';
import { TimeSlice } from './time-slice.ts';

export interface Snapshot {
  readonly trace: Trace;
  readonly outcome: Omit<Outcome, 'editedAt'>;
}

export class AuditPass {
  private readonly toolpath: Toolpath;
  private readonly assemble: (sections: readonly PlannedSection[]) => Plan;
  private readonly audit: Audit;
  private readonly sampler: Sampler;
  private readonly drawer: MotionDrawer;
  private readonly machineDrawer?: MotionDrawer;
  /** Snapshots share it, so that its plan never falls behind its summary. */
  private readonly trace: Trace & { plan: Plan };
  private station = 0;

  constructor(
    toolpath: Toolpath,
    limits: Limits,
    interpolator: MethodChoice,
    extras: readonly Extra[],
  ) {
    const axisCount = toolpath.program.axes.length;
    this.toolpath = toolpath;
    this.assemble = (sections) => assemblePlan(toolpath, sections, limits, interpolator);
    this.audit = new Audit(toolpath, limits);
    this.sampler = new Sampler(toolpath, extras);
    this.drawer = new MotionDrawer(axisCount, toolpath.length);
    if (toolpath.table) this.machineDrawer = new MotionDrawer(axisCount, toolpath.length);
    const summary = new Summary(channelsOf(axisCount, extras), limits.period);
    this.trace = { plan: this.assemble([]), summary, extras };
  }

  /** The share of the programmed distance that has been audited. */
  get progress(): number {
    return this.station / (this.toolpath.length || 1);
  }

  /** The time audited so far. */
  get duration(): number {
    const { plan, summary } = this.trace;
    return Math.min(plan.duration, summary.end * plan.period);
  }

  /** Takes the sections in order as they come in, and resolves to the whole result. */
  async run(order: SectionOrder, signal: AbortSignal): Promise<Snapshot> {
    const { audit, sampler, trace, drawer } = this;
    const { summary } = trace;
    const total = this.toolpath.sections.length;
    const sections: PlannedSection[] = [];
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    do {
      if (total > 0) await Promise.race([this.waitFor(order, sections.length), aborted]);
      signal.throwIfAborted();
      for (let next; sections.length < total && (next = order.get(sections.length));) {
        sections.push(next);
      }
      const plan = (trace.plan = this.assemble([...sections]));
      // An unfinished plan's last setpoint belongs to the section that is still to come.
      const end = plan.setpointCount - (sections.length < total ? 1 : 0);
      summary.reserve(end + 8);
      const slice = new TimeSlice();
      for (const block of setpointsOf(plan, summary.end, end)) {
        audit.add(block);
        const samples = sampler.sample(plan, block);
        summary.add(samples);
        drawer.add(samples);
        this.machineDrawer?.add(samples, 'machine');
        this.station = samples.station[samples.count - 1];
        if (!slice.isSpent) continue;
        await slice.giveWay();
        signal.throwIfAborted();
      }
    } while (sections.length < total);
    summary.add(sampler.settle(trace.plan.period));
    const { outcome } = this.snapshot();
    return { trace, outcome: { ...outcome, report: audit.finish() } };
  }

  private async waitFor(order: SectionOrder, section: number): Promise<void> {
    const { program, sections } = this.toolpath;
    await order.wait(section).catch(({ message }: Error) => {
      const line = program.line[sections[section].firstMove];
      throw new ProgramError(line, `the moves from here on could not be planned: ${message}`);
    });
  }

  /** What there is to show so far. */
  snapshot(): Snapshot {
    const { trace, duration } = this;
    const { sharpCorners } = this.sampler;
    const drawing = this.drawer.snapshot();
    const machineDrawing = this.machineDrawer?.snapshot();
    return {
      trace,
      outcome: {
        duration,
        report: null,
        notes: trace.plan.notes,
        sharpCorners,
        drawing,
        machineDrawing,
      },
    };
  }
}
