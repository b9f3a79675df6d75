/**
 * Follows a program's lines as its control would, to learn which may be rewritten. The reader takes
 * the start, home, offsets and tool lengths as zero; here an axis is unknown until a line names it.
 */
import type { Program } from '../gcode/program.ts';
import { checkLine, faultOf } from './refusals.ts';
import { hasAddress, isBetween, type LineWord, wordsOf } from './words.ts';

export interface SourceLine {
  readonly text: string;
  /**
   * A `feed` line has a feed move's words, and no others that could not go on a rewritten move.
   * A `quiet` one, such as a comment or an F, may stand anywhere on a fillet. A `fixed` one acts.
   */
  readonly role: 'feed' | 'quiet' | 'fixed';
  /** It switches something, such as the coolant, before it moves. */
  readonly switches: boolean;
  /** Its N word. */
  readonly label: string;
  /** Of a `feed` line: the words and comments that are not the move's. */
  readonly carried: string;
  /** The motion code and the plane's normal in force on it, and whether it names them. */
  readonly motion: number;
  readonly namesMotion: boolean;
  readonly usesMotion: boolean;
  readonly normal: number;
  readonly namesPlane: boolean;
  /** Bits for X, Y and Z: those it names, and those whose place is known before it. */
  readonly named: number;
  readonly known: number;
  readonly isComputed: boolean;
}

const ALL = 7;
const Z = 4;
const NO_MOTION = -1;

export const isSplineCode = (code: number): boolean => isBetween(code, 5, 6.2);
const isCycle = (code: number) => code === 73 || code === 74 || isBetween(code, 81, 89);
const isProbe = (code: number) => code === 31 || isBetween(code, 38.2, 38.5);

/** The codes that take a line's axis words for their own. */
const OWNERS = new Set([4, 10, 28, 28.1, 30, 30.1, 43.1, 50, 50.1, 52, 92]);
/** The modes that may change on a rewritten move, each with the name of its group. */
const MODE_GROUPS = new Map([
  ...[20, 21].map((code) => [code, 'units'] as const),
  ...[90, 91].map((code) => [code, 'distance'] as const),
  ...[94, 95].map((code) => [code, 'feed mode'] as const),
  [40, 'compensation'],
]);
const SWITCHES = new Set([3, 4, 5, 7, 8, 9]);
/** Stops, outputs and fans, after which the tool is where it was. */
const STAYS = new Set([...SWITCHES, 0, 1, 2, 30, 62, 63, 64, 65, 67, 68, 106, 107, 400]);
const TOOL_LENGTHS = new Set([43, 43.1, 44, 49]);
const isWorkOffset = (code: number) =>
  isBetween(code, 54, 59.3) ||
  isBetween(code, 92.1, 92.3) ||
  isBetween(code, 110, 154) ||
  isBetween(code, 500, 599);

class Control {
  private motion = NO_MOTION;
  private cycle = NO_MOTION;
  private normal = 2;
  private known = 0;
  /** The last word of each modal group. */
  private readonly modes = new Map<string, number>();
  private readonly program: Program;

  constructor(program: Program) {
    this.program = program;
  }

  run(text: string, words: readonly LineWord[]): SourceLine {
    const codes = words.filter(({ address }) => address === 'G').map(({ value }) => value);
    const hasShape = words.some(({ kind }) => kind === 'axis' || kind === 'arc');
    // Fanuc's look-ahead modes share their numbers with splines.
    const isLookAhead = (code: number) =>
      (code === 5 && !hasShape) || (code === 5.1 && hasAddress(words, 'Q'));
    const motions = codes.filter(
      (code) => code <= 3 || isProbe(code) || (isSplineCode(code) && !isLookAhead(code)),
    );
    const plane = codes.find((code) => isBetween(code, 17, 19));
    const turnsPlane = plane !== undefined && 19 - plane !== this.normal;
    if (plane !== undefined) this.normal = 19 - plane;
    if (motions.length > 0 || codes.includes(80)) this.cycle = NO_MOTION;
    this.cycle = codes.find(isCycle) ?? this.cycle;
    this.motion = words.some((word) => /^CIP$/i.test(word.text))
      ? NO_MOTION
      : (motions.at(-1) ?? this.motion);
    const motion = this.cycle === NO_MOTION ? this.motion : this.cycle;
    const isOwned = codes.some((code) => OWNERS.has(code) || isLookAhead(code));
    const isSpline = isSplineCode(motion) && !codes.includes(64);
    const usesMotion =
      !isOwned && (hasShape || (isSpline && (motions.length > 0 || hasAddress(words, 'P'))));

    let named = 0;
    let label = '';
    let isComputed = false;
    let isFixed = isOwned || (usesMotion && !isSpline && !isBetween(motion, 1, 3));
    // A Sinumerik applies the tool's length along the plane's normal.
    let switches = turnsPlane && this.program.dialect === 'sinumerik';
    // On an arc, the P of a G64 would count turns.
    isFixed ||= switches || (usesMotion && codes.includes(64));
    // The same F means another feed under other units or modes.
    if (codes.some((code) => code > 19 && code !== 90 && code !== 91)) this.modes.delete('F');
    const carried: string[] = [];
    for (const word of words) {
      const { kind, address, value } = word;
      const axis = kind === 'axis' ? 'XYZ'.indexOf(address) : -1;
      const isShape =
        axis >= 0 ||
        kind === 'arc' ||
        (usesMotion && address === 'P' && motion > 1) ||
        (usesMotion && isSpline && (address === 'Q' || address === 'L'));
      if (axis >= 0) named |= 1 << axis;
      if (isShape) isComputed ||= Number.isNaN(value);
      else if (kind === 'line-number') label = word.text;
      else if (address !== 'G' || (!motions.includes(value) && value !== plane)) {
        const effect = this.effectOf(word, codes);
        isFixed ||= effect === 'acts';
        switches ||= effect === 'switches';
        if (effect !== 'repeats the feed') carried.push(word.text);
      }
    }
    const known = this.known & ~this.lostBefore(words, codes);
    this.known = this.knownAfter(known, named, words, codes);
    return {
      text,
      role: isFixed || (switches && !usesMotion) ? 'fixed' : usesMotion ? 'feed' : 'quiet',
      switches,
      label,
      carried: carried.join(' '),
      motion,
      namesMotion: motions.length > 0,
      usesMotion,
      normal: this.normal,
      namesPlane: plane !== undefined,
      named,
      known,
      isComputed,
    };
  }

