/** Spreads jobs over workers. The workers keep nothing, so one can be ended or lost at any time. */
import { proxy } from 'comlink';
import type { OnProgress } from '../core/pipeline/section-plan.ts';
import type { Connect, Connection } from './connection.ts';
import type { JobInput, JobName, JobOutput, JobService } from './jobs.ts';

/** How long an unwanted job may go on before its worker is ended, in ms. A new one starts cold. */
export const GRACE_MS = 400;
/** A job that has lost this many workers is taken to be what kills them. */
const MAX_DEATHS = 2;

export interface JobOptions {
  /** Whose job it is. A lane's jobs start in order, and no lane waits for another. */
  readonly lane: string;
  /**
   * It starts only while no other kind of job runs, and on workers of its own, so that the others
   * never wait for it or find their worker taken. Withdrawn, it loses its worker at once.
   */
  readonly isBackground?: boolean;
  readonly signal: AbortSignal;
  /** First called, with 0, when the job starts. */
  readonly onProgress: OnProgress;
}

interface Job extends JobOptions {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
  resolve(output: JobOutput<JobName>): void;
  reject(reason: unknown): void;
  deaths: number;
}

interface Slot {
  readonly connection: Connection<JobService>;
  readonly isBackground: boolean;
  job: Job | null;
  lastLane: string;
}

export class Pool {
  private readonly connect: Connect<JobService>;
  private readonly width: number;
  private readonly slots = new Set<Slot>();
  private readonly queues = new Map<string, Set<Job>>();
  private background = new Set<Job>();
  private readonly backgroundMs = new Map<string, number>();

  /** At most `width` jobs run at once, except that every lane may always run one. */
  constructor(connect: Connect<JobService>, width: number) {
    this.connect = connect;
    this.width = width;
  }

  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: JobOptions,
  ): Promise<JobOutput<Name>> {
    return new Promise((resolve, reject) => {
      options.signal.throwIfAborted();
      const job = { ...options, name, input, resolve, reject, deaths: 0 } as Job;
      options.signal.addEventListener('abort', () => this.withdraw(job));
      if (job.isBackground) this.background.add(job);
      else this.queues.set(job.lane, (this.queues.get(job.lane) ?? new Set()).add(job));
      this.dispatch();
    });
  }

  private withdraw(job: Job): void {
    job.reject(job.signal.reason);
    if (this.background.delete(job) || this.queues.get(job.lane)?.delete(job)) return;
    const endWorker = () => {
      for (const slot of this.slots) {
        if (slot.job !== job) continue;
        slot.connection.end();
        this.slots.delete(slot);
      }
      this.dispatch();
    };
    setTimeout(endWorker, job.isBackground ? 0 : GRACE_MS);
  }

  private runningJobs(isBackground: boolean): Job[] {
    return [...this.slots].flatMap(
      (slot) => (slot.isBackground === isBackground && slot.job) || [],
    );
  }

  private dispatch(): void {
    this.dispatchLanes();
    if (this.runningJobs(false).length > 0) return;
    // One place is kept for the lanes to come.
    while (
      this.background.size > 0 &&
      this.runningJobs(true).length < Math.max(1, this.width - 1)
    ) {
      // The lane that has had least time goes next, so quick lanes finish early.
      const spent = ({ lane }: Job) => this.backgroundMs.get(lane) ?? 0;
      const job = [...this.background].reduce((a, b) => (spent(b) < spent(a) ? b : a));
      this.background.delete(job);
      void this.start(job, this.idleSlot(job));
    }
    if (this.background.size === 0) this.backgroundMs.clear();
  }

  private dispatchLanes(): void {
    for (;;) {
      const busy = this.runningJobs(false).map(({ lane }) => lane);
      const running = (lane: string) => busy.filter((other) => other === lane).length;
      for (const [lane, queue] of this.queues) if (queue.size === 0) this.queues.delete(lane);
      const [next] = [...this.queues].sort(([a], [b]) => running(a) - running(b));
      if (!next || (running(next[0]) > 0 && busy.length >= this.width)) return;
      const [job] = next[1];
      next[1].delete(job);
      void this.start(job, this.idleSlot(job));
    }
  }

  /** The worker that last served the lane has that lane's methods compiled. */
  private idleSlot({ lane, isBackground = false }: Job): Slot {
    const idle = [...this.slots].filter((slot) => !slot.job && slot.isBackground === isBackground);
    return idle.find((slot) => slot.lastLane === lane) ?? idle[0] ?? this.addSlot(isBackground);
  }

  private addSlot(isBackground: boolean): Slot {
    const connection = this.connect((cause) => this.bury(slot, cause));
    const slot: Slot = { connection, isBackground, job: null, lastLane: '' };
    void connection.remote.listen(proxy((fraction) => slot.job?.onProgress(fraction)));
    this.slots.add(slot);
    return slot;
  }

  private async start(job: Job, slot: Slot): Promise<void> {
    slot.job = job;
    slot.lastLane = job.lane;
    job.onProgress(0);
    const started = performance.now();
    await slot.connection.remote.run(job.name, job.input).then(job.resolve, job.reject);
    if (job.isBackground) {
      const before = this.backgroundMs.get(job.lane) ?? 0;
      this.backgroundMs.set(job.lane, before + performance.now() - started);
    }
    slot.job = null;
    this.dispatch();
  }

  private bury(slot: Slot, cause: string): void {
    this.slots.delete(slot);
    const { job } = slot;
    if (job && !job.signal.aborted) {
      if (++job.deaths >= MAX_DEATHS) {
        job.reject(new Error(`its worker stopped, and so did a new one: ${cause}`));
      } else if (job.isBackground) {
        this.background = new Set([job, ...this.background]);
      } else {
        this.queues.set(job.lane, new Set([job, ...(this.queues.get(job.lane) ?? [])]));
      }
    }
    this.dispatch();
  }
}
