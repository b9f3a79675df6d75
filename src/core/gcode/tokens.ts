/** Splits one line into tokens, for highlighting and for editing. It never fails. */

export type TokenKind =
  | 'comment'
  | 'line-number'
  /** G0 to G3, splines and canned cycles. */
  | 'motion'
  | 'g-code'
  | 'm-code'
  /** X, Y, Z, A, B, C and the polar words. */
  | 'axis'
  /** I, J, K and R. */
  | 'arc'
  | 'feed'
  /** Any other letter with its number. */
  | 'word'
  | 'parameter'
  | 'keyword'
  | 'expression'
  | 'checksum'
  | 'other';

export interface Token {
  readonly kind: TokenKind;
  readonly from: number;
  readonly to: number;
  /** A word's address in upper case, such as `X` or `CR`. */
  readonly address?: string;
  /** Where a word's number starts, unless its value is computed. */
  readonly numberFrom?: number;
}

const BLANK = /[\s\0-\x20\u200b-\u200d\u2060]+/y;
const WORD =
  /(CR\s*=|TURN\s*=|[A-Z]\s*=|[A-Z@^])\s*([-+]?\s*(?:\d+(?:,\d+|\.\d*)?|[.,]\d+)(?:\s+[\d.]+)*)?/iy;
const NAME = /(?!CR\s*=|TURN\s*=)(?:[A-Z_]{2}\w*|O\s*<[^>]*>|O\d+)/iy;
const PARAMETER = /#+\s*(?:<[^>]*>|\d+)?|R\d+(?=\s*=)/iy;
const CHECKSUM = /\*\d+(?=\s*(?:;|$))/y;
const OPERAND = /[-+*/=\d.]+/y;
const MOTION = /^(?:[0-3]|5(?:\.[12])?|6\.2|7[346]|8[1-9])$/;

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

function closeOf(line: string, from: number, close: string): number {
  for (let at = from, depth = 0; at < line.length; at++) {
    if (line[at] === line[from]) depth++;
    else if (line[at] === close && --depth === 0) return at + 1;
  }
  return line.length;
}

function kindOf(address: string, value: number): TokenKind {
  if (address === 'G') return MOTION.test(String(value)) ? 'motion' : 'g-code';
  if (address === 'M') return 'm-code';
  if (address === 'N') return 'line-number';
  if (address === 'F') return 'feed';
  return /^[XYZABC@^]$/.test(address) ? 'axis' : /^([IJKR]|CR)$/.test(address) ? 'arc' : 'word';
}

export const numberOf = (line: string, { numberFrom, to }: Token): number =>
  numberFrom === undefined
    ? NaN
    : Number(line.slice(numberFrom, to).replace(/\s/g, '').replace(',', '.'));

export function tokeniseLine(line: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < line.length;) {
    const blank = matchAt(BLANK, line, at);
    if (blank) {
      at += blank[0].length;
      continue;
    }
    const last = tokens.at(-1);
    const isMessage = last?.address === 'M' && [117, 118].includes(numberOf(line, last));
    const token: Token = isMessage
      ? { kind: 'comment', from: at, to: line.length }
      : tokenAt(line, at);
    tokens.push(token);
    at = token.to;
  }
  return tokens;
}

function tokenAt(line: string, from: number): Token {
  const c = line[from];
  if (c === ';' || c === '%' || line.startsWith('//', from))
    return { kind: 'comment', from, to: line.length };
  if (c === '(') return { kind: 'comment', from, to: closeOf(line, from, ')') };
  if (c === '[') return { kind: 'expression', from, to: closeOf(line, from, ']') };
  for (const [pattern, kind] of [
    [PARAMETER, 'parameter'],
    [CHECKSUM, 'checksum'],
    [NAME, 'keyword'],
    [OPERAND, 'expression'],
  ] as const) {
    const match = matchAt(pattern, line, from);
    if (match) return { kind, from, to: from + match[0].length };
  }
  const word = matchAt(WORD, line, from);
  if (!word) return { kind: 'other', from, to: from + 1 };
  const address = word[1].replace(/[\s=]/g, '').toUpperCase();
  if (word[2] === undefined)
    return { kind: kindOf(address, NaN), from, to: from + word[1].length, address };
  const to = from + word[0].length;
  return {
    kind: kindOf(address, Number(word[2])),
    from,
    to,
    address,
    numberFrom: to - word[2].length,
  };
}
