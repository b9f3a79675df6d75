/** The range of each machine limit, and machines read from JSON. Rotary limits are in degrees here. */
import type { Kinematics } from './kinematics.ts';
import { DEGREE } from '../math/units.ts';
import { AXIS_NAMES, type AxisLimits, type AxisName, isRotary, type Machine } from './machine.ts';
import { DEFAULT_DRIVE, type Drive } from './servo.ts';

/** In mm or degrees, and seconds. Far wider than any real machine, but safe for the arithmetic. */
export const MACHINE_RANGES = {
  velocity: { min: 1e-3, max: 1e6 },
  acceleration: { min: 1e-3, max: 1e9 },
  jerk: { min: 1e-3, max: 1e12 },
  period: { min: 1e-5, max: 0.1 },
  chordError: { min: 1e-7, max: 100 },
  offset: { min: -1e4, max: 1e4 },
  inertia: { min: 1e-6, max: 1e3 },
  damping: { min: 0, max: 1e4 },
  gain: { min: 1e-3, max: 1e4 },
  kP: { min: 1e-3, max: 1e5 },
  kI: { min: 0, max: 1e7 },
  kD: { min: 0, max: 1e3 },
} as const;

export type MachineQuantity = keyof typeof MACHINE_RANGES;

export const AXIS_QUANTITIES = ['velocity', 'acceleration', 'jerk'] as const;

export const DRIVE_QUANTITIES = ['inertia', 'damping', 'gain', 'kP', 'kI', 'kD'] as const;

/** Millimetres or radians in one mm or degree. */
export const axisScale = (axis: AxisName): number => (isRotary(axis) ? DEGREE : 1);

export class MachineError extends Error {
  override name = 'MachineError';
}

/** Why a value cannot be used, as in "must be a number from…", if it cannot. `null` is no limit. */
export function limitFault(quantity: MachineQuantity, value: unknown): string | undefined {
  const { min, max } = MACHINE_RANGES[quantity];
  if (typeof value === 'number' && value >= min && value <= max) return undefined;
  if (value === null && (quantity === 'jerk' || quantity === 'chordError')) return undefined;
  const spell = (x: number) =>
    (x > 0 && x < 1e-3) || x > 1e3 ? x.toExponential().replace('+', '') : x;
  return `must be a number from ${spell(min)} to ${spell(max)}`;
}

/** What the JSON leaves out comes from `base`. Throws a `MachineError` that names the key. */
export function machineFromJson(json: unknown, base: Machine): Machine {
  const { name, axes, period, chordError, servo, kinematics } = fields(json, 'the machine', [
    'name',
    'axes',
    'period',
    'chordError',
    'servo',
    'kinematics',
  ]);
  if (name !== undefined && typeof name !== 'string') throw new MachineError('name must be text');
  const given = fields(axes ?? {}, 'axes', AXIS_NAMES);
  const limits = AXIS_NAMES.map((axis) => [
    axis,
    axisFromJson(given[axis] ?? {}, axis, base.axes[axis]),
  ]);
  const table =
    kinematics === undefined ? base.kinematics : kinematicsFromJson(kinematics, base.kinematics);
  return {
    name: name ?? base.name,
    axes: Object.fromEntries(limits) as Machine['axes'],
    period: period === undefined ? base.period : checked('period', period, 'period')!,
    chordError:
      chordError === undefined ? base.chordError : checked('chordError', chordError, 'chordError'),
    ...((servo !== undefined || base.servo) && { servo: servoFromJson(servo ?? {}, base.servo) }),
    ...(table && { kinematics: table }),
  };
}

/** As `machineFromJson` reads it. Equal machines give equal text, also after a round trip. */
export function machineToJson({ name, axes, period, chordError, servo, kinematics }: Machine) {
  const limitsOf = (axis: AxisName) =>
    AXIS_QUANTITIES.map((quantity) => {
      const limit = axes[axis][quantity];
      // Turning radians into degrees blurs the last digit.
      const inDegrees = limit && Number((limit / DEGREE).toPrecision(15));
      return [quantity, isRotary(axis) ? inDegrees : limit];
    });
  const limits = AXIS_NAMES.map((axis) => [axis, Object.fromEntries(limitsOf(axis))]);
  return {
    name,
    axes: Object.fromEntries(limits),
    period,
    chordError,
    servo,
    kinematics,
  } satisfies Record<keyof Machine, unknown>;
}

function axisFromJson(json: unknown, axis: AxisName, base: AxisLimits): AxisLimits {
  const given = Object.entries(fields(json, `axes.${axis}`, AXIS_QUANTITIES)).map(
    ([quantity, value]) => {
      const limit = checked(quantity as MachineQuantity, value, `axes.${axis}.${quantity}`);
      return [quantity, limit === null ? null : limit * axisScale(axis)];
    },
  );
  return { ...base, ...Object.fromEntries(given) };
}

function servoFromJson(json: unknown, base: Machine['servo']): Machine['servo'] {
  const drives = Object.entries(fields(json, 'servo', AXIS_NAMES)).map(([axis, drive]) => {
    const given = fields(drive, `servo.${axis}`, DRIVE_QUANTITIES);
    for (const [quantity, value] of Object.entries(given)) {
      checked(quantity as keyof Drive, value, `servo.${axis}.${quantity}`);
    }
    return [axis, { ...(base?.[axis as AxisName] ?? DEFAULT_DRIVE), ...given }];
  });
  return { ...base, ...Object.fromEntries(drives) };
}

/** `null` takes the kinematics away. */
function kinematicsFromJson(json: unknown, base?: Kinematics): Kinematics | undefined {
  if (json === null) return undefined;
  const {
    type = 'table-ac',
    pivot = base?.pivot ?? [0, 0, 0],
    tiltOffset = base?.tiltOffset ?? 0,
  } = fields(json, 'kinematics', ['type', 'pivot', 'tiltOffset']);
  if (type !== 'table-ac') throw new MachineError('kinematics.type must be "table-ac"');
  if (!Array.isArray(pivot) || pivot.length !== 3)
    throw new MachineError('kinematics.pivot must be a list of X, Y and Z');
  const [x, y, z] = pivot.map((value, a) => checked('offset', value, `kinematics.pivot[${a}]`)!);
  return {
    type,
    pivot: [x, y, z],
    tiltOffset: checked('offset', tiltOffset, 'kinematics.tiltOffset')!,
  };
}

function checked(quantity: MachineQuantity, value: unknown, path: string): number | null {
  const fault = limitFault(quantity, value);
  if (fault) throw new MachineError(`${path} ${fault}, not ${JSON.stringify(value).slice(0, 40)}`);
  return value as number | null;
}

function fields<Key extends string>(
  json: unknown,
  path: string,
  keys: readonly Key[],
): Partial<Record<Key, unknown>> {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new MachineError(`${path} must be an object with keys among ${keys.join(', ')}`);
  }
  const unknown = Object.keys(json).find((key) => !keys.includes(key as Key));
  if (unknown !== undefined)
    throw new MachineError(`${path} has no key "${unknown}"; its keys are ${keys.join(', ')}`);
  return json;
}
