/**
 * What axis jerk limits allow at one point of a path. With t, k and q the first three derivatives by
 * arc length, an axis's jerk is t·j + 3·k·v·a + q·v³. Two axes share a tangential jerk j only while
 * their difference, with j taken out, is within their limits.
 */
import { D1, D2, D3, type Jet } from '../geometry/curves.ts';
import { largestBelowZero } from '../math/search.ts';

/** The speeds that work need not be one interval, so they are scanned from rest. */
const SCAN_STEPS = 32;

/** The v² at which, at tangential acceleration `a`, no j first suits every axis. NaN if not by `upTo`. */
export function jerkCeiling(jet: Jet, jerk: Float64Array, a: number, upTo: number): number {
  const excess = (v: number) => {
    let worst = -1;
    for (let i = 1; i < jerk.length; i++) {
      for (let j = 0; j < i; j++) {
        const cross = (order: number) =>
          jet[D1 + i] * jet[order + j] - jet[D1 + j] * jet[order + i];
        const room = jerk[i] * Math.abs(jet[D1 + j]) + jerk[j] * Math.abs(jet[D1 + i]);
        const load = Math.abs(v * (3 * a * cross(D2) + v * v * cross(D3))) / room - 1;
        if (load > worst) worst = load;
      }
    }
    return worst;
  };
  const step = Math.sqrt(upTo) / SCAN_STEPS;
  for (let k = 1; k <= SCAN_STEPS; k++)
    if (excess(k * step) > 0) return largestBelowZero(excess, (k - 1) * step, k * step, 1e-9) ** 2;
  return NaN;
}
