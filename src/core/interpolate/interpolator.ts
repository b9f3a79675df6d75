import type { Motion } from '../feedrate/motion.ts';
import type { Path } from '../geometry/path.ts';
import type { MethodInfo } from '../method/method.ts';
import type { OptionValues } from '../method/options.ts';

/** How a setpoint was reached. */
export const StepKind = {
  Own: 0,
  /** By arc length, because the method broke down there. */
  Substitute: 1,
  /** By waiting at a stop, or by rejoining the plan there. */
  AtStop: 2,
} as const;

/** Walks one section's path a servo period at a time. */
export interface Stepper {
  /** Where the current setpoint lies: a piece of the path, and a parameter of that piece. */
  readonly piece: number;
  readonly u: number;
  /** The motion's phase at the current setpoint. */
  readonly phase: number;
  /** The last step's `StepKind`, and its cost in evaluations of the curve and in iterations. */
  readonly kind: number;
  readonly evaluations: number;
  readonly iterations: number;
  /** Goes to the setpoint `time` seconds into the motion. A recursive method replays to get there. */
  seek(time: number): void;
  /** Goes on by one period. */
  step(): void;
}

export interface InterpolatorMethod extends MethodInfo {
  readonly stage: 'interpolator';
  /** Setpoints fall `firstTime` seconds into the motion, and every period after. */
  open(
    path: Path,
    motion: Motion,
    period: number,
    options: OptionValues,
    firstTime?: number,
  ): Stepper;
}
