/** Turns arcs into a motion. An arc is closed in form only in its control axis, so its pace is fitted. */
import { Pace } from '../../../geometry/pace.ts';
import type { Limits } from '../../../machine/machine.ts';
import { placeOn, quinticBetween, type Rates, speedOn } from '../../common/quintic-phase.ts';
import { Law, type MotionBuilder } from '../../motion.ts';
import { ACCELERATION, FEED, JERK, VELOCITY } from '../../optimal/speed-cap.ts';
import type { Arcs, State } from './arcs.ts';
import type { Step } from './follow.ts';

/** The share of the jerk limit that the fit may add. */
const JERK_ERROR = 2e-4;
/** A quintic that misses by e at its middle has a jerk error of up to this times e/h³. */
const ERROR_TO_JERK = 384;

export const bindingOf = ({ control }: State, axisCount: number): number =>
  control.axis === axisCount ? FEED : [VELOCITY, ACCELERATION, JERK][control.order] + control.axis;

/** Appends the steps as quintics in time. Those of a backward track are run from last to first. */
export function writeSteps(
  arcs: Arcs,
  steps: readonly Step[],
  limits: Limits,
  motion: MotionBuilder,
): void {
  const { track } = arcs;
  const { path, direction } = track;
  const pace = new Pace(path);
  const allowed = (JERK_ERROR * Math.min(...limits.jerk)) / ERROR_TO_JERK;
  for (const step of direction > 0 ? steps : steps.toReversed()) {
    const { piece } = track.legs[step.from.leg];
    const paceOf = ({ leg, x }: State) =>
      pace.paceAt(piece, Math.max(0, track.parameterAt(leg, x)));
    const ratesOf = (state: State): Rates =>
      path.paced[piece]
        ? { speed: state.v, acceleration: direction * state.a }
        : { speed: state.speed, acceleration: direction * state.tangential };
    const write = (t0: number, from: State, t1: number, to: State): void => {
      const h = Math.abs(t1 - t0);
      const start = paceOf(from);
      const quintic = quinticBetween(start, paceOf(to) - start, h, ratesOf(from), ratesOf(to));
      // In so short a step the higher terms are only rounding.
      if (!(h > 1e-12)) quintic.fill(0, 3);
      if (h > limits.period / 8) {
        const half = (t0 + t1) / 2;
        const middle = arcs.advance(step.from, half);
        // An error that is odd about the middle shows in the speed there.
        const miss =
          Math.abs(placeOn(quintic, h / 2) - paceOf(middle)) +
          (h * Math.abs(speedOn(quintic, h / 2) - ratesOf(middle).speed)) / 2;
        if (miss > allowed * Math.max(h, 3 * limits.period) ** 3 + 1e-14 * start) {
          write(t0, from, half, middle);
          return write(half, middle, t1, to);
        }
      }
      motion.add(Law.Polynomial, piece, h, quintic, bindingOf(step.from, path.axisCount));
    };
    if (direction > 0) write(0, step.from, step.duration, step.to);
    else write(step.duration, step.to, 0, step.from);
  }
}
