/** Printer firmware takes one command a line, and most commands' words are not moves. */
import { type Block, Word } from './block.ts';
import type { Scanner } from './scanner.ts';

/** Codes are in tenths. These G-codes mean what they do on a mill. */
const SHARED_G = new Set(
  [0, 1, 2, 3, 4, 5, 17, 18, 19, 20, 21, 28, 53, 54, 55, 56, 57, 58, 59, 90, 91, 92, 92.1].map(
    (g) => Math.round(g * 10),
  ),
);
const RETRACTS = new Set([100, 110, 220, 230]);
const SPINDLE_M = new Set([30, 40, 50]);
/** Pauses, and waits for a heater or for the queue to empty. */
const RESTING_M = new Set([0, 1, 25, 109, 116, 190, 191, 226, 400, 600, 601].map((m) => m * 10));
const UNMODELLED_M = new Map([
  [2060, 'Home offsets (M206) are not applied.'],
  [2180, 'Tool offsets (M218) are not applied.'],
  [980, 'M98 runs a macro on the printer. Any moves it makes are missing from the path.'],
  [8080, 'Repeat markers (M808) are not followed: every line is read once.'],
]);

/** Extended commands that are known to leave the tool where it is. */
const HARMLESS_COMMAND =
  /^(EXCLUDE_OBJECT|SET_(PRINT_STATS|FAN|HEATER|PRESSURE|LED|PIN|DISPLAY|VELOCITY|RETRACTION|INPUT|TMC)|TEMPERATURE_WAIT|TURN_OFF|RESPOND|TIMELAPSE|BED_MESH_(PROFILE|CLEAR))/;

/** Whether the rest of the line is to be read as words. If not, this has dealt with the code. */
export function takesWords(scanner: Scanner, block: Block, word: number, tenths: number): boolean {
  if (word === Word.G) {
    if (SHARED_G.has(tenths)) return true;
    if (!RETRACTS.has(tenths)) {
      scanner.warn(`G${tenths / 10} is passed over. Any moves it makes are missing from the path.`);
    }
    return false;
  }
  if (SPINDLE_M.has(tenths)) return true;
  if (RESTING_M.has(tenths)) block.addCode(Word.M, 0);
  const warning = UNMODELLED_M.get(tenths);
  if (warning) scanner.warn(warning);
  if (tenths === 2200 && scanner.takeKeyword('S') && scanner.number() !== 100) {
    scanner.warn('The feed percentage of M220 is not applied. Use the feed override.');
  }
  return false;
}

/** Klipper's extended commands and macros, such as `PRINT_START BED=60`. */
export function passOverCommand(scanner: Scanner, name: string): void {
  if (!HARMLESS_COMMAND.test(name)) {
    scanner.warn(
      `${name} is passed over. Any moves it makes or changes are missing from the path.`,
    );
  }
  scanner.skipRestOfLine();
}
