/** Where a path runs so close to itself that it would be one blot, it is drawn thinner and lit. */
import { clamp, normalize } from '../../../core/math/vector.ts';
import { AXES } from '../space/camera.ts';
import { type Chain, extentOf } from '../space/chain.ts';
import type { Polyline } from '../space/polyline.ts';

/** In pixels: the gap between passes at which lines are at their thinnest, and at their full width. */
const GAP = { crowded: 5, open: 16 };
const LIGHT = normalize([1, 0.45, 1.1]);
/** The most that lighting fades a colour. */
const FADE = 0.8;

/** From 0 to 1, by the mean gap between passes if they were spread evenly over their bounding box. */
export function crowdingOf({ x, y, joined, count }: Polyline): number {
  let [left, right, top, bottom, length] = [Infinity, -Infinity, Infinity, -Infinity, 0];
  for (let k = 0; k < count; k++) {
    left = Math.min(left, x[k]);
    right = Math.max(right, x[k]);
    top = Math.min(top, y[k]);
    bottom = Math.max(bottom, y[k]);
    if (joined[k]) length += Math.sqrt((x[k] - x[k - 1]) ** 2 + (y[k] - y[k - 1]) ** 2);
  }
  // The margin keeps a lone straight line, which has no area, from counting as crowded.
  const gap = ((right - left + 2 * GAP.open) * (bottom - top + 2 * GAP.open)) / length;
  return clamp((GAP.open - gap) / (GAP.open - GAP.crowded), 0, 1) || 0;
}

const heights = new WeakMap<Chain, readonly [number, number]>();

/**
 * How far to fade a segment's colour, so that a dense path shows its relief: by depth, and by
 * how nearly it runs towards the light, which is the same whichever way it is cut.
 */
export function reliefOf(chain: Chain, crowding: number): (from: number, to: number) => number {
  const strength = FADE * Math.max(0, 2 * crowding - 1);
  if (strength === 0) return () => 0;
  const { points, stride, count } = chain;
  const [low, high] = heights.get(chain) ?? extentOf(chain, AXES[2], [0, count]);
  heights.set(chain, [low, high]);
  return (from, to) => {
    const at = Math.floor(from) * stride;
    const end = Math.ceil(to) * stride;
    const dx = points[end] - points[at];
    const dy = points[end + 1] - points[at + 1];
    const dz = points[end + 2] - points[at + 2];
    const lit =
      (dx * LIGHT[0] + dy * LIGHT[1] + dz * LIGHT[2]) ** 2 / (dx * dx + dy * dy + dz * dz) || 0;
    const depth = (high - points[at + 2]) / (high - low) || 0;
    return strength * clamp(0.75 * lit + 0.25 * depth, 0, 1);
  };
}
