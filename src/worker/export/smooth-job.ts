import type { SmoothedProgram, SmoothingRequest } from '../../core/export/smooth-program.ts';
import { type Problem, ProgramError } from '../../core/gcode/problem.ts';
import type { OnProgress } from '../../core/pipeline/section-plan.ts';

export type Smoothing = { readonly smoothed: SmoothedProgram } | { readonly refusal: Problem };

/** A pool job. A refusal is an answer, because an error would lose its line on the way. */
export async function smoothJob(
  request: SmoothingRequest,
  progress: OnProgress,
): Promise<Smoothing> {
  const { smoothProgram } = await import('../../core/export/smooth-program.ts');
  try {
    return { smoothed: smoothProgram(request, progress) };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return { refusal: { line: error.line, message: error.message } };
  }
}
