/** A controller rests where its own rules say, so its toolpath is cut into other sections. */
import { MoveKind, PathMode, type Program } from '../../gcode/program.ts';
import { turnsRotary } from '../../geometry/affine.ts';
import { turnAngle } from '../../geometry/junction.ts';
import { PathBuilder, Stop } from '../../geometry/path.ts';
import { stopAtTurn } from '../../toolpath/build-toolpath.ts';
import type { Section, Toolpath, ToolpathSettings } from '../../toolpath/toolpath.ts';

/** Every controller rests at dwells, pauses, tool changes and reversals. These are the choices. */
export interface StopRules {
  readonly betweenRapidAndFeed: boolean;
  readonly atSpindleAndCoolant: boolean;
  readonly atWorkOffsets: boolean;
  /** It knows G61 and G61.1 as calls to stop. */
  readonly atExactStops: boolean;
}

/** The moves before which something other than motion makes the controller wait. */
function waitingMoves({ events, offsets }: Program, rules: StopRules): Set<number> {
  const moves = new Set(rules.atWorkOffsets ? offsets.map(({ firstMove }) => firstMove) : []);
  const state = { spindle: 0, coolant: 0 };
  for (const { kind, beforeMove, value } of events) {
    if (kind === 'spindle' || kind === 'coolant') {
      if (rules.atSpindleAndCoolant && state[kind] !== value) moves.add(beforeMove);
      state[kind] = value;
    } else moves.add(beforeMove);
  }
  return moves;
}

/**
 * The same moves at the same stations, with the rules' stops. Rapids take the tolerance in force,
 * since a controller does not keep to them exactly. A five-axis toolpath stays as it is.
 */
export function withStopRules(
  toolpath: Toolpath,
  rules: StopRules,
  settings: ToolpathSettings,
): Toolpath {
  if (toolpath.table) return toolpath;
  const { program } = toolpath;
  const waiting = waitingMoves(program, rules);
  const isRapid = (move: number) => program.kind[move] === MoveKind.Rapid;
  const hasMode = (move: number, mode: number) =>
    rules.atExactStops && program.pathMode[move] === mode;
  const pair = new PathBuilder(program.axes.length);

  function stopBetween(before: number, after: number): number {
    for (let move = before + 1; move <= after; move++) if (waiting.has(move)) return Stop.End;
    if (rules.betweenRapidAndFeed && isRapid(before) !== isRapid(after)) return Stop.Rapid;
    if (before !== after && hasMode(before, PathMode.ExactStop)) return Stop.ExactStop;
    const isExact = hasMode(before, PathMode.ExactPath) || hasMode(after, PathMode.ExactPath);
    return stopAtTurn(turnAngle(pair, 0), isExact);
  }

  function toleranceOfRapid(move: number): number {
    if (hasMode(move, PathMode.ExactPath)) return 0;
    const written = program.tolerance[move];
    return settings.overrideTolerance || Number.isNaN(written) ? settings.tolerance : written;
  }

  const sections: Section[] = [];
  let joined: JoinedSection | undefined;
  for (const section of toolpath.sections) {
    const { path, firstMove } = section;
    for (let i = 0; i < path.count; i++) {
      const move = firstMove + path.move[i];
      let stop: number = Stop.End;
      if (joined) {
        pair.clear();
        pair.addPart(joined.path, joined.path.count - 1);
        pair.addPart(path, i);
        stop = stopBetween(joined.lastMove, move);
      }
      // Cutting only where the toolpath was cut keeps the sections few, and steady under edits.
      if (!joined || (i === 0 && stop !== Stop.None)) {
        if (joined) sections.push(joined.finish());
        joined = new JoinedSection(section);
      }
      const isLoose = isRapid(move) && !turnsRotary(path, i);
      joined.add(section, i, stop, isLoose ? toleranceOfRapid(move) : path.tolerance[i]);
    }
  }
  if (joined) sections.push(joined.finish());
  return { ...toolpath, sections };
}

class JoinedSection {
  readonly path: PathBuilder;
  lastMove = 0;
  private readonly first: Section;
  private readonly moves: number[] = [];
  private readonly tolerances: number[] = [];
  /** NaN where the toolpath had a stop, and so no corner. */
  private readonly cornerTolerances: number[] = [];

  constructor(first: Section) {
    this.first = first;
    this.path = new PathBuilder(first.path.axisCount);
  }

  add({ path: source, firstMove }: Section, i: number, stopBefore: number, tolerance: number) {
    const { path } = this;
    if (path.count > 0) path.stop[path.count - 1] = stopBefore;
    const station = path.station[path.count] + (source.station[i + 1] - source.station[i]);
    path.addPart(source, i);
    path.label(station, source.feed[i]);
    this.lastMove = firstMove + source.move[i];
    this.moves.push(this.lastMove - this.first.firstMove);
    this.tolerances.push(tolerance);
    this.cornerTolerances.push(source.stop[i] === Stop.None ? source.cornerTolerance[i] : NaN);
  }

  finish(): Section {
    const { path, tolerances } = this;
    path.stop[path.count - 1] = Stop.End;
    const cornerTolerance = Float64Array.from(this.cornerTolerances, (known, i) => {
      if (path.stop[i] !== Stop.None) return tolerances[i];
      return Number.isNaN(known) ? Math.min(tolerances[i], tolerances[i + 1]) : known;
    });
    return {
      ...this.first,
      path: {
        ...path.finishPath(),
        move: Uint32Array.from(this.moves),
        tolerance: Float64Array.from(tolerances),
        cornerTolerance,
      },
    };
  }
}
