/** Parsers for the values of flags. Each throws what commander reports as bad usage. */
import { InvalidArgumentError } from 'commander';
import { AXIS_NAMES } from '../core/machine/machine.ts';
import { limitFault, type MachineQuantity } from '../core/machine/validate.ts';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** NaN for anything but a plain decimal: `Number` alone would take "" and "0x10". */
export const parseDecimal = (text: string): number =>
  DECIMAL.test(text.trim()) ? Number(text) : NaN;

function refuse(fault: string, text = ''): never {
  const hint = /^\d+,\d+$/.test(text) ? ' Write a decimal comma as a point.' : '';
  throw new InvalidArgumentError(`It ${fault}.${hint}`);
}

export const numberFrom =
  (min: number, max: number) =>
  (text: string): number => {
    const value = parseDecimal(text);
    return value >= min && value <= max
      ? value
      : refuse(`must be a number from ${min} to ${max}`, text);
  };

export function port(text: string): number {
  return /^\d+$/.test(text) && Number(text) <= 65535
    ? Number(text)
    : refuse('must be a whole number from 0 to 65535');
}

/** Commander turns a parser's `null` into "", so no limit stays the word "none". */
export type Limit = number | 'none';

export const limit =
  (quantity: MachineQuantity) =>
  (text: string): Limit => {
    const value = text.trim().toLowerCase() === 'none' ? null : parseDecimal(text);
    const fault = limitFault(quantity, value);
    return fault
      ? refuse(`${fault}${limitFault(quantity, null) ? '' : ', or none'}`, text)
      : (value ?? 'none');
  };

/** One value for every axis, or x,y,z and then a, b and c. */
export const axisLimits =
  (quantity: MachineQuantity) =>
  (text: string): Limit[] => {
    const parts = text.split(',');
    if (parts.length === 2 || parts.length > AXIS_NAMES.length)
      refuse('must be one value, or x,y,z[,a,b,c]', text);
    const values = parts.map(limit(quantity));
    return values.length === 1 ? AXIS_NAMES.map(() => values[0]) : values;
  };

export function lineRange(text: string): [number, number] {
  const [, from, dash, to] = /^(\d*)(-?)(\d*)$/.exec(text) ?? [];
  const range: [number, number] = [Number(from || 1), dash ? Number(to || Infinity) : Number(from)];
  return (from || to) && range[0] >= 1 && range[0] <= range[1]
    ? range
    : refuse('must be a range of lines, such as 120-180 or 120-');
}

export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
