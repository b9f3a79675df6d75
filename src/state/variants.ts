/** Cycle times of other ways to run the scene's program, planned for as long as a panel wants them. */
import { proxy } from 'comlink';
import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Contender } from '../core/pipeline/contender.ts';
import type { Setup } from '../core/pipeline/plan.ts';
import type { Variant, VariantResult } from '../worker/analyses.ts';
import type { Reading } from '../worker/protocol.ts';
import { askSession, setupOf } from './planning.ts';
import { useResults } from './results.ts';
import { useGesture, useScene } from './scene.ts';

/** How long the scene must stand still before anything is planned, in ms. */
const SETTLE_MS = 150;
const MOST_KEPT = 2000;

/** They outlast the panel, so coming back to it costs nothing. */
const kept = new WeakMap<Reading, Map<string, VariantResult>>();

function keep(reading: Reading, key: string, result: VariantResult): void {
  const results = kept.get(reading) ?? new Map<string, VariantResult>();
  kept.set(reading, results.set(key, result));
  if (results.size > MOST_KEPT) results.delete(results.keys().next().value!);
}

export const useSetup = (): Setup => useScene(useShallow(setupOf));

/** Without what only the page needs, such as a contender's colour. */
export const variantOf = (
  setup: Setup,
  { blend, feedrate, interpolator, cornerOptions }: Contender,
): Variant => ({ setup, contender: { blend, feedrate, interpolator, cornerOptions } });

export interface VariantRun {
  /** One for each variant, undefined until it is known. */
  readonly results: readonly (VariantResult | undefined)[];
  readonly status: 'planning' | 'stopped' | 'done';
  /** From 0 to 1. */
  readonly progress: number;
  setStopped(isStopped: boolean): void;
}

/** Plans them about in the order given. A drag stops the work, and its end takes it up again. */
export function useVariants(variants: readonly Variant[]): VariantRun {
  const reading = useResults((results) => results.reading);
  const isolated = useScene((scene) => scene.isolated);
  const isDragging = useGesture(({ start }) => start !== null);
  const [isStopped, setStopped] = useState(false);
  const [arrivals, setArrivals] = useState(0);
  const [underWay, setUnderWay] = useState(0);
  // As text, a list that is made afresh with the same content restarts nothing.
  const wanted = JSON.stringify(variants.map((variant) => JSON.stringify([variant, isolated])));

  useEffect(() => {
    if (!reading || isDragging || isStopped) return;
    const fractions = new Map<string, number>();
    let isWanted = true;
    const report = (key: string, fraction: number) => {
      if (!isWanted) return;
      fractions.set(key, fraction);
      setUnderWay([...fractions.values()].reduce((sum, each) => sum + each, 0));
    };
    async function plan(key: string): Promise<void> {
      const [variant] = JSON.parse(key) as [Variant];
      const onProgress = proxy((done: number) => {
        if (!kept.get(reading!)?.has(key)) report(key, done);
      });
      const result = await askSession((session) => session.timeVariant(variant, onProgress));
      if (!result || !isWanted) return;
      keep(reading!, key, result);
      report(key, 0);
      setArrivals((count) => count + 1);
    }
    let timer = setTimeout(function start() {
      // Until the workers have read the scene, they hold another program.
      if (useResults.getState().isReading) timer = setTimeout(start, SETTLE_MS);
      else if (useResults.getState().reading === reading) {
        for (const key of new Set<string>(JSON.parse(wanted)))
          if (!kept.get(reading)?.has(key)) void plan(key);
      }
    }, SETTLE_MS);
    return () => {
      setUnderWay(0);
      isWanted = false;
      clearTimeout(timer);
      void askSession((session) => session.stopVariants());
    };
  }, [reading, wanted, isDragging, isStopped]);

  const results = useMemo(
    () => (JSON.parse(wanted) as string[]).map((key) => (reading && kept.get(reading))?.get(key)),
    [reading, wanted, arrivals],
  );
  const known = results.filter(Boolean).length;
  return {
    results,
    status: known === results.length ? 'done' : isStopped ? 'stopped' : 'planning',
    progress: Math.min(1, (known + underWay) / results.length || 0),
    setStopped,
  };
}
