import type { NumberOption, SwitchOption } from '../../../method/options.ts';

export const cellsOption = (cells: number) =>
  ({
    type: 'number',
    label: 'Cells',
    help: 'The paper’s N: a cell on a curve is at most 1/N of the way between two stops in the program. Bends and ramps get more.',
    default: cells,
    min: 10,
    max: 20000,
    integer: true,
  }) satisfies NumberOption;

export const BETWEEN_NODES = {
  type: 'switch',
  label: 'Hold between nodes',
  help: 'Bounds the axes at both ends of each cell, and checks between them. Off, each cell is bounded at one point, as printed.',
  default: true,
  waives: ['acceleration', 'jerk', 'chord-error'],
} as const satisfies SwitchOption;
