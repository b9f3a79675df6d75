/** A stretch that is one straight line at one feed has a closed form: the seven-phase S-curve. */
import { createJet, CurveKind, D1 } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import type { MotionBuilder } from '../motion.ts';
import type { Joins } from './joins.ts';
import { ACCELERATION, JERK, SpeedCap } from './speed-cap.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';
import { jerkTime, rampSpeed, rampTime } from '../../machine/speed-ramp.ts';

const jet = createJet();
const other = createJet();
const cap = new SpeedCap();
const accelerationLimit = new TangentialLimit();
const jerkLimit = new TangentialLimit();

export function isStraight(path: Path, joins: Joins, first: number, end: number): boolean {
  evaluate(path, first, 0, jet);
  for (let i = first; i < end; i++) {
    if (path.kind[i] !== CurveKind.Line || path.feed[i] !== path.feed[first] || joins.isGuarded(i))
      return false;
    evaluate(path, i, 0, other);
    for (let a = 0; a < path.axisCount; a++)
      if (Math.abs(other[D1 + a] - jet[D1 + a]) > 1e-6) return false;
  }
  return true;
}

export function planStraight(
  path: Path,
  limits: Limits,
  first: number,
  end: number,
  motion: MotionBuilder,
): void {
  evaluate(path, first, 0, jet);
  let length = 0;
  for (let i = first; i < end; i++) length += path.length[i];
  const acceleration = accelerationLimit.at(jet, limits.acceleration);
  const jerk = jerkLimit.at(jet, limits.jerk);
  const top = Math.min(
    Math.sqrt(cap.at(jet, path.feed[first], limits, 1)),
    rampSpeed(length / 2, acceleration, jerk),
  );
  const ramp = rampTime(top, acceleration, jerk);
  const buildUp = jerkTime(top, acceleration, jerk);
  const peak = Math.min(acceleration, Math.sqrt(top * jerk));

  let distance = 0;
  let speed = 0;
  const add = (duration: number, from: number, to: number, binding: number) => {
    if (duration <= 0) return;
    motion.addConstantJerk(first, duration, distance, speed, from, (to - from) / duration, binding);
    distance += duration * (speed + (duration * (2 * from + to)) / 6);
    speed += (duration * (from + to)) / 2;
  };
  const addRamp = (level: number) => {
    add(buildUp, 0, level, JERK + jerkLimit.axis);
    add(ramp - 2 * buildUp, level, level, ACCELERATION + accelerationLimit.axis);
    add(buildUp, level, 0, JERK + jerkLimit.axis);
  };
  addRamp(peak);
  add(length / top - ramp, 0, 0, cap.binding);
  addRamp(-peak);
}
