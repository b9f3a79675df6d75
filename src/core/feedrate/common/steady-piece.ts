import { createJet, D1 } from '../../geometry/curves.ts';
import { endJet } from '../../geometry/junction.ts';
import type { Path } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { bindingCode } from '../binding.ts';
import type { MotionBuilder } from '../motion.ts';
import { tightestAxis } from './look-ahead/path-limits.ts';

const jet = createJet();

/** Crosses piece i at its feed, or a rapid at its axes' velocities, with no ramp at either end. */
export function addSteadyPiece(
  motion: MotionBuilder,
  path: Path,
  i: number,
  { velocity }: Limits,
): void {
  let speed = path.feed[i];
  let binding = bindingCode('feed');
  if (speed === Infinity) {
    endJet(path, i, 0, jet);
    const axis = tightestAxis(jet, velocity);
    speed = velocity[axis] / Math.abs(jet[D1 + axis]);
    binding = bindingCode('velocity', axis);
  }
  motion.addConstantJerk(i, path.length[i] / speed, 0, speed, 0, 0, binding);
}
