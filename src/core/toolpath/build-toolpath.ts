import { addMoveCurves, MoveKind, PathMode, type Program } from '../gcode/program.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { turnAngle } from '../geometry/junction.ts';
import { PathBuilder, type ProgrammedPath, Stop } from '../geometry/path.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { createJet, type Curves, jetSpeed } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import type { Section, Toolpath, ToolpathSettings } from './toolpath.ts';

/** A turn within this of 180° is a reversal, and under G61 a smaller turn is no corner. Radians. */
const ANGLE_SLACK = 1e-3;
/** Short stretches share a section once a program would otherwise have more than about this many. */
const SECTION_TARGET = 2048;

/** Applies the settings and the stop rules to a program. */
export function buildToolpath(program: Program, settings: ToolpathSettings): Toolpath {
  const dwells = dwellsByMove(program);
  const sharing = 2 ** Math.max(0, Math.ceil(Math.log2(program.moveCount / SECTION_TARGET)));
  const builder = new SectionBuilder(program, settings);
  const sections: Section[] = [];
  let length = 0;
  let dwellBefore = 0;
  for (let move = 0; move < program.moveCount;) {
    const firstMove = move;
    dwellBefore += dwells.get(move) ?? 0;
    builder.start(firstMove);
    builder.add(move++);
    while (move < program.moveCount && !dwells.has(move)) {
      const stop = builder.stopBefore(move);
      const isFull = move - firstMove >= 2 * sharing || hashOfPoint(program, move) % sharing === 0;
      if (stop !== Stop.None && isFull) break;
      builder.add(move++, stop);
    }
    const path = builder.finish();
    if (!path) continue;
    sections.push({ path, firstMove, startStation: length, dwellBefore });
    length += path.station[path.count];
    dwellBefore = 0;
  }
  return {
    program,
    sections,
    length,
    finalDwell: dwellBefore + (dwells.get(program.moveCount) ?? 0),
  };
}

/** Seconds at rest before each move that follows a dwell, a pause or a tool change. */
function dwellsByMove({ events }: Program): Map<number, number> {
  const dwells = new Map<number, number>();
  for (const { kind, beforeMove, value } of events) {
    if (kind === 'spindle' || kind === 'coolant') continue;
    dwells.set(beforeMove, (dwells.get(beforeMove) ?? 0) + (kind === 'dwell' ? value : 0));
  }
  return dwells;
}

/** Cutting by place and not by count leaves the other sections alone when a move is inserted. */
function hashOfPoint({ points, axes }: Program, index: number): number {
  let hash = 0;
  for (let a = 0; a < axes.length; a++) {
    hash = Math.imul(hash ^ Math.round(points[index * axes.length + a] * 1e3), 0x9e3779b1);
  }
  return hash >>> 16;
}

const rule = gaussLegendre(16);
const jet = createJet();

/** The distance X, Y and Z travel over the curves from `first` on. */
function linearLength(curves: Curves, first: number): number {
  let length = 0;
  for (let i = first; i < curves.count; i++) {
    for (let k = 0; k < rule.nodes.length; k++) {
      evaluate(curves, i, rule.nodes[k] * curves.span[i], jet);
      length += rule.weights[k] * curves.span[i] * jetSpeed(jet, 3);
    }
  }
  return length;
}

class SectionBuilder {
  private readonly program: Program;
  private readonly settings: ToolpathSettings;
  private readonly cornerTolerances: Map<number, number>;
  private readonly pair: CurvesBuilder;
  private path!: PathBuilder;
  private firstMove = 0;
  private moves: number[] = [];
  private tolerances: number[] = [];

  constructor(program: Program, settings: ToolpathSettings) {
    this.program = program;
    this.settings = settings;
    this.cornerTolerances = new Map(settings.cornerTolerances?.map((c) => [c.line, c.tolerance]));
    this.pair = new CurvesBuilder(program.axes.length);
  }

  start(firstMove: number): void {
    this.path = new PathBuilder(this.program.axes.length);
    this.firstMove = firstMove;
    this.moves = [];
    this.tolerances = [];
  }

