/** The codes that set up coordinates, and those that go to places only the machine knows. */
import { DEGREE } from '../../math/units.ts';
import { MoveKind, Origin } from '../program.ts';
import { AXIS_MASK, AXIS_WORDS, type Block, maskOf, Word } from '../syntax/block.ts';
import { type Affine, compose, IDENTITY, rotation, scaling, translation } from './frame.ts';
import type { Tool } from './tool.ts';

const LINEAR = [0, 1, 2];
const ZERO = [0, 0, 0];
const LINEAR_MASK = maskOf('XYZ');

const namedAxes = (words: number) => [0, 1, 2, 3, 4, 5].filter((a) => words & (1 << AXIS_WORDS[a]));

export class Coordinates {
  private readonly tool: Tool;
  /** Where G28 and G30 go, once G28.1 or G30.1 has said. */
  private readonly homes = new Map<number, Float64Array>();
  private firstSystem?: number;

  constructor(tool: Tool) {
    this.tool = tool;
  }

  /** G54 and its like. */
  select(system: number): void {
    const { frame, scanner, builder } = this.tool;
    if (builder.count === 0 || this.firstSystem === undefined) this.firstSystem = system;
    if (system !== this.firstSystem && !frame.isSet(system)) {
      scanner.warn(
        'Only the machine knows its work offsets. All are taken as zero, so parts may overlap.',
      );
    }
    if (system === frame.system) return;
    frame.system = system;
    this.tool.reframe();
  }

  /** G10: L2 sets a work offset, and L20 names the tool's position in one. */
  setOffset(block: Block): void {
    const { tool } = this;
    const { frame, modes, builder } = tool;
    const kind = block.get(Word.L, 0);
    if (kind !== 2 && kind !== 20)
      return tool.scanner.warn('G10 sets tool data here, which is not applied.');
    if (block.get(Word.R, 0) !== 0) tool.scanner.warn('The rotation R of G10 is not applied.');
    // On a Fanuc, L20 sets the offsets that G54.1 selects.
    const isExtended = kind === 20 && modes.dialect === 'fanuc';
    const offset = frame.workOffset(block.get(Word.P, 0) + (isExtended ? 100 : 0) || frame.system);
    for (const a of namedAxes(block.present)) {
      const value = tool.axisValue(block, a);
      if (kind === 20 && !isExtended) {
        offset[a] = builder.position[a] - frame.renamed[a] - frame.local[a] - value;
        builder.referToPosition();
      } else offset[a] = value + (modes.dialect === 'fanuc' && modes.isIncremental ? offset[a] : 0);
    }
    tool.reframe();
  }

  /** G92 and its variants, and G52. */
  shift(block: Block, code: number): void {
    const { tool } = this;
    const { renamed, suspended, local } = tool.frame;
    if ((code === 920 || code === 520) && !(block.present & AXIS_MASK)) return;
    if (code === 520) for (const a of namedAxes(block.present)) local[a] = tool.axisValue(block, a);
    else if (code === 920) {
      const named = tool.position.slice();
      for (const a of namedAxes(block.present)) named[a] = tool.axisValue(block, a);
      tool.frame.toMachine(named, named);
      named.forEach((x, a) => (renamed[a] += tool.builder.position[a] - x));
      suspended.set(renamed);
      tool.builder.referToPosition();
    } else if (code === 923) renamed.set(suspended);
    else {
      renamed.fill(0);
      if (code === 921) suspended.fill(0);
    }
    tool.reframe();
  }

  storeHome(block: Block, code: number): void {
    if (block.present & AXIS_MASK) {
      return this.tool.scanner.warn(
        'With axis words, G28.1 homes those axes, as on Mach3. That move is missing from the path.',
      );
    }
    this.homes.set(code, this.tool.builder.position.slice());
    this.tool.builder.referToPosition();
  }

  /** G28 and G30. A mill passes through the point named; a printer ignores the numbers. */
  goHome(block: Block, code: number): void {
    const { tool } = this;
    const isPrinter = tool.modes.dialect === 'printer';
    const named = namedAxes(block.present | block.withoutNumber);
    const axes = named.length > 0 ? named : isPrinter ? LINEAR : namedAxes(AXIS_MASK);
    tool.origin = Origin.Home;
    tool.builder.referToPosition();
    if (!isPrinter) {
      tool.aim(block);
      tool.straight(MoveKind.Rapid);
    }
    const home = this.homes.get(code);
    if (!home && this.skipsHome()) return;
    if (isPrinter) {
      for (const a of axes) tool.frame.renamed[a] = 0;
      tool.reframe();
    }
    this.goToMachine(MoveKind.Rapid, axes, (a) => home?.[a] ?? 0);
  }

