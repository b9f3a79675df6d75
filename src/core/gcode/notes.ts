import type { Guess, ReadSwitches, SwitchName } from './options.ts';
import type { Problem } from './problem.ts';

const MOST_KINDS = 100;
const OVERFLOW =
  'More codes are passed over from here on, too many to list. Some may move the tool.';

type Counted<T> = Omit<T, 'count'> & { count: number };

/** Gathers warnings and guesses: each once, with its first line and a count. */
export class Notes {
  readonly chosen: ReadSwitches;
  private readonly warnings = new Map<string, Counted<Problem>>();
  private readonly guesses = new Map<SwitchName, Counted<Guess>>();

  constructor(switches: ReadSwitches) {
    this.chosen = switches;
  }

  warn(line: number, message: string): void {
    if (this.warnings.size >= MOST_KINDS && !this.warnings.has(message)) message = OVERFLOW;
    const known = this.warnings.get(message);
    if (known) known.count++;
    else this.warnings.set(message, { line, message, count: 1 });
  }

  isSet(option: SwitchName): boolean {
    return this.chosen[option] !== undefined;
  }

  /** The switch's value if it is set, otherwise `sensible`. Either way the reading is recorded. */
  guess<Name extends SwitchName>(
    line: number,
    option: Name,
    sensible: NonNullable<ReadSwitches[Name]>,
    explain: (value: NonNullable<ReadSwitches[Name]>) => string,
  ): NonNullable<ReadSwitches[Name]> {
    const value = this.chosen[option] ?? sensible;
    const known = this.guesses.get(option);
    if (known) known.count++;
    else {
      const isChosen = this.isSet(option);
      this.guesses.set(option, {
        line,
        message: explain(value),
        count: 1,
        option,
        value,
        isChosen,
      });
    }
    return value;
  }

  finish(): { warnings: Problem[]; guesses: Guess[] } {
    const byLine = (a: Problem, b: Problem) => a.line - b.line;
    return {
      warnings: [...this.warnings.values()].sort(byLine),
      guesses: [...this.guesses.values()].sort(byLine),
    };
  }
}
