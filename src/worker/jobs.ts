/** What the pool's workers can do. A job is a pure function from plain data to plain data. */
import type { Motion } from '../core/feedrate/motion.ts';
import type { Path } from '../core/geometry/path.ts';
import type { Limits } from '../core/machine/machine.ts';
import type { MethodChoice } from '../core/pipeline/contender.ts';
import type { CornerTrial } from '../core/analysis/corner-trial.ts';
import { planProgram } from '../core/pipeline/plan.ts';
import { findMethod } from '../core/pipeline/registry.ts';
import type { StationWindow } from '../core/analysis/phase-recorder.ts';
import {
  type BlendedSection,
  blendSection,
  type BlendTask,
  type Note,
  type OnProgress,
  planSection,
} from '../core/pipeline/section-plan.ts';
import type { CycleRequest } from './analyses.ts';
import { smoothJob } from './export/smooth-job.ts';
import type { HandleRequest, TrialRequest } from './protocol.ts';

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

interface PhaseBatch {
  readonly limits: Limits;
  readonly feedrate: MethodChoice;
  readonly sections: readonly { path: Path; motion: Motion; window: StationWindow }[];
}

async function explainSections({ limits, feedrate, sections }: PhaseBatch) {
  const { explainPhasePlane } = await import('../core/analysis/phase-plane.ts');
  return sections.map((section) => explainPhasePlane(section, limits, feedrate, section.window));
}

const dragHandle = ({ blend, handle, place }: HandleRequest) =>
  findMethod('blend', blend).drag?.(handle, place) ?? null;

async function tryBlend({
  trial,
  blend,
  feedrate,
}: TrialRequest & { readonly trial: CornerTrial }) {
  const { compareBlend } = await import('../core/analysis/compare.ts');
  return compareBlend(trial, blend, feedrate);
}

/** Each figure's value, or why it has none. The papers are loaded only when they are asked for. */
async function measurePaper(index: number): Promise<(number | string)[]> {
  const { PAPERS } = await import('../core/papers/index.ts');
  return PAPERS[index].figures.map((figure) => {
    try {
      return figure.measure();
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    }
  });
}

const cycleTime = ({ program, setup, contender }: CycleRequest, progress: OnProgress) => ({
  time: planProgram(program, setup, contender, progress).duration,
});

const JOBS = {
  smoothJob,
  cycleTime,
  measurePaper,
  dragHandle,
  tryBlend,
  explainSections,
  planSections,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
type JobReturn<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;
export type JobOutput<Name extends JobName> = Awaited<JobReturn<Name>>;

/** The ids of the methods that a job runs, or undefined if it may run any. */
export function methodsOf(name: JobName, input: JobInput<JobName>): string[] | undefined {
  if (name === 'dragHandle') return [(input as HandleRequest).blend];
  if (name === 'explainSections') return [(input as PhaseBatch).feedrate.id];
  if (name === 'cycleTime') {
    const { blend, feedrate } = (input as CycleRequest).contender;
    return [blend.id, feedrate.id];
  }
  if (name !== 'planSections') return undefined;
  const { feedrate, sections } = input as SectionBatch;
  return [
    feedrate.id,
    ...sections.flatMap((section) => ('blend' in section ? section.blend.id : [])),
  ];
}

const PROGRESS_INTERVAL_MS = 100;

export function createJobService() {
  let listener: OnProgress | undefined;
  return {
    listen(onProgress: OnProgress): void {
      listener = onProgress;
    },
    run(name: JobName, input: JobInput<JobName>): JobReturn<JobName> {
      let reported = performance.now();
      const job = JOBS[name] as (
        input: JobInput<JobName>,
        progress: OnProgress,
      ) => JobReturn<JobName>;
      return job(input, (fraction) => {
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
        reported = performance.now();
        listener?.(fraction);
      });
    },
  };
}

export type JobService = ReturnType<typeof createJobService>;
