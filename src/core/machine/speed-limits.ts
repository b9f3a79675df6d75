/** The velocity-limit curves: how fast a point of a path can be passed at constant speed. */
import { D1, D2, D3, type Jet, jetCurvature } from '../geometry/curves.ts';
import type { Limits } from './machine.ts';

/** In mm/s; Infinity where that limit does not bound the speed. */
export interface SpeedLimits {
  velocity: number;
  acceleration: number;
  jerk: number;
  chordError: number;
}

export const createSpeedLimits = (): SpeedLimits => ({
  velocity: Infinity,
  acceleration: Infinity,
  jerk: Infinity,
  chordError: Infinity,
});

/** The speed at which one period's chord sags by the allowed error on a circle. */
export function chordErrorSpeed(curvature: number, { chordError, period }: Limits): number {
  if (chordError === Infinity) return Infinity;
  const radius = 1 / curvature;
  // Any arc of length 2δ stays within δ of its chord, however tight the circle.
  if (radius <= chordError) return (2 * chordError) / period;
  return (2 / period) * Math.sqrt(chordError * (2 * radius - chordError));
}

/** `jet` holds derivatives by arc length. */
export function speedLimitsAt(jet: Jet, limits: Limits, out: SpeedLimits): SpeedLimits {
  const axisCount = limits.velocity.length;
  let velocityLoad = 0;
  let accelerationLoad = 0;
  let jerkLoad = 0;
  for (let a = 0; a < axisCount; a++) {
    velocityLoad = Math.max(velocityLoad, Math.abs(jet[D1 + a]) / limits.velocity[a]);
    accelerationLoad = Math.max(accelerationLoad, Math.abs(jet[D2 + a]) / limits.acceleration[a]);
    jerkLoad = Math.max(jerkLoad, Math.abs(jet[D3 + a]) / limits.jerk[a]);
  }
  out.velocity = 1 / velocityLoad;
  out.acceleration = 1 / Math.sqrt(accelerationLoad);
  out.jerk = 1 / Math.cbrt(jerkLoad);
  out.chordError = chordErrorSpeed(jetCurvature(jet, axisCount), limits);
  return out;
}
