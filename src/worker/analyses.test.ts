import { expect, test } from 'vitest';
import { evenMachine } from '../testing/run.ts';
import { contender, testSession } from '../testing/workers.ts';

const setup = { machine: evenMachine(200, 500, null), tolerance: 1 };
const variant = { setup, contender: contender('none', 'trapezoid') };
const isVariant = (input) => 'program' in input;

test('a variant neither delays an edit nor takes its worker, and a stop ends it', async () => {
  const { plan, session, calls, until, seen } = testSession(isVariant);
  await plan({ text: 'G1 X100 F6000' });
  const [first, second, third] = [1, 2, 3].map(() => session.timeVariant(variant, () => {}));
  const started = () => calls.filter(({ input }) => isVariant(input));
  expect(started()).toHaveLength(1);

  await plan({ text: 'G1 X50 F6000' });
  expect(seen.contenders.a.outcome.duration).toBeCloseTo(0.6, 9);
  expect(calls.at(-1).worker).toBe(calls[0].worker);
  expect(await session.timeBreakdown('a')).toMatchObject({ cutting: expect.closeTo(0.5, 9) });

  started()[0].finish();
  expect(await first).toEqual({ time: expect.closeTo(1.2, 9) });
  await until(() => started().length === 2);
  session.stopVariants();
  expect([await second, await third]).toEqual([null, null]);
  await until(() => started()[1].worker.ended);
  expect(started()).toHaveLength(2);
});

test('variants wait for the scene’s own plans, and one that fails says why', async () => {
  const { edit, session, calls, until } = testSession((input) => !isVariant(input));
  edit({ text: 'G1 X100 F6000' });
  await until(() => calls.length === 1);
  const crawling = { ...variant, setup: { ...setup, feed: 1e-6 } };
  const result = session.timeVariant(crawling, () => {});
  expect(calls).toHaveLength(1);
  expect(await session.timeBreakdown('a')).toBeNull();
  calls[0].finish();
  expect((await result).failure.message).toMatch(/would take .* hours/);
});
