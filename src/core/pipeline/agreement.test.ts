/** Planners that solve one problem by different algorithms check one another. */
import { describe, expect, it } from 'vitest';
import { randomCurve } from '../../testing/random-curve.ts';
import { evenMachine, planOf } from '../../testing/run.ts';
import { auditPlan } from './plan.ts';
import { FEEDRATES } from './registry.ts';

const seeds = (count: number) => [...Array(count).keys()];

it.each(seeds(8))(
  'the time-optimal planners agree within half a percent on random curve %i',
  (seed) => {
    const even = evenMachine(150, 1000);
    const Y = { velocity: 120, acceleration: 500 + 250 * seed, jerk: null };
    const machine = {
      ...even,
      axes: { ...even.axes, Y },
      chordError: seed % 3 === 0 ? 1e-4 : null,
    };
    const timeOf = (feedrate: string, feedrateOptions = {}) =>
      planOf(randomCurve(seed), { machine, feedrate, feedrateOptions }).duration;
    // So tight a chord error holds the first micrometres from rest back, and the grid must see them.
    const steps = machine.chordError ? 20_000 : 4000;
    const times = [
      timeOf('bang-bang'),
      timeOf('grid-search', { steps }),
      timeOf('lp-accel'),
      timeOf('optimal'),
    ];
    expect(Math.max(...times) / Math.min(...times), times.join(', ')).toBeLessThan(1.005);
  },
);

describe('under a jerk limit', () => {
  // Whatever passes the audit is jerk-limited there, so no method needs to be left out.
  const rivals = FEEDRATES.filter(({ id }) => id !== 'optimal');

  it.each(seeds(6))(
    'nothing that passes the audit beats optimal by one percent on random curve %i',
    (seed) => {
      const program = randomCurve(seed);
      const machine = evenMachine(150, 1000, [5000, 20_000, 100_000][seed % 3]);
      const best = planOf(program, { machine, feedrate: 'optimal' });
      expect(auditPlan(best).passed).toBe(true);
      const winners = rivals.filter(({ id }) => {
        const plan = planOf(program, { machine, feedrate: id });
        return plan.duration < 0.99 * best.duration && auditPlan(plan).passed;
      });
      expect(winners.map(({ id }) => id)).toEqual([]);
    },
  );
});
