import type { Paper } from './paper.ts';

export const PAPERS: readonly Paper[] = [];
