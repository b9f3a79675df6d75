import type { Motion } from '../feedrate/motion.ts';
import type { Path } from '../geometry/path.ts';
import type { MethodInfo } from '../method/method.ts';
import type { OptionValues } from '../method/options.ts';

/** Walks one section's path a servo period at a time. */
export interface Stepper {
  /** Where the current setpoint lies: a piece of the path, and a parameter of that piece. */
  readonly piece: number;
  readonly u: number;
  /** The motion's phase at the current setpoint. */
  readonly phase: number;
  /** Goes to the setpoint `time` seconds into the motion. A recursive method replays to get there. */
  seek(time: number): void;
  /** Goes on by one period. */
  step(): void;
}

export interface InterpolatorMethod extends MethodInfo {
  readonly stage: 'interpolator';
  open(path: Path, motion: Motion, period: number, options: OptionValues): Stepper;
}
