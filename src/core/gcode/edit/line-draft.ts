/** One line of G-code being rewritten, in its own case, spacing and way of writing numbers. */
import type { Dialect } from '../options.ts';
import { numberOf, type Token, tokeniseLine } from '../tokens.ts';

/** A new word goes after the last of those that precede it here. */
const WORD_ORDER = [
  'N',
  'G',
  'X',
  'Y',
  'Z',
  'A',
  'B',
  'C',
  'I',
  'J',
  'K',
  'R',
  'CR',
  'P',
  'Q',
  'TURN',
  'F',
];

export interface DraftWord extends Token {
  readonly address: string;
  /** NaN if it is computed. */
  readonly value: number;
}

export class LineDraft {
  text: string;
  private readonly isLowerCase: boolean;
  private readonly gap: string;
  private readonly needsPoint: boolean;
  private readonly isMotionPadded: boolean;

  /** A new line takes its style from `model`. */
  constructor(text: string, dialect: Dialect, model = text) {
    this.text = model;
    const words = this.words();
    this.isLowerCase = words.length > 0 && words.every(({ from }) => /[a-z]/.test(model[from]));
    this.gap = words.length > 1 && words.at(-2)!.to === words.at(-1)!.from ? '' : ' ';
    this.needsPoint = dialect === 'fanuc';
    this.isMotionPadded = /G0[0-3](?!\d)/i.test(model);
    this.text = text;
  }

  /** A computed word reaches to the end of its expression. */
  words(): DraftWord[] {
    const tokens = tokeniseLine(this.text);
    return tokens.flatMap((token, i) => {
      if (token.address === undefined) return [];
      let last = i;
      while (
        token.numberFrom === undefined &&
        /expression|parameter|keyword/.test(tokens[last + 1]?.kind)
      )
        last++;
      return [
        {
          ...token,
          address: token.address,
          to: tokens[last].to,
          value: numberOf(this.text, token),
        },
      ];
    });
  }

  find(address: string): DraftWord | undefined {
    return this.words().find((word) => word.address === address);
  }

  hasCode(address: 'G' | 'M', ...values: number[]): boolean {
    return this.words().some((word) => word.address === address && values.includes(word.value));
  }

  get hasMotion(): boolean {
    return this.words().some((word) => word.kind === 'motion');
  }

  /** Whether anything but a line number, a slash or a checksum is left. */
  get hasContent(): boolean {
    return tokeniseLine(this.text).some(
      ({ kind, from }) => kind !== 'line-number' && kind !== 'checksum' && this.text[from] !== '/',
    );
  }

  /** Writes a value with at most `decimals`, and gives the value that the text now has. */
  set(address: string, value: number, decimals: number): number {
    const word = this.find(address);
    const rounded = Number(value.toFixed(decimals)) + 0;
    if (word?.value === rounded) return rounded;
    const model = word ?? this.words().find(({ kind }) => kind === 'axis');
    const like = model?.numberFrom === undefined ? '' : this.text.slice(model.numberFrom, model.to);
    const isCount = decimals === 0;
    const number = isCount ? String(rounded) : this.spell(rounded, decimals, like);
    if (word) this.splice(word.numberFrom ?? word.from + 1, word.to, number);
    else this.add(address, number);
    return rounded;
  }

  /** Sets G0 to G3. */
  setMotion(code: number): void {
    const word = this.words().findLast(({ kind }) => kind === 'motion');
    const number = `${this.isMotionPadded ? '0' : ''}${code}`;
    if (word) this.splice(word.numberFrom!, word.to, number);
    else this.add('G', number);
  }

  add(address: string, number: string): void {
    const words = this.words();
    const earlier = WORD_ORDER.slice(0, WORD_ORDER.indexOf(address) + 1);
    const word = `${this.isLowerCase ? address.toLowerCase() : address}${address.length > 1 ? '=' : ''}${number}`;
    const gap = address.length > 1 ? ' ' : this.gap;
    const before = words.findLast((other) => earlier.includes(other.address));
    if (before) this.splice(before.to, before.to, gap + word);
    else if (words.length > 0) this.splice(words[0].from, words[0].from, word + gap);
    else this.text += word;
  }

  remove(unwanted: (word: DraftWord) => boolean): void {
    for (const { from, to } of this.words().filter(unwanted).reverse()) {
      const head = this.text.slice(0, from);
      const tail = this.text.slice(to);
      this.text =
        head.trim() === '' || head.endsWith('/') ? head + tail.trimStart() : head.trimEnd() + tail;
    }
  }

  /** A copy of the wanted words alone, with the line's indent and block delete mark. */
  extract(wanted: (word: DraftWord) => boolean): string {
    const words = this.words()
      .filter(wanted)
      .map(({ from, to }) => this.text.slice(from, to));
    return /^\s*(\/\d?\s*)?/.exec(this.text)![0] + words.join(this.gap);
  }

  /** The line, with a printer's checksum brought up to date. */
  finish(): string {
    const { text } = this;
    const checksum = tokeniseLine(text).find(({ kind }) => kind === 'checksum');
    if (!checksum) return text;
    let sum = 0;
    for (let i = 0; i < checksum.from; i++) sum ^= text.charCodeAt(i) & 0xff;
    return `${text.slice(0, checksum.from)}*${sum}${text.slice(checksum.to)}`;
  }

  private spell(value: number, decimals: number, like: string): string {
    const least = /[.,](\d*0)$/.exec(like)?.[1].length ?? 0;
    const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
    const digits = fraction.replace(/0+$/, '').padEnd(least, '0');
    const sign = value < 0 ? '-' : like.startsWith('+') ? '+' : '';
    const point = digits !== '' || this.needsPoint || like.endsWith('.') ? '.' : '';
    const dropsZero = whole === '0' && digits !== '' && /^[-+]?\./.test(like);
    return sign + (dropsZero ? '' : whole) + point + digits;
  }

  private splice(from: number, to: number, insert: string): void {
    this.text = this.text.slice(0, from) + insert + this.text.slice(to);
  }
}
