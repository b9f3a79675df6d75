/** Reads a line into a block, and runs the assignments and control statements on it. */
import type { Dialect } from '../options.ts';
import { Block, maskOf, POLAR_MASK, Word, wordName } from './block.ts';
import { Expressions, isFunctionName } from './expression.ts';
import { Flow } from './flow.ts';
import { runMacroStatement } from './macro-b.ts';
import { runOWord, type StatementContext } from './o-words.ts';
import { type ParameterKey, Parameters, type StateReader, Vacancy } from './parameters.ts';
import { passOverCommand, takesWords } from './printer.ts';
import { code, isDigit, isLetter, isLineEnd, type Scanner } from './scanner.ts';
import { readSinumerikWord } from './sinumerik.ts';

const [SEMICOLON, SLASH, EQUALS, POINT, OPEN, CLOSE, CLOSE_BRACE] = [...';/=.()}'].map(code);
const EXPRESSION_STARTS = [...'[#+-'].map(code);
const ONCE_ONLY = maskOf('XYZABCIJKRF') | POLAR_MASK;
/** M117 and M118 show the rest of their line. */
const MESSAGE_CODES = [1170, 1180];
const M1 = 10;
const M2 = 20;
const G28 = 280;
const G65 = 650;
const G66 = 660;
/** Setting it stops a Fanuc with a message. */
const ALARM = 3000;
/** How a script prints a number that is nearly zero. */
const EXPONENT = /^e-\d\d(?![.\d])/;
/** Words between two semicolons: on a Fanuc's screen, a further block. */
const NEXT_BLOCK = /;(?:[ \t]*[a-z][-+]?[\d.]+){1,40}[ \t]*;/iy;

export class Parser implements StatementContext {
  readonly scanner: Scanner;
  readonly parameters: Parameters;
  readonly expressions: Expressions;
  readonly flow: Flow;
  readonly block = new Block();
  private readonly dialect: Dialect;
  private isOnTape = false;
  private readonly assignments: [ParameterKey, number][] = [];

  constructor(scanner: Scanner, dialect: Dialect, readState: StateReader) {
    this.scanner = scanner;
    this.dialect = dialect;
    this.parameters = new Parameters(scanner, readState);
    this.expressions = new Expressions(scanner, this.parameters, dialect);
    this.flow = new Flow(scanner, this.parameters);
  }

  readLine(): void {
    const { scanner, block, assignments } = this;
    block.clear();
    for (let c = scanner.peek(); !isLineEnd(c) && c !== SEMICOLON; c = scanner.peek()) {
      if (!isLetter(c)) this.readSymbol(c);
      else if (this.dialect !== 'sinumerik' || !readSinumerikWord(this, block)) {
        this.readWord((c | 32) - 97);
      }
    }
    if (scanner.peek() === SEMICOLON && !this.isAtStart) this.checkComment();
    if (block.withoutNumber !== 0) this.checkBareLetters();
    if (assignments.length === 0) return;
    // As in LinuxCNC, a line sees the values its parameters had before it.
    for (const [key, value] of assignments) this.parameters.set(key, value);
    assignments.length = 0;
  }

  private get isAtStart(): boolean {
    const { present, gCount, mCount, withoutNumber } = this.block;
    return ((present & ~(1 << Word.N)) | gCount | mCount | withoutNumber) === 0;
  }

  private readWord(word: number): void {
    const { scanner, block } = this;
    const start = scanner.at++;
    if (word === Word.O && this.isAtStart && !isLetter(scanner.charAt(scanner.at))) {
      return runOWord(this);
    }
    const bit = 1 << word;
    let value = scanner.number(true);
    if (Number.isNaN(value)) {
      if (!this.isExpressionNext()) return this.readNameOrLetter(word, start);
      value = this.expressions.operand();
      if (this.expressions.vacancy === Vacancy.Yes) return;
      block.computed |= bit;
    } else {
      const next = scanner.peek();
      if (isDigit(next) || next === POINT) value = this.spacedNumber(word, start, value);
      if (!scanner.hadPoint) block.withoutPoint |= bit;
    }
    if (word === Word.G || (word === Word.M && !block.hasG(G65) && !block.hasG(G66)))
      return this.readCode(word, value);
    if (word === Word.E && value < 0 && this.dialect === 'printer') this.checkExponent(start);
    if (block.present & bit & ONCE_ONLY && !block.hasG(G65)) {
      scanner.fail(`${wordName(word)} appears twice on this line. Give each move its own line.`);
    }
    block.set(word, value);
  }

  private checkComment(): void {
    const { scanner } = this;
    NEXT_BLOCK.lastIndex = scanner.at;
    if (NEXT_BLOCK.test(scanner.text))
      scanner.warn(
        'The words after “;” are read as a comment. If they are blocks, give each its own line.',
      );
  }

