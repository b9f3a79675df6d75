/** The moves of one hole, along the axis normal to the plane. Levels are in mm. */
import { READ_LIMITS } from '../limits.ts';
import { MoveKind } from '../program.ts';
import type { Tool } from './tool.ts';

/** Each peck starts this far above the last one's depth. */
const PECK_CLEARANCE = 0.254;
const SMALLEST_PECK = 1e-6;

export interface HoleKind {
  /** Back off after each peck by the clearance, or all the way to R. */
  readonly peck?: 'break' | 'clear';
  /** Feed out to R, or to the retract level, instead of a rapid. */
  readonly feedsOut?: 'to-r' | 'fully';
}

export interface Hole {
  readonly r: number;
  readonly bottom: number;
  readonly retract: number;
  readonly dwell: number;
}

export interface Pecks {
  /** From R. */
  readonly first: number;
  /** The second, if it does not follow from the first. */
  readonly second?: number;
  /** Each is this much shorter than the last, down to `least`, or else to the decrease itself. */
  readonly decrease: number;
  readonly least: number;
}

/** The tool starts at R. */
export function drillHole(
  tool: Tool,
  kind: HoleKind,
  { r, bottom, retract, dwell }: Hole,
  pecks: Pecks,
): void {
  if (kind.peck) {
    const decrease = Math.max(0, pecks.decrease);
    const least = pecks.least > 0 ? pecks.least : decrease;
    let step = pecks.second ?? pecks.first - decrease;
    const smallest = decrease > 0 ? least : Math.max(least, step);
    if (!(smallest >= SMALLEST_PECK) || (r - bottom) / smallest > READ_LIMITS.moves / 3) {
      tool.scanner.fail('The pecks are so small that the hole would take too many moves.');
    }
    for (let level = r - pecks.first; level > bottom; step -= decrease) {
      plunge(tool, MoveKind.Line, level);
      if (kind.peck === 'clear') plunge(tool, MoveKind.Rapid, r);
      plunge(tool, MoveKind.Rapid, level + PECK_CLEARANCE);
      level -= Math.max(smallest, step);
    }
  }
  plunge(tool, MoveKind.Line, bottom);
  if (dwell > 0) tool.builder.event('dwell', dwell);
  if (kind.feedsOut) plunge(tool, MoveKind.Line, kind.feedsOut === 'to-r' ? r : retract);
  plunge(tool, MoveKind.Rapid, retract);
}

export function plunge(tool: Tool, kind: number, level: number): void {
  tool.target.set(tool.position);
  tool.target[tool.modes.normal] = level;
  tool.straight(kind);
}
