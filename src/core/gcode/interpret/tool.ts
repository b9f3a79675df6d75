/** The tool, moved in the program's coordinates (mm and radians) and recorded in the machine's. */
import { DEGREE, TURN } from '../../math/units.ts';
import { CurvesBuilder } from '../../geometry/curves-builder.ts';
import { addNurbs, type Nurbs } from '../../geometry/nurbs.ts';
import { formatCount, READ_LIMITS } from '../limits.ts';
import type { ReadOptions } from '../options.ts';
import { MoveKind, Origin, type SplineSource } from '../program.ts';
import { AXIS_WORDS, type Block, POLAR_MASK, Word, wordName } from '../syntax/block.ts';
import type { Scanner } from '../syntax/scanner.ts';
import { Frame } from './frame.ts';
import { type Modes } from './modes.ts';
import { ProgramBuilder } from './program-builder.ts';
import { ToolCentre } from './tool-centre.ts';

/** An axis that would move less than this stays put: it is rounding in sums of increments. */
const STILL = 1e-9;

export class Tool {
  readonly scanner: Scanner;
  readonly modes: Modes;
  readonly frame = new Frame();
  readonly builder: ProgramBuilder;
  readonly centre: ToolCentre;
  readonly position = new Float64Array(6);
  /** Where the next move ends, and the same point on the machine once `resolve` has run. */
  readonly target = new Float64Array(6);
  readonly end = new Float64Array(6);
  /** The `Origin` of the running block's moves. */
  origin: number = Origin.Written;

  constructor(scanner: Scanner, modes: Modes, options: ReadOptions) {
    this.scanner = scanner;
    this.modes = modes;
    this.builder = new ProgramBuilder(scanner, modes, options.start ?? []);
    this.centre = new ToolCentre(this, options);
    this.position.set(this.builder.position);
  }

  /** To be called after the frame changes: the tool stays put, under new coordinates. */
  reframe(): void {
    const { frame, builder } = this;
    frame.update();
    frame.toProgram(builder.position, this.position);
    builder.setOffset(Array.from(frame.shift));
  }

  /** An axis word in mm or radians, and as a radius. */
  axisValue(block: Block, axis: number): number {
    const value = block.value[AXIS_WORDS[axis]] * (axis < 3 ? this.modes.unit : DEGREE);
    return axis === 0 && this.modes.isDiameter ? value / 2 : value;
  }

  /** Sets the target from a block's axis words. */
  aim(block: Block, from: ArrayLike<number> = this.position): void {
    const { target, modes } = this;
    const relative = modes.isIncremental ? ~block.absolute : block.incremental;
    for (let a = 0; a < 6; a++) {
      const bit = 1 << AXIS_WORDS[a];
      if ((block.present & bit) === 0) target[a] = from[a];
      else target[a] = this.axisValue(block, a) + (relative & bit ? from[a] : 0);
    }
    if (block.turnsUp | block.turnsDown) this.aimRound(block, from);
    if (modes.isPolar || block.present & POLAR_MASK) this.aimPolar(block, from);
  }

  /** An angle is reached within one turn: upwards, downwards, or the shorter way. */
  private aimRound({ turnsUp, turnsDown }: Block, from: ArrayLike<number>): void {
    const { target } = this;
    for (let a = 3; a < 6; a++) {
      const [up, down] = [turnsUp, turnsDown].map((words) => words & (1 << AXIS_WORDS[a]));
      if (!up && !down) continue;
      const turns = (target[a] - from[a]) / TURN;
      const whole = !down
        ? Math.floor(turns + STILL)
        : !up
          ? Math.ceil(turns - STILL)
          : Math.round(turns);
      target[a] -= whole * TURN;
    }
  }

  private aimPolar(block: Block, from: ArrayLike<number>): void {
    const { target, modes } = this;
    const isG16 = (block.present & POLAR_MASK) === 0;
    const u = isG16 ? (modes.normal + 1) % 3 : 0;
    const v = isG16 ? (modes.normal + 2) % 3 : 1;
    const radiusWord = isG16 ? AXIS_WORDS[u] : Word.PolarRadius;
    const angleWord = isG16 ? AXIS_WORDS[v] : Word.PolarAngle;
    if (!isG16 && (block.has(Word.X) || block.has(Word.Y))) {
      this.scanner.fail('A point is given both by X or Y and by the polar words @ or ^.');
    }
    let radius = Math.hypot(from[u], from[v]);
    let angle = Math.atan2(from[v], from[u]);
    const kept = modes.isIncremental ? 1 : 0;
    if (block.has(angleWord)) angle = kept * angle + block.value[angleWord] * DEGREE;
    // In G16 under G91, a radius is measured from the tool and not from the origin.
    const isFromTool = isG16 && modes.isIncremental && block.has(radiusWord);
    if (isFromTool) angle = block.get(angleWord, 0) * DEGREE;
    if (block.has(radiusWord))
      radius = (isG16 ? 0 : kept * radius) + block.value[radiusWord] * modes.unit;
    target[u] = radius * Math.cos(angle) + (isFromTool ? from[u] : 0);
    target[v] = radius * Math.sin(angle) + (isFromTool ? from[v] : 0);
    this.origin ||= Origin.Polar;
  }

