import type { Path } from '../../../geometry/path.ts';
import { bindingCode } from '../../binding.ts';
import { type Motion, MotionBuilder } from '../../motion.ts';
import { travelUnderJerk } from '../steady-jerk.ts';

/** Writes phases one after another by arc length, keeping track of the piece that each starts on. */
export class PhaseWriter {
  private readonly motion: MotionBuilder;
  private readonly path: Path;
  private piece = 0;
  private offset = 0;

  constructor(path: Path, motion = new MotionBuilder()) {
    this.path = path;
    this.motion = motion;
  }

  /** The next phase starts `offset` along `piece`. */
  moveTo(piece: number, offset: number): void {
    this.piece = piece;
    this.offset = offset;
  }

  constantJerk(time: number, speed: number, acceleration: number, jerk: number, binding: number) {
    this.motion.addConstantJerk(this.piece, time, this.offset, speed, acceleration, jerk, binding);
    this.advance(travelUnderJerk(speed, acceleration, jerk, time));
  }

  rest(time: number): void {
    this.motion.addConstantJerk(this.piece, time, this.offset, 0, 0, 0, bindingCode('none'));
  }

  /** A phase of any `Law` that covers `distance`. Its coefficients are those after q₀. */
  follow(law: number, time: number, distance: number, coefficients: number[], binding: number) {
    this.motion.add(law, this.piece, time, [this.offset, ...coefficients], binding);
    this.advance(distance);
  }

  private advance(distance: number): void {
    this.offset += distance;
    const { length, count } = this.path;
    while (this.offset >= length[this.piece] && this.piece + 1 < count) {
      this.offset -= length[this.piece++];
    }
  }

  /** One phase for each piece crossed, so that seeking never has far to walk. */
  cruise(distance: number, speed: number, binding: number): void {
    const { length, count } = this.path;
    while (distance > length[this.piece] - this.offset && this.piece + 1 < count) {
      const rest = length[this.piece] - this.offset;
      this.motion.addConstantJerk(this.piece, rest / speed, this.offset, speed, 0, 0, binding);
      distance -= rest;
      this.moveTo(this.piece + 1, 0);
    }
    if (distance > 0) this.constantJerk(distance / speed, speed, 0, 0, binding);
  }

  finish(): Motion {
    return this.motion.finish('arc-length');
  }
}
