/** Runs a program's blocks in order. G-codes are in tenths: G61.1 is 611. */
import type { Dialect, ReadOptions } from '../options.ts';
import { MoveKind, Origin } from '../program.ts';
import { AXIS_MASK, type Block, CENTRE_MASK, maskOf, Word } from '../syntax/block.ts';
import { callSubprogram } from '../syntax/macro-b.ts';
import { Parser } from '../syntax/parser.ts';
import type { Scanner } from '../syntax/scanner.ts';
import { moveAlongArc } from './arcs.ts';
import { Coordinates } from './coordinates.ts';
import { Cycles } from './cycles.ts';
import { IDENTITY } from './frame.ts';
import { applyGCode, workOffsetOf } from './g-codes.ts';
import { runAfterMove, runBeforeMove } from './m-codes.ts';
import { readMachineState } from './machine-state.ts';
import { Modes, NO_MOTION } from './modes.ts';
import type { ProgramBuilder } from './program-builder.ts';
import { Splines } from './splines.ts';
import { Tool } from './tool.ts';

const SHAPE_MASK = AXIS_MASK | CENTRE_MASK | maskOf('R');
const SPINDLE_AND_TOOL = maskOf('ST');
const LINEAR_MASK = maskOf('XYZ');
const ROTARY_MASK = maskOf('ABC');
const PARALLEL_MASK = maskOf('UVW');
const ODD_MASK = PARALLEL_MASK | ROTARY_MASK | maskOf('E');
const NONE = -1;

export class Interpreter {
  private readonly scanner: Scanner;
  private readonly modes: Modes;
  private readonly tool: Tool;
  private readonly parser: Parser;
  private readonly coordinates: Coordinates;
  private readonly cycles: Cycles;
  private readonly splines: Splines;
  private readonly checksWholeNumbers: boolean;
  /** What the running block's G-codes ask for. */
  private action = NONE;
  private namesMotion = false;
  private hasUnknownCode = false;

  constructor(scanner: Scanner, dialect: Dialect, options: ReadOptions) {
    this.scanner = scanner;
    this.modes = new Modes(scanner, dialect, options);
    this.tool = new Tool(scanner, this.modes, options.start ?? []);
    this.parser = new Parser(scanner, dialect, (key) => readMachineState(this.tool, key));
    this.coordinates = new Coordinates(this.tool);
    this.cycles = new Cycles(this.tool);
    this.splines = new Splines(this.tool);
    this.checksWholeNumbers = dialect === 'fanuc' || options.wholeNumbers !== undefined;
    // Printers know only millimetres unless told otherwise.
    this.modes.areUnitsKnown = dialect === 'printer' && options.units === undefined;
  }

  run(): ReturnType<ProgramBuilder['finish']> {
    const { parser } = this;
    const { block, flow } = parser;
    const { builder } = this.tool;
    do {
      parser.readLine();
      if (block.present !== 0 || block.gCount + block.mCount > 0 || block.command)
        this.execute(block);
    } while (flow.advance(builder.count));
    this.splines.requireClosed();
    if (flow.hasEnded && !flow.hasCalled) this.warnOfUnreadMoves();
    return builder.finish(flow.repeated);
  }

  private execute(block: Block): void {
    const { tool, modes, parser } = this;
    this.readGCodes(block);
    if (this.action === 650) return callSubprogram(parser, block, 'G65');
    if (this.action === 40) this.dwell(block);
    if (block.has(Word.F)) this.setFeed(block.value[Word.F]);
    let ownsAxisWords = !this.hasUnknownCode;
    if (block.mCount > 0 || block.present & SPINDLE_AND_TOOL) {
      const areKnown = runBeforeMove(tool, block, (block.present & AXIS_MASK) !== 0);
      ownsAxisWords &&= areKnown || block.gCount > 0;
    }
    if (block.present & ODD_MASK) this.checkOddWords(block);
    if (block.present & SHAPE_MASK) {
      if (!modes.areUnitsKnown && this.namesLength(block)) modes.requireUnits();
      if (this.checksWholeNumbers && block.withoutPoint & block.present & LINEAR_MASK)
        this.readWholeNumbers(block);
    }
    tool.origin = this.originOf(block);
    if (block.command) this.coordinates.programmableFrame(block);
    else if (this.action !== NONE) this.act(block, this.action);
    else if (ownsAxisWords || this.namesMotion) this.move(block);
    if (block.mCount > 0) runAfterMove(tool, block, parser);
  }

  private originOf(block: Block): number {
    if (this.parser.flow.isInCall) return Origin.Subprogram;
    if (block.computed & SHAPE_MASK) return Origin.Expression;
    const isScaled =
      this.checksWholeNumbers && this.scanner.notes.chosen.wholeNumbers === 'increments';
    const isOdd = isScaled || this.action !== NONE || (block.absolute | block.incremental) !== 0;
    return isOdd ? Origin.Other : Origin.Written;
  }

