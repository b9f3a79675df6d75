import { expect, it } from 'vitest';
import { rowWindow } from './use-row-window.ts';

it.each([100, 5_000_000])('reaches the first and the last of %d rows', (count) => {
  const atTop = rowWindow(count, 24, { top: 0, height: 300 });
  expect([atTop.rows[0], atTop.offset]).toEqual([0, 0]);
  expect(atTop.listHeight).toBeLessThan(1e7);

  const { rows, offset, listHeight } = rowWindow(count, 24, {
    top: atTop.listHeight - 300,
    height: 300,
  });
  expect(rows.at(-1)).toBe(count - 1);
  expect(rows.length).toBeLessThan(20);
  expect(24 + offset + 24 * rows.length).toBeCloseTo(listHeight, 3);
});
