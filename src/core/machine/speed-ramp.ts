/** The quickest ramp from rest to a steady speed along a line, under acceleration and jerk limits. */

/** How long the acceleration takes to build up, and again to wind down. */
export const jerkTime = (speed: number, acceleration: number, jerk: number): number =>
  Math.min(acceleration / jerk, Math.sqrt(speed / jerk));

export const rampTime = (speed: number, acceleration: number, jerk: number): number =>
  speed * jerk > acceleration * acceleration
    ? speed / acceleration + acceleration / jerk
    : 2 * Math.sqrt(speed / jerk);

export const rampDistance = (speed: number, acceleration: number, jerk: number): number =>
  (speed * rampTime(speed, acceleration, jerk)) / 2;

/** The inverse of `rampDistance`. */
export function rampSpeed(distance: number, acceleration: number, jerk: number): number {
  const buildUp = acceleration / jerk;
  if (distance <= acceleration * buildUp * buildUp) return Math.cbrt(distance * distance * jerk);
  const half = (acceleration * buildUp) / 2;
  return Math.sqrt(half * half + 2 * acceleration * distance) - half;
}
