/** The setups to plan again, to learn what a little more of each limit would save. */
import { ARC_SIZE, ArcField, MoveKind, type Program } from '../gcode/program.ts';
import { AXIS_NAMES, type AxisName, type Machine } from '../machine/machine.ts';
import { AXIS_QUANTITIES } from '../machine/validate.ts';
import type { Setup } from '../pipeline/plan.ts';

/** The share by which a limit is raised. */
export const RAISE = 0.1;

type AxisQuantity = (typeof AXIS_QUANTITIES)[number];

export interface RaisedLimit {
  readonly limit: AxisQuantity | 'feed' | 'chord-error';
  /** Null for all axes at once, and for a limit along the path. */
  readonly axis: AxisName | null;
  readonly setup: Setup;
}

function moves(program: Program, axis: number): boolean {
  const { points, axes, kind, shape, arcs, splines } = program;
  // A table that turns can drive any of the slides.
  if (axes.length > 3) return true;
  return kind.some(
    (moveKind, move) =>
      points[3 * move + 3 + axis] !== points[axis] ||
      (moveKind === MoveKind.Arc && arcs[shape[move] * ARC_SIZE + ArcField.Normal] !== axis) ||
      (moveKind === MoveKind.Spline &&
        splines[shape[move]].points.some((point) => point[axis] !== points[axis])),
  );
}

function raise(machine: Machine, quantity: AxisQuantity, raised: readonly AxisName[]): Machine {
  const axes = { ...machine.axes };
  for (const axis of raised) {
    const value = axes[axis][quantity];
    if (value !== null) axes[axis] = { ...axes[axis], [quantity]: value * (1 + RAISE) };
  }
  return { ...machine, axes };
}

/** Each limit that the machine has on all axes at once, the feed, and then each moving axis alone. */
export function raisedLimits(program: Program, setup: Setup): RaisedLimit[] {
  const { machine, feedOverride = 1 } = setup;
  const moving = program.axes.filter((_, axis) => moves(program, axis));
  const onAxis = (axis: AxisName | null) =>
    AXIS_QUANTITIES.filter((limit) =>
      (axis ? [axis] : program.axes).some((name) => machine.axes[name][limit] !== null),
    ).map((limit) => ({
      limit,
      axis,
      setup: { ...setup, machine: raise(machine, limit, axis ? [axis] : AXIS_NAMES) },
    }));
  const raised: RaisedLimit[] = onAxis(null);
  if (machine.chordError !== null) {
    const looser = { ...machine, chordError: machine.chordError * (1 + RAISE) };
    raised.push({ limit: 'chord-error', axis: null, setup: { ...setup, machine: looser } });
  }
  const faster = { ...setup, feedOverride: feedOverride * (1 + RAISE) };
  raised.push({ limit: 'feed', axis: null, setup: faster });
  return moving.length > 1 ? [...raised, ...moving.flatMap(onAxis)] : raised;
}
