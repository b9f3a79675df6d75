/** The answer of grbl 0.9, 1.1 or grblHAL to `$$`, with whatever a sender prints around it. */
import { AXIS_NAMES, isRotary } from '../../machine/machine.ts';
import { axisScale } from '../../machine/validate.ts';
import { ConfigurationError, type Entry, inUnit, numberIn, Sheet } from './sheet.ts';

const SETTING = /\$(\d+)\s*=\s*([^\s(;$]*)/g;
/** In mm/s and mm/s². */
const DEFAULTS = { velocity: 500 / 60, acceleration: 10 };

/** By number. A setting that is given again replaces the earlier one, as it does in grbl. */
export function grblEntries(lines: readonly string[]): Map<number, Entry> {
  const entries = new Map<number, Entry>();
  lines.forEach((line, index) => {
    if (/^\s*[(#]/.test(line)) return;
    for (const [, number, text] of line.split(';', 1)[0].matchAll(SETTING)) {
      const entry = { key: `$${number}`, text: text.replace(/[,"]+$/, ''), line: index + 1 };
      entries.set(Number(number), entry);
    }
  });
  return entries;
}

export function readGrbl(lines: readonly string[]): Sheet {
  const entries = grblEntries(lines);
  const first = entries.get(0);
  if (first && /step\/mm/.test(lines[first.line - 1])) {
    throw new ConfigurationError(
      first.line,
      'these are the settings of grbl 0.8, which numbers them differently; 0.9 and later are read',
    );
  }
  if (![11, 12, 100, 101, 102, 110, 111, 112, 120, 121, 122].some((n) => entries.has(n))) {
    throw new ConfigurationError(
      null,
      'these grbl settings say nothing of motion; send $$ and copy all of the answer, down to $122',
    );
  }
  const sheet = new Sheet('grbl');
  AXIS_NAMES.forEach((axis, a) => {
    const [length, scale] = [isRotary(axis) ? '°' : 'mm', axisScale(axis)];
    const read = (limit: keyof typeof DEFAULTS, number: number, per: string, seconds: number) => {
      const entry = entries.get(number + a);
      if (!entry && isRotary(axis)) return;
      const source = entry ?? ([DEFAULTS[limit], 'grbl’s default'] as const);
      sheet.limit([axis], limit, source, inUnit(`${length}/${per}`, scale / seconds));
    };
    read('velocity', 110, 'min', 60);
    read('acceleration', 120, 's²', 1);
    const jerk = entries.get(800 + a);
    if (jerk && numberIn(jerk) !== 0)
      sheet.limit([axis], 'jerk', jerk, inUnit(`${length}/s³`, scale));
  });
  if (!entries.has(800))
    sheet.limit(['X', 'Y', 'Z'], 'jerk', [null, 'grbl has no such limit'], inUnit(''));
  else sheet.remarks.push('The jerk limits hold for the machine, but the grbl model ignores them.');
  sheet.option('junctionDeviation', entries.get(11), inUnit('mm'));
  sheet.option('arcTolerance', entries.get(12), inUnit('mm'));
  [...'XYZ'].forEach((axis, a) =>
    sheet.option(`steps${axis}`, entries.get(100 + a), inUnit('steps/mm')),
  );
  sheet.option('buffer', entries.get(398));
  sheet.period('grbl has none');
  if (entries.get(13)?.text === '1')
    sheet.remarks.push('$13 puts only grbl’s reports in inches. Its settings are in millimetres.');
  return sheet;
}
