/** Ranges, round ticks and their labels. */
import { clamp } from '../../core/math/vector.ts';

export type Range = readonly [from: number, to: number];

/** The least of 1, 2 or 5 times a power of ten that is not below `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size * (1 - 1e-9)) ?? 10);
}

/** Rounds up by at most a tenth, so that a range stays put through small changes. */
export function roundUp(value: number): number {
  const step = roundStep(value / 25);
  return Math.ceil(value / step - 1e-9) * step;
}

/** Round values in a range, at most `most` steps apart from end to end. */
export function ticksOf([from, to]: Range, most: number): number[] {
  const step = roundStep((to - from) / Math.max(1, most));
  const first = Math.ceil(from / step - 1e-9);
  const count = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(14)) + 0);
}

/** The power of ten above `value`, and at least two decades above `floor`. */
export const decadeAbove = (value: number, floor: number): number =>
  10 ** Math.ceil(Math.log10(Math.max(1.05 * value, 99 * floor)));

/** Powers of ten in a range, evenly thinned to at most `most` steps from end to end. */
export function decadesOf([from, to]: Range, most: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(from) - 1e-9), Math.floor(Math.log10(to) + 1e-9)];
  const stride = Math.ceil((last - first) / Math.max(1, most)) || 1;
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return powers.filter((power) => power % stride === 0).map((power) => Number(`1e${power}`));
}

export function formatDecade(tick: number): string {
  const power = Math.round(Math.log10(tick));
  return Math.abs(power) <= 3 ? String(tick) : `1e${power}`.replace('-', '−');
}

const PREFIXES = [
  [1e9, 'G', 1e9],
  [1e6, 'M', 1e6],
  [1e4, 'k', 1e3],
] as const;

/** Writes all of an axis's ticks alike: with the same decimals, and in thousands if they are long. */
export function tickFormat(ticks: readonly number[]): (tick: number) => string {
  const largest = Math.max(...ticks.map(Math.abs));
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : largest || 1;
  const [, prefix, divisor] = PREFIXES.find(
    ([from, , by]) => largest >= from && step >= by / 10,
  ) ?? [0, '', 1];
  const decimals = clamp(Math.ceil(-Math.log10(step / divisor) - 1e-3), 0, 12);
  return (tick) =>
    tick === 0
      ? '0'
      : `${tick < 0 ? '−' : ''}${Math.abs(tick / divisor).toFixed(decimals)}${prefix}`;
}

/** A window moved and widened as needed to lie within 0 to `extent`. Null if that is all of it. */
export function fitWindow([from, to]: Range, extent: number, narrowest: number): Range | null {
  const width = Math.max(to - from, narrowest);
  if (width >= extent) return null;
  const start = clamp((from + to - width) / 2, 0, extent - width);
  return [start, start + width];
}