  /** Zero is zero in any unit, as in a `G28 G91 Z0` ahead of the G20. */
  private namesLength(block: Block): boolean {
    for (let word = 0; word < block.value.length; word++) {
      if (block.present & SHAPE_MASK & ~ROTARY_MASK & (1 << word) && block.value[word] !== 0)
        return true;
    }
    return false;
  }

  private readGCodes(block: Block): void {
    const { modes, tool } = this;
    this.action = NONE;
    this.namesMotion = this.hasUnknownCode = false;
    modes.pathModeOfBlock = modes.pathMode;
    for (let i = 0; i < block.gCount; i++) {
      const code = block.g[i];
      const role = applyGCode(tool, block, code);
      if (role === 'motion') this.chooseMotion(code);
      else if (role === 'cycle') {
        if (modes.cycle === NO_MOTION) this.cycles.begin();
        modes.cycle = code;
        this.namesMotion = true;
      } else if (role === 'work-offset') this.coordinates.select(workOffsetOf(block, code)!);
      else if (role === 'action') this.chooseAction(block, code);
      else if (role === 'unknown') {
        this.hasUnknownCode = true;
        this.scanner.warn(
          `G${code / 10} is not modelled and is passed over, with its words. Any moves it makes or changes are missing from the path.`,
        );
      }
    }
    // After the loop, since the units may follow on the same line.
    if (block.gCount > 0 && block.hasG(640)) modes.tolerance = block.get(Word.P, NaN) * modes.unit;
  }

  private chooseMotion(code: number): void {
    const { modes } = this;
    if (code !== modes.motion) this.splines.requireClosed();
    if (this.namesMotion && modes.cycle === NO_MOTION && code !== modes.motion) {
      this.scanner.warn('A line has two motion codes. The last is used, as on a Fanuc.');
    }
    modes.motion = code;
    if (!this.namesMotion) modes.cycle = NO_MOTION;
    this.namesMotion = true;
  }

  /** Cancellations act at once, since they share safety lines with other codes and with moves. */
  private chooseAction(block: Block, code: number): void {
    const { coordinates } = this;
    if (code === 690) coordinates.transform('rotate', IDENTITY);
    else if (code === 500 || code === 501) {
      coordinates.transform(code === 500 ? 'scale' : 'mirror', IDENTITY);
      if (code === 501 || block.gCount === 1) this.action = code;
      if (code === 500 && block.gCount === 1 && block.present & AXIS_MASK) {
        this.scanner.warn('G50 sets a lathe’s coordinates here, which is not applied.');
      }
    } else if (code > 920) coordinates.shift(block, code);
    else if (this.action === NONE || this.action === 530) this.action = code;
    else if (code !== 530 && code !== this.action) {
      this.scanner.fail(`G${this.action / 10} and G${code / 10} cannot share a line.`);
    }
  }

  private act(block: Block, code: number): void {
    const { coordinates, modes } = this;
    if (code === 53) {
      this.splines.close();
      modes.motion = NO_MOTION;
      return;
    }
    if (code === 40) return this.move(block);
    this.splines.requireClosed();
    if (code === 100) coordinates.setOffset(block);
    else if (code === 280 || code === 300) coordinates.goHome(block, code);
    else if (code === 281 || code === 301) coordinates.storeHome(code - 1);
    else if (code === 510) coordinates.scale(block);
    else if (code === 511) coordinates.mirror(block);
    else if (code === 680) coordinates.rotate(block);
    else if (code === 520 || code === 920) coordinates.shift(block, code);
    else if (code === 530 && block.present & AXIS_MASK) {
      const isFeed = modes.motion === 10 && (this.namesMotion || modes.dialect !== 'fanuc');
      coordinates.moveOnMachine(block, isFeed ? MoveKind.Line : MoveKind.Rapid);
    }
  }

  /** G4 takes its time from P, or in seconds from the first of the other words that controls use. */
  private dwell(block: Block): void {
    const { modes } = this;
    let seconds = modes.dwellOf(block);
    const word = block.has(Word.P)
      ? undefined
      : [Word.X, Word.U, Word.F, Word.S].find((w) => block.has(w));
    if (word !== undefined) {
      seconds = block.value[word];
      if (seconds < 0) this.scanner.fail('A dwell cannot be negative.');
      const isWhole = (block.withoutPoint & (1 << word)) !== 0;
      if (word === Word.X && isWhole && modes.dialect === 'fanuc') {
        block.set(Word.P, seconds);
        block.withoutPoint |= 1 << Word.P;
        seconds = modes.dwellOf(block);
      } else if (word === Word.S && modes.dialect === 'sinumerik')
        seconds *= 60 / (modes.spindleSpeed || 60);
      block.present &= ~(1 << word);
    }
    block.present &= ~(1 << Word.P);
    this.tool.builder.event('dwell', seconds);
  }