  private checkExponent(start: number): void {
    const { scanner } = this;
    if (isDigit(scanner.charAt(start - 1)) && EXPONENT.test(scanner.text.slice(start, start + 5)))
      scanner.warn('E is an extruder word, and never an exponent: X1e-05 is X1.');
  }

  private isExpressionNext(): boolean {
    const { scanner } = this;
    return EXPRESSION_STARTS.includes(scanner.peek()) || isFunctionName(scanner.peekLetters());
  }

  /** RS274 allows blanks inside a number, though a lost letter looks the same. */
  private spacedNumber(word: number, start: number, value: number): number {
    const { scanner } = this;
    if (word === Word.M && (this.dialect === 'printer' || MESSAGE_CODES.includes(value * 10)))
      return value;
    for (let c = scanner.peek(); isDigit(c) || c === POINT; c = scanner.peek()) scanner.at++;
    const digits = scanner.text.slice(start + 1, scanner.at).replace(/\s/g, '');
    if (!(Math.abs(Number(digits)) < 1e100))
      scanner.fail(`${scanner.excerpt(start)} is not a valid number.`);
    scanner.warn(
      'A number with a blank inside is read as one number. Check that no letter is missing.',
    );
    scanner.hadPoint = digits.includes('.');
    return Number(digits);
  }

  private readCode(word: number, value: number): void {
    const { scanner, block } = this;
    const tenths = Math.round(value * 10);
    if (value < 0 || value > 1e6) scanner.fail(`${wordName(word)}${value} is not a valid code.`);
    const isText =
      this.dialect === 'printer'
        ? !takesWords(scanner, block, word, tenths)
        : word === Word.M && MESSAGE_CODES.includes(tenths);
    if (isText) return scanner.skipRestOfLine();
    if (Math.abs(value * 10 - tenths) > 1e-3)
      scanner.fail(`${wordName(word)}${value} is not a valid code.`);
    if (!block.addCode(word, tenths)) scanner.fail('The line has too many G and M codes.');
  }

  private readNameOrLetter(word: number, start: number): void {
    const { scanner, block, isAtStart } = this;
    scanner.at = start;
    const name = scanner.peekName();
    if (isAtStart && word < Word.PolarRadius) {
      const isPrinter = this.dialect === 'printer';
      if (!isPrinter && runMacroStatement(this, scanner.peekLetters())) return;
      const isCommand = isPrinter
        ? name.length > 1 || word === Word.T
        : /_|^[BD]PRNT|^POPEN|^PCLOS/.test(name);
      if (isCommand) return passOverCommand(scanner, name);
    }
    // Marlin shows the text after M0 or M1.
    if (name.length > 1 && block.mCount === 1 && block.m[0] <= M1 && block.gCount === 0)
      return scanner.skipRestOfLine();
    if (name.length > 1 && !block.hasG(G28)) {
      scanner.fail(
        `${scanner.excerpt()} is not G-code: a word is a letter and a number. Put remarks in parentheses.`,
      );
    }
    block.withoutNumber |= 1 << word;
    scanner.at++;
  }

  /** Only homing (`G28 X Y`) and M-codes (`M84 X`, `M3 I`) take letters without numbers. */
  private checkBareLetters(): void {
    const { block } = this;
    if (block.hasG(G28) || (block.mCount > 0 && block.gCount === 0)) return;
    if (this.dialect === 'printer' && block.withoutNumber === 1 << Word.E) return;
    const letter = wordName(31 - Math.clz32(block.withoutNumber));
    this.scanner.fail(`${letter} has no number after it.`);
  }

  private readSymbol(c: number): void {
    const { scanner, isAtStart } = this;
    const symbol = String.fromCharCode(c);
    if (symbol === '(') this.skipComment();
    else if (symbol === '#') this.readAssignment();
    else if (symbol === '/' && (isAtStart || scanner.charAt(scanner.at + 1) === SLASH))
      this.readSlash();
    else if (symbol === '*' && !isAtStart) this.readChecksum();
    else if (symbol === ',') this.readComma();
    else if (symbol === '$') this.readDollar(isAtStart);
    else if ((symbol === '@' || symbol === '^') && this.dialect !== 'printer') {
      this.readWord(symbol === '@' ? Word.PolarRadius : Word.PolarAngle);
    } else if (symbol === '%') this.readTapeMark();
    else if (isAtStart && ':<@'.includes(symbol)) scanner.skipRestOfLine();
    else if (symbol === '_' && this.dialect === 'sinumerik') readSinumerikWord(this, this.block);
    else if (symbol === '_' && isAtStart) passOverCommand(scanner, scanner.peekName());
    else if (symbol === '{') this.skipPlaceholder();
    else if (isDigit(c)) scanner.fail(`The number ${scanner.excerpt()} has no letter before it.`);
    else {
      const unicode = c > 126 ? ` (U+${c.toString(16).toUpperCase().padStart(4, '0')})` : '';
      scanner.fail(
        `The character at ${scanner.excerpt()}${unicode} has no meaning in G-code here.`,
      );
    }
  }

