/** Finds the runs of feed moves that may be smoothed. A run's two ends stay exactly where they are. */
import type { Problem } from '../gcode/problem.ts';
import { MoveKind, Notation, Origin, PathMode, type Program } from '../gcode/program.ts';
import type { ToolpathSettings } from '../toolpath/toolpath.ts';
import { ExportRefusal } from './refusals.ts';
import { isSplineCode, type SourceLine } from './source-lines.ts';
import { isBetween } from './words.ts';

/** In mm. A smaller tolerance would need more decimals than controls read. */
export const LEAST_TOLERANCE = 0.0005;

export interface Run {
  readonly firstMove: number;
  endMove: number;
  /** Counted from 1, as the program's are. */
  readonly firstLine: number;
  lastLine: number;
}

const STYLE = Notation.Inch | Notation.Incremental | Notation.AbsoluteCentres;
const PLAIN: readonly number[] = [Origin.Written, Origin.Expression, Origin.Spline];

const UNKNOWN_START =
  'only the machine knows where it starts. To smooth it, put a G0 ahead of it that names each axis';

/** The axes along which a line may move, as bits. */
function axesOf({ named, motion, normal }: SourceLine): number {
  if (motion === 2 || motion === 3) return named | (7 & ~(1 << normal));
  return isSplineCode(motion) ? named | 3 : named;
}

/** The axes that may be written in a run that starts with this move, as bits. */
export function writableAxes(program: Program, move: number, line: SourceLine): number {
  const { notation } = program;
  const isRelative =
    notation[move] & Notation.Incremental && !(notation[move] & Notation.AbsoluteCentres);
  return isRelative ? 7 : line.known;
}

function whyKept(program: Program, move: number, line: SourceLine, settings: ToolpathSettings) {
  const written = program.tolerance[move];
  const tolerance =
    settings.overrideTolerance || Number.isNaN(written) ? settings.tolerance : written;
  if (line.role !== 'feed' || !PLAIN.includes(program.origin[move]))
    return 'its line does more than move';
  if (axesOf(line) & ~writableAxes(program, move, line)) return UNKNOWN_START;
  if (program.pathMode[move] !== PathMode.Blend) return 'the program asks for the exact path';
  if (tolerance < LEAST_TOLERANCE) return `its tolerance is under ${LEAST_TOLERANCE} mm`;
  return undefined;
}

export function findRuns(
  program: Program,
  lines: readonly SourceLine[],
  settings: ToolpathSettings,
): { runs: Run[]; notes: Problem[] } {
  const { kind, notation } = program;
  const sharp = new Set(
    settings.cornerTolerances?.filter((c) => c.tolerance < LEAST_TOLERANCE).map((c) => c.line),
  );
  const runs: Run[] = [];
  const notes = new Map<string, Required<Problem>>();
  let open: Run | undefined;
  let move = 0;
  lines.forEach((line, i) => {
    const at = i + 1;
    const first = move;
    while (program.line[move] === at) move++;
    const isSpline = line.usesMotion && isSplineCode(line.motion);
    if (move === first) {
      const isIdle =
        open &&
        line.role === 'feed' &&
        !line.switches &&
        !(axesOf(line) & ~writableAxes(program, open.firstMove, line));
      // A spline's later lines are part of its move.
      if (open && isSpline && isIdle) open.lastLine = at;
      else if (isSpline) refuseSpline(at, 'it is interrupted here, or goes nowhere');
      if (line.role !== 'quiet' && !isIdle) open = undefined;
      return;
    }
    const isCut = move === first + 1 && kind[first] !== MoveKind.Rapid;
    const why = isCut ? whyKept(program, first, line, settings) : '';
    if (why !== undefined) {
      open = undefined;
      if (isSpline) refuseSpline(at, why);
      if (!why || !isBetween(line.motion, 1, 3)) return;
      const message = `A move is left as written, because ${why}.`;
      const { line: firstAt = at, count = 0 } = notes.get(why) ?? {};
      notes.set(why, { line: firstAt, message, count: count + 1 });
      return;
    }
    const isApart =
      line.switches ||
      sharp.has(program.line[first - 1]) ||
      (notation[first] ^ notation[first - 1]) & STYLE;
    if (open && !isApart) Object.assign(open, { endMove: move, lastLine: at });
    else runs.push((open = { firstMove: first, endMove: move, firstLine: at, lastLine: at }));
  });
  const needsWork = ({ firstMove, endMove }: Run) =>
    endMove > firstMove + 1 || kind[firstMove] === MoveKind.Spline;
  return { runs: runs.filter(needsWork), notes: [...notes.values()] };
}

function refuseSpline(line: number, why: string): never {
  throw new ExportRefusal(line, `This spline cannot be written as lines and arcs: ${why}.`);
}
