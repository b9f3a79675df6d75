import { useEffect, useMemo, useState } from 'react';
import { type RaisedLimit, raisedLimits } from '../../core/analysis/raised-limits.ts';
import type { TimeBreakdown } from '../../core/analysis/time-breakdown.ts';
import { askSession } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useGesture, useScene } from '../../state/scene.ts';
import { useSetup, useVariants, variantOf } from '../../state/variants.ts';
import { useView } from '../../state/view.ts';
import type { Outcome, Reading } from '../../worker/protocol.ts';
import { distinctName } from '../names.ts';
import { useLastGood } from './use-last-good.ts';

export interface Saving extends Pick<RaisedLimit, 'limit' | 'axis'> {
  /** In seconds. Undefined until it is planned, and NaN if it cannot be. */
  readonly saved?: number;
}

export interface Why {
  readonly name: string;
  readonly reading: Reading;
  readonly breakdown: TimeBreakdown;
  readonly savings: readonly Saving[];
}

/** Null unless it is of the contender's result for the scene as it now stands. */
function useBreakdown(key: string): TimeBreakdown | null {
  const isDragging = useGesture(({ start }) => start !== null);
  const outcome = useResults(({ contenders, isReading }) =>
    !isDragging && !isReading && contenders[key]?.status === 'done'
      ? contenders[key].outcome
      : null,
  );
  const [answer, setAnswer] = useState<{ of: Outcome; breakdown: TimeBreakdown | null }>();
  useEffect(() => {
    if (!outcome) return;
    let isWanted = true;
    void askSession((session) => session.timeBreakdown(key)).then((breakdown) => {
      if (isWanted) setAnswer({ of: outcome, breakdown });
    });
    return () => void (isWanted = false);
  }, [key, outcome]);
  return answer?.of === outcome ? answer.breakdown : null;
}

/** Why the focused contender takes as long as it does. After an edit the last answer stays a while. */
export function useWhy() {
  const focused = useView((view) => view.focused);
  const all = useScene((scene) => scene.contenders);
  const contender = all.find(({ key }) => key === focused) ?? all[0];
  const reading = useResults((results) => results.reading);
  const setup = useSetup();
  const breakdown = useBreakdown(contender.key);
  const raised = useMemo(
    () => (reading && breakdown ? raisedLimits(reading.program, setup, contender) : []),
    [reading, breakdown, setup, contender],
  );
  const run = useVariants(raised.map((each) => variantOf(each.setup, each.contender)));
  const { results } = run;
  const current = useMemo((): Why | null => {
    if (!reading || !breakdown) return null;
    const savings = raised.map(({ limit, axis }, i) => {
      const result = results[i];
      return {
        limit,
        axis,
        saved: result && ('time' in result ? breakdown.total - result.time : NaN),
      };
    });
    return { name: distinctName(contender, all), reading, breakdown, savings };
  }, [reading, breakdown, raised, results, contender, all]);
  return { why: useLastGood(current), run, isStale: current === null };
}
