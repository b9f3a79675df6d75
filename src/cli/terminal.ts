/** The two output streams, and what is said on the error stream. */
import { formatCount } from '../core/gcode/limits.ts';
import type { Problem } from '../core/gcode/problem.ts';

export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Whether a person is watching the error stream. */
  readonly isInteractive?: boolean;
}

export const ExitStatus = { Done: 0, BadInput: 1, BadUsage: 2, Violations: 3 } as const;

/** A file that cannot be read or written, or a port that cannot be opened. */
export class InputError extends Error {}

/** Text from a user's file must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export function printWarnings(
  terminal: Terminal,
  file: string,
  warnings: readonly Problem[],
): void {
  for (const { line, message, count = 1 } of warnings) {
    const times = count > 1 ? ` (${formatCount(count)} times)` : '';
    terminal.err(`${printable(`${file}:${line}: warning: ${message}`)}${times}\n`);
  }
}

export const printJson = (terminal: Terminal, value: unknown): void =>
  terminal.out(`${JSON.stringify(value, null, 2)}\n`);

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'it is in use; choose another with --port',
};

export function systemFault(what: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${what}: ${SYSTEM_FAULTS[code] ?? message}`);
}

const REDRAW_MS = 100;

/** One line that is drawn over itself, and only for a person. */
export class Progress {
  private readonly terminal: Terminal;
  private drawnAt = performance.now();
  private isDrawn = false;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  show(stage: string, fraction: number): void {
    if (!this.terminal.isInteractive || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    this.isDrawn = true;
    this.terminal.err(`\r${stage} ${Math.floor(100 * fraction)} %\x1b[K`);
  }

  clear(): void {
    if (this.isDrawn) this.terminal.err('\r\x1b[K');
    this.isDrawn = false;
  }
}
