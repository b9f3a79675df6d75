/** Canned drilling, tapping and boring cycles, expanded into the moves that LinuxCNC makes. */
import { formatCount, READ_LIMITS } from '../limits.ts';
import { MoveKind, Origin } from '../program.ts';
import { AXIS_MASK, AXIS_WORDS, type Block, Word } from '../syntax/block.ts';
import { drillHole, type HoleKind, type Pecks, plunge } from './hole.ts';
import type { Tool } from './tool.ts';

interface Cycle extends HoleKind {
  readonly dwells?: boolean;
  readonly caveat?: string;
}

const TAP: Cycle = { dwells: true, feedsOut: 'fully' };

/** By G-code in tenths. */
export const CYCLES: ReadonlyMap<number, Cycle> = new Map([
  [730, { peck: 'break' }],
  [740, TAP],
  [760, { dwells: true, caveat: 'G76 is read as a plain bore, without the shift off the wall.' }],
  [810, {}],
  [820, { dwells: true }],
  [830, { peck: 'clear' }],
  [840, TAP],
  [842, TAP],
  [843, TAP],
  [850, { feedsOut: 'to-r' }],
  [860, { dwells: true }],
  [870, { caveat: 'G87 is read as a plain bore, without the moves of back boring.' }],
  [880, { dwells: true, caveat: 'The manual retract of G88 is read as a rapid.' }],
  [890, { dwells: true, feedsOut: 'fully' }],
]);

export class Cycles {
  private readonly tool: Tool;
  /** The words that stay in force from hole to hole, in mm and seconds. */
  private startLevel = NaN;
  private r = NaN;
  private depth = NaN;
  private pecks: Pecks = { first: NaN, decrease: 0, least: 0 };
  private dwell = 0;

  constructor(tool: Tool) {
    this.tool = tool;
  }

  /** To be called when a cycle is chosen and none is in force. */
  begin(): void {
    this.startLevel = this.depth = NaN;
    this.dwell = 0;
  }

  run(block: Block, code: number, isNamed: boolean): void {
    const { tool } = this;
    const { modes, scanner, position, target } = tool;
    const cycle = CYCLES.get(code)!;
    const axis = modes.normal;
    if (!isNamed && !(block.present & AXIS_MASK) && !block.has(Word.R)) return;
    this.readWords(block, cycle);
    if (Number.isNaN(this.startLevel)) this.startLevel = position[axis];
    if (Number.isNaN(this.depth))
      scanner.fail(`G${code / 10} needs the depth of the hole, ${'XYZ'[axis]}.`);
    if (Number.isNaN(this.r))
      scanner.warn('A canned cycle has no R, so it feeds from where the tool is.');
    if (cycle.peck && !(this.pecks.first > 0))
      scanner.fail(`G${code / 10} needs a peck depth above zero, Q.`);
    if (cycle.caveat) scanner.warn(cycle.caveat);
    const r = Number.isNaN(this.r)
      ? this.startLevel
      : this.r + (modes.isIncremental ? this.startLevel : 0);
    const bottom = this.depth + (modes.isIncremental ? r : 0);
    if (bottom > r && code !== 870)
      scanner.fail('The bottom of the hole is above its R plane. Check Z and R.');
    const retract = modes.retractsToStart ? Math.max(r, this.startLevel) : r;
    const isHaasPeck = cycle.peck && block.has(Word.I);
    const repeatsByK = !isHaasPeck && (modes.dialect === 'fanuc' || modes.isIncremental);
    const repeats = block.get(Word.L, repeatsByK ? block.get(Word.K, 1) : 1);
    if (repeats > READ_LIMITS.cycleRepeats) {
      scanner.fail(
        `The cycle repeats more than ${formatCount(READ_LIMITS.cycleRepeats)} times, which is the limit.`,
      );
    }
    tool.origin = Origin.Cycle;
    tool.builder.referToPosition();
    // A pass that makes no move would make none the next time.
    for (let i = 0, before = -1; i < repeats && tool.builder.count > before; i++) {
      before = tool.builder.count;
      if (position[axis] < r) plunge(tool, MoveKind.Rapid, r);
      tool.aim(block);
      target[axis] = position[axis];
      tool.straight(MoveKind.Rapid);
      plunge(tool, MoveKind.Rapid, r);
      drillHole(
        tool,
        cycle,
        { r, bottom, retract, dwell: cycle.dwells ? this.dwell : 0 },
        this.pecks,
      );
    }
  }

  private readWords(block: Block, cycle: Cycle): void {
    const { modes } = this.tool;
    const length = (word: number, otherwise: number) =>
      block.has(word) ? block.value[word] * modes.unit : otherwise;
    this.r = length(Word.R, this.r);
    this.depth = length(AXIS_WORDS[modes.normal], this.depth);
    if (cycle.dwells && block.has(Word.P)) this.dwell = modes.dwellOf(block);
    if (!cycle.peck || !(block.has(Word.Q) || block.has(Word.I))) return;
    // Haas: I is the first peck, J what each is shorter by, and K the least.
    const shrinks = !block.has(Word.Q);
    this.pecks = {
      first: Math.abs(length(shrinks ? Word.I : Word.Q, NaN)),
      decrease: shrinks ? length(Word.J, 0) : 0,
      least: shrinks ? length(Word.K, 0) : 0,
    };
  }
}
