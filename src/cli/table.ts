/** Plain-text layout for the readable reports. */

/** Rows as aligned columns. Those from `firstNumeric` on are set flush right. */
export function table(rows: readonly (readonly string[])[], firstNumeric = Infinity): string {
  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) =>
    column < firstNumeric ? cell.padEnd(width(column)) : cell.padStart(width(column));
  return rows.map((row) => `${`  ${row.map(pad).join('   ')}`.trimEnd()}\n`).join('');
}

export function fixed(value: number, decimals: number): string {
  const rounded = Number(value.toFixed(decimals)) + 0;
  return rounded.toLocaleString('en-GB', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** Four significant digits, but every digit before the point. */
export function figure(value: number): string {
  return Math.abs(value) >= 1000
    ? fixed(value, 0)
    : value.toLocaleString('en-GB', { maximumSignificantDigits: 4 });
}

export function duration(seconds: number): string {
  const exact = `${fixed(seconds, 3)} s`;
  if (seconds < 60) return exact;
  const whole = Math.round(seconds);
  const hours = whole >= 3600 ? `${Math.floor(whole / 3600)} h ` : '';
  return `${hours}${Math.floor(whole / 60) % 60} min ${whole % 60} s (${exact})`;
}
