/**
 * Section 4 of Yuan et al.: on a quadratic or a Pythagorean-hodograph cubic, the radius of
 * curvature, and so the chord-error limit curve, has a closed form. Equation 33 and the cross
 * product of section 4.1 are corrected.
 */
import {
  createJet,
  CurveKind,
  type Curves,
  D1,
  D2,
  D3,
  jetVector,
} from '../../../geometry/curves.ts';
import { evaluate } from '../../../geometry/evaluate.ts';
import { dot, type Vector } from '../../../math/vector.ts';

export interface ClosedForm {
  /** |C′ × C″| on a quadratic, and that over |C′| on a PH cubic: each is constant. */
  readonly invariant: number;
  /** Arc length from u = 0. */
  length(u: number): number;
  /** The radius of curvature's first and second derivatives by arc length. */
  radiusRates(u: number): [number, number];
}

/** Relative to the hodograph's squared size. */
const EXACT = 1e-9;

const area = (a: Vector, b: Vector): number =>
  Math.sqrt(Math.max(0, dot(a, a) * dot(b, b) - dot(a, b) ** 2));

/** |C′|² = mu² + nu + l (31 to 33). */
function quadratic(m: number, n: number, l: number, invariant: number): ClosedForm {
  const sigma = (u: number) => Math.sqrt((m * u + n) * u + l);
  const primitive = (u: number) =>
    ((2 * m * u + n) * sigma(u)) / (4 * m) +
    ((4 * m * l - n * n) / (8 * m ** 1.5)) * Math.log((m * u + n / 2) / Math.sqrt(m) + sigma(u));
  return {
    invariant,
    length: (u) => primitive(u) - primitive(0),
    radiusRates: (u) => [(1.5 * (2 * m * u + n)) / invariant, (3 * m) / (invariant * sigma(u))],
  };
}

/** |C′| = au² + bu + c */
const phCubic = (a: number, b: number, c: number, invariant: number): ClosedForm => ({
  invariant,
  length: (u) => (((a / 3) * u + b / 2) * u + c) * u,
  radiusRates: (u) => [
    (2 * (2 * a * u + b)) / invariant,
    (4 * a) / (invariant * ((a * u + b) * u + c)),
  ],
});

export function closedFormOf(curves: Curves, i: number): ClosedForm | undefined {
  if (curves.kind[i] !== CurveKind.Polynomial || curves.data[curves.offset[i]] > 3)
    return undefined;
  const jet = createJet();
  evaluate(curves, i, 0, jet);
  const [first, second, third] = [D1, D2, D3].map((order) =>
    jetVector(jet, order, curves.axisCount),
  );
  const size = dot(first, first) + dot(second, second) + dot(third, third);
  const cross = area(first, second);
  if (cross < 1e-4 * size) return undefined;
  if (dot(third, third) <= EXACT ** 2 * size) {
    return quadratic(dot(second, second), 2 * dot(first, second), dot(first, first), cross);
  }
  // The square root of |C′|², from its three lowest terms, must account for the other two.
  const c = Math.sqrt(dot(first, first));
  const b = dot(first, second) / c;
  const a = (dot(second, second) + dot(first, third) - b * b) / (2 * c);
  const misfit = Math.abs(2 * a * b - dot(second, third)) + Math.abs(a * a - dot(third, third) / 4);
  return misfit <= EXACT * size ? phCubic(a, b, c, cross / c) : undefined;
}
