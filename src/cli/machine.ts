/** The machine that the flags describe. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { ProgramError } from '../core/gcode/problem.ts';
import { AXIS_NAMES, type Machine } from '../core/machine/machine.ts';
import { DEFAULT_MACHINE, MACHINE_PRESETS, type MachinePresetId } from '../core/machine/presets.ts';
import { AXIS_QUANTITIES, MachineError, machineFromJson } from '../core/machine/validate.ts';
import { SettingError } from '../core/method/options.ts';
import { readConfiguration } from '../core/pipeline/configuration/configuration.ts';
import { type Configuration, ConfigurationError } from '../core/pipeline/configuration/sheet.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import type { Limit } from './arguments.ts';
import { readText } from './input.ts';
import { InputError, printable, type Terminal } from './terminal.ts';

export interface MachineFlags {
  readonly machine?: string;
  readonly velocity?: Limit[];
  readonly acceleration?: Limit[];
  readonly jerk?: Limit[];
  readonly period?: Limit;
  readonly chordError?: Limit;
}

export const PRESET_IDS = Object.keys(MACHINE_PRESETS).join(', ');

const toJson = (limit?: Limit) => (limit === 'none' ? null : limit);

export interface LoadedMachine {
  readonly machine: Machine;
  /** The G64 P that a configuration starts its controller with, in mm. */
  readonly tolerance?: number;
  /** Lays a configuration's settings under the options of its own controller's model. */
  configure(contender: Contender): Contender;
}

export function loadMachine(flags: MachineFlags, terminal: Terminal): LoadedMachine {
  const axes = AXIS_NAMES.map((axis, a) => {
    const given = AXIS_QUANTITIES.map((quantity) => [quantity, toJson(flags[quantity]?.[a])]);
    return [axis, Object.fromEntries(given.filter(([, value]) => value !== undefined))];
  });
  const overrides = {
    axes: Object.fromEntries(axes),
    period: toJson(flags.period),
    chordError: toJson(flags.chordError),
  };
  const { machine, controller, tolerance }: NamedMachine =
    flags.machine === undefined
      ? { machine: DEFAULT_MACHINE }
      : namedMachine(flags.machine, terminal);
  return {
    machine: machineFromJson(overrides, machine),
    tolerance: tolerance ?? undefined,
    configure(contender) {
      const { id, options } = contender.feedrate;
      if (id !== controller?.id) return contender;
      return { ...contender, feedrate: { id, options: { ...controller.options, ...options } } };
    },
  };
}

type NamedMachine = Partial<Configuration> & { readonly machine: Machine };

function namedMachine(name: string, terminal: Terminal): NamedMachine {
  if (Object.hasOwn(MACHINE_PRESETS, name))
    return { machine: MACHINE_PRESETS[name as MachinePresetId] };
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    throw new SettingError(
      `there is no machine preset or file "${name}"; the presets are ${PRESET_IDS}`,
    );
  }
  let text = '';
  try {
    text = readText(name);
    if (/^\s*\{/.test(text) || /\.json$/i.test(name)) {
      const base = { ...DEFAULT_MACHINE, name: basename(name) };
      return { machine: machineFromJson(JSON.parse(text), base) };
    }
    const configuration = readConfiguration(text);
    for (const note of notesOn(configuration))
      terminal.err(`${printable(`${name}: note: ${note}`)}\n`);
    return configuration;
  } catch (error) {
    if (error instanceof ConfigurationError)
      throw new InputError(`${name}${error.line ? `:${error.line}` : ''}: ${error.message}`);
    if (error instanceof MachineError) throw new InputError(`${name}: ${error.message}`);
    if (error instanceof ProgramError)
      throw new InputError(
        `${name}: a machine file must be text: JSON, or a controller's configuration`,
      );
    if (!(error instanceof SyntaxError)) throw error;
    const position = /position (\d+)/.exec(error.message)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`${name}${line}: this is not valid JSON: ${error.message}`);
  }
}

const UNITS = {
  length: ' mm',
  feed: ' mm/s',
  acceleration: ' mm/s²',
  jerk: ' mm/s³',
  period: ' s',
};

/** What was read, as it is written, and what was assumed. */
function notesOn({ controller, readings, remarks }: Configuration): string[] {
  const read: string[] = [];
  const assumed: string[] = [];
  for (const { meaning, value, quantity, from } of readings) {
    if (typeof from !== 'string') read.push(`${meaning} ${from.text} ${from.unit}`.trim());
    else if (value === null) assumed.push(`${meaning} unbounded (${from})`);
    else
      assumed.push(
        `${meaning} ${Number(value.toPrecision(4))}${quantity ? UNITS[quantity] : ''} (${from})`,
      );
  }
  return [
    `read for --feedrate ${controller.id}: ${read.join('; ') || 'nothing'}`,
    ...(assumed.length > 0 ? [`assumed: ${assumed.join('; ')}`] : []),
    ...remarks,
  ];
}
