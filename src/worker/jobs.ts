/** What the pool's workers can do. A job is a pure function from plain data to plain data. */
import type { Motion } from '../core/feedrate/motion.ts';
import type { Limits } from '../core/machine/machine.ts';
import type { MethodChoice } from '../core/pipeline/contender.ts';
import {
  type BlendedSection,
  blendSection,
  type BlendTask,
  type Note,
  type OnProgress,
  planSection,
} from '../core/pipeline/section-plan.ts';

interface SectionBatch {
  readonly limits: Limits;
  readonly feedrate: MethodChoice;
  /** Each is still to be blended, or blended already. */
  readonly sections: readonly (BlendTask | BlendedSection)[];
}

interface SectionResult {
  /** Null if it came blended. */
  readonly blended: BlendedSection | null;
  readonly motion: Motion;
  readonly notes: readonly Note[];
}

function planSections(batch: SectionBatch, progress: OnProgress): SectionResult[] {
  const { limits, feedrate, sections } = batch;
  return sections.map((section, i) => {
    const half = (done: number) => (fraction: number) =>
      progress((i + (done + fraction) / 2) / sections.length);
    const blended = 'programmed' in section ? blendSection(section, half(0)) : section;
    const { motion, notes } = planSection(blended, limits, feedrate, half(1));
    return { blended: blended === section ? null : blended, motion, notes };
  });
}

const JOBS = { planSections };

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

const PROGRESS_INTERVAL_MS = 100;

export function createJobService() {
  let listener: OnProgress | undefined;
  return {
    listen(onProgress: OnProgress): void {
      listener = onProgress;
    },
    run(name: JobName, input: JobInput<JobName>): JobOutput<JobName> {
      let reported = performance.now();
      return JOBS[name](input, (fraction) => {
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
        reported = performance.now();
        listener?.(fraction);
      });
    },
  };
}

export type JobService = ReturnType<typeof createJobService>;