  /** Slicers leave these in a profile's start and end code, and printers run the file all the same. */
  private skipPlaceholder(): void {
    const { scanner } = this;
    const fault = `${scanner.excerpt()} is a placeholder that was never filled in`;
    if (this.dialect !== 'printer') scanner.fail(`${fault}.`);
    scanner.warn(`${fault}, so its word is passed over.`);
    while (!isLineEnd(scanner.peek()) && !scanner.take(CLOSE_BRACE)) scanner.at++;
    this.block.withoutNumber = 0;
  }

  private skipComment(): void {
    const { scanner } = this;
    if (!scanner.skipParentheses())
      return scanner.warn('A comment lacks its “)”, so it runs to the end of the line.');
    for (
      let at = scanner.at, c = scanner.charAt(at);
      !isLineEnd(c) && c !== SEMICOLON && c !== OPEN;
      c = scanner.charAt(at)
    ) {
      at++;
      if (c !== CLOSE) continue;
      scanner.at = at;
      scanner.warn('A comment has a “)” too many, so it runs to the last one.');
    }
  }

  /** A lone % opens a program, and one after its moves closes it. */
  private readTapeMark(): void {
    const { scanner, flow, isAtStart } = this;
    scanner.at++;
    if (isAtStart && isLineEnd(scanner.peek()) && !flow.isInCall) {
      if (this.isOnTape && flow.moveCount > 0) this.block.addCode(Word.M, M2);
      this.isOnTape = true;
    }
    scanner.skipRestOfLine();
  }

  private readAssignment(): void {
    const { scanner, expressions } = this;
    scanner.at++;
    const key = expressions.parameterKey();
    if (!scanner.take(EQUALS))
      scanner.fail(`#${key} needs “=” and a value, or a letter before it.`);
    const value = expressions.expression();
    this.assignments.push([key, expressions.vacancy === Vacancy.Yes ? NaN : value]);
    if (key === ALARM && this.dialect === 'fanuc')
      scanner.warn('#3000 raises an alarm, which stops the machine. The program is read on.');
    if (typeof key === 'number' && key >= 5201 && key <= 5390) {
      scanner.warn('Work offsets set through parameters are not applied. G10 L2 is.');
    }
  }

  private readSlash(): void {
    const { scanner } = this;
    if (scanner.charAt(++scanner.at) === SLASH) return scanner.skipRestOfLine();
    if (isDigit(scanner.charAt(scanner.at))) scanner.at++;
    const choice = scanner.notes.guess(scanner.line, 'blockDelete', 'run', explainBlockDelete);
    if (choice === 'skip') scanner.skipRestOfLine();
  }

  private readChecksum(): void {
    const { scanner } = this;
    const start = scanner.at++;
    scanner.number();
    if (isLineEnd(scanner.peek()) || scanner.peek() === SEMICOLON) return;
    scanner.fail(`${scanner.excerpt(start)} is not a checksum. Put arithmetic in square brackets.`);
  }

  /** Between words a comma is nothing, but `,R` and `,C` round and chamfer a corner. */
  private readComma(): void {
    const { scanner } = this;
    if (isDigit(scanner.charAt(++scanner.at))) {
      scanner.fail(
        `The comma before ${scanner.excerpt()} cannot be a decimal comma. Write numbers with a point.`,
      );
    }
    if (!scanner.takeKeyword('R') && !scanner.takeKeyword('C')) return;
    this.expressions.operand();
    scanner.warn(
      'Corner rounding and chamfers (,R and ,C) are not modelled: the corner stays sharp.',
    );
  }

  /** grbl's commands, of which homing and jogging move, or LinuxCNC's choice of spindle. */
  private readDollar(isCommand: boolean): void {
    const { scanner } = this;
    scanner.at++;
    if (!isCommand) return void this.expressions.operand();
    const name = scanner.peekName();
    if (name === 'H') this.block.addCode(Word.G, G28);
    else if (/^(J|H[XYZABC]+|P_.*)$/.test(name)) passOverCommand(scanner, `$${name}`);
    scanner.skipRestOfLine();
  }
}

const explainBlockDelete = (choice: string) =>
  `Lines marked “/” depend on the block delete switch. They are ${choice === 'run' ? 'run' : 'skipped'}.`;
