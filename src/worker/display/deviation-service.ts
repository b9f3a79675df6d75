/** The session's answers about deviation. Their code is loaded when it is first needed. */
import type { Shown } from '../lane.ts';
import type { Fineness } from './deviation-drawing.ts';

export function createDeviationService(shownOf: (key: string) => Shown | null | undefined) {
  let latest = 0;
  return {
    /** One survey runs at a time: the next call, or `stopSurvey`, makes it resolve to null. */
    async deviationSurvey(key: string, peak: number) {
      const own = ++latest;
      const shown = shownOf(key);
      if (!shown?.isWhole) return null;
      const { surveyDeviation } = await import('./deviation-survey.ts');
      return surveyDeviation(shown.trace.plan, peak, () => own === latest);
    },

    stopSurvey(): void {
      latest++;
    },

    async deviationCloseUp(
      key: string,
      ranges: readonly (readonly [from: number, to: number])[],
      fineness: Fineness,
    ) {
      const { deviationCloseUpOf } = await import('./deviation-survey.ts');
      const shown = shownOf(key);
      return shown ? deviationCloseUpOf(shown.trace, ranges, fineness) : null;
    },
  };
}
