import type { PhaseWriter } from './phase-writer.ts';

/** Limits along the path, with the `bindingCode` to record when each is reached. */
export interface RampLimits {
  readonly acceleration: number;
  readonly jerk: number;
  readonly accelerationBinding: number;
  readonly jerkBinding: number;
}

/**
 * How speed changes from one steady value to another. A ramp is symmetric about its middle, so it
 * covers its duration times its mean speed, and braking is accelerating run backwards.
 */
export interface Ramp {
  /** The time to change speed by `change`, which is not negative. */
  duration(change: number, limits: RampLimits): number;
  write(out: PhaseWriter, from: number, to: number, limits: RampLimits): void;
  /** The ramp that slows down, if it is not this one. */
  readonly braking?: Ramp;
}

/** A ramp that can say where it passes a speed, and so be held under caps that vary within a block. */
export interface InvertibleRamp extends Ramp {
  /** How far a ramp from `low` up to `high` has gone when it passes `speed`. */
  distanceTo(speed: number, low: number, high: number, limits: RampLimits): number;
}

export const rampLength = (shape: Ramp, a: number, b: number, limits: RampLimits): number =>
  ((a + b) / 2) * shape.duration(Math.abs(b - a), limits);
