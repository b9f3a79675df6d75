import { type Kinematics, type Table, tableFor } from './kinematics.ts';
import { DEFAULT_DRIVE, type Drive } from './servo.ts';

export const AXIS_NAMES = ['X', 'Y', 'Z', 'A', 'B', 'C'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

export const isRotary = (axis: AxisName): boolean => AXIS_NAMES.indexOf(axis) >= 3;

/** In mm or radians, and seconds. `null` is no limit, so that a machine survives JSON. */
export interface AxisLimits {
  readonly velocity: number;
  readonly acceleration: number;
  readonly jerk: number | null;
}

export interface Machine {
  readonly name: string;
  readonly axes: Readonly<Record<AxisName, AxisLimits>>;
  /** The servo period, in seconds. */
  readonly period: number;
  /** How far the chord between two setpoints may sag from the path, in mm. */
  readonly chordError: number | null;
  /** An axis that is left out has the `DEFAULT_DRIVE`. */
  readonly servo?: Readonly<Partial<Record<AxisName, Drive>>>;
  /** How the rotary axes carry the workpiece. Without it, every axis is taken as written. */
  readonly kinematics?: Kinematics;
}

/** A machine's limits for the axes of one program, in their order. No limit is Infinity. */
export interface Limits {
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly jerk: Float64Array;
  readonly period: number;
  readonly chordError: number;
  /** Read them with `driveOf`. */
  readonly drives?: readonly Drive[];
  /** Only where the program moves the machine's table. The chord error then holds on the workpiece. */
  readonly table?: Table;
}

export function limitsFor(machine: Machine, axes: readonly AxisName[]): Limits {
  const column = (key: keyof AxisLimits) =>
    Float64Array.from(axes, (axis) => machine.axes[axis][key] ?? Infinity);
  const table = tableFor(machine.kinematics, axes);
  return {
    ...(table && { table }),
    velocity: column('velocity'),
    acceleration: column('acceleration'),
    jerk: column('jerk'),
    period: machine.period,
    chordError: machine.chordError ?? Infinity,
    ...(machine.servo && { drives: axes.map((axis) => machine.servo?.[axis] ?? DEFAULT_DRIVE) }),
  };
}

export const driveOf = (limits: Limits, axis: number): Drive =>
  limits.drives?.[axis] ?? DEFAULT_DRIVE;

/** What a method can promise and the audit checks. */
export const LIMIT_KINDS = [
  'feed',
  'velocity',
  'acceleration',
  'jerk',
  'chord-error',
  'tolerance',
] as const;
export type LimitKind = (typeof LIMIT_KINDS)[number];
