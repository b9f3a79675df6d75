/** Parts that the lessons' scenes are built from. */
import type { AxisLimits, AxisName, Machine } from '../../../core/machine/machine.ts';
import { MACHINE_PRESETS } from '../../../core/machine/presets.ts';
import type { Contender } from '../../../core/pipeline/contender.ts';

export const contender = (blend: string, feedrate: string, interpolator = 'exact'): Contender => ({
  blend: { id: blend },
  feedrate: { id: feedrate },
  interpolator: { id: interpolator },
});

/** The first of `moves` is on line 3. */
export const program = (comment: string, ...moves: string[]): string =>
  [`(${comment})`, 'G21 G90 G17', ...moves, 'M2', ''].join('\n');

export const word = (letter: string, value: number) => `${letter}${Number(value.toFixed(4))}`;

export const repeat = (count: number, move: (i: number) => string): string[] =>
  Array.from({ length: count }, (_, i) => move(i + 1));

export const withLimits = (
  machine: Machine,
  axes: readonly AxisName[],
  limits: Partial<AxisLimits>,
): Machine => ({
  ...machine,
  axes: {
    ...machine.axes,
    ...Object.fromEntries(axes.map((axis) => [axis, { ...machine.axes[axis], ...limits }])),
  },
});

export const ROUTER: Machine = MACHINE_PRESETS.router;

export const NO_JERK_LIMIT: Machine = {
  ...withLimits(ROUTER, ['X', 'Y', 'Z'], { jerk: null }),
  name: 'No jerk limit',
};

/** Its corner is at line 3. */
export const rightAngle = (feed: number, leg = 20) =>
  program('One right angle', `G1 X${leg} F${feed}`, `G1 Y${leg}`);

export const straight = (length: number) => program('One move', `G1 X${length} F6000`);
