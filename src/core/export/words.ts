/** A line of G-code as the words that the rewriting keeps, drops or refuses. */
import { numberOf, type Token, tokeniseLine } from '../gcode/tokens.ts';

export interface LineWord {
  readonly kind: Token['kind'];
  /** Empty for what is not a letter and a value. */
  readonly address: string;
  /** NaN if it is computed. */
  readonly value: number;
  /** As written, an expression included. */
  readonly text: string;
}

const isOperand = (line: string, token?: Token) =>
  token?.kind === 'parameter' ||
  (token?.kind === 'expression' && !line.slice(token.from, token.to).includes('='));

export function wordsOf(line: string): LineWord[] {
  const tokens = tokeniseLine(line);
  const words: LineWord[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const isComputed = token.address !== undefined && token.numberFrom === undefined;
    while (isComputed && isOperand(line, tokens[i + 1])) i++;
    const isTapeMark = line[token.from] === '%';
    words.push({
      kind: isTapeMark || (isComputed && tokens[i] === token) ? 'other' : token.kind,
      address: token.address ?? '',
      value: numberOf(line, token),
      text: line.slice(token.from, tokens[i].to),
    });
  }
  return words;
}

export const hasAddress = (words: readonly LineWord[], address: string): boolean =>
  words.some((word) => word.address === address);

export const isBetween = (value: number, low: number, high: number): boolean =>
  value >= low && value <= high;
