/** Which line runs next: subprogram calls, jumps, and the bounds on both. */
import { formatCount, READ_LIMITS } from '../limits.ts';
import { Labels } from './labels.ts';
import type { ParameterKey, Parameters } from './parameters.ts';
import type { Place, Scanner } from './scanner.ts';

export interface Loop {
  readonly head: Place;
  /** The passes an O-word `repeat` has left. */
  remaining: number;
}

interface Call {
  readonly entry: Place;
  readonly caller: Place;
  readonly callerLoops: Map<string, Loop>;
  readonly hasScope: boolean;
  repeats: number;
}

export class Flow {
  readonly labels: Labels;
  /** The open loops of the running subprogram, by label. */
  loops = new Map<string, Loop>();
  /** The stretches of text that ran more than once: each one's end, by its start. */
  readonly repeated = new Map<number, number>();
  /** How the running line was reached. */
  arrival: 'in-turn' | 'jump' = 'in-turn';
  hasEnded = false;
  hasCalled = false;
  /** The moves made before the running line. */
  moveCount = 0;
  private readonly scanner: Scanner;
  private readonly parameters: Parameters;
  private readonly calls: Call[] = [];
  private target?: Place;
  private skipsTarget = false;
  private furthest = 0;
  private blocks = 0;
  private characters = 0;
  private blocksAtLastMove = 0;

  private readonly versionAtJump = new Map<number, number>();

  constructor(scanner: Scanner, parameters: Parameters) {
    this.scanner = scanner;
    this.parameters = parameters;
    this.labels = new Labels(scanner);
  }

  isRunning(entry: Place): boolean {
    return this.calls.some((call) => call.entry.at === entry.at);
  }

  get isInCall(): boolean {
    return this.calls.length > 0;
  }

  here(): Place {
    return { at: this.scanner.lineStart, line: this.scanner.line };
  }

  /** Moves to the next line to run. False when the program is over. */
  advance(moveCount: number): boolean {
    const { scanner, target } = this;
    if (this.hasEnded) return false;
    if (scanner.at > this.furthest) this.furthest = scanner.at;
    else this.countRepeat();
    if (moveCount !== this.moveCount) this.blocksAtLastMove = this.blocks;
    this.moveCount = moveCount;
    this.arrival = target && !this.skipsTarget ? 'jump' : 'in-turn';
    if (target) scanner.jumpTo(target);
    if (this.arrival === 'in-turn') scanner.nextLine();
    if (target) this.characters += scanner.at - target.at;
    this.target = undefined;
    if (scanner.at < scanner.text.length) return true;
    if (this.isInCall) {
      scanner.jumpTo(this.calls[this.calls.length - 1].entry);
      scanner.fail('This subprogram never returns. End it with M99 or endsub.');
    }
    return false;
  }

  goTo(place: Place): void {
    this.target = place;
    this.skipsTarget = false;
  }

  goPast(place: Place): void {
    this.target = place;
    this.skipsTarget = true;
  }

  /** Notes a jump back to `head`. Unless it counts its passes, a pass must change something. */
  loopBack(head: Place, isCounted = false): void {
    const { scanner, parameters } = this;
    if (isCounted) parameters.version++;
    else {
      if (this.versionAtJump.get(scanner.lineStart) === parameters.version) {
        scanner.jumpTo(head);
        scanner.fail('This loop never ends: nothing that its condition depends on changes.');
      }
      this.versionAtJump.set(scanner.lineStart, parameters.version);
    }
    if (!(this.repeated.get(head.at)! >= scanner.at)) this.repeated.set(head.at, scanner.at);
  }

  /** Jumps to an N number, searching forwards first. */
  goToNumber(number: number): void {
    const { scanner, labels } = this;
    const entry = this.calls.at(-1)?.entry.at ?? 0;
    const ahead = labels.after(scanner.lineStart, number);
    const behind = labels.after(entry - 1, number);
    const nextProgram = labels.after(scanner.lineStart, 'PROGRAM')?.at ?? Infinity;
    const place = ahead && ahead.at < nextProgram ? ahead : behind;
    if (!place) return scanner.fail(`There is no line N${number} to go to.`);
    if (place.at <= scanner.lineStart) this.loopBack(place);
    this.goTo(place);
  }

  /** Runs the lines from `entry` on. With `args` they get their own local parameters. */
  call(entry: Place, repeats: number, args?: Map<ParameterKey, number>): void {
    if (repeats < 1) return;
    if (this.calls.length >= READ_LIMITS.callDepth) {
      this.scanner.fail(`Subprogram calls are nested more than ${READ_LIMITS.callDepth} deep.`);
    }
    this.calls.push({
      entry,
      caller: this.here(),
      callerLoops: this.loops,
      hasScope: !!args,
      repeats,
    });
    this.loops = new Map();
    this.hasCalled = true;
    if (args) this.parameters.enter(args);
    this.parameters.version++;
    this.goTo(entry);
  }

  /** True if the caller is reached, false if the subprogram runs again. */
  leave(): boolean {
    const call = this.calls[this.calls.length - 1];
    this.parameters.version++;
    if (--call.repeats >= 1) {
      this.goTo(call.entry);
      return false;
    }
    this.calls.pop();
    this.loops = call.callerLoops;
    if (call.hasScope) this.parameters.leave();
    this.goPast(call.caller);
    return true;
  }

  private countRepeat(): void {
    const { scanner } = this;
    scanner.skipRestOfLine();
    this.characters += scanner.at - scanner.lineStart;
    const { repeatedBlocks, idleBlocks, repeatedCharacters } = READ_LIMITS;
    if (++this.blocks > repeatedBlocks) this.refuse(`${formatCount(repeatedBlocks)} blocks`);
    if (this.blocks - this.blocksAtLastMove > idleBlocks) {
      this.refuse(`${formatCount(idleBlocks)} blocks without a move`);
    }
    if (this.characters > repeatedCharacters) this.refuse(`${repeatedCharacters / 1e6} MB of text`);
  }

  private refuse(amount: string): never {
    return this.scanner.fail(
      `Loops and subprograms have run more than ${amount}, which is the limit. Is this loop endless?`,
    );
  }
}
