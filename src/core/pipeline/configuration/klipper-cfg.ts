/** Klipper's printer.cfg. It is always in millimetres and seconds. */
import { MACHINE_PRESETS } from '../../machine/presets.ts';
import { clamp } from '../../math/vector.ts';
import type { Ini } from './ini.ts';
import { ConfigurationError, inUnit, numberIn, quoted, Sheet } from './sheet.ts';

const LIMITS = [
  ['velocity', 'velocity', inUnit('mm/s')],
  ['acceleration', 'accel', inUnit('mm/s²')],
] as const;
/** Kinematics whose limits are those of the path, and of Z. */
const LIKE_CARTESIAN = /^(cartesian|(hybrid_)?corex[yz])$/i;

export function readKlipper(ini: Ini): Sheet {
  const included = ini.sectionNames.some((name) => name.startsWith('include '));
  if (!ini.sectionNames.includes('printer')) {
    const where = included ? 'one of the files that it includes' : 'printer.cfg';
    throw new ConfigurationError(
      null,
      `this Klipper configuration has no [printer] section, which holds the limits; look in ${where}`,
    );
  }
  // The last one counts in Klipper.
  const printer = (key: string) => ini.all('printer', key).at(-1);
  const sheet = new Sheet('klipper');
  const [, acceleration] = LIMITS.map(([limit, key, unit]) => {
    const usual = [MACHINE_PRESETS.printer.axes.X[limit], 'as the Printer preset'] as const;
    const path = sheet.limit(['X', 'Y'], limit, printer(`max_${key}`) ?? usual, unit);
    sheet.limit(['Z'], limit, printer(`max_z_${key}`) ?? [path, 'as X and Y'], unit);
    return path!;
  });
  sheet.limit(['X', 'Y', 'Z'], 'jerk', [null, 'Klipper has no such limit'], inUnit(''));
  sheet.option('squareCornerVelocity', printer('square_corner_velocity'), inUnit('mm/s'));
  const older = printer('max_accel_to_decel');
  sheet.option(
    'minimumCruiseRatio',
    printer('minimum_cruise_ratio') ??
      (older && [clamp(1 - numberIn(older) / acceleration, 0, 0.999), 'from max_accel_to_decel']),
  );
  sheet.option('arcResolution', ini.all('gcode_arcs', 'resolution').at(-1), inUnit('mm'));
  sheet.period('Klipper has none');

  const kinematics = printer('kinematics')?.text;
  if (kinematics && !LIKE_CARTESIAN.test(kinematics))
    sheet.remarks.push(`The kinematics ${quoted(kinematics)} are taken as Cartesian.`);
  if (included) sheet.remarks.push('Included files are not read, and may change these settings.');
  return sheet;
}
