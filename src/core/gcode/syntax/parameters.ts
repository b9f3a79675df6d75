/** Numbered and named parameters, with a scope for each subprogram call. */
import type { Scanner } from './scanner.ts';

export type ParameterKey = number | string;

/** The highest parameter number that is local to a call. */
const LAST_LOCAL = 33;

/** A value that the interpreter knows, such as the tool's position. */
export type StateReader = (key: ParameterKey) => number | undefined;

export const isLocal = (key: ParameterKey): boolean =>
  typeof key === 'number' ? key <= LAST_LOCAL : key.startsWith('<') && !key.startsWith('<_');

/** A Fanuc variable with no value counts as 0, except to EQ and NE, and a word given it is left out. */
export const Vacancy = { No: 0, Perhaps: 1, Yes: 2 } as const;
/** Fanuc's system variables start here. */
const FIRST_SYSTEM = 1000;

export class Parameters {
  /** Goes up whenever an expression might give another value than before. */
  version = 0;
  private readonly scanner: Scanner;
  private readonly readState: StateReader;
  private readonly globals = new Map<ParameterKey, number>();
  private locals = new Map<ParameterKey, number>();
  private readonly callers: Map<ParameterKey, number>[] = [];

  constructor(scanner: Scanner, readState: StateReader) {
    this.scanner = scanner;
    this.readState = readState;
  }

  has(key: ParameterKey): boolean {
    return this.scopeOf(key).has(key) || this.readState(key) !== undefined;
  }

  get(key: ParameterKey): number {
    return (this.scopeOf(key).get(key) ?? this.unset(key)) || 0;
  }

  /** A variable that the program never set may have been set on the machine. */
  vacancyOf(key: ParameterKey): number {
    const value = this.scopeOf(key).get(key);
    if (value !== undefined) return Number.isNaN(value) ? Vacancy.Yes : Vacancy.No;
    if (key === 0 || (isLocal(key) && this.callers.length > 0)) return Vacancy.Yes;
    const isOpen = Number(key) < FIRST_SYSTEM && !this.scanner.notes.isSet('machineValue');
    return isOpen ? Vacancy.Perhaps : Vacancy.No;
  }

  /** NaN makes the variable vacant. */
  set(key: ParameterKey, value: number): void {
    const scope = this.scopeOf(key);
    if (!Object.is(scope.get(key), value)) this.version++;
    scope.set(key, value);
  }

  enter(args: Map<ParameterKey, number>): void {
    this.callers.push(this.locals);
    this.locals = args;
    this.version++;
  }

  leave(): void {
    this.locals = this.callers.pop() ?? this.locals;
  }

  private scopeOf(key: ParameterKey): Map<ParameterKey, number> {
    return isLocal(key) ? this.locals : this.globals;
  }

  private unset(key: ParameterKey): number {
    const { scanner } = this;
    const known = this.readState(key);
    if (known !== undefined) {
      this.version++;
      return known;
    }
    const name = typeof key === 'number' || key.startsWith('<') ? `#${key}` : key;
    if (isLocal(key)) {
      if (typeof key === 'string') scanner.fail(`${name} has no value. Set it before this line.`);
      // #0 is Fanuc's vacant value, which an argument that was left out equals.
      if (key === 0 || this.callers.length > 0) return 0;
    }
    return scanner.notes.guess(
      scanner.line,
      'machineValue',
      0,
      (value) => `${name} is not set here, so only the machine knows it. It is taken as ${value}.`,
    );
  }
}
