/** Distance as a quintic in time, which joins any two states with continuous acceleration. */

/** Along the path. */
export interface Rates {
  readonly speed: number;
  readonly acceleration: number;
}

/** The quintic that covers `length` from `start` in `time`, in ascending powers. */
export function quinticBetween(
  start: number,
  length: number,
  time: number,
  from: Rates,
  to: Rates,
): number[] {
  const { speed, acceleration } = from;
  // What steady acceleration would leave undone.
  const travel = (length - time * (speed + (acceleration * time) / 2)) / time ** 3;
  const gain = (to.speed - speed - acceleration * time) / time ** 2;
  const swing = (to.acceleration - acceleration) / time;
  return [
    start,
    speed,
    acceleration / 2,
    10 * travel - 4 * gain + swing / 2,
    (-15 * travel + 7 * gain - swing) / time,
    (6 * travel - 3 * gain + swing / 2) / time ** 2,
  ];
}

export const placeOn = (powers: readonly number[], time: number): number =>
  powers.reduceRight((sum, c) => sum * time + c);

export const speedOn = (powers: readonly number[], time: number): number =>
  powers.reduceRight((sum, c, k) => (k > 0 ? sum * time + k * c : sum), 0);
