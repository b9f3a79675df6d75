/** A cursor over a program's text, which reads character codes and allocates nothing for a number. */
import type { Notes } from '../notes.ts';
import { ProgramError } from '../problem.ts';

export const code = (character: string): number => character.charCodeAt(0);

const LF = 10;
const CR = 13;
const ZERO = 48;
const [PLUS, COMMA, MINUS, POINT, OPEN, CLOSE, GREATER] = [...'+,-.()>'].map(code);
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

export const isDigit = (c: number): boolean => c >= ZERO && c <= ZERO + 9;
export const isLetter = (c: number): boolean => (c | 32) >= 97 && (c | 32) <= 122;
export const isLineEnd = (c: number): boolean => c === LF || c === CR;
const isNamePart = (c: number): boolean => isLetter(c) || isDigit(c) || c === 95;

/** Spaces of every width, byte-order marks, and the control codes of paper tape. */
export function isBlank(c: number): boolean {
  if (c <= 32) return c !== LF && c !== CR;
  if (c < 0x7f) return false;
  const isWide = (c >= 0x2000 && c <= 0x200d) || c === 0x202f || c === 0x2060 || c === 0x3000;
  return isWide || c === 0x7f || c === 0xa0 || c === 0xfeff;
}

/** The start of a line. */
export interface Place {
  readonly at: number;
  readonly line: number;
}

export class Scanner {
  readonly text: string;
  readonly notes: Notes;
  at = 0;
  line = 1;
  lineStart = 0;
  /** Whether the last number had a decimal point. */
  hadPoint = false;

  constructor(text: string, notes: Notes) {
    this.text = text;
    this.notes = notes;
  }

  fail(message: string): never {
    throw new ProgramError(this.line, message);
  }

  warn(message: string): void {
    this.notes.warn(this.line, message);
  }

  /** The character at an index. The end of the text reads as a line end. */
  charAt(index: number): number {
    return index < this.text.length ? this.text.charCodeAt(index) : LF;
  }

  /** Passes blanks and gives the next character, without taking it. */
  peek(): number {
    let c = this.charAt(this.at);
    while (isBlank(c)) c = this.charAt(++this.at);
    return c;
  }

  take(character: number): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes an upper-case keyword, written in either case, if it comes next. */
  takeKeyword(keyword: string): boolean {
    this.peek();
    for (let i = 0; i < keyword.length; i++) {
      if ((this.charAt(this.at + i) & ~32) !== keyword.charCodeAt(i)) return false;
    }
    this.at += keyword.length;
    return true;
  }

  /** The run of letters that comes next, in upper case, without taking it. */
  peekLetters(): string {
    return this.peekRun(isLetter);
  }

  /** The same for letters, digits and underscores. */
  peekName(): string {
    return this.peekRun(isNamePart);
  }

  private peekRun(belongs: (c: number) => boolean): string {
    this.peek();
    let end = this.at;
    while (end < this.at + 64 && belongs(this.charAt(end))) end++;
    return this.text.slice(this.at, end).toUpperCase();
  }

  /** `<Some name>` as `<somename>`. */
  angleName(): string {
    const start = this.at;
    let isPlain = true;
    for (let c = 0; c !== GREATER;) {
      c = this.charAt(this.at++);
      if (isLineEnd(c)) this.fail('A name in angle brackets lacks its closing “>”.');
      if (c <= 32 || c > 126 || (c >= 65 && c <= 90)) isPlain = false;
    }
    const name = this.text.slice(start, this.at);
    return isPlain ? name : name.toLowerCase().replace(/\s/g, '');
  }

  /** What comes next, for a message. */
  excerpt(from = this.at): string {
    const [word] = this.text.slice(from, from + 20).split(/\s/);
    return word === '' ? 'the end of the line' : `“${word.replace(/\p{C}/gu, '\ufffd')}”`;
  }

  skipRestOfLine(): void {
    let { at } = this;
    while (!isLineEnd(this.charAt(at))) at++;
    this.at = at;
  }

  nextLine(): void {
    this.skipRestOfLine();
    if (this.charAt(this.at++) === CR && this.charAt(this.at) === LF) this.at++;
    this.lineStart = this.at;
    this.line++;
  }

  jumpTo({ at, line }: Place): void {
    this.at = this.lineStart = at;
    this.line = line;
  }

  /** Passes a pair of parentheses, with any pairs inside it. False if the line ends first. */
  skipParentheses(): boolean {
    for (let depth = 0; !isLineEnd(this.charAt(this.at));) {
      const c = this.charAt(this.at++);
      if (c === OPEN) depth++;
      else if (c === CLOSE && --depth === 0) return true;
    }
    return false;
  }

  /** A decimal number, with no exponent since E is a word. NaN, taking nothing, if none is next. */
  number(allowComma = false): number {
    let c = this.peek();
    const start = this.at;
    const sign = c === MINUS ? -1 : 1;
    if (c === MINUS || c === PLUS) {
      this.at++;
      c = this.peek();
    }
    let { at } = this;
    const first = at;
    let mantissa = 0;
    let point = -1;
    for (; ; c = this.charAt(++at)) {
      if (isDigit(c)) mantissa = mantissa * 10 + (c - ZERO);
      else if (point >= 0) break;
      else if (c === POINT) point = at;
      else if (c === COMMA && allowComma && isDigit(this.charAt(at + 1))) {
        this.warn('A decimal comma is read as a decimal point. Most controls would refuse it.');
        point = at;
      } else break;
    }
    this.hadPoint = point >= 0;
    const digits = at - first - (point >= 0 ? 1 : 0);
    this.at = digits === 0 ? start : at;
    if (digits === 0) return NaN;
    if (digits > EXACT_DIGITS) return sign * this.longNumber(first);
    // Both are exact, so the quotient is the nearest double. Adding zero turns -0 into 0.
    return (sign * mantissa) / POWERS_OF_TEN[point < 0 ? 0 : at - point - 1] + 0;
  }

  private longNumber(first: number): number {
    const value = Number(this.text.slice(first, this.at).replace(',', '.'));
    return value < 1e100 ? value : this.fail(`The number ${this.excerpt(first)} is too large.`);
  }
}
