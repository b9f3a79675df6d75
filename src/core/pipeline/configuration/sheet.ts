/** The record of what a controller's configuration gave, and of what had to be assumed. */
import {
  AXIS_NAMES,
  type AxisLimits,
  type AxisName,
  isRotary,
  type Machine,
} from '../../machine/machine.ts';
import { DEFAULT_MACHINE } from '../../machine/presets.ts';
import { axisScale, MACHINE_RANGES } from '../../machine/validate.ts';
import type { NumberOption } from '../../method/options.ts';
import type { MethodChoice } from '../contender.ts';
import { findMethod } from '../registry.ts';

export type ControllerId = 'grbl' | 'klipper' | 'linuxcnc';

export class ConfigurationError extends Error {
  override name = 'ConfigurationError';
  /** Null if no one line is at fault. */
  readonly line: number | null;

  constructor(line: number | null, message: string) {
    super(message);
    this.line = line;
  }
}

/** A setting as it is written. */
export interface Entry {
  readonly key: string;
  readonly text: string;
  readonly line: number;
}

/** A file's unit. `scale` turns it into millimetres, radians and seconds. */
export interface FileUnit {
  readonly label: string;
  readonly scale: number;
}

export const inUnit = (label: string, scale = 1): FileUnit => ({ label, scale });

export interface Reading {
  readonly meaning: string;
  /** In millimetres, radians and seconds. Null is no limit. */
  readonly value: number | null;
  /** Left out for a plain number. */
  readonly quantity?: 'length' | 'feed' | 'acceleration' | 'jerk' | 'period';
  readonly axis?: AxisName;
  /** Where it is written and in which unit, or why it is assumed. */
  readonly from: (Entry & { readonly unit: string }) | string;
}

export interface Configuration {
  readonly machine: Machine;
  /** The controller's model, with the settings that differ from its defaults. */
  readonly controller: MethodChoice;
  /** The G64 P that the controller starts with, in mm. */
  readonly tolerance: number | null;
  readonly readings: readonly Reading[];
  /** Whatever else the user should know, in sentences. */
  readonly remarks: readonly string[];
}

interface Range {
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
}

/** What stands in for a missing setting, and why. */
export type Assumption = readonly [value: number | null, reason: string];

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const OPTION_QUANTITIES: Partial<Record<string, Reading['quantity']>> = {
  mm: 'length',
  'mm/s': 'feed',
  'mm/s²': 'acceleration',
};
const TOLERANCE_RANGE = { min: 0, max: 100 };

export const quoted = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

export function numberIn({ key, text, line }: Entry): number {
  if (NUMBER.test(text)) return Number(text);
  if (text === '') throw new ConfigurationError(line, `${key} has no value`);
  const advice = /^[\d.]+,\d+$/.test(text) ? '; write it with a decimal point and no comma' : '';
  throw new ConfigurationError(line, `${key} must be a number, not ${quoted(text)}${advice}`);
}

export class Sheet {
  readonly remarks: string[] = [];
  private readonly id: ControllerId;
  private readonly readings: Reading[] = [];
  private readonly axes: Record<AxisName, AxisLimits>;
  private readonly options: Record<string, number | null> = {};
  private servoPeriod = DEFAULT_MACHINE.period;
  private startTolerance: number | null = null;

  constructor(id: ControllerId) {
    this.id = id;
    const withoutJerk = AXIS_NAMES.map((a) => [a, { ...DEFAULT_MACHINE.axes[a], jerk: null }]);
    this.axes = Object.fromEntries(withoutJerk);
  }

  /** Sets one limit of some like axes, and returns it. */
  limit(
    axes: readonly AxisName[],
    limit: keyof AxisLimits,
    source: Entry | Assumption,
    unit: FileUnit,
  ): number | null {
    const [axis] = axes;
    const { min, max } = MACHINE_RANGES[limit];
    const value = this.take(
      {
        meaning: `${axes.join(', ')} ${limit}`,
        quantity: limit === 'velocity' ? 'feed' : limit,
        ...(isRotary(axis) && { axis }),
      },
      source,
      unit,
      { min: min * axisScale(axis), max: max * axisScale(axis) },
    );
    for (const each of axes) this.axes[each] = { ...this.axes[each], [limit]: value };
    return value;
  }

  /** Sets an option of the controller's model. With no source it keeps its default. */
  option(name: string, source: Entry | Assumption | undefined, unit = inUnit('')): void {
    const method = findMethod('feedrate', this.id);
    const spec = method.options[name] as NumberOption;
    const value = this.take(
      { meaning: spec.label, quantity: OPTION_QUANTITIES[spec.unit ?? ''] },
      source ?? [spec.default, `${method.name}’s default`],
      unit,
      spec,
    );
    if (value !== spec.default) this.options[name] = value;
  }

  period(source: Entry | string, unit = inUnit('s')): void {
    const given = typeof source === 'string' ? ([this.servoPeriod, source] as const) : source;
    const what = { meaning: 'Servo period', quantity: 'period' } as const;
    this.servoPeriod = this.take(what, given, unit, MACHINE_RANGES.period)!;
  }

  /** A tolerance of 0 sets no bound, and so gives none. */
  tolerance(entry: Entry, unit: FileUnit): void {
    if (numberIn(entry) === 0) return;
    const what = { meaning: 'Tolerance', quantity: 'length' } as const;
    this.startTolerance = this.take(what, entry, unit, TOLERANCE_RANGE);
  }

  finish(name: string): Configuration {
    return {
      machine: { name, axes: this.axes, period: this.servoPeriod, chordError: null },
      controller: { id: this.id, options: this.options },
      tolerance: this.startTolerance,
      readings: this.readings,
      remarks: this.remarks,
    };
  }

  private take(
    what: Omit<Reading, 'value' | 'from'>,
    source: Entry | Assumption,
    unit: FileUnit,
    { min, max, integer }: Range,
  ): number | null {
    if (!('key' in source)) {
      this.readings.push({ ...what, value: source[0], from: source[1] });
      return source[0];
    }
    const value = numberIn(source) * unit.scale;
    if (!(value >= min && value <= max) || (integer && !Number.isInteger(value))) {
      const [low, high] = [min, max].map((x) => Number((x / unit.scale).toPrecision(3)));
      const range = `${integer ? 'whole ' : ''}number from ${low} to ${high} ${unit.label}`.trim();
      throw new ConfigurationError(
        source.line,
        `${source.key} must be a ${range}, not ${quoted(source.text)}`,
      );
    }
    this.readings.push({ ...what, value, from: { ...source, unit: unit.label } });
    return value;
  }
}
