/** A LinuxCNC INI, of 2.7 or later. Its limits are in the machine's own units, per second. */
import { AXIS_NAMES, type AxisName, isRotary } from '../../machine/machine.ts';
import { DEFAULT_MACHINE } from '../../machine/presets.ts';
import { AXIS_QUANTITIES, MACHINE_RANGES } from '../../machine/validate.ts';
import { DEGREE, INCH } from '../../math/units.ts';
import type { Ini } from './ini.ts';
import {
  ConfigurationError,
  type Entry,
  type FileUnit,
  inUnit,
  numberIn,
  quoted,
  Sheet,
} from './sheet.ts';

const MM = inUnit('mm');
const IN = inUnit('in', INCH);
const DEG = inUnit('°', DEGREE);
/** Old files give the units as a number: so many to the millimetre or the degree. */
const LINEAR: readonly (readonly [RegExp, FileUnit])[] = [
  [/^(mm|metric|1(\.0*)?)$/i, MM],
  [/^(in|inch|imperial|0?\.03937\d*)$/i, IN],
];
const ANGULAR: readonly (readonly [RegExp, FileUnit])[] = [
  [/^(deg|degrees?|1(\.0*)?)$/i, DEG],
  [/^(rad|radians?)$/i, inUnit('rad')],
  [/^(grad|gon)$/i, inUnit('gon', 0.9 * DEGREE)],
];
const PER = { velocity: '/s', acceleration: '/s²', jerk: '/s³' } as const;

const rateOf = (unit: FileUnit, limit: keyof typeof PER) =>
  inUnit(unit.label + PER[limit], unit.scale);

/** The first one counts in LinuxCNC. */
const find = (ini: Ini, section: string, key: string): Entry | undefined =>
  ini.all(section, key)[0];

function unitIn(entry: Entry, known: typeof LINEAR, names: string): FileUnit {
  const unit = known.find(([pattern]) => pattern.test(entry.text))?.[1];
  if (unit) return unit;
  const message = `${entry.key} must be ${names}, not ${quoted(entry.text)}`;
  throw new ConfigurationError(entry.line, message);
}

/** Where an axis's limits may stand, best first. Before 2.8 the axes were numbered. */
function sectionsOf(ini: Ini, axis: AxisName): string[] {
  const letters =
    /coordinates\s*=\s*(\w+)/i.exec(find(ini, 'KINS', 'KINEMATICS')?.text ?? '')?.[1] ??
    find(ini, 'TRAJ', 'COORDINATES')?.text ??
    AXIS_NAMES.join('');
  const joint = letters.toUpperCase().replace(/\s/g, '').indexOf(axis);
  return [`AXIS_${axis}`, `AXIS_${AXIS_NAMES.indexOf(axis)}`, `JOINT_${joint}`];
}

