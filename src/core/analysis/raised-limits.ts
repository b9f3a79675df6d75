/** The setups to plan again, to learn what a little more of each limit would save. */
import { ARC_SIZE, ArcField, MoveKind, type Program } from '../gcode/program.ts';
import { AXIS_NAMES, type AxisName, type Machine } from '../machine/machine.ts';
import { AXIS_QUANTITIES } from '../machine/validate.ts';
import type { Contender } from '../pipeline/contender.ts';
import type { Setup } from '../pipeline/plan.ts';
import { findMethod } from '../pipeline/registry.ts';

/** The share by which a limit is raised. */
export const RAISE = 0.1;

type AxisQuantity = (typeof AXIS_QUANTITIES)[number];

const IS_OPTION_OF: Readonly<Record<AxisQuantity, (name: string, unit?: string) => boolean>> = {
  velocity: (name) => name === 'maxVelocity',
  acceleration: (_, unit) => unit === 'mm/s²',
  jerk: (_, unit) => unit === 'mm/s³',
};

/** The options by which a controller sets its speed through a corner. */
const CORNERING = {
  junctionDeviation: 'junction-deviation',
  squareCornerVelocity: 'square-corner-velocity',
} as const;

export interface RaisedLimit {
  readonly limit:
    AxisQuantity | 'feed' | 'chord-error' | (typeof CORNERING)[keyof typeof CORNERING];
  /** Null for all axes at once, and for a limit along the path. */
  readonly axis: AxisName | null;
  readonly setup: Setup;
  readonly contender: Contender;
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

/** The feedrate method's own limits, which would otherwise go on holding it back. */
function raiseOptions(contender: Contender, isRaised: (name: string, unit?: string) => boolean) {
  const { id, options } = contender.feedrate;
  const raised = Object.entries(findMethod('feedrate', id).options).flatMap(([name, spec]) => {
    const value = options?.[name] ?? spec.default;
    return spec.type === 'number' && typeof value === 'number' && isRaised(name, spec.unit)
      ? [[name, Math.min(spec.max, value * (1 + RAISE))] as const]
      : [];
  });
  if (raised.length === 0) return contender;
  return { ...contender, feedrate: { id, options: { ...options, ...Object.fromEntries(raised) } } };
}

/** Each limit on all axes at once, those along the path, and then each moving axis alone. */
export function raisedLimits(program: Program, setup: Setup, contender: Contender): RaisedLimit[] {
  const { machine, feedOverride = 1 } = setup;
  const onAxis = (axis: AxisName | null): RaisedLimit[] =>
    AXIS_QUANTITIES.map((limit) => ({
      limit,
      axis,
      setup: { ...setup, machine: raise(machine, limit, axis ? [axis] : AXIS_NAMES) },
      contender: axis ? contender : raiseOptions(contender, IS_OPTION_OF[limit]),
    })).filter(
      (raised) =>
        raised.contender !== contender ||
        (axis ? [axis] : program.axes).some((name) => machine.axes[name][raised.limit] !== null),
    );
  const raised = onAxis(null);
  for (const [option, limit] of Object.entries(CORNERING)) {
    const bolder = raiseOptions(contender, (name) => name === option);
    if (bolder !== contender) raised.push({ limit, axis: null, setup, contender: bolder });
  }
  if (machine.chordError !== null) {
    const looser = {
      ...setup,
      machine: { ...machine, chordError: machine.chordError * (1 + RAISE) },
    };
    raised.push({ limit: 'chord-error', axis: null, setup: looser, contender });
  }
  const faster = { ...setup, feedOverride: feedOverride * (1 + RAISE) };
  raised.push({ limit: 'feed', axis: null, setup: faster, contender });
  const moving = program.axes.filter((_, axis) => moves(program, axis));
  return moving.length > 1 ? [...raised, ...moving.flatMap(onAxis)] : raised;
}
