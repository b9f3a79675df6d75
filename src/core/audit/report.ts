import type { AxisName, LimitKind } from '../machine/machine.ts';

/** A limit holds while it is exceeded by no more than this share. */
export const LIMIT_SLACK = 1e-3;
/** Allowed on top of the tolerance, and between the last setpoint and the program's end. In mm. */
export const DEVIATION_SLACK = 1e-6;

/** One limit broken on one line. `value` is the worst there, at `time` and `station`. */
export interface Violation {
  readonly kind: LimitKind | 'arrival' | 'direction';
  readonly axis: AxisName | null;
  readonly line: number;
  readonly time: number;
  /** Programmed distance from the program's start. */
  readonly station: number;
  readonly value: number;
  readonly limit: number;
}

/** In mm, radians and seconds. The lists have one value for each of the program's axes. */
export interface Peaks {
  /** Over feed moves only. Where a table moves, it is the tip's speed over the workpiece. */
  readonly feed: number;
  readonly velocity: readonly number[];
  readonly acceleration: readonly number[];
  readonly jerk: readonly number[];
  readonly chordError: number;
  /** Between the program's own stops. A sharp corner reads as its turn over the setpoints' spacing. */
  readonly curvature: number;
}

export interface AuditReport {
  /** It arrives, and every limit holds. */
  readonly passed: boolean;
  readonly arrived: boolean;
  readonly setpointCount: number;
  /** The larger of the two distances below. */
  readonly deviation: number;
  readonly toolToPath: number;
  readonly pathToTool: number;
  /** Where a table moves: how far the tool's direction strays, in radians. */
  readonly angularDeviation?: number;
  readonly peaks: Peaks;
  /** The largest share used of each limit: 1 is at the limit, and 0 is shown where there is none. */
  readonly load: Readonly<Record<Exclude<LimitKind, 'tolerance'>, number>>;
  /** In order of time. Only the first and the worst of each kind are kept if there are very many. */
  readonly violations: readonly Violation[];
  readonly violationCount: number;
}
