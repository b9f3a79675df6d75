import { useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import {
  coarseToFine,
  SWEEP_BOUNDS,
  SWEEP_RANGE,
  type SweepPoint,
  sweptTolerances,
  withTolerance,
} from '../../core/analysis/tolerance-sweep.ts';
import { INCH } from '../../core/math/units.ts';
import { useAnalysisView } from '../../state/analysis-view.ts';
import { setupOf } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { changeScene, type SceneContender, useGesture, useScene } from '../../state/scene.ts';
import { useVariants, variantOf } from '../../state/variants.ts';
import { useView } from '../../state/view.ts';
import type { Failure } from '../../worker/protocol.ts';
import { distinctName } from '../names.ts';
import { roundStep } from '../plots/scale.ts';
import { programmedTolerance } from '../settings/tolerance.ts';
import { unitOf, useUnits } from '../units.ts';
import { useLastGood } from './use-last-good.ts';

export interface SweepCurve {
  readonly contender: SceneContender;
  readonly name: string;
  /** Those planned so far, ascending. */
  readonly points: readonly SweepPoint[];
  /** Every tolerance under this one has been tried. Infinity once all have. */
  readonly triedBelow: number;
  readonly failure?: Failure;
}

export interface Sweep {
  readonly tolerances: readonly number[];
  readonly curves: readonly SweepCurve[];
}

/** In mm, and round in the unit shown. */
const USUAL_RANGE = { mm: SWEEP_RANGE, in: { from: 0.00005 * INCH, to: 0.01 * INCH } };

/** The tolerance that holds for the whole program, or null if its G64 P words make that several. */
export function useToleranceInForce(): number | null {
  const program = useResults((results) => results.reading?.program);
  const own = useMemo(() => program && programmedTolerance(program), [program]);
  return useScene(({ tolerance, overrideTolerance }) => {
    if (overrideTolerance || !own) return tolerance;
    return own.least === own.most && (own.everywhere || own.least === tolerance) ? own.least : null;
  });
}

/** Whether the workers' reading is the one that the scene's text leaves them with. */
function useIsRead(): boolean {
  const text = useScene((scene) => scene.text);
  return useResults(
    ({ isReading, reading, readError }) => !isReading && (reading?.text === text || !!readError),
  );
}

/** Unless the user ends it, it reaches the largest tolerance that has been in force meanwhile. */
function useSweepRange(): { from: number; to: number } {
  const units = useUnits();
  const usual = USUAL_RANGE[units.length];
  const inForce = useToleranceInForce() ?? 0;
  const isSettled = useIsRead();
  const isDragging = useGesture(({ start }) => start !== null);
  const [reach, setReach] = useState(0);
  if (inForce > reach && isSettled && !isDragging) setReach(inForce);
  const { scale } = unitOf('length', units);
  const to =
    reach > usual.to ? Math.min(SWEEP_BOUNDS.max, roundStep(reach * scale) / scale) : usual.to;
  return useAnalysisView(
    useShallow((view) => ({ from: view.sweepFrom ?? usual.from, to: view.sweepTo ?? to })),
  );
}

/** As the sweep planned it: in place of the program's own G64 P, if it has any. */
export function applyTolerance(tolerance: number): void {
  const program = useResults.getState().reading?.program;
  const hasOwn = program && programmedTolerance(program);
  changeScene(hasOwn ? { tolerance, overrideTolerance: true } : { tolerance });
}

/** The sweep of every contender that is drawn. After an edit the last stays until the next begins. */
export function useSweep() {
  const { from, to } = useSweepRange();
  const isFine = useAnalysisView((view) => view.sweepsFinely);
  const { scale } = unitOf('length', useUnits());
  const tolerances = useMemo(
    () => sweptTolerances(from * scale, to * scale, isFine).map((shown) => shown / scale),
    [from, to, isFine, scale],
  );
  const all = useScene((scene) => scene.contenders);
  const hidden = useView((view) => view.hidden);
  const setup = useScene(useShallow((scene) => withTolerance(setupOf(scene), 0)));
  const trials = useMemo(
    () =>
      coarseToFine(tolerances).flatMap((tolerance) =>
        all
          .filter(({ key }) => !hidden.includes(key))
          .map((contender) => ({ tolerance, contender })),
      ),
    [tolerances, all, hidden],
  );
  const run = useVariants(
    trials.map(({ tolerance, contender }) => variantOf(withTolerance(setup, tolerance), contender)),
  );
  const { results } = run;

  const current = useMemo((): Sweep => {
    const curves = [...new Set(trials.map(({ contender }) => contender))].map((contender) => {
      const points: SweepPoint[] = [];
      let triedBelow = Infinity;
      let failure: Failure | undefined;
      for (const tolerance of tolerances) {
        const result =
          results[trials.findIndex((t) => t.contender === contender && t.tolerance === tolerance)];
        if (!result) triedBelow = Math.min(triedBelow, tolerance);
        else if ('time' in result) points.push({ tolerance, time: result.time });
        else failure ??= result.failure;
      }
      return { contender, name: distinctName(contender, all), points, triedBelow, failure };
    });
    return { tolerances, curves };
  }, [tolerances, trials, results, all]);
  const isRead = useIsRead();
  const sweep = useLastGood(results.some(Boolean) && isRead ? current : null) ?? current;
  return { sweep, run, range: { from, to }, isStale: sweep !== current };
}
