/** The user's own machines. Each has a storage key to itself, so two tabs never undo each other. */
import { create } from 'zustand';
import type { Machine } from '../../core/machine/machine.ts';
import { DEFAULT_MACHINE, MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { machineFromJson, machineToJson } from '../../core/machine/validate.ts';
import { resolveOptions } from '../../core/method/options.ts';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import { isController } from '../../core/pipeline/fixed-stages.ts';
import { findMethod } from '../../core/pipeline/registry.ts';
import { useScene } from '../../state/scene.ts';

const PREFIX = 'cornerlab.machine.';
export const LONGEST_NAME = 60;

export interface OwnMachine {
  readonly machine: Machine;
  /** Its controller's model and settings, if it was imported. */
  readonly controller?: MethodChoice;
}

interface Shelf {
  readonly machines: readonly OwnMachine[];
  /** The names of those that are stored but cannot be read. They are left as they are. */
  readonly damaged: readonly string[];
}

/** Why a machine cannot be kept under this name, if it cannot. */
export function nameFault(name: string): string | undefined {
  if (name === '') return 'Give the machine a name.';
  if (name.length > LONGEST_NAME) return `A name has at most ${LONGEST_NAME} characters.`;
  const isTaken = Object.values(MACHINE_PRESETS).some((preset) => preset.name === name);
  return isTaken ? `${name} is a preset. Choose another name.` : undefined;
}

function parse(name: string, text: string): OwnMachine {
  if (nameFault(name)) throw new Error(nameFault(name));
  const stored = JSON.parse(text);
  const machine = { ...machineFromJson(stored.machine, DEFAULT_MACHINE), name };
  if (stored.controller === undefined) return { machine };
  const { id, options } = stored.controller;
  if (!isController(id)) throw new Error(`${id} is no controller.`);
  resolveOptions(findMethod('feedrate', id), options);
  return { machine, controller: { id, options: { ...options } } };
}

function storedNames(): string[] {
  try {
    const keys = Array.from({ length: localStorage.length }, (_, i) => localStorage.key(i) ?? '');
    return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  } catch {
    // Storage is blocked. The user is told on trying to keep a machine.
    return [];
  }
}

function readShelf(): Shelf {
  const machines: OwnMachine[] = [];
  const damaged: string[] = [];
  for (const name of storedNames().sort((a, b) => a.localeCompare(b))) {
    try {
      machines.push(parse(name, localStorage.getItem(PREFIX + name) ?? ''));
    } catch {
      damaged.push(name);
    }
  }
  return { machines, damaged };
}

export const useOwnMachines = create<Shelf>(readShelf);

globalThis.addEventListener?.('storage', ({ key }) => {
  if (key === null || key.startsWith(PREFIX)) useOwnMachines.setState(readShelf());
});

/** Returns why the change could not be made, if it could not. */
function changeShelf(change: () => void): string | undefined {
  try {
    change();
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError'
      ? 'The browser’s storage is full.'
      : 'The browser blocks storage for this page.';
  }
  useOwnMachines.setState(readShelf());
  return undefined;
}

/** Replaces any of the same name. Returns why it was not kept, if it was not. */
export function keepMachine({ machine, controller }: OwnMachine): string | undefined {
  const text = JSON.stringify({ machine: machineToJson(machine), controller });
  return (
    nameFault(machine.name) ?? changeShelf(() => localStorage.setItem(PREFIX + machine.name, text))
  );
}

export const removeMachine = (name: string): string | undefined =>
  changeShelf(() => localStorage.removeItem(PREFIX + name));

export const ownMachineNamed = (name: string): OwnMachine | undefined =>
  useOwnMachines.getState().machines.find(({ machine }) => machine.name === name);

/** The settings that the scene's machine was kept with, if `id` is its controller. */
export function ownSettingsOf(id: string): MethodChoice | undefined {
  const controller = ownMachineNamed(useScene.getState().machine.name)?.controller;
  return controller?.id === id ? controller : undefined;
}

export const isSameMachine = (a: Machine, b: Machine): boolean =>
  a === b || JSON.stringify(machineToJson(a)) === JSON.stringify(machineToJson(b));
