import {
  addMoveCurves,
  frameOfPoint,
  MoveFrame,
  MoveKind,
  PathMode,
  type Program,
} from '../gcode/program.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { turnAngle } from '../geometry/junction.ts';
import { FeedOver, PathBuilder, type ProgrammedPath, Stop } from '../geometry/path.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { createJet, type Curves, jetSpeed } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { type Table, tableFor } from '../machine/kinematics.ts';
import { checkFrameChanges, frameNotes, pointIn } from './frames.ts';
import {
  DEFAULT_ANGULAR_TOLERANCE,
  type Section,
  type Toolpath,
  type ToolpathSettings,
} from './toolpath.ts';

/** A turn within this of 180° is a reversal, and under G61 a smaller turn is no corner. Radians. */
const ANGLE_SLACK = 1e-3;
/** Short stretches share a section once a program would otherwise have more than about this many. */
const SECTION_TARGET = 2048;
/** A smaller angular tolerance asks for the exact path. In radians. */
const LEAST_ANGULAR_TOLERANCE = 1e-6;

/** Applies the settings and the stop rules to a program. */
export function buildToolpath(program: Program, settings: ToolpathSettings): Toolpath {
  const dwells = dwellsByMove(program);
  const sharing = 2 ** Math.max(0, Math.ceil(Math.log2(program.moveCount / SECTION_TARGET)));
  const kinematics = settings.machine?.kinematics;
  const table = tableFor(kinematics, program.axes);
  if (program.axes.length > 3) checkFrameChanges(program, table);
  const builder = new SectionBuilder(program, settings, table);
  const sections: Section[] = [];
  let length = 0;
  let dwellBefore = 0;
  for (let move = 0; move < program.moveCount;) {
    const firstMove = move;
    dwellBefore += dwells.get(move) ?? 0;
    if (program.frame[move] & MoveFrame.Change) {
      move++;
      continue;
    }
    builder.start(firstMove);
    builder.add(move++);
    while (move < program.moveCount && !dwells.has(move)) {
      if (table && program.frame[move] !== program.frame[firstMove]) break;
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
    start: pointIn(program, table, 'machine', 0),
    end: pointIn(program, table, 'machine', program.moveCount),
    table,
    notes: frameNotes(program, kinematics),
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
  private readonly table?: Table;
  private readonly angularTolerance: number;
  private path!: PathBuilder;
  private firstMove = 0;
  private moves: number[] = [];
  private tolerances: number[] = [];
  private writtenFeeds: number[] = [];
  private feedsOver: number[] = [];

  constructor(program: Program, settings: ToolpathSettings, table?: Table) {
    this.table = table;
    this.angularTolerance = settings.angularTolerance ?? DEFAULT_ANGULAR_TOLERANCE;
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
    this.writtenFeeds = [];
    this.feedsOver = [];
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
    const isExact =
      isRapid ||
      (turnsRotary && this.mustStayExact(move)) ||
      program.pathMode[move] === PathMode.ExactPath;
    for (let i = first; i < path.count; i++) {
      this.moves.push(move - this.firstMove);
      this.tolerances.push(isExact ? 0 : tolerance);
      if (this.table) {
        const over = program.frame[move] & MoveFrame.Workpiece ? FeedOver.Tip : FeedOver.Slides;
        this.writtenFeeds.push(path.feed[i] / feedScale);
        this.feedsOver.push(linear > 0 ? over : FeedOver.Rotary);
      }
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
      const mayDiffer =
        own !== undefined && !this.mustStayExact(before) && !this.mustStayExact(after);
      cornerTolerance[i] = mayDiffer ? own : Math.min(tolerance[i], tolerance[i + 1]);
    }
    const onTable = this.table && {
      frame: frameOfPoint(program, firstMove + 1),
      angularTolerance: this.angularTolerance,
      writtenFeed: Float64Array.from(this.writtenFeeds),
      feedOver: Uint8Array.from(this.feedsOver),
    };
    const offset = program.toolOffset && {
      toolShift: Float64Array.from(move, (own) => program.toolOffset!.shift[firstMove + own]),
      toolNormal: Uint8Array.from(move, (own) => program.toolOffset!.normal[firstMove + own]),
    };
    return { ...path.finishPath(), move, tolerance, cornerTolerance, ...onTable, ...offset };
  }

  /** A turn has to stay exact unless the kinematics say what it does, and it has a tolerance. */
  private mustStayExact(move: number): boolean {
    if (!this.table || this.angularTolerance < LEAST_ANGULAR_TOLERANCE)
      return this.movesRotary(move);
    const b = this.program.axes.indexOf('B');
    return b >= 0 && this.movesRotary(move, b, b + 1);
  }

  private movesRotary(move: number, first = 3, end = this.program.axes.length): boolean {
    const { points, axes, kind, splines, shape } = this.program;
    const n = axes.length;
    for (let a = first; a < end; a++) {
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
