/** Words whose meaning differs from control to control. */
import { AXIS_MASK, type Block, CENTRE_MASK, maskOf, Word } from '../syntax/block.ts';
import { NO_MOTION } from './modes.ts';
import type { Tool } from './tool.ts';

export const SHAPE_MASK = AXIS_MASK | CENTRE_MASK | maskOf('R');
const ROTARY_MASK = maskOf('ABC');
const PARALLEL_MASK = maskOf('UVW');
export const ODD_MASK = PARALLEL_MASK | ROTARY_MASK | maskOf('E');

/** Zero is zero in any unit, as in a `G28 G91 Z0` ahead of the G20. */
export function namesLength(block: Block): boolean {
  for (let word = 0; word < block.value.length; word++) {
    if (block.present & SHAPE_MASK & ~ROTARY_MASK & (1 << word) && block.value[word] !== 0)
      return true;
  }
  return false;
}

/** G4 takes its time from P, or in seconds from the first of the other words that controls use. */
export function dwell(tool: Tool, block: Block): void {
  const { modes } = tool;
  let seconds = modes.dwellOf(block);
  const word = block.has(Word.P)
    ? undefined
    : [Word.X, Word.U, Word.F, Word.S].find((w) => block.has(w));
  if (word !== undefined) {
    seconds = block.value[word];
    if (seconds < 0) tool.scanner.fail('A dwell cannot be negative.');
    const isWhole = (block.withoutPoint & (1 << word)) !== 0;
    if (word === Word.X && isWhole && modes.dialect === 'fanuc') {
      block.set(Word.P, seconds);
      block.withoutPoint |= 1 << Word.P;
      seconds = modes.dwellOf(block);
    } else if (word === Word.S && modes.dialect === 'sinumerik')
      seconds *= 60 / (modes.spindleSpeed || 60);
    block.present &= ~(1 << word);
  }
  block.present &= ~(1 << Word.P);
  tool.builder.event('dwell', seconds);
}

export function setFeed(tool: Tool, feed: number): void {
  const { modes } = tool;
  if (feed < 0) tool.scanner.fail('The feed F cannot be negative.');
  if (feed === 0 && modes.dialect === 'printer') return;
  modes.feedWord = feed;
  modes.feedUnit = modes.feedsInMillimetres ? 1 : modes.unit;
}

export function checkOddWords(tool: Tool, block: Block): void {
  const { scanner } = tool;
  const isPrinter = tool.modes.dialect === 'printer';
  if (block.present & PARALLEL_MASK)
    scanner.warn('Moves of U, V and W are not modelled, and are missing from the path.');
  if (isPrinter && block.present & ROTARY_MASK) {
    scanner.warn('On a printer, A, B and C are taken as extruders and passed over.');
    block.present &= ~ROTARY_MASK;
  } else if (!isPrinter && block.has(Word.E) && block.present & AXIS_MASK) {
    scanner.warn('E is passed over as an extruder word. It is never an exponent: X1E3 is X1.');
  }
}

/** On many Fanuc controls, a length without a decimal point counts the least increment. */
export function readWholeNumbers(tool: Tool, block: Block): void {
  const { scanner, modes } = tool;
  const whole =
    block.withoutPoint &
    block.present &
    (SHAPE_MASK | (modes.cycle === NO_MOTION ? 0 : 1 << Word.Q));
  for (let word = 0; word < block.value.length; word++) {
    if (!(whole & (1 << word)) || block.value[word] === 0) continue;
    if (word === Word.K && (modes.cycle !== NO_MOTION || modes.motion === 62)) continue;
    if (
      scanner.notes.guess(scanner.line, 'wholeNumbers', 'units', explainWholeNumbers) ===
      'increments'
    ) {
      block.value[word] /= modes.unit === 1 || ROTARY_MASK & (1 << word) ? 1e3 : 1e4;
    }
  }
}

const explainWholeNumbers = (reading: string) =>
  `A length without a decimal point is taken as ${reading === 'units' ? 'whole units, though some controls count least increments' : 'least increments'}.`;
