import { tokeniseLine, type TokenKind } from '../../core/gcode/tokens.ts';
import styles from './Editor.module.css';

const CLASSES: Readonly<Partial<Record<TokenKind, string>>> = {
  comment: styles.quiet,
  'line-number': styles.quiet,
  checksum: styles.quiet,
  motion: styles.motion,
  'g-code': styles.code,
  'm-code': styles.code,
  axis: styles.address,
  arc: styles.address,
  word: styles.address,
  feed: styles.feed,
  parameter: styles.logic,
  keyword: styles.logic,
  expression: styles.logic,
};

/** The stretches of a line to colour. Of a coordinate only the letter is, so that the figures stand out. */
export const colouredSpans = (line: string) =>
  tokeniseLine(line).flatMap(({ kind, from, to, numberFrom }) => {
    const name = CLASSES[kind];
    return name ? { name, from, to: name === styles.address ? (numberFrom ?? to) : to } : [];
  });