  /** Why the machine rests between the moves added so far and this one, if it does. */
  stopBefore(move: number): number {
    const { program, path, pair } = this;
    const { kind, pathMode } = program;
    if (kind[move - 1] === MoveKind.Rapid || kind[move] === MoveKind.Rapid) return Stop.Rapid;
    if (pathMode[move - 1] === PathMode.ExactStop) return Stop.ExactStop;
    if (path.count === 0) return Stop.None;
    pair.clear();
    pair.addPart(path, path.count - 1);
    addMoveCurves(pair, program, move);
    const isExact =
      pathMode[move - 1] === PathMode.ExactPath || pathMode[move] === PathMode.ExactPath;
    return pair.count > 1 ? stopAtTurn(turnAngle(pair, 0), isExact) : Stop.None;
  }

  add(move: number, stopBefore: number = Stop.None): void {
    const { program, settings, path } = this;
    const first = path.count;
    if (first > 0) path.stop[first - 1] ||= stopBefore;
    addMoveCurves(path, program, move);
    let length = 0;
    for (let i = first; i < path.count; i++) length += path.length[i];

    const isRapid = program.kind[move] === MoveKind.Rapid;

    const turnsRotary = this.movesRotary(move);
    const linear = turnsRotary ? linearLength(path, first) : length;
    // F is a speed over X, Y and Z, but the path's length counts the rotary axes too.
    const feedScale = linear > 0 ? length / linear : 1;
    const override =
      settings.feed != null && linear === 0 ? (settings.feed * Math.PI) / 180 : settings.feed;
    const feed = (override ?? program.feed[move]) * (settings.feedOverride ?? 1) * feedScale;
    path.label(path.station[first] + length, isRapid ? Infinity : feed);

    const programmed = program.tolerance[move];
    const tolerance =
      settings.overrideTolerance || Number.isNaN(programmed) ? settings.tolerance : programmed;
    // A tolerance in mm says nothing of an angle, so moves that turn a rotary axis stay exact.
    const isExact = isRapid || turnsRotary || program.pathMode[move] === PathMode.ExactPath;
    for (let i = first; i < path.count; i++) {
      this.moves.push(move - this.firstMove);
      this.tolerances.push(isExact ? 0 : tolerance);
      if (i > first)
        path.stop[i - 1] = stopAtTurn(
          turnAngle(path, i - 1),
          program.pathMode[move] === PathMode.ExactPath,
        );
    }
  }

  finish(): ProgrammedPath | undefined {
    const { path, program, firstMove } = this;
    const { count } = path;
    if (count === 0) return undefined;
    path.stop[count - 1] = Stop.End;
    const move = Uint32Array.from(this.moves);
    const tolerance = Float64Array.from(this.tolerances);
    const cornerTolerance = tolerance.slice();
    for (let i = 0; i + 1 < count; i++) {
      if (path.stop[i] !== Stop.None) continue;
      const before = firstMove + move[i];
      const after = firstMove + move[i + 1];
      const own = before === after ? undefined : this.cornerTolerances.get(program.line[before]);
      const mayDiffer = own !== undefined && !this.movesRotary(before) && !this.movesRotary(after);
      cornerTolerance[i] = mayDiffer ? own : Math.min(tolerance[i], tolerance[i + 1]);
    }
    return { ...path.finishPath(), move, tolerance, cornerTolerance };
  }

  private movesRotary(move: number): boolean {
    const { points, axes, kind, splines, shape } = this.program;
    const n = axes.length;
    for (let a = 3; a < n; a++) {
      const start = points[move * n + a];
      if (points[(move + 1) * n + a] !== start) return true;
      if (kind[move] === MoveKind.Spline && splines[shape[move]].points.some((p) => p[a] !== start))
        return true;
    }
    return false;
  }
}

export function stopAtTurn(turn: number, isExactPath: boolean): number {
  if (turn > Math.PI - ANGLE_SLACK) return Stop.Reversal;
  return isExactPath && turn > ANGLE_SLACK ? Stop.ExactStop : Stop.None;
}
