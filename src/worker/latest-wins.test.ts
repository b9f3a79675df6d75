import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LatestWins, SETTLE_MS } from './latest-wins.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function jobsTaking(ms) {
  const log = { started: [], finished: [] };
  const jobs = new LatestWins(async (request, signal) => {
    log.started.push(request);
    await new Promise((resolve) => {
      setTimeout(resolve, ms);
      signal.addEventListener('abort', resolve);
    });
    if (!signal.aborted) log.finished.push(request);
  });
  return { jobs, ...log };
}

test('of a burst, only the first and the last run', async () => {
  const { jobs, started } = jobsTaking(10);
  for (const request of [1, 2, 3, 4]) jobs.submit(request);
  await vi.runAllTimersAsync();
  expect(started).toEqual([1, 4]);
});

test('slow results keep arriving during a continuous drag', async () => {
  const { jobs, finished } = jobsTaking(995);
  for (let request = 0; request < 300; request++) {
    jobs.submit(request);
    await vi.advanceTimersByTimeAsync(10);
  }
  expect(finished).toEqual([0, 99, 198]);
});

test('once the edits pause, a long run gives way to the last of them', async () => {
  const { jobs, started, finished } = jobsTaking(60e3);
  jobs.submit('old');
  jobs.submit('new');
  await vi.advanceTimersByTimeAsync(SETTLE_MS);
  expect(started).toEqual(['old', 'new']);
  await vi.runAllTimersAsync();
  expect(finished).toEqual(['new']);
});

test('cancelling drops both the running and the waiting request', async () => {
  const { jobs, started, finished } = jobsTaking(100);
  jobs.submit(1);
  jobs.submit(2);
  jobs.cancel();
  await vi.runAllTimersAsync();
  expect([started, finished]).toEqual([[1], []]);
});
