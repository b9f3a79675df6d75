/** Sinumerik's named words: `CR=5`, `X=IC(2)`, `R1=3`, `SUPA`, and calls such as `CYCLE81(…)`. */
import { type Block, Word } from './block.ts';
import type { StatementContext } from './o-words.ts';
import { code, isDigit, isLetter, isLineEnd, type Scanner } from './scanner.ts';
import { runSinumerikFlow } from './sinumerik-flow.ts';

const [EQUALS, OPEN, CLOSE, QUOTE, COLON, COMMA] = [...'=()":,'].map(code);

const HARMLESS =
  /^(MSG|WORKPIECE|SOFT|BRISK|DRIVE|FFWON|FFWOF|COMP(ON|OF|CURV|CAD|SURF)|CYCLE832|STOPRE|CFC|CFTCP|CFIN|NORM|KONT|CUT2DF?|CDO[NF]|ORI[A-Z]+|DYN[A-Z]+|UPATH|SPATH|FGROUP|FNORM|SPOS|SETMS|LIMS|ADIS|ADISPOS|CTOL|OTOL|GROUP_(BEGIN|END)|[SMDTH]\d*)$/;
const UNFOLLOWED = /^(LOOP|ENDLOOP|REPEATB?|UNTIL|CASE|GOTOS)$/;
const FRAMES = /^A?(TRANS|ROT|SCALE|MIRROR)$/;
/** Addresses that shape the path and are not read. */
const GEOMETRY = /^(RND|RNDM|CHF|CHR|ANG|AR|AP|RP|FB|[ABC][2-5])$/;
const DRILLING = /^CYCLE8([1-69]|40)$/;

/** Stands for CIP among the G-codes, which are in tenths. */
export const THROUGH_POINT = 99_999_999;

/** Reads a named word into the block. False if an ordinary word comes next. */
export function readSinumerikWord(context: StatementContext, block: Block): boolean {
  const { scanner } = context;
  const start = scanner.at;
  const name = scanner.peekName();
  const isName = name.startsWith('_') || (name.length > 1 && !isDigit(name.charCodeAt(1)));
  scanner.at += name.length;
  const isPlainAddress = isName || /^[A-Z]\d*$/.test(name);
  if (isPlainAddress && scanner.take(EQUALS)) assign(context, block, name);
  else if (name === 'G153') block.addCode(Word.G, 530);
  else if (/^L\d+$/.test(name)) passOver(scanner, name);
  else if (!isName) {
    scanner.at = start;
    return false;
  } else if (!scanner.take(COLON) && !runSinumerikFlow(context, name))
    runName(context, block, name);
  return true;
}

function assign(
  { scanner, expressions, parameters }: StatementContext,
  block: Block,
  name: string,
): void {
  if (scanner.peek() === QUOTE) return skipString(scanner);
  const word =
    name === 'CR' || name === 'RPL' ? Word.R : /^([A-Z]|[IJK]1)$/.test(name) ? code(name) - 65 : -1;
  const mode = scanner.peekName();
  if (/^(AC|IC|DC|ACP|ACN)$/.test(mode)) {
    scanner.at += mode.length;
    if (word >= 0 && mode === 'IC') block.incremental |= 1 << word;
    else if (word >= 0) block.absolute |= 1 << word;
    if (word >= 0 && (mode === 'DC' || mode === 'ACP')) block.turnsUp |= 1 << word;
    if (word >= 0 && (mode === 'DC' || mode === 'ACN')) block.turnsDown |= 1 << word;
  }
  const start = scanner.at;
  const value = expressions.expression();
  if (word >= 0) {
    block.set(word, value);
    if (Number.isNaN(Number(scanner.text.slice(start, scanner.at)))) block.computed |= 1 << word;
  } else if (name === 'TURN') block.set(Word.P, value + 1);
  else if (GEOMETRY.test(name)) scanner.warn(`${name}= is not modelled, so the path differs here.`);
  else parameters.set(name, value);
}

function runName(context: StatementContext, block: Block, name: string): void {
  const { scanner } = context;
  if (name === 'SUPA') block.addCode(Word.G, 530);
  else if (name === 'DIAMON' || name === 'DIAMOF')
    block.addCode(Word.G, name === 'DIAMON' ? 70 : 80);
  else if (name === 'CIP') block.addCode(Word.G, THROUGH_POINT);
  else if (name === 'TRAORI' || name === 'TRAFOOF') {
    skipArguments(scanner);
    block.addCode(Word.G, name === 'TRAORI' ? 434 : 490);
  } else if (name === 'MCALL') block.command = 'MCALL CYCLE';
  else if (DRILLING.test(name)) {
    block.command = block.command ? `MCALL ${name}` : name;
    block.args = readArguments(context);
  } else if (name === 'RET') block.addCode(Word.M, 20);
  else if (FRAMES.test(name)) block.command = name;
  else if (name === 'DEF') define(context, block);
  else if (name === 'PROC' || name === 'EXTERN') scanner.skipRestOfLine();
  else if (UNFOLLOWED.test(name)) {
    scanner.warn(`${name} is not followed, so the lines it repeats or skips are read once.`);
    scanner.skipRestOfLine();
  } else {
    const hasArguments = skipArguments(scanner);
    if (HARMLESS.test(name) || (name === 'CYCLE800' && !hasArguments)) return;
    passOver(scanner, name);
    if (name === 'CALL' || name === 'EXTCALL') scanner.skipRestOfLine();
  }
}

function passOver(scanner: Scanner, name: string): void {
  scanner.warn(`${name} is passed over. Any moves it makes or changes are missing from the path.`);
}

/** `DEF REAL DEPTH=5, STEP` */
function define(context: StatementContext, block: Block): void {
  const { scanner, parameters } = context;
  if (scanner.takeKeyword('REAL') || scanner.takeKeyword('INT')) {
    do {
      const name = scanner.peekName();
      scanner.at += name.length;
      if (scanner.take(EQUALS)) assign(context, block, name);
      else parameters.set(name, 0);
    } while (scanner.take(COMMA));
  }
  scanner.skipRestOfLine();
}

function readArguments({ scanner, expressions }: StatementContext): number[] {
  const args: number[] = [];
  if (!scanner.take(OPEN)) return args;
  do
    args.push(
      [COMMA, CLOSE, QUOTE].includes(scanner.peek())
        ? skipOmitted(scanner)
        : expressions.expression(),
    );
  while (scanner.take(COMMA));
  return scanner.take(CLOSE) ? args : scanner.fail('The call lacks its closing “)”.');
}

function skipOmitted(scanner: Scanner): number {
  if (scanner.peek() === QUOTE) skipString(scanner);
  return NaN;
}

/** True if there was anything between the parentheses. */
function skipArguments(scanner: Scanner): boolean {
  if (!scanner.take(OPEN)) return false;
  let hasArguments = false;
  for (let depth = 1; depth > 0;) {
    const c = scanner.peek();
    if (isLineEnd(c)) scanner.fail('The call lacks its closing “)”.');
    if (c === QUOTE) skipString(scanner);
    else scanner.at++;
    depth += c === OPEN ? 1 : c === CLOSE ? -1 : 0;
    hasArguments ||= isDigit(c) || isLetter(c);
  }
  return hasArguments;
}

function skipString(scanner: Scanner): void {
  do scanner.at++;
  while (!isLineEnd(scanner.peek()) && !scanner.take(QUOTE));
}
