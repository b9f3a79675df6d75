/** Millimetres, radians and seconds turned into what the user has chosen to read. */
import { type AxisName, isRotary } from '../core/machine/machine.ts';
import { DEGREE, INCH } from '../core/math/units.ts';
import type { NumberOption } from '../core/method/options.ts';
import { type Units, useView } from '../state/view.ts';

export type Quantity =
  | 'length'
  | 'angle'
  | 'trackingError'
  | 'feed'
  | 'speed2'
  | 'acceleration'
  | 'jerk'
  | 'curvature'
  | 'sharpness'
  | 'time'
  | 'period'
  | 'percent';

/** The value shown is the inner value times `scale`. */
export interface Unit {
  readonly label: string;
  readonly scale: number;
}

export const useUnits = (): Units => useView((view) => view.units);

/** With a rotary `axis`, degrees stand in for the unit of length. */
export function unitOf(quantity: Quantity, units: Units, axis?: AxisName): Unit {
  const { label, scale } =
    axis && isRotary(axis)
      ? { label: '°', scale: 1 / DEGREE }
      : { label: units.length, scale: units.length === 'in' ? 1 / INCH : 1 };
  switch (quantity) {
    case 'length':
      return { label, scale };
    case 'angle':
      return { label: '°', scale: 1 / DEGREE };
    case 'feed':
      return {
        label: `${label}/${units.feedTime}`,
        scale: units.feedTime === 'min' ? scale * 60 : scale,
      };
    case 'trackingError':
      return label === '°'
        ? { label, scale }
        : { label: label === 'mm' ? 'µm' : 'thou', scale: 1000 * scale };
    case 'speed2':
      return { label: `${label}²/s²`, scale: scale ** 2 };
    case 'acceleration':
      return { label: `${label}/s²`, scale };
    case 'jerk':
      return { label: `${label}/s³`, scale };
    case 'curvature':
      return { label: `/${label}`, scale: 1 / scale };
    case 'sharpness':
      return { label: `/${label}²`, scale: 1 / scale ** 2 };
    case 'time':
      return { label: 's', scale: 1 };
    case 'period':
      return { label: 'ms', scale: 1000 };
    case 'percent':
      return { label: '%', scale: 100 };
  }
}

type OptionUnit = NonNullable<NumberOption['unit']>;

const QUANTITIES: Readonly<Record<OptionUnit, Quantity>> = {
  mm: 'length',
  'mm/s': 'feed',
  'mm/s²': 'acceleration',
  'mm/s³': 'jerk',
  s: 'time',
};

export const unitOfOption = (unit: OptionUnit, units: Units): Unit =>
  unitOf(QUANTITIES[unit], units);

const NARROW_SPACE = '\u202f';

/** At least `digits` significant digits, zeros kept so that a changing number holds its width. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  const sign = value < 0 ? '−' : '';
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}∞`;
  if (size === 0) return '0';
  if (size >= 1e9 || size < 1e-6) return sign + size.toExponential(Math.min(digits - 1, 2));
  const magnitude = Math.floor(Math.log10(Number(size.toPrecision(digits))));
  const text = size.toFixed(Math.max(0, digits - 1 - magnitude));
  return sign + (magnitude >= 4 ? text.replace(/\B(?=(\d{3})+(\.|$))/g, NARROW_SPACE) : text);
}

/** A number with its unit, such as "6000 mm/min". */
export function formatValue(value: number, { label, scale }: Unit, digits = 4): string {
  return `${formatNumber(value * scale, digits)}${label === '°' ? '' : ' '}${label}`;
}

/** As short as it can be written, for a field or a setting: 1.5 and not 1.500. */
export const formatPlain = (value: number, digits = 7): string =>
  String(Number(value.toPrecision(digits)));

/** "1.284 s", "3 min 07.2 s" or "2 h 05 min 31 s". */
export function formatDuration(seconds: number): string {
  if (seconds < 59.9995) return `${seconds.toFixed(3)} s`;
  const tenths = Math.round(seconds * 10);
  if (tenths < 36000)
    return `${Math.floor(tenths / 600)} min ${((tenths % 600) / 10).toFixed(1).padStart(4, '0')} s`;
  const whole = Math.round(seconds);
  const two = (n: number) => String(Math.floor(n) % 60).padStart(2, '0');
  return `${Math.floor(whole / 3600)} h ${two(whole / 60)} min ${two(whole)} s`;
}

/** A value that was chosen and not measured, with its unit: "0.05 mm". */
export const formatSetting = (value: number, { label, scale }: Unit): string =>
  `${formatPlain(value * scale, 4)} ${label}`;
