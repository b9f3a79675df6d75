/** The switches that settle what a program's text leaves open. */
import type { Kinematics } from '../machine/kinematics.ts';
import type { Problem } from './problem.ts';

export type Dialect = 'linuxcnc' | 'fanuc' | 'fanuc-lathe' | 'sinumerik' | 'printer';

/** A switch that is left out is guessed. */
export interface ReadSwitches {
  readonly dialect?: Dialect;
  readonly units?: 'mm' | 'inch';
  readonly arcCentres?: 'relative' | 'absolute';
  /** In mm/min. */
  readonly defaultFeed?: number;
  readonly dwellUnits?: 'seconds' | 'milliseconds';
  readonly wholeNumbers?: 'units' | 'increments';
  readonly blockDelete?: 'run' | 'skip';
  readonly home?: 'origin' | 'skip';
  readonly machineValue?: number;
  readonly coordinates?: 'by-codes' | 'workpiece' | 'machine';
}

/** In mm. */
export const TOOL_RADIUS = { min: 0.001, max: 1000 } as const;

/** Left and right are as seen along the cut. */
export const SIDES = {
  left: 'Left',
  right: 'Right',
  outside: 'Outside',
  inside: 'Inside',
} as const;

/** What `offsetProgram` does. Without a radius, the tool's centre follows the program. */
export interface OffsetOptions {
  readonly toolRadius?: number;
  /** The tool's side of every contour. Left out, G41 and G42 choose the contours and their sides. */
  readonly side?: keyof typeof SIDES;
}

export interface ReadOptions extends ReadSwitches, OffsetOptions {
  /** Where the tool starts, in the order X, Y, Z, A, B, C. The origin unless given. */
  readonly start?: readonly number[];
  /** The machine's, which say where the tool is once tool-centre-point control goes on or off. */
  readonly kinematics?: Kinematics;
}

export type SwitchName = keyof ReadSwitches;

export type ReadSwitch = { readonly label: string; readonly help: string } & (
  | { readonly kind: 'choice'; readonly choices: Readonly<Record<string, string>> }
  | { readonly kind: 'number'; readonly unit: string; readonly min: number; readonly max: number }
);

/** Forms and command-line flags are derived from this table. `choices` maps a value to its label. */
export const READ_SWITCHES: Readonly<Record<SwitchName, ReadSwitch>> = {
  dialect: {
    kind: 'choice',
    label: 'Dialect',
    help: 'the family of controls the program is written for',
    choices: {
      linuxcnc: 'LinuxCNC, grbl, Mach3',
      fanuc: 'Fanuc, Haas',
      'fanuc-lathe': 'Fanuc, Haas lathe',
      sinumerik: 'Sinumerik',
      printer: '3D printer',
    },
  },
  units: {
    kind: 'choice',
    label: 'Units',
    help: 'units until the program states them',
    choices: { mm: 'Millimetres', inch: 'Inches' },
  },
  arcCentres: {
    kind: 'choice',
    label: 'Arc centres',
    help: 'what I, J and K mean until G90.1 or G91.1',
    choices: { relative: 'From the arc’s start', absolute: 'Absolute' },
  },
  defaultFeed: {
    kind: 'number',
    label: 'Default feed',
    help: 'the feed of moves that have none',
    unit: 'mm/min',
    min: 0.001,
    max: 1e7,
  },
  dwellUnits: {
    kind: 'choice',
    label: 'Dwell P',
    help: 'the unit of P in G4 and in canned cycles',
    choices: { seconds: 'Seconds', milliseconds: 'Milliseconds' },
  },
  wholeNumbers: {
    kind: 'choice',
    label: 'No decimal point',
    help: 'whether X100 is 100 units or 100 increments of 0.001 mm or 0.0001 in',
    choices: { units: 'Whole units', increments: 'Least increments' },
  },
  blockDelete: {
    kind: 'choice',
    label: 'Lines marked /',
    help: 'what to do with lines that start with a slash',
    choices: { run: 'Run', skip: 'Skip' },
  },
  home: {
    kind: 'choice',
    label: 'Home moves',
    help: 'take home and machine zero at the origin, or leave moves to them out',
    choices: { origin: 'Go to the origin', skip: 'Leave out' },
  },
  machineValue: {
    kind: 'number',
    label: 'Unset parameters',
    help: 'the value of parameters that only the machine knows',
    unit: '',
    min: -1e6,
    max: 1e6,
  },
  coordinates: {
    kind: 'choice',
    label: 'Five-axis coordinates',
    help: 'whether X, Y and Z are the tip on the workpiece or the machine’s slides',
    choices: {
      'by-codes': 'As M428 and G43.4 say',
      workpiece: 'Workpiece throughout',
      machine: 'Machine throughout',
    },
  },
};

export interface Guess extends Problem {
  /** The switch that changes this reading. `READ_SWITCHES` has its alternatives. */
  readonly option: SwitchName;
  readonly value: string | number;
  /** The user set the switch, so this is no longer a guess, but the switch still matters. */
  readonly isChosen: boolean;
}

export function isSwitchValue(name: SwitchName, value: unknown): boolean {
  const entry = READ_SWITCHES[name];
  return entry.kind === 'choice'
    ? typeof value === 'string' && Object.hasOwn(entry.choices, value)
    : typeof value === 'number' && value >= entry.min && value <= entry.max;
}
