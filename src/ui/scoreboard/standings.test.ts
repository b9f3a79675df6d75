import { expect, it } from 'vitest';
import { bestTime, describeGap, worstFirst } from './standings.ts';

const result = (duration, passed, status = 'done') => ({
  status,
  outcome: { duration, report: { passed } },
});

it('takes the best time only from finished contenders that pass', () => {
  const unfinished = { status: 'planning', outcome: { duration: 0.5, report: null } };
  const others = [undefined, unfinished, result(1, false), result(1.5, true, 'cancelled')];
  expect(bestTime(others)).toBeNull();
  expect(bestTime([...others, result(3, true), result(2, true)])).toBe(2);
});

it('gives the gap as a signed share of the best time', () => {
  expect([describeGap(3, 2), describeGap(1.99, 2), describeGap(0, 0)]).toEqual([
    '+50.0 %',
    '−0.50 %',
    '+0.00 %',
  ]);
});

it('lists the worst violation of each kind before the rest', () => {
  const violations = [
    { kind: 'feed', line: 1, value: 1100, limit: 1000 },
    { kind: 'tolerance', line: 2, value: 0.1, limit: 0 },
    { kind: 'jerk', line: 3, value: 3, limit: 1 },
    { kind: 'jerk', line: 4, value: 9, limit: 1 },
  ];
  expect(worstFirst({ violations }).map(({ line }) => line)).toEqual([2, 4, 1, 3]);
});
