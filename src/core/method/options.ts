/** A method's options as data, from which forms, CLI help and validation are all derived. */
import type { LimitKind } from '../machine/machine.ts';

interface OptionBase {
  readonly label: string;
  /** One line of help. */
  readonly help: string;
}

export interface NumberOption extends OptionBase {
  readonly type: 'number';
  /** `null` leaves the value to the method, as `help` explains. */
  readonly default: number | null;
  readonly min: number;
  readonly max: number;
  readonly unit?: 'mm' | 'mm/s' | 'mm/s²' | 'mm/s³' | 's';
  readonly integer?: boolean;
  /** The range worth sweeping with a slider, which is logarithmic. */
  readonly sweep?: readonly [least: number, most: number];
}

export interface ChoiceOption extends OptionBase {
  readonly type: 'choice';
  readonly default: string;
  /** Each value's label. */
  readonly choices: Readonly<Record<string, string>>;
}

export interface SwitchOption extends OptionBase {
  readonly type: 'switch';
  readonly default: boolean;
  /** The method's promises that no longer hold once it is switched from its default. */
  readonly waives?: readonly LimitKind[];
}

export type OptionSpec = NumberOption | ChoiceOption | SwitchOption;
/** By the option's name, as `--set` takes it. */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;
export type OptionValue = number | string | boolean | null;
export type OptionValues = Readonly<Record<string, OptionValue>>;

type ValueOf<Spec> = Spec extends NumberOption
  ? number | Extract<Spec['default'], null>
  : Spec extends ChoiceOption
    ? keyof Spec['choices']
    : boolean;

export type OptionsOf<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: ValueOf<Specs[Name]>;
};

/** A method id, an option or a limit that cannot be used. */
export class SettingError extends Error {
  override name = 'SettingError';
}

/** What an option takes, in words. */
export function describeRange(spec: OptionSpec): string {
  if (spec.type === 'switch') return 'true or false';
  if (spec.type === 'choice') return `one of ${Object.keys(spec.choices).join(', ')}`;
  const unit = spec.unit ? ` ${spec.unit}` : '';
  return `a ${spec.integer ? 'whole ' : ''}number from ${spec.min} to ${spec.max}${unit}`;
}

export function isAllowed(spec: OptionSpec, value: OptionValue): boolean {
  if (spec.type === 'switch') return typeof value === 'boolean';
  if (spec.type === 'choice')
    return typeof value === 'string' && Object.hasOwn(spec.choices, value);
  if (typeof value !== 'number') return value === null && spec.default === null;
  return value >= spec.min && value <= spec.max && (!spec.integer || Number.isInteger(value));
}

/** The defaults, overridden by `given`. Throws a `SettingError` for a name or value not allowed. */
export function resolveOptions(
  method: { readonly id: string; readonly options: OptionSpecs },
  given: OptionValues = {},
): OptionValues {
  const specs = Object.entries(method.options);
  for (const [name, value] of Object.entries(given)) {
    const spec = specs.find(([known]) => known === name)?.[1];
    if (!spec) {
      const known = specs.map(([known]) => known).join(', ') || 'none';
      throw new SettingError(`${method.id} has no option "${name}" (its options: ${known})`);
    }
    if (!isAllowed(spec, value)) {
      throw new SettingError(`${method.id}'s ${name} must be ${describeRange(spec)}, not ${value}`);
    }
  }
  return { ...Object.fromEntries(specs.map(([name, spec]) => [name, spec.default])), ...given };
}
