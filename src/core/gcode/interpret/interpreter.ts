/** Runs a program's blocks in order. G-codes are in tenths: G61.1 is 611. */
import type { Dialect, ReadOptions } from '../options.ts';
import { MoveKind, Origin } from '../program.ts';
import { AXIS_MASK, type Block, maskOf, Word } from '../syntax/block.ts';
import { callSubprogram, ModalCall } from '../syntax/macro-b.ts';
import { Parser } from '../syntax/parser.ts';
import type { Scanner } from '../syntax/scanner.ts';
import { THROUGH_POINT } from '../syntax/sinumerik.ts';
import { moveAlongArc } from './arcs.ts';
import { CalledCycles } from './called-cycles.ts';
import { moveThroughPoint } from './circle-through-point.ts';
import { Coordinates } from './coordinates.ts';
import { Cycles } from './cycles.ts';
import { IDENTITY } from './frame.ts';
import { applyGCode, workOffsetOf } from './g-codes.ts';
import { readLatheWords } from './lathe.ts';
import { runAfterMove, runBeforeMove } from './m-codes.ts';
import { readMachineState } from './machine-state.ts';
import { Modes, NO_MOTION } from './modes.ts';
import type { ProgramBuilder } from './program-builder.ts';
import { Splines } from './splines.ts';
import { Tool } from './tool.ts';
import {
  checkOddWords,
  dwell,
  namesLength,
  ODD_MASK,
  readWholeNumbers,
  setFeed,
  SHAPE_MASK,
} from './words.ts';

const SPINDLE_AND_TOOL = maskOf('ST');
const LINEAR_MASK = maskOf('XYZ');
const NONE = -1;
const PROBE_TRIPPED = 5070;

export class Interpreter {
  private readonly scanner: Scanner;
  private readonly modes: Modes;
  private readonly tool: Tool;
  private readonly parser: Parser;
  private readonly coordinates: Coordinates;
  private readonly cycles: Cycles;
  private readonly calledCycles: CalledCycles;
  private readonly splines: Splines;
  private readonly checksWholeNumbers: boolean;
  private modalCall?: ModalCall;
  /** What the running block's G-codes ask for. */
  private action = NONE;
  private namesMotion = false;
  private hasUnknownCode = false;

  constructor(scanner: Scanner, dialect: Dialect, options: ReadOptions) {
    this.scanner = scanner;
    this.modes = new Modes(scanner, dialect, options);
    this.tool = new Tool(scanner, this.modes, options);
    this.parser = new Parser(scanner, this.modes.dialect, (key) =>
      readMachineState(this.tool, key),
    );
    this.coordinates = new Coordinates(this.tool);
    this.cycles = new Cycles(this.tool);
    this.calledCycles = new CalledCycles(this.tool);
    this.splines = new Splines(this.tool);
    this.checksWholeNumbers = this.modes.dialect === 'fanuc' || options.wholeNumbers !== undefined;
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
    this.tool.centre.noteReading();
    return builder.finish(flow.repeated);
  }

  private execute(block: Block): void {
    const { tool, modes, parser } = this;
    this.readGCodes(block);
    if (this.action === 650) return callSubprogram(parser, block, 'G65');
    if (this.action === 660) return void (this.modalCall = new ModalCall(parser, block));
    if (this.action === 40) dwell(tool, block);
    if (modes.isLathe && !this.hasUnknownCode) readLatheWords(this.scanner, block);
    if (block.has(Word.F)) setFeed(tool, block.value[Word.F]);
    let ownsAxisWords = !this.hasUnknownCode;
    if (block.mCount > 0 || block.present & SPINDLE_AND_TOOL) {
      const areKnown = runBeforeMove(tool, block, (block.present & AXIS_MASK) !== 0);
      ownsAxisWords &&= areKnown || block.gCount > 0;
    }
    if (block.present & ODD_MASK && this.action === NONE && ownsAxisWords && block.mCount === 0)
      checkOddWords(tool, block);
    if (block.present & SHAPE_MASK) {
      if (!modes.areUnitsKnown && namesLength(block)) modes.requireUnits();
      if (this.checksWholeNumbers && block.withoutPoint & block.present & LINEAR_MASK)
        readWholeNumbers(tool, block);
    }
    tool.origin = this.originOf(block);
    if (block.command.includes('CYCLE')) this.calledCycles.call(block);
    else if (block.command) this.coordinates.programmableFrame(block);
    else if (this.action !== NONE) this.act(block, this.action);
    else if (ownsAxisWords || this.namesMotion) this.move(block);
    if (block.present & AXIS_MASK && this.action === NONE) this.modalCall?.afterMove();
    if (block.mCount > 0) runAfterMove(tool, block, parser);
  }

  private originOf(block: Block): number {
    if (this.parser.flow.isInCall) return Origin.Subprogram;
    if (block.computed & SHAPE_MASK) return Origin.Expression;
    const isScaled =
      this.checksWholeNumbers && this.scanner.notes.chosen.wholeNumbers === 'increments';
    const isOdd = isScaled || this.action !== NONE || (block.absolute | block.incremental) !== 0;
    return isOdd || this.modes.isDiameter ? Origin.Other : Origin.Written;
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
    if (block.hasG(640)) {
      modes.tolerance = block.get(Word.P, NaN) * modes.unit;
      block.present &= ~(1 << Word.P);
    }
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
    if (code === 670) this.modalCall = undefined;
    else if (code === 690) coordinates.transform('rotate', IDENTITY);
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
    else if (code === 281 || code === 301) coordinates.storeHome(block, code - 1);
    else if (code === 510) coordinates.scale(block);
    else if (code === 511) coordinates.mirror(block);
    else if (code === 680) coordinates.rotate(block);
    else if (code === 520 || code === 920) coordinates.shift(block, code);
    else if (code === 530 && block.present & AXIS_MASK) {
      const isFeed = modes.motion === 10 && (this.namesMotion || modes.dialect !== 'fanuc');
      coordinates.moveOnMachine(block, isFeed ? MoveKind.Line : MoveKind.Rapid);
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
    else if (motion === THROUGH_POINT) moveThroughPoint(tool, block);
    else this.straight(block);
    this.calledCycles.afterMove();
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
      // G38.3 and G38.5 may miss, and at their end they have.
      this.parser.parameters.set(PROBE_TRIPPED, +(motion !== 383 && motion !== 385));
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