  private effectOf({ kind, address, value }: LineWord, codes: readonly number[]) {
    if (kind === 'comment') return 'none';
    // The F of a dwell may be its time.
    if (codes.includes(4)) return 'acts';
    if (kind === 'feed') return this.changes('F', value) ? 'none' : 'repeats the feed';
    if (kind === 'other') {
      // It may be an F or an S that could not be read.
      this.modes.delete(address);
      return 'acts';
    }
    if (address === 'M') return SWITCHES.has(value) ? 'switches' : 'acts';
    if (address === 'S') return this.changes('S', value) ? 'switches' : 'none';
    if (codes.includes(64) && (/^[PQ]$/.test(address) || (address === 'G' && value === 64)))
      return 'none';
    const group = address === 'G' && MODE_GROUPS.get(value);
    if (!group) return 'acts';
    return this.changes(group, value) ? 'switches' : 'none';
  }

  private changes(group: string, value: number): boolean {
    const isNew = this.modes.get(group) !== value;
    this.modes.set(group, value);
    return isNew;
  }

  /** The axes whose coordinates change, by an amount that only the machine knows. */
  private lostBefore(words: readonly LineWord[], codes: readonly number[]): number {
    const isToolChange = ({ address, value }: LineWord) =>
      address === 'T' || (address === 'M' && value === 6);
    if (codes.some(isWorkOffset) || words.some(isToolChange)) return ALL;
    const hasLength =
      codes.some((code) => TOOL_LENGTHS.has(code)) ||
      words.some(({ address }) => address === 'H' || address === 'D');
    return hasLength ? Z | (1 << this.normal) : 0;
  }

  private knownAfter(
    known: number,
    named: number,
    words: readonly LineWord[],
    codes: readonly number[],
  ): number {
    const mayGoAnywhere = ({ kind, address, value }: LineWord) =>
      kind === 'keyword' || kind === 'other' || (address === 'M' && !STAYS.has(value));
    if (words.some(mayGoAnywhere) || codes.includes(153) || codes.includes(10)) return 0;
    if (codes.some((code) => code === 28 || code === 30 || code === 52 || code === 53))
      return known & ~(named || ALL);
    if (codes.includes(92)) return known | named;
    if (codes.some((code) => OWNERS.has(code) || (code === 5.1 && hasAddress(words, 'Q'))))
      return known;
    if (isProbe(this.motion)) return known & ~named;
    const reached = this.modes.get('distance') === 91 ? known : known | named;
    // Controls differ on where a cycle leaves the tool.
    return this.cycle === NO_MOTION ? reached : reached & ~(1 << this.normal);
  }
}

/** The lines up to the program's end. Throws an `ExportRefusal` at the first that is unsafe. */
export function followLines(texts: readonly string[], program: Program): SourceLine[] {
  const fault = faultOf(program);
  const end = program.events.find(({ kind }) => kind === 'end')?.line ?? texts.length;
  const control = new Control(program);
  const lines = texts.slice(0, end).map((text, i) => {
    const words = wordsOf(text);
    checkLine(i + 1, words, program);
    if (fault?.line === i + 1) throw fault;
    return control.run(text, words);
  });
  if (fault) throw fault;
  return lines;
}
