/** Text to Program. */
import { detectDialect } from './dialect.ts';
import { CentreModeError } from './interpret/arcs.ts';
import { Interpreter } from './interpret/interpreter.ts';
import { READ_LIMITS, TOO_LARGE } from './limits.ts';
import { Notes } from './notes.ts';
import type { ReadOptions } from './options.ts';
import { ProgramError } from './problem.ts';
import type { Program } from './program.ts';
import { Scanner } from './syntax/scanner.ts';

export type { ReadOptions };

const DIALECT_NAMES = {
  linuxcnc: 'LinuxCNC, grbl or Mach3',
  fanuc: 'a Fanuc or Haas control',
  'fanuc-lathe': 'a Fanuc or Haas lathe, where X is a diameter',
  sinumerik: 'a Sinumerik control',
  printer: 'a 3D printer',
};

/** Throws a `ProgramError` that names the line and the cause. */
export function readProgram(text: string, options: ReadOptions = {}): Program {
  if (text.length > READ_LIMITS.bytes) throw new ProgramError(1, TOO_LARGE);
  try {
    return interpret(text, options, options);
  } catch (error) {
    if (!(error instanceof CentreModeError) || options.arcCentres) throw error;
    try {
      return interpret(text, options, { ...options, arcCentres: 'absolute' });
    } catch (second) {
      // The reading that gets further is the likelier one.
      throw second instanceof ProgramError && second.line < error.line ? error : second;
    }
  }
}

function interpret(text: string, chosen: ReadOptions, options: ReadOptions): Program {
  const notes = new Notes(chosen);
  const { dialect, line, isCertain } = options.dialect
    ? { dialect: options.dialect, line: 1, isCertain: false }
    : detectDialect(text);
  if (options.dialect || (dialect !== 'linuxcnc' && !isCertain)) {
    notes.guess(
      line,
      'dialect',
      dialect,
      () => `The program is read as written for ${DIALECT_NAMES[dialect]}.`,
    );
  }
  const moves = new Interpreter(new Scanner(text, notes), dialect, options).run();
  return { ...moves, ...notes.finish(), dialect };
}
