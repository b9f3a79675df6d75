import { expect, test } from 'vitest';
import { contentKey, transferablesOf } from './buffers.ts';
import { StageCache } from './stage-cache.ts';

test('claimed entries stay, and of the others only the most recently used that fit', () => {
  const cache = new StageCache(2.5e6);
  for (const key of 'abcde') cache.set(key, { column: new Uint8Array(1e6) });
  cache.get('b');
  cache.claim('owner', ['a']);
  expect([...'abcde'].filter((key) => cache.get(key))).toEqual(['a', 'b', 'e']);
});

test('keys differ for every change of sign, order, last bit or length', () => {
  const columns = [
    [1, 2],
    [2, 1],
    [-1, 2],
    [1, -2],
    [-1, -2],
    [1, 2 + 2 ** -51],
    [1, 2, 0],
  ];
  const keys = columns.map((values) => contentKey({ data: Float64Array.from(values) }));
  expect(new Set(keys).size).toBe(columns.length);
  expect(contentKey({ data: Float64Array.of(9, 1, 2).subarray(1) })).toBe(keys[0]);
});

test("an update gives away its own columns, and not those that a method's marks refer to", () => {
  const [own, borrowed] = [new Float64Array(3), new Float64Array(4)];
  const cornerPass = { curve: { position: own }, marks: [{ points: [borrowed] }] };
  expect(transferablesOf({ contenders: { a: { cornerPass } } })).toEqual([own.buffer]);
});
