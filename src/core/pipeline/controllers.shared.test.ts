import { expect, it } from 'vitest';
import { evenMachine, planOf } from '../../testing/run.ts';
import { readShared } from '../../testing/shared.ts';

it.each([
  ['star.nc', 4.405226],
  ['short-moves.nc', 1.550302],
  ['surface-chips.nc', 23.240602],
])('grbl takes the time of grbl 1.1h’s own planner on %s', (name, seconds) => {
  const { duration } = planOf(readShared(`benchmarks/${name}`), {
    feedrate: 'grbl',
    feedrateOptions: { stepsX: 1000, stepsY: 1000, stepsZ: 1000 },
    machine: evenMachine(200, 1000),
  });
  expect(Math.abs(duration / seconds - 1)).toBeLessThan(0.005);
});
