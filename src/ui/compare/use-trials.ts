import { useEffect, useState } from 'react';
import type { BlendComparison } from '../../core/analysis/compare.ts';
import { stopTrials, tryBlend } from '../../state/planning.ts';
import { useScene } from '../../state/scene.ts';
import type { Corner, TrialRequest } from '../../worker/protocol.ts';

export type Trial = Omit<TrialRequest, 'machine'>;
/** Undefined while a trial is still to come. */
export type ResultOf = (trial: Trial) => BlendComparison | undefined;

const LOST: BlendComparison = { applies: false, reason: 'the worker stopped before it answered' };

const keyOf = ({ blend, feedrate, turn }: Trial) => JSON.stringify({ blend, feedrate, turn });

/** Results are kept for as long as the corner and the machine they were measured on. */
const caches = new WeakMap<Corner, WeakMap<object, Map<string, BlendComparison>>>();

function cacheOf(corner: Corner, machine: object): Map<string, BlendComparison> {
  if (!caches.has(corner)) caches.set(corner, new WeakMap());
  const byMachine = caches.get(corner)!;
  if (!byMachine.has(machine)) byMachine.set(machine, new Map());
  return byMachine.get(machine)!;
}

/** Results that come this close together, in ms, are shown together. */
const GATHER = 80;

/** Runs trials on the selected corner in the worker pool, in order, and renders as results come. */
export function useTrials(corner: Corner, trials: readonly Trial[]): ResultOf {
  const machine = useScene((scene) => scene.machine);
  const cache = cacheOf(corner, machine);
  const [, setKnown] = useState(0);
  const keys = [...new Set(trials.map(keyOf))].join('\n');
  useEffect(() => {
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = () => {
      timer = undefined;
      setKnown((count) => count + 1);
    };
    for (const key of keys.split('\n').filter((key) => key && !cache.has(key))) {
      void tryBlend({ ...(JSON.parse(key) as Trial), machine }).then((result) => {
        if (!isWanted) return;
        cache.set(key, result ?? LOST);
        timer ??= setTimeout(show, GATHER);
      });
    }
    return () => {
      isWanted = false;
      stopTrials();
    };
  }, [keys, cache, machine]);
  return (trial) => cache.get(keyOf(trial));
}
