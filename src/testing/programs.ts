/** Helpers for tests that read G-code. */
import type { ReadOptions } from '../core/gcode/options.ts';
import { ProgramError } from '../core/gcode/problem.ts';
import { type Program, programPoint } from '../core/gcode/program.ts';
import { readProgram } from '../core/gcode/read.ts';

const KIND_NAMES = ['rapid', 'line', 'arc', 'spline'];

/** Each move as its kind and end point, such as "line 10 5 0", to six decimals. */
export function describeMoves(program: Program): string[] {
  return Array.from(program.kind, (kind, move) =>
    [KIND_NAMES[kind], ...programPoint(program, move + 1).map((x) => Number(x.toFixed(6)))].join(
      ' ',
    ),
  );
}

export const movesOf = (text: string, options?: ReadOptions): string[] =>
  describeMoves(readProgram(text, options));

/** "LINE: message" of the error that reading ends in. */
export function readingError(text: string, options?: ReadOptions): string {
  try {
    readProgram(text, options);
  } catch (error) {
    if (error instanceof ProgramError) return `${error.line}: ${error.message}`;
    throw error;
  }
  throw new Error('The program was read without an error.');
}
