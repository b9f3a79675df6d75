import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { auditPlan } from '../../pipeline/plan.ts';

const [A, J] = [1000, 20000];
const run = { feedrate: 'quintic-ramp', machine: evenMachine(500, A, J) };
const rampTime = (change: number) =>
  Math.max((15 * change) / (8 * A), Math.sqrt((10 * change) / (Math.sqrt(3) * J)));

/** The paper's steps 1 to 4 as printed: raise the free feeds together, halving the step on failure. */
function timeByHalving(blocks: { length: number; cap: number }[]): number {
  const slower = (feeds: number[], k: number) =>
    [feeds[k - 1] ?? 0, feeds[k + 1] ?? 0].filter((feed) => feed < feeds[k]);
  const ramps = (feeds: number[], k: number) =>
    slower(feeds, k).reduce((sum, f) => sum + ((f + feeds[k]) / 2) * rampTime(feeds[k] - f), 0);
  const frozen = new Set<number>();
  let feeds = blocks.map(() => 0);
  for (let step = 1; frozen.size < blocks.length;) {
    const raised = feeds.map((feed, k) => (frozen.has(k) ? feed : feed + step));
    const broken = [...blocks.keys()].filter(
      (k) => raised[k] > blocks[k].cap || ramps(raised, k) > blocks[k].length,
    );
    if (broken.length === 0) [feeds, step] = [raised, 2 * step];
    else if (step > 1e-12) step /= 2;
    else broken.forEach((k) => frozen.add(k));
  }
  return blocks.reduce(
    (sum, { length }, k) =>
      slower(feeds, k).reduce((time, f) => time + rampTime(feeds[k] - f), sum) +
      (length - ramps(feeds, k)) / feeds[k],
    0,
  );
}

describe('quintic-ramp', () => {
  it.each([
    ['acceleration', 100],
    ['jerk', 20],
  ] as const)('reaches the limit of %s on a line at %i mm/s', (kind, feed) => {
    const plan = planOf(`G1 X50 F${60 * feed}`, run);
    expect(plan.duration).toBeCloseTo(50 / feed + rampTime(feed), 9);
    expect(auditPlan(plan).load[kind]).toBeCloseTo(1, 2);
  });

  it('schedules as the paper’s halving steps do', () => {
    const block = fc.record({
      length: fc.integer({ min: 1, max: 200 }).map((n) => n / 10),
      cap: fc.integer({ min: 5, max: 150 }),
    });
    fc.assert(
      fc.property(fc.array(block, { minLength: 1, maxLength: 9 }), (blocks) => {
        const moves = blocks.map(({ length, cap }) => `G1 X${length} F${60 * cap}`);
        const plan = planOf(['G91', ...moves].join('\n'), run);
        expect(plan.duration / timeByHalving(blocks)).toBeCloseTo(1, 4);
        expect(auditPlan(plan).violations).toEqual([]);
      }),
      { seed: 4, numRuns: 12 },
    );
  });
});
