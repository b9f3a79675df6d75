/** The reference programs beside the checkout, and the machine their times were taken on. */
import type { Plan } from '../core/pipeline/plan.ts';
import { evenMachine, planOf } from './run.ts';
import { readShared } from './shared.ts';

export const BENCHMARK_MACHINE = evenMachine(200, 1000, 20000);

interface Reference {
  readonly toleranceMm: number;
  readonly biclothoidS: number;
  readonly tubeS: number;
}

export const readReferences = (): Record<string, Reference> =>
  JSON.parse(readShared('benchmarks/reference.json'));

/** With `optimal`, at the program's listed tolerance. */
export const planBenchmark = (name: string, blend: string): Plan =>
  planOf(readShared(`benchmarks/${name}`), {
    blend,
    feedrate: 'optimal',
    machine: BENCHMARK_MACHINE,
    tolerance: readReferences()[name].toleranceMm,
  });
