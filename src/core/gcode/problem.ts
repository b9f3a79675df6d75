/** Something the user should know about a line of their program. Lines count from 1. */
export interface Problem {
  readonly line: number;
  /** What is wrong and, where there is a way, how to mend it. */
  readonly message: string;
  /** How often it occurs, when one problem stands for many. `line` is the first. */
  readonly count?: number;
}

/** The program cannot be read or planned as it is. */
export class ProgramError extends Error implements Problem {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.name = 'ProgramError';
    this.line = line;
  }
}
