import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HOLD_MS, Outbox } from './outbox.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('updates go out as one when the last expected is in, the later overriding the earlier', () => {
  const send = vi.fn();
  let expected = 3;
  const outbox = new Outbox(send, () => --expected > 0);
  outbox.post({ readError: null, contenders: { a: { state: 'planning', tool: 1 } } });
  outbox.post({ contenders: { a: { state: 'done' } } });
  outbox.post({ contenders: { b: { state: 'done' } } });
  vi.runAllTimers();
  expect(send).toHaveBeenCalledExactlyOnceWith({
    readError: null,
    contenders: { a: { state: 'done', tool: 1 }, b: { state: 'done' } },
  });
});

test('a straggler holds the others back only briefly', () => {
  const send = vi.fn();
  new Outbox(send, () => true).post({ contenders: {} });
  vi.advanceTimersByTime(HOLD_MS);
  expect(send).toHaveBeenCalledOnce();
});
