/** Evaluates expressions as they are scanned: LinuxCNC's and Fanuc's `[ ]`, Sinumerik's `( )`. */
import { DEGREE } from '../../math/units.ts';
import { READ_LIMITS } from '../limits.ts';
import type { Dialect } from '../options.ts';
import { type ParameterKey, type Parameters, Vacancy } from './parameters.ts';
import { code, isLetter, isLineEnd, type Scanner } from './scanner.ts';

/** LinuxCNC takes values this near as equal. */
const EQUAL_WITHIN = 1e-6;
const [HASH, PLUS, MINUS, SLASH, COMMA, LESS, DOLLAR, BRACKET] = [...'#+-/,<$['].map(code);

const FUNCTIONS = new Map<string, (x: number) => number>([
  ['ABS', Math.abs],
  ['ACOS', (x) => Math.acos(x) / DEGREE],
  ['ASIN', (x) => Math.asin(x) / DEGREE],
  ['ATAN', (x) => Math.atan(x) / DEGREE],
  ['COS', (x) => Math.cos(x * DEGREE)],
  ['EXP', Math.exp],
  ['FIX', Math.floor],
  ['FUP', Math.ceil],
  ['LN', Math.log],
  ['POT', (x) => x * x],
  ['ROUND', (x) => Math.sign(x) * Math.round(Math.abs(x))],
  ['SIN', (x) => Math.sin(x * DEGREE)],
  ['SQRT', Math.sqrt],
  ['TAN', (x) => Math.tan(x * DEGREE)],
  ['TRUNC', Math.trunc],
]);

/** Fanuc rounds towards and away from zero, where LinuxCNC rounds down and up. */
const FANUC_FUNCTIONS = new Map<string, (x: number) => number>([
  ...FUNCTIONS,
  ['FIX', Math.trunc],
  ['FUP', (x) => Math.sign(x) * Math.ceil(Math.abs(x))],
]);

type Operator = readonly [symbol: string, precedence: number, (a: number, b: number) => number];

const equal = (a: number, b: number) => Math.abs(a - b) < EQUAL_WITHIN;

const OPERATORS: readonly Operator[] = [
  ['**', 5, (a, b) => a ** b],
  ['*', 4, (a, b) => a * b],
  ['/', 4, (a, b) => a / b],
  ['MOD', 4, (a, b) => a - Math.abs(b) * Math.floor(a / Math.abs(b))],
  ['+', 3, (a, b) => a + b],
  ['-', 3, (a, b) => a - b],
  ['EQ', 2, (a, b) => +equal(a, b)],
  ['NE', 2, (a, b) => +!equal(a, b)],
  ['GT', 2, (a, b) => +(a > b)],
  ['GE', 2, (a, b) => +(a >= b)],
  ['LT', 2, (a, b) => +(a < b)],
  ['LE', 2, (a, b) => +(a <= b)],
  ['==', 2, (a, b) => +equal(a, b)],
  ['<>', 2, (a, b) => +!equal(a, b)],
  ['>=', 2, (a, b) => +(a >= b)],
  ['<=', 2, (a, b) => +(a <= b)],
  ['>', 2, (a, b) => +(a > b)],
  ['<', 2, (a, b) => +(a < b)],
  ['AND', 1, (a, b) => +(a !== 0 && b !== 0)],
  ['OR', 1, (a, b) => +(a !== 0 || b !== 0)],
  ['XOR', 1, (a, b) => +((a !== 0) !== (b !== 0))],
];

/** A Fanuc's logic is bitwise, and its decimal sums do not step past a bound as binary ones can. */
const FANUC_OPERATIONS = new Map<string, Operator[2]>([
  ['GE', (a, b) => +(a > b || equal(a, b))],
  ['LE', (a, b) => +(a < b || equal(a, b))],
  ['AND', (a, b) => a & b],
  ['OR', (a, b) => a | b],
  ['XOR', (a, b) => a ^ b],
]);

const upper = (c: number) => (isLetter(c) ? c & ~32 : c);

const OPERATORS_BY_INITIAL = Array.from({ length: 128 }, (_, c) =>
  OPERATORS.filter(([symbol]) => code(symbol) === c),
);

function fanucResult(
  [symbol, , operation]: Operator,
  a: number,
  b: number,
  vacancyOfA: number,
  vacancyOfB: number,
): number {
  if ((symbol === 'EQ' || symbol === 'NE') && Math.max(vacancyOfA, vacancyOfB) === Vacancy.Yes)
    return +(Math.min(vacancyOfA, vacancyOfB) > Vacancy.No === (symbol === 'EQ'));
  return (FANUC_OPERATIONS.get(symbol) ?? operation)(a, b);
}

export const isFunctionName = (name: string): boolean => FUNCTIONS.has(name) || name === 'EXISTS';

export class Expressions {
  /** The `Vacancy` of the value last returned. */
  vacancy: number = Vacancy.No;
  private readonly isFanuc: boolean;
  private readonly scanner: Scanner;
  private readonly parameters: Parameters;
  private readonly functions: typeof FUNCTIONS;
  private readonly hasBareNames: boolean;
  private readonly open: number;
  private readonly close: number;
  private depth = 0;

