/** Third-order properties of a curve, from a jet whose derivatives are by arc length. */
import { D1, D2, D3, type Jet } from './curves.ts';

/** Curvature this small beside the root of the third derivative is rounding. */
const STRAIGHT = 1e-7;

function product(jet: Jet, first: number, second: number, axisCount: number): number {
  let sum = 0;
  for (let a = 0; a < axisCount; a++) sum += jet[first + a] * jet[second + a];
  return sum;
}

function isStraight(jet: Jet, axisCount: number): boolean {
  const third = Math.sqrt(product(jet, D3, D3, axisCount));
  return product(jet, D2, D2, axisCount) <= STRAIGHT * STRAIGHT * third;
}

/** dκ/ds of the unsigned curvature. Where that is zero, the rate at which it sets off from there. */
export function jetSharpness(jet: Jet, axisCount: number): number {
  if (isStraight(jet, axisCount)) return Math.sqrt(product(jet, D3, D3, axisCount));
  return product(jet, D2, D3, axisCount) / Math.sqrt(product(jet, D2, D2, axisCount));
}

/** In X, Y and Z: positive on a right-handed helix, and 0 where the curve is straight. */
export function jetTorsion(jet: Jet): number {
  if (isStraight(jet, 3)) return 0;
  let volume = 0;
  for (let a = 0; a < 3; a++) {
    const b = (a + 1) % 3;
    const c = (a + 2) % 3;
    volume += (jet[D1 + b] * jet[D2 + c] - jet[D1 + c] * jet[D2 + b]) * jet[D3 + a];
  }
  return volume / product(jet, D2, D2, 3);
}
