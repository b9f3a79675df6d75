/** Distance and speed after a time of steady jerk. */

export const travelUnderJerk = (
  speed: number,
  acceleration: number,
  jerk: number,
  time: number,
): number => time * (speed + time * (acceleration / 2 + (time * jerk) / 6));

export const speedUnderJerk = (
  speed: number,
  acceleration: number,
  jerk: number,
  time: number,
): number => speed + time * (acceleration + (time * jerk) / 2);