  /** G53. */
  moveOnMachine(block: Block, kind: number): void {
    if (this.skipsHome()) return;
    this.tool.origin = Origin.Home;
    this.goToMachine(kind, namedAxes(block.present), (a) => this.tool.axisValue(block, a));
  }

  private goToMachine(kind: number, axes: number[], coordinate: (axis: number) => number): void {
    const { tool } = this;
    tool.centre.suspended(() => {
      const point = tool.builder.position.slice();
      for (const a of axes) point[a] = coordinate(a);
      tool.frame.toProgram(point, tool.target);
      tool.builder.referToPosition();
      tool.straight(kind);
    });
  }

  private skipsHome(): boolean {
    const { notes, line } = this.tool.scanner;
    const explain = (choice: string) =>
      `Only the machine knows where home and machine zero are. ${choice === 'origin' ? 'They are taken at the origin.' : 'Moves to them are left out.'}`;
    return notes.guess(line, 'home', 'origin', explain) === 'skip';
  }

  /** G68. Mach3 names the centre by A and B. */
  rotate(block: Block): void {
    const { modes } = this.tool;
    const centre = this.centre(block);
    [Word.A, Word.B].forEach(
      (word, a) => block.has(word) && (centre[a] = block.value[word] * modes.unit),
    );
    const axis = LINEAR.filter((a) => block.get(Word.I + a, 0) !== 0);
    const isAboutAxis = modes.dialect === 'fanuc' && axis.length === 1;
    this.transform(
      'rotate',
      rotation(isAboutAxis ? axis[0] : modes.normal, block.get(Word.R, 0) * DEGREE, centre),
    );
  }

  /** G51. Fanuc gives a centre, and factors by P or I, J and K; Mach3 gives factors by X, Y and Z. */
  scale(block: Block): void {
    const isMach = !(block.present & maskOf('PIJK'));
    const factors = LINEAR.map((a) => {
      if (isMach) return block.get(AXIS_WORDS[a], 1);
      const word = block.has(Word.I + a) ? Word.I + a : Word.P;
      const value = block.get(word, 1);
      return block.withoutPoint & (1 << word) && Math.abs(value) >= 100 ? value / 1000 : value;
    });
    this.transform('scale', this.checkedScaling(factors, isMach ? ZERO : this.centre(block)));
  }

  /** G51.1. */
  mirror(block: Block): void {
    const factors = LINEAR.map((a) => (block.has(AXIS_WORDS[a]) ? -1 : 1));
    this.transform('mirror', scaling(factors, this.centre(block)));
  }

  /** Sinumerik's TRANS, ROT, SCALE and MIRROR replace the frame. With an A in front they add to it. */
  programmableFrame(block: Block): void {
    const { modes, frame } = this.tool;
    const { command } = block;
    const values = (otherwise: number) => LINEAR.map((a) => block.get(AXIS_WORDS[a], otherwise));
    let step: Affine;
    if (command.endsWith('TRANS')) step = translation(values(0).map((x) => x * modes.unit));
    else if (command.endsWith('SCALE')) step = this.checkedScaling(values(1), ZERO);
    else if (command.endsWith('MIRROR'))
      step = scaling(
        values(NaN).map((x) => (Number.isNaN(x) ? 1 : -1)),
        ZERO,
      );
    else {
      const angles = values(0);
      angles[modes.normal] += block.get(Word.R, 0);
      step = angles.reduce(
        (inner, angle, a) => compose(rotation(a, angle * DEGREE, ZERO), inner),
        IDENTITY,
      );
    }
    this.transform(
      'programmable',
      command.startsWith('A') ? compose(frame.transforms.programmable, step) : step,
    );
  }

  transform(which: keyof Tool['frame']['transforms'], map: Affine): void {
    const { frame, builder } = this.tool;
    if (frame.transforms[which] === map) return;
    frame.transforms[which] = map;
    builder.referToPosition();
    this.tool.reframe();
  }

  private checkedScaling(factors: number[], centre: number[]): Affine {
    if (factors.some((factor) => Math.abs(factor) < 1e-5 || Math.abs(factor) > 1e5)) {
      this.tool.scanner.fail('A scale factor must lie between 0.00001 and 100,000.');
    }
    return scaling(factors, centre);
  }

  private centre(block: Block): number[] {
    const { tool } = this;
    const named = block.present & LINEAR_MASK;
    return LINEAR.map((a) =>
      named & (1 << AXIS_WORDS[a]) ? tool.axisValue(block, a) : tool.position[a],
    );
  }
}
