/** The velocity-limit curves: how fast a point of a path can be passed at constant speed. */
import { createJet, D1, D2, D3, type Jet, jetCurvature, jetSpeed } from '../geometry/curves.ts';
import { mapJet } from './kinematics.ts';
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

const tip = createJet();

/**
 * The curvature to give `chordErrorSpeed` at a point of the machine's path, whatever its parameter.
 * With a table it is the one that sags, at the path's speed, as the tip's path on the workpiece does.
 */
export function chordCurvature(jet: Jet, { table, velocity }: Limits): number {
  if (!table) return jetCurvature(jet, velocity.length);
  tip.set(jet);
  mapJet(table, 'workpiece', tip);
  const tipSpeed = jetSpeed(tip, 3);
  return tipSpeed > 0 ? jetCurvature(tip, 3) * (tipSpeed / jetSpeed(jet, velocity.length)) ** 2 : 0;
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
  out.chordError = chordErrorSpeed(chordCurvature(jet, limits), limits);
  return out;
}
