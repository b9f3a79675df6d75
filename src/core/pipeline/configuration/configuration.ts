/** A machine from a grbl `$$` dump, a Klipper printer.cfg or a LinuxCNC INI. */
import { findMethod } from '../registry.ts';
import { grblEntries, readGrbl } from './grbl-settings.ts';
import { Ini } from './ini.ts';
import { readKlipper } from './klipper-cfg.ts';
import { readLinuxcnc } from './linuxcnc-ini.ts';
import { type Configuration, ConfigurationError, type ControllerId } from './sheet.ts';

/** Far more than any configuration takes. */
export const MAX_CONFIGURATION_BYTES = 2e6;

const EXPECTED = 'a grbl $$ dump, a Klipper printer.cfg or a LinuxCNC INI';
export const NOT_TEXT = `this is not text, as ${EXPECTED} is`;
export const TOO_LONG = `this is over 2 MB, far too long for ${EXPECTED}`;

const KLIPPER_SECTION = /^(printer|mcu|extruder|gcode_arcs|stepper_\w+|(gcode_macro|include) .*)$/;
const LINUXCNC_SECTION = /^(emc|traj|emcmot|rs274ngc|kins|axis_\w|joint_\d+)$/;
const MOVE = /^\s*(N\d+\s*)?(G[\d.]+\s*)*G0?[0-3]\s*(F[\d.]+\s*)?[XYZ]\s*[-+.\d[#]/i;

/** Files that people bring by mistake. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^\s*(#define\s+DEFAULT_MAX_|(echo:\s*)?M20[13] X)/, 'these are Marlin’s or RepRap’s settings'],
  [MOVE, 'this is a G-code program'],
  [/^\s*(loadrt|setp|addf) /, 'this is a LinuxCNC HAL file, and the limits are in the INI'],
  [/^\s*max_rate_mm_per_min:/, 'this is a FluidNC configuration'],
  [/^\s*(layer_height|nozzle_diameter)\s*=/, 'this is a slicer’s profile'],
  [
    /^\s*max_(velocity|accel)\w*\s*[:=]/i,
    'these settings lack their heading, such as [printer] or [AXIS_X]',
  ],
];

/** Text that is not UTF-8 is read as Western, which turns other scripts into runs of accents and signs. */
const OTHER_CODE_PAGE = /[\xa1-\xff]{3}|[\x81-\x9f\u0192\u201a\ufffd]/;

const linesOf = (text: string) => text.replace(/^\ufeff/, '').split(/\r\n?|\n/);

function controllerOf(lines: readonly string[], { sectionNames }: Ini): ControllerId | undefined {
  if (sectionNames.some((name) => LINUXCNC_SECTION.test(name))) return 'linuxcnc';
  if (sectionNames.some((name) => KLIPPER_SECTION.test(name))) return 'klipper';
  // A program for grbl may begin by changing a setting.
  if (grblEntries(lines).size > 0 && !lines.some((line) => MOVE.test(line))) return 'grbl';
  return undefined;
}

/** Whether the text is meant as a configuration, even if it cannot be read as one. */
export function isConfiguration(text: string): boolean {
  const lines = linesOf(text);
  return controllerOf(lines, new Ini(lines)) !== undefined;
}

/** Throws a `ConfigurationError` that names the cause, and the line if there is one. */
export function readConfiguration(text: string): Configuration {
  if (text.length > MAX_CONFIGURATION_BYTES) throw new ConfigurationError(null, TOO_LONG);
  const lines = linesOf(text);
  const ini = new Ini(lines);
  const id = controllerOf(lines, ini);
  if (!id) {
    const mistake = MISTAKES.find(([pattern]) => lines.some((line) => pattern.test(line)))?.[1];
    const cause =
      text.trim() === ''
        ? 'this is empty'
        : (mistake ?? 'there is no line such as $110=, [printer] or [TRAJ]');
    throw new ConfigurationError(null, `${cause}; expected ${EXPECTED}`);
  }
  const sheet =
    id === 'grbl'
      ? readGrbl(lines)
      : id === 'klipper'
        ? readKlipper(ini)
        : readLinuxcnc(ini, lines);
  const named = id === 'linuxcnc' ? ini.all('EMC', 'MACHINE')[0]?.text.slice(0, 60) : undefined;
  const isLegible = named && !OTHER_CODE_PAGE.test(named);
  return sheet.finish(isLegible ? named : `${findMethod('feedrate', id).name} machine`);
}