  constructor(scanner: Scanner, parameters: Parameters, dialect: Dialect) {
    this.scanner = scanner;
    this.parameters = parameters;
    this.isFanuc = dialect === 'fanuc';
    this.functions = this.isFanuc ? FANUC_FUNCTIONS : FUNCTIONS;
    this.hasBareNames = dialect === 'sinumerik';
    [this.open, this.close] = [...(this.hasBareNames ? '()' : '[]')].map(code);
  }

  /** Operands and operators, for as long as they follow one another. */
  expression(lowest = 1): number {
    let value = this.operand();
    for (;;) {
      const operator = this.peekOperator();
      if (!operator || operator[1] < lowest) return value;
      this.scanner.at += operator[0].length;
      const leftVacancy = this.vacancy;
      const right = this.expression(operator[1] + 1);
      if (right === 0 && (operator[0] === '/' || operator[0] === 'MOD')) {
        this.scanner.fail('The expression divides by zero.');
      }
      const result = this.isFanuc
        ? fanucResult(operator, value, right, leftVacancy, this.vacancy)
        : operator[2](value, right);
      value = this.finite(result, operator[0]);
      this.vacancy = Vacancy.No;
    }
  }

  /** A number, a parameter, a function or a bracketed expression, with any signs. */
  operand(): number {
    if (++this.depth > READ_LIMITS.bracketDepth) {
      this.scanner.fail(`The expression is nested more than ${READ_LIMITS.bracketDepth} deep.`);
    }
    const value = this.unguardedOperand();
    this.depth--;
    return value;
  }

  /** What follows a `#`. */
  parameterKey(): ParameterKey {
    const { scanner } = this;
    if (scanner.peek() === LESS) return scanner.angleName();
    const number = this.operand();
    if (number < 0 || !equal(number, Math.round(number))) {
      scanner.fail(`#${number} is not a parameter: its number must be whole and not negative.`);
    }
    return Math.round(number);
  }

  private unguardedOperand(): number {
    const { scanner } = this;
    const c = scanner.peek();
    if (scanner.take(MINUS)) return 0 - this.operand();
    if (scanner.take(PLUS)) return this.operand();
    if (scanner.take(HASH)) {
      const key = this.parameterKey();
      if (this.isFanuc) this.vacancy = this.parameters.vacancyOf(key);
      return this.parameters.get(key);
    }
    if (scanner.take(this.open)) return this.closed(this.expression());
    const isNamed = isLetter(c) || (this.hasBareNames && (c === DOLLAR || c === code('_')));
    const value = isNamed ? this.named() : scanner.number();
    this.vacancy = Vacancy.No;
    if (Number.isNaN(value)) scanner.fail(`A number is expected at ${scanner.excerpt()}.`);
    return value;
  }

  private closed(value: number): number {
    const { scanner } = this;
    if (scanner.take(this.close)) return value;
    const hint = scanner.peek() === COMMA ? ' Write a decimal comma as a point.' : '';
    const bracket = String.fromCharCode(this.close);
    return scanner.fail(`An operator or “${bracket}” is expected at ${scanner.excerpt()}.${hint}`);
  }

  private named(): number {
    const { scanner } = this;
    const prefix = scanner.take(DOLLAR) ? '$' : '';
    const name = scanner.peekName();
    scanner.at += name.length;
    if (!scanner.take(this.open)) {
      if (!this.hasBareNames) scanner.fail(`“${name}” is neither a number nor a function.`);
      if (scanner.take(BRACKET)) {
        while (!isLineEnd(scanner.peek()) && !scanner.take(code(']'))) scanner.at++;
      }
      return this.parameters.get(prefix + name);
    }
    if (name === 'EXISTS' && scanner.take(HASH)) {
      return this.closed(+this.parameters.has(this.parameterKey()));
    }
    const x = this.expression();
    if (name.startsWith('ATAN') && scanner.take(COMMA)) {
      return Math.atan2(x, this.closed(this.expression())) / DEGREE;
    }
    this.closed(x);
    const afterArgument = scanner.at;
    if (name === 'ATAN' && scanner.take(SLASH) && scanner.peek() === this.open) {
      return Math.atan2(x, this.operand()) / DEGREE;
    }
    scanner.at = afterArgument;
    const apply = this.functions.get(name) ?? scanner.fail(`There is no function “${name}”.`);
    return this.finite(apply(x), name);
  }

  private peekOperator(): Operator | undefined {
    const { scanner } = this;
    const c = upper(scanner.peek());
    // On a Sinumerik, a following word such as LENGTH=5 is not the operator LE.
    if (this.hasBareNames && isLetter(c) && !/^(MOD|AND|OR|XOR)$/.test(scanner.peekLetters()))
      return undefined;
    if (c >= 128) return undefined;
    for (const operator of OPERATORS_BY_INITIAL[c]) {
      const symbol = operator[0];
      let i = 1;
      while (i < symbol.length && upper(scanner.charAt(scanner.at + i)) === symbol.charCodeAt(i))
        i++;
      if (i === symbol.length) return operator;
    }
    return undefined;
  }

  private finite(value: number, operation: string): number {
    if (Math.abs(value) < 1e100) return value;
    const fault = Number.isNaN(value)
      ? 'is given a value outside its domain'
      : 'gives too large a number';
    return this.scanner.fail(`“${operation}” ${fault}.`);
  }
}
