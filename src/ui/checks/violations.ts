import type { Violation } from '../../core/audit/report.ts';

/** More of a line than this would not fit beside its number. */
const LONGEST_TEXT = 80;

/** In the order of the lines. Where a line breaks one limit on several passes, the worst stands for all. */
export function byLine(violations: readonly Violation[]): [line: number, found: Violation[]][] {
  const lines = new Map<number, Violation[]>();
  for (const violation of violations) {
    const { line, kind, axis, value, limit } = violation;
    const found = lines.get(line) ?? [];
    lines.set(line, found);
    const same = found.findIndex((other) => other.kind === kind && other.axis === axis);
    if (same < 0) found.push(violation);
    else if (value - limit > found[same].value - found[same].limit) found[same] = violation;
  }
  return [...lines].sort(([a], [b]) => a - b);
}

/** The start of each of some lines, which ascend. A long text is not split. */
export function textsOfLines(text: string, lines: readonly number[]): string[] {
  let [at, reached] = [0, 1];
  return lines.map((line) => {
    for (; reached < line; reached++) at = text.indexOf('\n', at) + 1 || text.length;
    return text.slice(at, at + LONGEST_TEXT).split('\n', 1)[0];
  });
}
