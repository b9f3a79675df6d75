/** The session's answers about cycle time. None of them may hold up the scene's own results. */
import type { TimeBreakdown } from '../core/analysis/time-breakdown.ts';
import type { Program } from '../core/gcode/program.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { resolveContender } from '../core/pipeline/fixed-stages.ts';
import type { Setup } from '../core/pipeline/plan.ts';
import type { OnProgress } from '../core/pipeline/section-plan.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { failureOf, type Lane } from './lane.ts';
import type { Pool } from './pool.ts';
import type { Failure } from './protocol.ts';
import { TimeSlice } from './time-slice.ts';

/** Another way to run the program that the session holds. */
export interface Variant {
  readonly setup: Setup;
  readonly contender: Contender;
}

export interface CycleRequest extends Variant {
  readonly program: Program;
}

export type VariantResult = { readonly time: number } | { readonly failure: Failure };

export function createAnalyses(
  pool: Pool,
  lanes: ReadonlyMap<string, Lane>,
  toolpath: () => Toolpath | undefined,
) {
  let variants = new AbortController();
  return {
    /** Null unless the contender has a whole result, or once a new one is on its way. */
    async timeBreakdown(key: string): Promise<TimeBreakdown | null> {
      const { breakDownInSteps } = await import('../core/analysis/time-breakdown.ts');
      const lane = lanes.get(key);
      const shown = lane?.shown;
      if (!shown?.isWhole) return null;
      const steps = breakDownInSteps(shown.trace.plan);
      const slice = new TimeSlice();
      while (lane?.shown === shown && !lane.state.stale) {
        const step = steps.next();
        if (step.done) return step.value;
        if (slice.isSpent) await slice.giveWay();
      }
      return null;
    },

    /** Plans it in the background, with no audit. Null if it is stopped. */
    async timeVariant(variant: Variant, onProgress: OnProgress): Promise<VariantResult | null> {
      const program = toolpath()?.program;
      if (!program) return null;
      const { signal } = variants;
      const { setup } = variant;
      const contender = resolveContender(variant.contender);
      const lane = JSON.stringify(contender);
      const options = { lane, isBackground: true, signal, onProgress };
      try {
        return await pool.run('cycleTime', { setup, contender, program }, options);
      } catch (error) {
        return signal.aborted ? null : { failure: failureOf(error) };
      }
    },

    /** Gives up every `timeVariant` that is still under way. */
    stopVariants(): void {
      variants.abort();
      variants = new AbortController();
    },
  };
}