  /** Maps the target to the machine and takes it as the position. False if it is no move. */
  resolve(): boolean {
    const { end, target, position } = this;
    const start = this.builder.position;
    this.place(target, end);
    let moves = false;
    for (let a = 0; a < 6; a++) {
      position[a] = target[a];
      if (end[a] !== start[a]) moves = true;
    }
    return moves;
  }

  private place(point: ArrayLike<number>, out: Float64Array): void {
    const start = this.builder.position;
    this.frame.toMachine(point, out);
    for (let a = 0; a < 6; a++) {
      if (Math.abs(out[a] - start[a]) < STILL) out[a] = start[a];
      else if (!(Math.abs(out[a]) <= READ_LIMITS.coordinate)) this.checkSize(a, out[a]);
    }
  }

  private checkSize(axis: number, value: number): void {
    const { coordinate, rotaryCoordinate } = READ_LIMITS;
    if (axis >= 3 && Math.abs(value) <= rotaryCoordinate * DEGREE) return;
    const limit = axis < 3 ? `${formatCount(coordinate)} mm` : `${formatCount(rotaryCoordinate)}°`;
    this.scanner.fail(
      `${wordName(AXIS_WORDS[axis])} goes beyond ±${limit}, which is the limit. Is a decimal point missing?`,
    );
  }

  /** Moves straight to the target. False if the tool is there already. */
  straight(kind: number): boolean {
    if (!this.resolve()) return false;
    this.record(kind, kind === MoveKind.Rapid ? 0 : this.travel(0));
    return true;
  }

  /** The distance to `end` over the three axes from `first` on. */
  travel(first: number): number {
    const { end } = this;
    const start = this.builder.position;
    let sum = 0;
    for (let a = first; a < first + 3; a++) sum += (end[a] - start[a]) * (end[a] - start[a]);
    return Math.sqrt(sum);
  }

  /** Records a move to `end` that covers `length` in X, Y and Z. */
  record(kind: number, length: number, shape = 0, rotary = length > 0 ? 0 : this.travel(3)): void {
    const feed = kind === MoveKind.Rapid ? Infinity : this.modes.feedOver(length, rotary);
    const origin = this.origin || (this.frame.map ? Origin.Transformed : Origin.Written);
    this.builder.add(kind, this.end, feed, origin, shape);
  }

  /** Follows a clamped spline whose first control point is the position. False if it is a point. */
  follow(spline: Nurbs, source: SplineSource | null = null): boolean {
    const start = Array.from(this.builder.position);
    const points = spline.points.map((point, i) => {
      this.place(point, this.end);
      return i === 0 ? start : Array.from(this.end);
    });
    this.target.set(spline.points[points.length - 1]);
    this.resolve();
    if (points.every((point) => point.every((x, a) => x === start[a]))) return false;
    const placed = { ...spline, points };
    const [length, rotary] = [0, 3].map((first) => this.splineTravel(placed, first));
    this.origin ||= source ? Origin.Spline : Origin.Other;
    this.record(MoveKind.Spline, length, this.builder.splineShape(placed, source), rotary);
    return true;
  }

  /** Only inverse time needs the true length. Otherwise it matters only whether there is any. */
  private splineTravel(spline: Nurbs, first: number): number {
    const points = spline.points.map((point) => point.slice(first, first + 3));
    if (this.modes.feedMode === 'inverse-time') return nurbsLength({ ...spline, points });
    return +points.some((point) => point.some((x, a) => x !== points[0][a]));
  }
}

function nurbsLength(spline: Nurbs): number {
  const curves = new CurvesBuilder(3);
  addNurbs(curves, spline);
  let length = 0;
  for (let i = 0; i < curves.count; i++) length += curves.length[i];
  return length;
}
