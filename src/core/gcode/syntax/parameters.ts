/** Numbered and named parameters, with a scope for each subprogram call. */
import type { Scanner } from './scanner.ts';

export type ParameterKey = number | string;

/** The highest parameter number that is local to a call. */
const LAST_LOCAL = 33;

/** A value that the interpreter knows, such as the tool's position. */
export type StateReader = (key: ParameterKey) => number | undefined;

export const isLocal = (key: ParameterKey): boolean =>
  typeof key === 'number' ? key <= LAST_LOCAL : key.startsWith('<') && !key.startsWith('<_');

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
    return this.scopeOf(key).get(key) ?? this.unset(key);
  }

  set(key: ParameterKey, value: number): void {
    const scope = this.scopeOf(key);
    if (scope.get(key) !== value) this.version++;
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
