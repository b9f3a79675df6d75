import { describe, expect, it } from 'vitest';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { hasShared, readShared } from '../../../testing/shared.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { findMethod } from '../../pipeline/registry.ts';

const programs: [string, { toleranceMm: number }][] = hasShared()
  ? Object.entries(JSON.parse(readShared('benchmarks/reference.json')))
  : [];

describe.runIf(hasShared()).each([
  ['quintic-optimal', 'quintic-ramp'],
  ['quintic-optimal', 'cosine'],
  ['ph-quintic', 'ph-feed'],
  ['none', 'discrete-corner'],
])('%s with %s', (blend, feedrate) => {
  const promised: string[] = [
    ...findMethod('blend', blend).promises,
    ...findMethod('feedrate', feedrate).promises,
  ];

  it.each(programs)('arrives and keeps its promises on %s', (name, { toleranceMm }) => {
    const run = { blend, feedrate, machine: evenMachine(200, 1000, 20000), tolerance: toleranceMm };
    const { arrived, violations } = auditPlan(planOf(readShared(`benchmarks/${name}`), run));
    expect(arrived).toBe(true);
    expect(violations.filter(({ kind }) => promised.includes(kind))).toEqual([]);
  });
});
