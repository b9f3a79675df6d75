/** Growable typed-array columns. */

export type Column = Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array;

/** `column` itself if it holds `size` values, otherwise a longer copy. */
export function withRoom<T extends Column>(column: T, size: number): T {
  if (size <= column.length) return column;
  const Type = column.constructor as new (length: number) => T;
  const longer = new Type(Math.max(size, Math.ceil(column.length * 1.5) + 16));
  longer.set(column);
  return longer;
}

/** The last index below `count` whose value is at most `value`, or 0. The column ascends. */
export function lastAtOrBefore(column: ArrayLike<number>, value: number, count: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (column[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
