import { expect, it } from 'vitest';
import { evenMachine, planOf } from '../../../../testing/run.ts';
import { hasShared, readShared } from '../../../../testing/shared.ts';
import { auditPlan } from '../../../pipeline/plan.ts';

it.runIf(hasShared())(
  'bang-bang passes the audit on 1,500 blended moves, in the time of optimal',
  () => {
    const text = readShared('benchmarks/surface-chips.nc');
    const run = { blend: 'ph-quintic', tolerance: 0.02, machine: evenMachine() };
    const plan = planOf(text, { ...run, feedrate: 'bang-bang' });
    expect(auditPlan(plan).violations).toEqual([]);
    expect(plan.duration / planOf(text, { ...run, feedrate: 'optimal' }).duration).toBeCloseTo(
      1,
      2,
    );
  },
  60_000,
);
