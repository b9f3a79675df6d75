/** The machine that the flags describe. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { ProgramError } from '../core/gcode/problem.ts';
import { AXIS_NAMES, type Machine } from '../core/machine/machine.ts';
import { DEFAULT_MACHINE, MACHINE_PRESETS, type MachinePresetId } from '../core/machine/presets.ts';
import { AXIS_QUANTITIES, MachineError, machineFromJson } from '../core/machine/validate.ts';
import { SettingError } from '../core/method/options.ts';
import type { Limit } from './arguments.ts';
import { readText } from './input.ts';
import { InputError } from './terminal.ts';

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

export function chooseMachine(flags: MachineFlags): Machine {
  const axes = AXIS_NAMES.map((axis, a) => {
    const given = AXIS_QUANTITIES.map((quantity) => [quantity, toJson(flags[quantity]?.[a])]);
    return [axis, Object.fromEntries(given.filter(([, value]) => value !== undefined))];
  });
  const overrides = {
    axes: Object.fromEntries(axes),
    period: toJson(flags.period),
    chordError: toJson(flags.chordError),
  };
  return machineFromJson(
    overrides,
    flags.machine === undefined ? DEFAULT_MACHINE : namedMachine(flags.machine),
  );
}

function namedMachine(name: string): Machine {
  if (Object.hasOwn(MACHINE_PRESETS, name)) return MACHINE_PRESETS[name as MachinePresetId];
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    throw new SettingError(
      `there is no machine preset or file "${name}"; the presets are ${PRESET_IDS}`,
    );
  }
  let text = '';
  try {
    text = readText(name);
    return machineFromJson(JSON.parse(text), { ...DEFAULT_MACHINE, name: basename(name) });
  } catch (error) {
    if (error instanceof MachineError) throw new InputError(`${name}: ${error.message}`);
    if (error instanceof ProgramError)
      throw new InputError(`${name}: a machine file must be JSON text`);
    if (!(error instanceof SyntaxError)) throw error;
    const position = /position (\d+)/.exec(error.message)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`${name}${line}: this is not valid JSON: ${error.message}`);
  }
}
