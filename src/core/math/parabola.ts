/** The middle Bézier ordinate of the parabola through `start` at 0, `middle` at t and `end` at 1. */
export const parabolaControl = (start: number, middle: number, end: number, t = 0.5): number =>
  (middle - (1 - t) * (1 - t) * start - t * t * end) / (2 * t * (1 - t));

/** The largest value on [0, 1] of the parabola with these Bézier ordinates. */
export function bezierPeak(start: number, control: number, end: number): number {
  if (control <= start || control <= end) return Math.max(start, end);
  return start + ((control - start) * (control - start)) / (control - start + (control - end));
}

/** The largest value on [0, 1] of the parabola through `start` at 0, `middle` at t and `end` at 1. */
export const parabolaPeak = (start: number, middle: number, end: number, t = 0.5): number =>
  bezierPeak(start, parabolaControl(start, middle, end, t), end);