export function readLinuxcnc(ini: Ini, lines: readonly string[]): Sheet {
  const sheet = new Sheet('linuxcnc');
  const traj = (key: string) => find(ini, 'TRAJ', key);
  const linear = traj('LINEAR_UNITS') ?? find(ini, 'JOINT_0', 'UNITS');
  const angular = traj('ANGULAR_UNITS');
  const length = linear ? unitIn(linear, LINEAR, 'mm or inch') : MM;
  const angle = angular ? unitIn(angular, ANGULAR, 'degree, radian or grad') : DEG;
  if (!linear) {
    sheet.remarks.push(
      'No [TRAJ] LINEAR_UNITS gives the units, so they are taken as millimetres. For inches, add LINEAR_UNITS = inch there.',
    );
  }
  /** A limit on the whole path. Some files switch one off with 0 or a vast number. */
  const ofPath = (limit: keyof typeof PER) => {
    const key = limit.toUpperCase();
    const entry = traj(`MAX_LINEAR_${key}`) ?? traj(`MAX_${key}`);
    const value = entry ? numberIn(entry) * length.scale : 0;
    return value === 0 || value > MACHINE_RANGES[limit].max ? undefined : entry;
  };

  let hasLimits = false;
  const withoutJerk: AxisName[] = [];
  for (const axis of AXIS_NAMES) {
    const sections = sectionsOf(ini, axis);
    for (const limit of AXIS_QUANTITIES) {
      const own = sections.map((name) => find(ini, name, `MAX_${limit}`)).find(Boolean);
      const entry = own ?? (isRotary(axis) ? undefined : ofPath(limit));
      const unit = rateOf(isRotary(axis) ? angle : length, limit);
      hasLimits ||= entry !== undefined;
      if (entry && (limit !== 'jerk' || numberIn(entry) !== 0))
        sheet.limit([axis], limit, entry, unit);
      else if (isRotary(axis)) continue;
      else if (limit === 'jerk') withoutJerk.push(axis);
      else
        sheet.limit(
          [axis],
          limit,
          [DEFAULT_MACHINE.axes[axis][limit], 'as the Router preset'],
          unit,
        );
    }
  }
  if (!hasLimits) {
    throw new ConfigurationError(
      null,
      'this LinuxCNC INI has no MAX_VELOCITY or MAX_ACCELERATION; they stand in [AXIS_X] and the like, which may be in an included file',
    );
  }
  if (withoutJerk.length > 0) sheet.limit(withoutJerk, 'jerk', [null, 'no MAX_JERK is set'], MM);

  sheet.period(find(ini, 'EMCMOT', 'SERVO_PERIOD') ?? 'the usual one', inUnit('ns', 1e-9));
  for (const [option, limit] of [
    ['maxVelocity', 'velocity'],
    ['maxAcceleration', 'acceleration'],
  ] as const) {
    if (ofPath(limit)) sheet.option(option, ofPath(limit), rateOf(length, limit));
  }
  sheet.option('depth', traj('ARC_BLEND_OPTIMIZATION_DEPTH'));
  sheet.option('kinkRatio', traj('ARC_BLEND_KINK_RATIO'));
  sheet.option('maxFeedOverride', find(ini, 'DISPLAY', 'MAX_FEED_OVERRIDE'));
  readTolerances(ini, sheet, length);

  if (traj('PLANNER_TYPE')?.text === '1')
    sheet.remarks.push('PLANNER_TYPE 1 asks for S-curves. The LinuxCNC model plans trapezoids.');
  if (traj('ARC_BLEND_ENABLE')?.text === '0')
    sheet.remarks.push('ARC_BLEND_ENABLE is off, but the LinuxCNC model blends with arcs.');
  const kinematics = find(ini, 'KINS', 'KINEMATICS')?.text.split(/\s/)[0];
  if (kinematics && kinematics !== 'trivkins')
    sheet.remarks.push(`The kinematics ${quoted(kinematics)} are taken as Cartesian.`);
  if (lines.some((line) => line.startsWith('#INCLUDE')))
    sheet.remarks.push('Included files are not read, and may change these settings.');
  return sheet;
}

/** A G64 in the start-up code goes before the defaults, and is in that code's own units. */
function readTolerances(ini: Ini, sheet: Sheet, length: FileUnit): void {
  const startup =
    find(ini, 'RS274NGC', 'RS274NGC_STARTUP_CODE') ?? find(ini, 'EMC', 'RS274NGC_STARTUP_CODE');
  const code = startup?.text.toUpperCase().replace(/\s|\([^)]*\)/g, '') ?? '';
  const unit = /G20(?![\d.])/.test(code) ? IN : /G21(?![\d.])/.test(code) ? MM : length;
  const wordOr = (letter: string, key: string): [Entry | undefined, FileUnit] => {
    const text = code.includes('G64') && new RegExp(`${letter}([-+.\\d]+)`).exec(code)?.[1];
    return startup && text
      ? [{ key: `Start-up G64 ${letter}`, text, line: startup.line }, unit]
      : [find(ini, 'RS274NGC', key), length];
  };
  const [p, pUnit] = wordOr('P', 'G64_DEFAULT_TOLERANCE');
  const [q, qUnit] = wordOr('Q', 'G64_DEFAULT_NAIVETOLERANCE');
  if (p) sheet.tolerance(p, pUnit);
  if (q) {
    sheet.option('naiveTolerance', q, qUnit);
    sheet.remarks.push('Q is kept for the whole program, even after a G64 of its own.');
  }
  if (code.includes('G61'))
    sheet.remarks.push('The start-up code’s G61 is not applied. Write it in the program.');
}
