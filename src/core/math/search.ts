/** One-dimensional searches. */

/**
 * Where an increasing `f` crosses zero, approached from below: the result has f ≤ 0, and f ≥ −`slack`
 * unless doubles are too coarse for that. Needs f(low) ≤ 0. False position, Illinois variant.
 */
export function largestBelowZero(
  f: (x: number) => number,
  low: number,
  high: number,
  slack: number,
): number {
  let above = f(high);
  if (above <= 0) return high;
  let below = f(low);
  if (below >= -slack) return low;
  let lastSide = 0;
  for (let iteration = 0; iteration < 200; iteration++) {
    let x = low - (below * (high - low)) / (above - below);
    if (!(x > low && x < high)) x = (low + high) / 2;
    if (x === low || x === high) break;
    const value = f(x);
    if (value <= 0) {
      if (value >= -slack) return x;
      if (lastSide < 0) above /= 2;
      low = x;
      below = value;
      lastSide = -1;
    } else {
      if (lastSide > 0) below /= 2;
      high = x;
      above = value;
      lastSide = 1;
    }
  }
  return low;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Where the last `peakOf` found its peak. */
export const peak = { x: 0 };

/**
 * The highest value of `f` between `low` and `high`, placed to within about `accuracy`. It takes
 * `intervals` equal steps, then narrows in on the best by parabolas and golden sections.
 */
export function peakOf(
  f: (x: number) => number,
  low: number,
  high: number,
  intervals: number,
  accuracy: number,
): number {
  const step = (high - low) / intervals;
  let best = f(low);
  let left = best;
  let right = best;
  let previous = best;
  let index = 0;
  for (let k = 1; k <= intervals; k++) {
    const value = f(low + k * step);
    if (value > best) {
      left = previous;
      right = best = value;
      index = k;
    } else if (k === index + 1) right = value;
    previous = value;
  }
  let x = low + index * step;
  let a = Math.max(low, x - step);
  let b = Math.min(high, x + step);
  for (let iteration = 0; iteration < 60 && b - a > 2.5 * accuracy; iteration++) {
    const p = (x - a) * (best - right);
    const q = (b - x) * (best - left);
    const wider = b - x > x - a ? b - x : a - x;
    let move = ((b - x) * q - (x - a) * p) / (2 * (p + q));
    if (index === 0 || index === intervals) move = 0;
    else if (!(x + move > a && x + move < b) || iteration % 4 === 3) move = GOLDEN * wider;
    if (Math.abs(move) < accuracy) move = Math.sign(wider) * accuracy;
    const value = f(x + move);
    if (value > best) {
      if (move > 0) [a, left] = [x, best];
      else [b, right] = [x, best];
      x += move;
      best = value;
      index = -1;
    } else if (move > 0) [b, right] = [x + move, value];
    else [a, left] = [x + move, value];
  }
  peak.x = x;
  return best;
}
