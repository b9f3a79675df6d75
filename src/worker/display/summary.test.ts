import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Summary } from './summary.ts';

/** Setpoint k has the station k / 2 and the time k. */
function summarise(values, blockSize, capacity) {
  const summary = new Summary(['feed'], 1, capacity);
  for (let first = 0; first < values.length; first += blockSize) {
    const column = Float32Array.from(values.slice(first, first + blockSize));
    summary.add({
      first,
      count: column.length,
      columns: [column],
      station: Float64Array.from(column, (_, k) => (first + k) / 2),
      binding: new Uint8Array(column.length),
    });
  }
  return summary;
}

test('every value in a window lies within a column near it, and no column invents one', () => {
  const signal = fc.array(fc.integer({ min: -1e6, max: 1e6 }), {
    minLength: 2,
    maxLength: 600,
    size: 'max',
  });
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const small = fc.integer({ min: 2, max: 70 });
  const axes = fc.constantFrom(['time', 1], ['distance', 0.5]);
  fc.assert(
    fc.property(
      signal,
      small,
      small,
      small,
      share,
      share,
      axes,
      (values, block, capacity, columns, a, b, [axis, step]) => {
        const summary = summarise(values, block, capacity);
        const [first, last] = [a, b]
          .map((s) => Math.round(s * (values.length - 1)))
          .sort((p, q) => p - q);
        const { x, count, channels } = summary.decimate(axis, first * step, last * step, columns);
        const { min, max } = channels.feed;
        const reach = ((last - first) / columns + 2 * summary.size) * step;
        expect(count).toBeLessThanOrEqual(columns + 2);
        expect([...min, ...max].filter((value) => !values.includes(value))).toEqual([]);
        const lost = values.filter(
          (value, k) =>
            k >= first &&
            k <= last &&
            !x.some(
              (at, i) => Math.abs(at - k * step) <= reach && min[i] <= value && value <= max[i],
            ),
        );
        expect(lost).toEqual([]);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test('buckets double to stay within the capacity', () => {
  expect(summarise(Array(1000).fill(0), 64, 100).size).toBe(16);
});
