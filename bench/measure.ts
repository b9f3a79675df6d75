/** What the benchmarks share: timing, and one line of output for each figure. */

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly atLeast?: number;
}

/**
 * The median processor time of `runs` calls after one to warm up, in milliseconds. It counts the
 * compiler's and the collector's threads too, and other work on the machine hardly skews it.
 */
export function medianMs(run: () => unknown, runs = 7): number {
  run();
  const times = Array.from({ length: runs }, () => {
    const start = process.cpuUsage();
    run();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return percentile(times, 50);
}

export function percentile(values: readonly number[], rank: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((rank / 100) * sorted.length) - 1)];
}

export function report({ name, value, unit, atMost, atLeast }: Figure): void {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const target = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : '';
  const figure = `${Number(value.toPrecision(4))} ${unit}`;
  console.log(
    `  ${name.padEnd(68)} ${figure.padEnd(16)} ${target && `target ${target}: ${met ? 'met' : 'MISSED'}`}`,
  );
}