  private setFeed(feed: number): void {
    const { modes } = this;
    if (feed < 0) this.scanner.fail('The feed F cannot be negative.');
    if (feed === 0 && modes.dialect === 'printer') return;
    modes.feedWord = feed;
    modes.feedUnit = modes.feedsInMillimetres ? 1 : modes.unit;
  }

  private checkOddWords(block: Block): void {
    const { scanner } = this;
    const isPrinter = this.modes.dialect === 'printer';
    if (this.action !== NONE || this.hasUnknownCode || block.mCount > 0) return;
    if (block.present & PARALLEL_MASK)
      scanner.warn('Moves of U, V and W are not modelled, and are missing from the path.');
    if (isPrinter && block.present & ROTARY_MASK) {
      scanner.warn('On a printer, A, B and C are taken as extruders and passed over.');
      block.present &= ~ROTARY_MASK;
    } else if (!isPrinter && block.has(Word.E) && block.present & AXIS_MASK) {
      scanner.warn('E is passed over as an extruder word. It is never an exponent: X1E3 is X1.');
    }
  }

  /** On many Fanuc controls, a length without a decimal point counts the least increment. */
  private readWholeNumbers(block: Block): void {
    const { scanner, modes } = this;
    const whole =
      block.withoutPoint &
      block.present &
      (SHAPE_MASK | (modes.cycle === NO_MOTION ? 0 : 1 << Word.Q));
    for (let word = 0; word < block.value.length; word++) {
      if (!(whole & (1 << word)) || block.value[word] === 0) continue;
      if (word === Word.K && (modes.cycle !== NO_MOTION || modes.motion === 62)) continue;
      if (
        scanner.notes.guess(scanner.line, 'wholeNumbers', 'units', explainWholeNumbers) ===
        'increments'
      ) {
        block.value[word] /= modes.unit === 1 || ROTARY_MASK & (1 << word) ? 1e3 : 1e4;
      }
    }
  }

  private move(block: Block): void {
    const { tool, modes, splines, scanner } = this;
    const { motion } = modes;
    if (modes.cycle !== NO_MOTION) return this.cycles.run(block, modes.cycle, this.namesMotion);
    if (motion === 52 && (this.namesMotion || splines.isOpen)) return splines.addPoint(block);
    if (!(block.present & SHAPE_MASK)) return;
    if (modes.feedMode === 'inverse-time' && motion > 0 && motion !== 62 && !block.has(Word.F)) {
      scanner.warn('In G93 every feed move needs its own F. The last one is used.');
    }
    if (motion === 20 || motion === 30) moveAlongArc(tool, block, motion === 30 ? 1 : -1);
    else if (motion === 50) splines.cubic(block);
    else if (motion === 51) splines.quadratic(block);
    else if (motion === 62) splines.addKnot(block);
    else if (motion === 320 || motion === 330) this.thread(block);
    else this.straight(block);
  }

  private straight(block: Block): void {
    const { tool, modes, scanner } = this;
    const { motion } = modes;
    if (block.present & SHAPE_MASK & ~AXIS_MASK && modes.dialect !== 'printer') {
      scanner.warn('I, J, K or R on a straight move is passed over. Is a G2 or G3 missing?');
    }
    if (!(block.present & AXIS_MASK)) return;
    if (motion === NO_MOTION)
      scanner.warn('No G0 or G1 is in force, so the move is taken as a rapid.');
    else if (motion > 10) {
      scanner.warn('Only the machine knows where a probe trips, so the move is taken to its end.');
      tool.origin ||= Origin.Other;
    }
    const kind = motion <= 0 ? MoveKind.Rapid : MoveKind.Line;
    tool.aim(block);
    if (!tool.straight(kind)) tool.builder.restate(kind, tool.origin);
  }

  /** G32 and G33 feed by a pitch for each turn of the spindle: K, or else F. */
  private thread(block: Block): void {
    const { tool, modes } = this;
    const { feedMode, feedWord, feedUnit } = modes;
    Object.assign(modes, {
      feedMode: 'per-revolution',
      feedWord: Math.abs(block.get(Word.K, feedWord)),
      feedUnit: modes.unit,
    });
    tool.origin ||= Origin.Other;
    tool.aim(block);
    tool.straight(MoveKind.Line);
    Object.assign(modes, { feedMode, feedWord, feedUnit });
  }

  private warnOfUnreadMoves(): void {
    const { scanner } = this;
    scanner.nextLine();
    const rest = scanner.text.slice(scanner.at, scanner.at + 2000);
    if (!/^[^(;\r\n]*[XYZ] ?[-+.\d]/im.test(rest)) return;
    scanner.notes.warn(
      scanner.line - 1,
      'The program ends here, so the moves after this line are not read.',
    );
  }
}

const explainWholeNumbers = (reading: string) =>
  `A length without a decimal point is taken as ${reading === 'units' ? 'whole units, though some controls count least increments' : 'least increments'}.`;
