/** What all methods have in common, whatever their stage. */
import type { ProgrammedPath } from '../geometry/path.ts';
import type { Vector } from '../math/vector.ts';
import type { LimitKind, Limits } from '../machine/machine.ts';
import type { OptionSpecs, OptionValues } from './options.ts';

export type Stage = 'blend' | 'feedrate' | 'interpolator';

/** The headings under which a stage's methods are listed, in this order. */
export const FAMILIES = {
  unblended: 'No blend',
  optimised: 'Optimised for time',
  tangent: 'Arcs and conics',
  polynomial: 'Béziers and splines',
  clothoid: 'Clothoids',
  profile: 'Ramps with look-ahead',
  'time-optimal': 'Fastest within each axis’s limits',
  controller: 'Real controllers',
  scheduler: 'Schedulers for splines',
  'corner-law': 'Feed laws for corners',
  direct: 'Direct',
  series: 'By a series',
  iterative: 'By iteration',
} as const;

export interface MethodInfo<Specs extends OptionSpecs = OptionSpecs> {
  readonly id: string;
  readonly name: string;
  readonly family: keyof typeof FAMILIES;
  /** The idea, in one line. */
  readonly summary: string;
  /** Where it fails, in a sentence or two. */
  readonly weakness: string;
  /** The paper's authors, title and year, or where else the method comes from. */
  readonly source: string;
  readonly appliesTo: string;
  /** The limits it keeps on every input, with the exact interpolator. */
  readonly promises: readonly LimitKind[];
  /** What is continuous: up to position, tangent or curvature for a blend, or in time for a planner. */
  readonly continuity?: 'G0' | 'G1' | 'G2' | 'G3' | 'position' | 'speed' | 'acceleration' | 'jerk';
  /** Where it differs from its source as printed. */
  readonly departures?: string;
  /** What a model of a real controller leaves out of it. */
  readonly leavesOut?: string;
  /** The method of another stage that it must run with. `reason` ends a sentence. */
  readonly fixes?: { readonly stage: Stage; readonly id: string; readonly reason: string };
  readonly options: Specs;
  /** In the site, a method's functions and prose are there only once this has settled. */
  load?(): Promise<void>;
}

export interface MethodContext<Options = OptionValues> {
  readonly limits: Limits;
  readonly options: Options;
  /**
   * Tells the user where the method did not apply and what it did instead. Equal messages are
   * counted as one, so keep changing numbers out of them.
   */
  note(station: number, message: string): void;
  /** Reports the share of a long section that is done. */
  progress(fraction: number): void;
}

/** A method's explanation of itself, which the screen draws without knowing the method. */
export interface Mark {
  /** An arrow has two points, and its head at the second. */
  readonly kind: 'polygon' | 'curve' | 'point' | 'arrow';
  readonly label: string;
  /** Written beside it in place of a long label, which is then left to the key. */
  readonly tag?: string;
  readonly points: readonly Vector[];
  /**
   * It shows velocities, say, and not places. All such marks of a corner are drawn about its vertex
   * to one scale, which the screen may change.
   */
  readonly schematic?: boolean;
  /** Its points are setpoints at equal times. */
  readonly isMotion?: boolean;
  /** The points of the construction that can be dragged. */
  readonly handles?: readonly Handle[];
}

/** A point of a construction that slides with one option. Its blend's `drag` says what to set. */
export interface Handle {
  /** The same point keeps its id while the corner changes. */
  readonly id: string;
  /** The number option behind it, and the value that would put it where it is. */
  readonly option: string;
  readonly value: number;
  readonly point: Vector;
  /** The unit vector along which it moves as the value grows. */
  readonly direction: Vector;
  /** The method's own record of the corner, so that a drag needs nothing else. */
  readonly grip: {
    readonly path: ProgrammedPath;
    readonly junction: number;
    readonly limits: Limits;
    readonly options: OptionValues;
    /** The corner's tolerance, of which `path` may hold only a share. */
    readonly tolerance: number;
  };
}

export interface HandleDrag {
  /** To lay over the corner's own options. */
  readonly options: OptionValues;
  /** The corner's own tolerance: as it was, or as much more as the fillet now needs. */
  readonly tolerance: number;
  /** Where the handle then is: the point of its track nearest the pointer. */
  readonly point: Vector;
}
