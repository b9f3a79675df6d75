import { describe, expect, it } from 'vitest';
import { planBenchmark, readReferences } from '../../../testing/benchmarks.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { BLENDS } from '../../pipeline/registry.ts';

describe.each(Object.entries(readReferences()))('%s with optimal', (name, reference) => {
  const results = new Map();
  function resultOf(blend) {
    if (!results.has(blend)) {
      const plan = planBenchmark(name, blend);
      results.set(blend, { duration: plan.duration, ...auditPlan(plan) });
    }
    return results.get(blend);
  }

  it.each([
    ['biclothoid', 1.03 * reference.biclothoidS],
    ['tube', reference.tubeS],
  ])('passes the audit with %s in the time of the reference', (blend, limit) => {
    expect(resultOf(blend).violations).toEqual([]);
    expect(resultOf(blend).duration).toBeLessThanOrEqual(limit);
  });

  it.each(BLENDS.map(({ id }) => id))('runs with %s, which does not beat the tube', (blend) => {
    const { arrived, passed, duration } = resultOf(blend);
    expect(arrived).toBe(true);
    if (passed)
      expect(resultOf('tube').duration).toBeLessThanOrEqual(
        (blend === 'none' ? 1 : 1.01) * duration,
      );
  });
});
