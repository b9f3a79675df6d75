/** Changes to the program's text, and where they leave its lines. Lines end in \n and count from 1. */
import type { TextChange } from '../core/gcode/edit/text-change.ts';

function countLineEnds(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1))
    count++;
  return count;
}

/** A line's new number, and whether it is gone. A line that is gone maps to where it was. */
export type LineMap = (line: number) => { readonly line: number; readonly removed: boolean };

export function mapLines(text: string, changes: readonly TextChange[]): LineMap {
  const shifts = changes.flatMap(({ from, to, insert }) => {
    const removed = countLineEnds(text, from, to);
    const growth = countLineEnds(insert) - removed;
    if (growth === 0) return [];
    const first = countLineEnds(text, 0, from) + 1;
    const keepsHead = from > 0 && text[from - 1] !== '\n';
    const keepsTail = removed === 0 || (to < text.length && text[to] !== '\n');
    return [{ first, last: first + removed, growth, keepsHead, keepsTail }];
  });
  return (line) => {
    let shift = 0;
    for (const { first, last, growth, keepsHead, keepsTail } of shifts) {
      if (line < first || (line === first && keepsHead)) break;
      if (line < last || (line === last && !keepsTail))
        return { line: first + shift, removed: true };
      shift += growth;
    }
    return { line: line + shift, removed: false };
  };
}

/** How many characters agree, up to `most`. Whole blocks compare at the speed of memory. */
function agreement(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 1 << 16; block >= 1; block >>= 4) {
    while (length + block <= most && agree(length, length + block)) length += block;
  }
  return length;
}

/** One change that turns `before` into `after`. It starts at the start of a line. */
export function diffText(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const head = agreement(shorter, (i, j) => before.slice(i, j) === after.slice(i, j));
  const from = head === 0 ? 0 : before.lastIndexOf('\n', head - 1) + 1;
  const fromEnd = (text: string, i: number, j: number) =>
    text.slice(text.length - j, text.length - i);
  const tail = agreement(shorter - from, (i, j) => fromEnd(before, i, j) === fromEnd(after, i, j));
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}
