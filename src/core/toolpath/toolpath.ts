/** A program's exact geometry with feeds, tolerances and stops, cut into sections at its stops. */
import type { Problem } from '../gcode/problem.ts';
import type { Program } from '../gcode/program.ts';
import type { ProgrammedPath } from '../geometry/path.ts';
import type { Kinematics, Table } from '../machine/kinematics.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { DEGREE } from '../math/units.ts';

/** In radians: a tenth of a degree. */
export const DEFAULT_ANGULAR_TOLERANCE = 0.1 * DEGREE;
export const MAX_ANGULAR_TOLERANCE = 10 * DEGREE;

/** What the user lays over a program. */
export interface ToolpathSettings {
  /** In mm. It applies where the program has no G64 P. */
  readonly tolerance: number;
  /** Apply `tolerance` in place of every G64 P as well. */
  readonly overrideTolerance?: boolean;
  /** Tolerances of single corners, each named by the line of the move that ends there. */
  readonly cornerTolerances?: readonly { readonly line: number; readonly tolerance: number }[];
  /** In mm/s, in place of every F. */
  readonly feed?: number | null;
  /** A factor on every feed, as the knob on a control: 1 is 100 %. Rapids are not scaled. */
  readonly feedOverride?: number;
  /** How far the tool's direction may stray where a table moves, in radians. */
  readonly angularTolerance?: number;
  /** All that a toolpath takes from the machine. */
  readonly machine?: { readonly kinematics?: Kinematics };
}

/**
 * One or more stretches, from rest to rest, and the unit of planning. Its path holds nothing that
 * depends on the rest of the program, so a plan of it stays good until the path itself changes.
 */
export interface Section {
  readonly path: ProgrammedPath;
  readonly firstMove: number;
  /** Programmed distance from the program's start. */
  readonly startStation: number;
  /** Seconds at rest before it. */
  readonly dwellBefore: number;
}

export interface Toolpath {
  readonly program: Program;
  readonly sections: readonly Section[];
  /** Seconds at rest after the last section. */
  readonly finalDwell: number;
  /** The whole programmed distance, rapids included. */
  readonly length: number;
  /** Where the machine's axes start and end. */
  readonly start: readonly number[];
  readonly end: readonly number[];
  /** If the program moves the machine's table. Each section's path then names its `frame`. */
  readonly table?: Table;
  /** What the program asks for that the machine does not have. */
  readonly notes: readonly Problem[];
}

/** The last section to start at or before a station counted from the program's start, or 0. */
export function sectionAt({ sections }: Toolpath, station: number): number {
  let low = 0;
  for (let high = sections.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sections[middle].startStation <= station) low = middle;
    else high = middle;
  }
  return low;
}

/** The program's move at a station counted from the section's start. */
export function moveAt({ path, firstMove }: Section, station: number): number {
  return firstMove + path.move[lastAtOrBefore(path.station, station, path.count)];
}

/** The junctions of a section at which a move written on `line` ends. */
export function junctionsOnLine(
  program: Program,
  { path, firstMove }: Section,
  line: number,
): number[] {
  const junctions: number[] = [];
  for (let i = 0; i + 1 < path.count; i++) {
    if (path.move[i] !== path.move[i + 1] && program.line[firstMove + path.move[i]] === line) {
      junctions.push(i);
    }
  }
  return junctions;
}
