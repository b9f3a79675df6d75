/** One contender's way from a toolpath to a result, and the result it is showing. */
import { ProgramError } from '../core/gcode/problem.ts';
import type { Limits } from '../core/machine/machine.ts';
import { resolveOptions } from '../core/method/options.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { checkNominalCycleTime } from '../core/pipeline/cycle-time-bound.ts';
import { loadMethods } from '../core/pipeline/load-methods.ts';
import { findMethod } from '../core/pipeline/registry.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { AuditPass, type Snapshot } from './audit-pass.ts';
import { contentKey } from './buffers.ts';
import type { Extra } from './display/channels.ts';
import type { Trace } from './display/trace.ts';
import { LatestWins } from './latest-wins.ts';
import { HOLD_MS } from './outbox.ts';
import type { ContenderState, ContenderUpdate, Failure } from './protocol.ts';
import type { SectionPlanner } from './section-planner.ts';

const PROGRESS_INTERVAL_MS = 150;
const QUICK_MS = 80;
/** Partial results start at the pace of progress and slow down to this, as they grow. */
const SLOWEST_FILL_MS = 3000;
/** The planning's share of the progress bar. The rest is the audit's. */
const PLANNING_SHARE = 0.75;

export interface Assignment {
  readonly editedAt: number;
  readonly toolpath: Toolpath;
  /** The first moves alone, to show while a long first section is planned. */
  readonly opening: Toolpath | null;
  readonly limits: Limits;
  readonly contender: Contender;
  readonly extras: readonly Extra[];
}

export interface Shown {
  readonly trace: Trace;
  readonly assignment: Assignment;
  readonly duration: number;
  readonly isWhole: boolean;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof ProgramError) return { line: error.line, message: error.message };
  return { line: null, message: error instanceof Error ? error.message : String(error) };
}

const settingsKey = ({ limits, contender, extras }: Assignment) =>
  contentKey({ ...limits, contender, extras });

/** Toolpaths whose feeds have been found sane under these limits. */
const checked = new WeakMap<Toolpath, Limits>();

export class Lane {
  shown: Shown | null = null;
  private readonly key: string;
  private readonly planner: SectionPlanner;
  private readonly publish: (update: ContenderUpdate) => void;
  private readonly jobs = new LatestWins<Assignment>((job, signal) => this.run(job, signal));
  private latest: Assignment | null = null;
  private status: ContenderState['status'] = 'planning';
  private progress = 0;
  private runStart = 0;
  private usualRunMs = Infinity;
  private error: Failure | null = null;

  constructor(key: string, planner: SectionPlanner, publish: (update: ContenderUpdate) => void) {
    this.key = key;
    this.planner = planner;
    this.publish = publish;
  }

  get state(): ContenderState {
    const { status, progress, error, shown } = this;
    return { status, progress, error, stale: shown !== null && shown.assignment !== this.latest };
  }

  /** It is at work, and has lately been quick enough to be worth waiting for. */
  get isDueSoon(): boolean {
    const isOverdue = performance.now() - this.runStart > HOLD_MS;
    return this.status === 'planning' && this.usualRunMs < QUICK_MS && !isOverdue;
  }

  /** Plans it, unless nothing has changed. */
  assign(assignment: Assignment): void {
    const { latest } = this;
    if (latest?.toolpath === assignment.toolpath && settingsKey(latest) === settingsKey(assignment))
      return;
    this.start(assignment);
  }

  cancel(): void {
    if (this.status !== 'planning') return;
    this.status = 'cancelled';
    this.jobs.cancel();
    this.planner.stop(this.key);
  }

  /** Sections that were finished before the cancel are not planned again. */
  resume(): void {
    if (this.latest && this.status !== 'planning' && this.status !== 'done')
      this.start(this.latest);
  }

  /** Stops, and forgets everything. */
  clear(): void {
    this.cancel();
    this.planner.release(this.key);
    this.shown = this.latest = null;
    this.usualRunMs = Infinity;
  }

  private start(assignment: Assignment): void {
    this.latest = assignment;
    this.status = 'planning';
    this.progress = 0;
    this.error = null;
    this.jobs.submit(assignment);
  }

  private async run(assignment: Assignment, signal: AbortSignal): Promise<void> {
    this.runStart = performance.now();
    try {
      const snapshot = await this.plan(assignment, signal);
      signal.throwIfAborted();
      // It rises slowly: a busy moment that split the updates would only make the page busier.
      this.usualRunMs = Math.min(performance.now() - this.runStart, 1.1 * this.usualRunMs + 1);
      if (!this.jobs.hasWaiting) [this.status, this.progress] = ['done', 1];
      this.show(assignment, snapshot, true);
    } catch (error) {
      if (signal.aborted || this.jobs.hasWaiting) return;
      this.planner.stop(this.key);
      this.status = 'failed';
      this.error = failureOf(error);
      this.publish({ state: this.state });
    }
  }

  private async plan(assignment: Assignment, signal: AbortSignal): Promise<Snapshot> {
    const { toolpath, opening, limits, contender, extras } = assignment;
    // Waiting also lets the scene's own update go out first.
    await loadMethods([contender.blend.id, contender.feedrate.id]);
    signal.throwIfAborted();
    for (const stage of ['blend', 'feedrate', 'interpolator'] as const) {
      resolveOptions(findMethod(stage, contender[stage].id), contender[stage].options);
    }
    const orderOf = (part: Toolpath) => this.planner.order(this.key, part, limits, contender);
    if (checked.get(toolpath) !== limits) checkNominalCycleTime(toolpath, limits);
    checked.set(toolpath, limits);

    if (opening && !this.shown) {
      const pass = new AuditPass(opening, limits, contender.interpolator, extras);
      const { trace, outcome } = await pass.run(orderOf(opening), signal);
      signal.throwIfAborted();
      this.show(assignment, { trace, outcome: { ...outcome, report: null } }, false);
    }

    const order = orderOf(toolpath);
    const pass = new AuditPass(toolpath, limits, contender.interpolator, extras);
    const started = performance.now();
    let nextFill = 0;
    const timer = setInterval(() => {
      if (signal.aborted) return;
      this.progress = PLANNING_SHARE * order.progress() + (1 - PLANNING_SHARE) * pass.progress;
      const { shown } = this;
      const elapsed = performance.now() - started;
      const known = shown?.assignment === assignment ? shown.duration : 0;
      if (shown?.isWhole || pass.duration <= known || elapsed < nextFill) {
        return this.publish({ state: this.state });
      }
      nextFill = elapsed + Math.min(elapsed / 2, SLOWEST_FILL_MS);
      this.show(assignment, pass.snapshot(), false);
    }, PROGRESS_INTERVAL_MS);
    try {
      return await pass.run(order, signal);
    } finally {
      clearInterval(timer);
    }
  }

  private show(assignment: Assignment, { trace, outcome }: Snapshot, isWhole: boolean): void {
    this.shown = { trace, assignment, isWhole, duration: outcome.duration };
    this.publish({ state: this.state, outcome: { ...outcome, editedAt: assignment.editedAt } });
  }
}
