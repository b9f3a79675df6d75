import type { Pair } from './problem.ts';

/** A motion through the corner: each half is `steps` equal times of constant acceleration. */
export interface Trajectory {
  readonly start: Pair;
  /** To the critical point, and from it. */
  readonly times: Pair;
  readonly steps: number;
  /** x and y at each of the `2 * steps + 1` nodes. */
  readonly velocity: Float64Array;
}

export const durationOf = ({ times }: Trajectory): number => times[0] + times[1];

export const speedAtNode = ({ velocity }: Trajectory, node: number): number =>
  Math.hypot(velocity[2 * node], velocity[2 * node + 1]);

/**
 * Position and its two derivatives by the share of the duration, at `count` equal times that
 * include both ends. Order k of coordinate c at sample i is at `6i + 2k + c`.
 */
export function sampleTrajectory(trajectory: Trajectory, count: number): Float64Array {
  const { start, times, steps, velocity } = trajectory;
  const duration = durationOf(trajectory);
  const samples = new Float64Array(6 * count);
  for (let c = 0; c < 2; c++) {
    let position = start[c];
    let passed = 0;
    for (let node = 0, i = 0; node < 2 * steps; node++) {
      const step = times[node < steps ? 0 : 1] / steps;
      const from = velocity[2 * node + c];
      const acceleration = (velocity[2 * node + 2 + c] - from) / step;
      for (; i < count; i++) {
        const tau = (duration * i) / (count - 1) - passed;
        if (tau > step && node + 1 < 2 * steps) break;
        samples[6 * i + c] = position + tau * (from + (acceleration * tau) / 2);
        samples[6 * i + 2 + c] = duration * (from + acceleration * tau);
        samples[6 * i + 4 + c] = duration * duration * acceleration;
      }
      position += step * (from + (acceleration * step) / 2);
      passed += step;
    }
  }
  return samples;
}
