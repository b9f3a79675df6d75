/** Gets each section of a toolpath planned: from the cache, from a job under way, or by a new one. */
import type { Limits } from '../core/machine/machine.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import {
  type BlendedSection,
  type BlendTask,
  blendTask,
  type PlannedSection,
  shaperOf,
} from '../core/pipeline/section-plan.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { contentKey } from './buffers.ts';
import type { Pool } from './pool.ts';
import { StageCache } from './stage-cache.ts';

/** Short sections travel together, up to about this many pieces, to save on messages. */
const BATCH_PIECES = 200;
const SPARE_BYTES = 8e6;

interface Wanted {
  readonly task: BlendTask;
  readonly blendKey: string;
  readonly planKey: string;
}

interface Batch {
  readonly keys: readonly string[];
  readonly controller: AbortController;
  readonly lanes: Set<string>;
  readonly done: Promise<void>;
  /** Null until it starts. */
  progress: number | null;
}

/** A lane's sections as they come in. */
export interface SectionOrder {
  /** Section i, if it is planned. */
  get(i: number): PlannedSection | undefined;
  /** Resolves once section i is planned, and rejects if it cannot be. */
  wait(i: number): Promise<void>;
  /** The share of all pieces that is planned. */
  progress(): number;
}

export class SectionPlanner {
  private readonly pool: Pool;
  private readonly blends = new StageCache<BlendedSection>(SPARE_BYTES);
  private readonly plans = new StageCache<PlannedSection>(SPARE_BYTES);
  private readonly underWay = new Map<string, Batch>();
  private readonly pathKeys = new WeakMap<object, string>();

  constructor(pool: Pool) {
    this.pool = pool;
  }

  /** Replaces the lane's order. Work under way that the new one can use goes on. */
  order(lane: string, toolpath: Toolpath, limits: Limits, contender: Contender): SectionOrder {
    const wanted = this.wantedBy(toolpath, limits, contender);
    const planKeys = wanted.map(({ planKey }) => planKey);
    this.plans.claim(lane, planKeys);
    this.blends.claim(
      lane,
      wanted.map(({ blendKey }) => blendKey),
    );
    this.stop(lane, new Set(planKeys));

    const missing = new Map<string, Wanted>();
    let pieces = 0;
    const send = () => {
      if (missing.size > 0) this.send(lane, [...missing.values()], contender);
      missing.clear();
      pieces = 0;
    };
    for (const section of wanted) {
      const { planKey, task } = section;
      if (this.plans.get(planKey) || this.underWay.has(planKey)) continue;
      if (pieces + task.programmed.count > BATCH_PIECES) send();
      missing.set(planKey, section);
      pieces += task.programmed.count;
    }
    send();

    const batches = planKeys.map((key) => this.underWay.get(key));
    for (const batch of batches) batch?.lanes.add(lane);
    const sizes = wanted.map(({ task }) => task.programmed.count);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    return {
      get: (i) => this.plans.get(planKeys[i]),
      wait: async (i) => batches[i]?.done,
      progress: () =>
        batches.reduce((sum, b, i) => sum + (sizes[i] / total) * (b ? (b.progress ?? 0) : 1), 0),
    };
  }

  /** Gives up the lane's jobs, but for those that have started on a section in `keep`. */
  stop(lane: string, keep?: ReadonlySet<string>): void {
    for (const batch of new Set(this.underWay.values())) {
      if (batch.progress !== null && batch.keys.some((key) => keep?.has(key))) continue;
      if (!batch.lanes.delete(lane) || batch.lanes.size > 0) continue;
      this.forgetBatch(batch);
      batch.controller.abort();
    }
  }

  /** Stops the lane, and lets the cache drop its sections. */
  release(lane: string): void {
    this.stop(lane);
    this.plans.claim(lane, []);
    this.blends.claim(lane, []);
  }

  private wantedBy(toolpath: Toolpath, limits: Limits, contender: Contender): Wanted[] {
    const blendSettings = contentKey({ ...limits, blend: [contender.blend, shaperOf(contender)] });
    const feedrateSettings = contentKey(contender.feedrate);
    return toolpath.sections.map((section) => {
      const pathKey = this.pathKeys.get(section) ?? contentKey(section.path);
      this.pathKeys.set(section, pathKey);
      const task = blendTask(toolpath.program, section, limits, contender);
      const blendKey = `${pathKey} ${blendSettings} ${JSON.stringify(task.junctionOptions)}`;
      return { task, blendKey, planKey: `${blendKey} ${feedrateSettings}` };
    });
  }

  private send(lane: string, wanted: readonly Wanted[], { feedrate }: Contender): void {
    const known = wanted.map(({ blendKey }) => this.blends.get(blendKey));
    const sections = wanted.map(({ task }, i) => known[i] ?? task);
    const controller = new AbortController();
    const state = { progress: null as number | null };
    const done = this.pool
      .run(
        'planSections',
        { limits: wanted[0].task.limits, feedrate, sections },
        { lane, signal: controller.signal, onProgress: (fraction) => (state.progress = fraction) },
      )
      .then((results) => {
        state.progress = 1;
        results.forEach(({ blended: fresh, motion, notes }, i) => {
          const { blendKey, planKey } = wanted[i];
          // Contenders with the same blend share one copy of its path.
          const blended = (known[i] ?? this.blends.get(blendKey) ?? fresh)!;
          this.blends.set(blendKey, blended);
          this.plans.set(planKey, { path: blended.path, motion, notes });
        });
      })
      .finally(() => this.forgetBatch(batch));
    done.catch(() => {
      // Whoever waits for these sections hears of it.
    });
    const keys = wanted.map(({ planKey }) => planKey);
    const batch: Batch = Object.assign(state, { keys, controller, lanes: new Set([lane]), done });
    for (const key of keys) this.underWay.set(key, batch);
  }

  private forgetBatch(batch: Batch): void {
    for (const key of batch.keys) if (this.underWay.get(key) === batch) this.underWay.delete(key);
  }
}
