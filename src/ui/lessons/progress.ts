import { create } from 'zustand';
import type { Step } from './lesson.ts';

/** The steps whose tasks have been done since the page was opened. */
export const useProgress = create(() => ({ done: [] as readonly Step[] }));

export const markDone = (step: Step): void =>
  useProgress.setState(({ done }) => ({ done: done.includes(step) ? done : [...done, step] }));
