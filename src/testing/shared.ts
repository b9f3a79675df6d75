/** Reference data kept beside the checkout. Only `*.shared.test.ts` and the benchmarks read it. */
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const sharedPath = (name: string): string =>
  fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));

export const hasShared = (): boolean => existsSync(sharedPath('gcode'));

export const readShared = (name: string): string => readFileSync(sharedPath(name), 'utf8');
