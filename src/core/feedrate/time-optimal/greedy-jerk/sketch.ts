/** The greedy construction in the phase plane. */
import { stationAt } from '../../../geometry/path.ts';
import type { PassSketch, Pen, PhaseSketch } from '../../../method/phase-plane.ts';
import type { State } from './arcs.ts';
import type { Step } from './follow.ts';
import type { GreedySolution, Trajectory } from './trajectory.ts';
import { bindingOf } from './write-steps.ts';

const POINTS_PER_STEP = 4;

function stationOf({ arcs: { track } }: Trajectory, { leg, x }: State): number {
  return stationAt(track.path, track.legs[leg].piece, track.parameterAt(leg, x));
}

function trace(pen: Pen, trajectory: Trajectory, steps: readonly Step[]): void {
  const { arcs } = trajectory;
  const states = steps.flatMap(({ from, to, duration }) => {
    const between = Array.from({ length: POINTS_PER_STEP - 1 }, (_, k) =>
      arcs.advance(from, (duration * (k + 1)) / POINTS_PER_STEP),
    );
    return [from, ...between, to];
  });
  for (const state of arcs.track.direction > 0 ? states : states.reverse()) {
    pen.to(stationOf(trajectory, state), state.speed ** 2, bindingOf(state, arcs.axisCount));
  }
}

function markSwitches(pass: PassSketch, trajectory: Trajectory, steps: readonly Step[]): void {
  for (let k = 1; k < steps.length; k++) {
    const [before, { from, sense }] = [steps[k - 1], steps[k]];
    const mark = (kind: Parameters<PassSketch['point']>[0]) =>
      pass.point(kind, stationOf(trajectory, from), from.speed ** 2);
    const [was, is] = [before.from.control, from.control];
    if (sense < before.sense) mark('departure');
    else if (sense > before.sense) mark(from.x === 0 ? 'critical' : 'tangency');
    else if (was.axis !== is.axis || was.order !== is.order) mark('transition');
  }
}

function drawClimb(pass: PassSketch, label: string, trajectory: Trajectory): void {
  for (const steps of trajectory.discarded)
    trace(pass.curve('Ran into a limit', 'trial'), trajectory, steps);
  trace(pass.curve(label, 'profile'), trajectory, trajectory.steps);
  markSwitches(pass, trajectory, trajectory.steps);
}

export function sketchSolution(
  sketch: PhaseSketch,
  { forward, backward, descent }: GreedySolution,
): void {
  const back = sketch.pass(
    'Backward',
    'From the end, full jerk until a limit is met; then back to the last point from which full braking jerk only touches it.',
  );
  drawClimb(back, 'Backward trajectory', backward);
  const ahead = sketch.pass(
    'Forward and join',
    'The same from the start, until a braking arc touches the backward trajectory with equal speed and acceleration.',
  );
  drawClimb(ahead, 'Forward trajectory', forward);
  const join = forward.touches.at(-1);
  if (!descent || !join) return;
  ahead.point('join', stationOf(forward, join), join.speed ** 2);
  trace(ahead.curve('Backward trajectory', 'profile'), backward, descent);
  markSwitches(ahead, backward, descent);
}
