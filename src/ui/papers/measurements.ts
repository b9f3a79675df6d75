/** Our values of the papers' figures. They depend on no scene, so they are kept for the visit. */
import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import { PAPERS } from '../../core/papers/index.ts';
import type { Paper } from '../../core/papers/paper.ts';
import { measurePaper } from '../../state/planning.ts';

/** One for each figure: its value, or why there is none. */
export type Measurements = readonly (number | string)[];

/** Papers under way at once. The rest wait here, so that closing the page stops the work. */
const AT_ONCE = 2;

const useStore = create<ReadonlyMap<Paper, Measurements>>(() => new Map());
const started = new Set<Paper>();
/** Those to try again when the page is next opened. */
const lost = new Set<Paper>();

async function measure(paper: Paper): Promise<void> {
  started.add(paper);
  const values = await measurePaper(PAPERS.indexOf(paper)).catch(() => null);
  const known = values ?? paper.figures.map(() => 'the worker stopped before it answered');
  useStore.setState((before) => new Map(before).set(paper, known), true);
  if (!values) lost.add(paper);
}

/** Measures the papers in the worker pool, in order but with the one being read first. */
export function useMeasurements(papers: readonly Paper[], first: Paper) {
  const wanted = useRef(first);
  useEffect(() => void (wanted.current = first), [first]);
  useEffect(() => {
    let isOpen = true;
    for (const paper of lost) started.delete(paper);
    lost.clear();
    async function work() {
      while (isOpen) {
        const next = [wanted.current, ...papers].find((paper) => !started.has(paper));
        if (!next) return;
        await measure(next);
      }
    }
    for (let k = 0; k < AT_ONCE; k++) void work();
    return () => void (isOpen = false);
  }, [papers]);
  return useStore();
}
