/** A Fanuc or Haas lathe, in G-code system A. Codes are in tenths. */
import { AXIS_MASK, type Block, maskOf, Word } from '../syntax/block.ts';
import type { Scanner } from '../syntax/scanner.ts';

const INCREMENTS = [
  [Word.U, Word.X],
  [Word.W, Word.Z],
];
const SINGLE_PASS = [900, 920, 940];

/** U and W are increments of X and Z. A gives the angle of a line, and no axis. */
export function readLatheWords(scanner: Scanner, block: Block): void {
  for (const [increment, axis] of INCREMENTS) {
    if (!block.has(increment) || block.has(axis)) continue;
    block.set(axis, block.value[increment]);
    block.present &= ~(1 << increment);
    block.incremental |= 1 << axis;
  }
  if (block.present & maskOf('AC') && block.present & maskOf('XZ')) {
    scanner.warn('On a lathe, A and C beside X or Z are not modelled, so the path differs here.');
    block.present &= ~maskOf('AC');
  }
}

/** Turning, facing, threading and drilling cycles, whose numbers mean other things on a mill. */
export function isLatheCycle(block: Block, code: number): boolean {
  if (SINGLE_PASS.includes(code))
    return block.gCount === 1 && (block.present & (AXIS_MASK | maskOf('UW'))) !== 0;
  return code >= 700 && code <= 890 && code !== 800;
}
