/** The words of one line. One block is reused for every line. */

const letter = (name: string): number => name.charCodeAt(0) - 65;

/** Each word's index in a block. */
export const Word = {
  A: letter('A'),
  B: letter('B'),
  C: letter('C'),
  E: letter('E'),
  F: letter('F'),
  G: letter('G'),
  I: letter('I'),
  J: letter('J'),
  K: letter('K'),
  L: letter('L'),
  M: letter('M'),
  N: letter('N'),
  O: letter('O'),
  P: letter('P'),
  Q: letter('Q'),
  R: letter('R'),
  S: letter('S'),
  T: letter('T'),
  U: letter('U'),
  W: letter('W'),
  X: letter('X'),
  Y: letter('Y'),
  Z: letter('Z'),
  /** LinuxCNC's `@` and `^`. */
  PolarRadius: 26,
  PolarAngle: 27,
} as const;

export const maskOf = (letters: string): number =>
  [...letters].reduce((mask, name) => mask | (1 << letter(name)), 0);

export const wordName = (word: number): string => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ@^'[word];

export const AXIS_WORDS: readonly number[] = [...'XYZABC'].map(letter);
export const POLAR_MASK = (1 << Word.PolarRadius) | (1 << Word.PolarAngle);
export const AXIS_MASK = maskOf('XYZABC') | POLAR_MASK;
export const CENTRE_MASK = maskOf('IJK');

const MOST_CODES = 32;

export class Block {
  readonly value = new Float64Array(28);
  /** Sets of words, one bit each. */
  present = 0;
  computed = 0;
  withoutPoint = 0;
  withoutNumber = 0;
  /** Sinumerik's `AC()` and `IC()`, which overrule G90 and G91 for one word. */
  absolute = 0;
  incremental = 0;
  /** Rotary words that may reach their angle by turning up, or down: `ACP()`, `ACN()`, or both for `DC()`. */
  turnsUp = 0;
  turnsDown = 0;
  /** G and M numbers, in tenths: G61.1 is 611. */
  readonly g = new Int32Array(MOST_CODES);
  readonly m = new Int32Array(MOST_CODES);
  gCount = 0;
  mCount = 0;
  /** A named command that the interpreter carries out, such as TRANS. */
  command = '';
  /** A called cycle's arguments, NaN where one is left out. */
  args: readonly number[] = [];

  clear(): void {
    this.present = this.computed = this.withoutPoint = this.withoutNumber = 0;
    this.absolute = this.incremental = this.gCount = this.mCount = 0;
    this.turnsUp = this.turnsDown = 0;
    this.command = '';
  }

  has(word: number): boolean {
    return (this.present & (1 << word)) !== 0;
  }

  get(word: number, otherwise: number): number {
    return this.has(word) ? this.value[word] : otherwise;
  }

  set(word: number, value: number): void {
    this.present |= 1 << word;
    this.value[word] = value;
  }

  hasG(tenths: number): boolean {
    for (let i = 0; i < this.gCount; i++) if (this.g[i] === tenths) return true;
    return false;
  }

  /** False if the block is full. */
  addCode(word: number, tenths: number): boolean {
    if (this.gCount + this.mCount === MOST_CODES) return false;
    if (word === Word.G) this.g[this.gCount++] = tenths;
    else this.m[this.mCount++] = tenths;
    return true;
  }
}
