import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { fakeWorkers } from '../testing/workers.ts';
import { GRACE_MS, Pool } from './pool.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function heldPool() {
  const fake = fakeWorkers(() => true);
  const pool = new Pool(fake.connect, 2);
  const run = (lane, id, signal = new AbortController().signal) =>
    pool
      .run('planSections', { id, sections: [] }, { lane, signal, onProgress() {} })
      .catch((error) => error);
  return { ...fake, run, started: () => fake.calls.map(({ input }) => input.id) };
}

test('a lane spreads over the pool, and another lane still starts at once', async () => {
  const { run, started, calls, workers } = heldPool();
  for (const id of [1, 2, 3]) run('slow', id);
  expect(started()).toEqual([1, 2]);
  const quick = run('quick', 4);
  calls[2].finish();
  expect(await quick).toEqual([]);
  calls[0].finish();
  await vi.runAllTimersAsync();
  expect(started()).toEqual([1, 2, 4, 3]);
  expect(workers).toHaveLength(3);
});

test('a withdrawn job never starts, and a running one loses its worker only if it drags on', async () => {
  const { run, started, calls, workers } = heldPool();
  const controller = new AbortController();
  const results = [1, 2, 3].map((id) => run('a', id, controller.signal));
  controller.abort();
  expect((await Promise.all(results)).map(({ name }) => name)).toEqual(Array(3).fill('AbortError'));
  calls[0].finish();
  await vi.advanceTimersByTimeAsync(GRACE_MS);
  expect(started()).toEqual([1, 2]);
  expect(workers.map(({ ended }) => ended)).toEqual([false, true]);
});

test("a dead worker's job is redone by a new one", async () => {
  const { run, calls } = heldPool();
  const result = run('a', 1);
  calls[0].worker.die('out of luck');
  expect(calls[1].worker).not.toBe(calls[0].worker);
  calls[1].finish();
  expect(await result).toEqual([]);
});

test('a job that kills its second worker too fails, and the pool goes on', async () => {
  const { run, calls, started } = heldPool();
  const killer = run('a', 1);
  calls[0].worker.die('boom');
  calls[1].worker.die('boom');
  expect((await killer).message).toMatch(/stopped.*boom/);
  run('a', 2);
  expect(started()).toEqual([1, 1, 2]);
});
