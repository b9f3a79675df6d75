import { describe, expect, it } from 'vitest';
import { BUTTERFLY_51 } from '../papers/scenes/curves.ts';
import { addScaled, distance, scale, subtract } from '../math/vector.ts';
import { ArcLength } from './arc-length.ts';
import { CurvesBuilder } from './curves-builder.ts';
import { createJet, type Curves, D1, D2, D3, jetCurvature, jetVector } from './curves.ts';
import { toArcLength } from './curves.ts';
import { evaluate, pointAt } from './evaluate.ts';
import { curvatureJump, turnAngle } from './junction.ts';
import { distanceToCurve, nearest } from './nearest.ts';
import { addNurbs } from './nurbs.ts';

function curveOf(add: (curves: CurvesBuilder) => void): CurvesBuilder {
  const curves = new CurvesBuilder(3);
  add(curves);
  return curves;
}

function jetAt(curves: Curves, u: number) {
  const jet = createJet();
  evaluate(curves, 0, u, jet);
  return jet;
}

const circle = { start: [2, 0, 0], outward: [1, 0, 0], forward: [0, 1, 0], radius: 2 };
const straight = { start: [0, 0, 0], tangent: [1, 0, 0], normal: [0, 1, 0], curvature: 0 };
const spiralLength = (r: number) => (r * Math.hypot(r, 1) + Math.asinh(r)) / 2;
const points = (...values: number[]) =>
  Array.from({ length: values.length / 2 }, (_, k) => [values[2 * k], values[2 * k + 1], 0]);

/** Each with its length and end in closed form. */
const CURVES: [string, CurvesBuilder, number, number[]][] = [
  ['line', curveOf((c) => c.addLine([1, 1, 1], [3, 4, 7])), 7, [3, 4, 7]],
  ['arc', curveOf((c) => c.addArc({ ...circle, sweep: Math.PI })), 2 * Math.PI, [-2, 0, 0]],
  [
    'helix',
    curveOf((c) => c.addArc({ ...circle, sweep: 2.5 * Math.PI, rise: [0, 0, 3] })),
    Math.hypot(5 * Math.PI, 3),
    [0, 2, 3],
  ],
  [
    'spiral',
    curveOf((c) => c.addArc({ ...circle, sweep: 3, endRadius: 5 })),
    spiralLength(5) - spiralLength(2),
    [5 * Math.cos(3), 5 * Math.sin(3), 0],
  ],
  [
    'clothoid',
    curveOf((c) => c.addClothoid({ ...straight, sharpness: Math.PI, length: 1 })),
    1,
    // The Fresnel integrals C(1) and S(1).
    [0.7798934003768228, 0.4382591473903548, 0],
  ],
  [
    'parabola',
    curveOf((c) => c.addBezier(points(0, 0, 0.5, 0, 1, 1))),
    Math.sqrt(5) / 2 + Math.asinh(2) / 4,
    [1, 1, 0],
  ],
  [
    'rational quarter circle',
    curveOf((c) => c.addBezier(points(2, 0, 2, 2, 0, 2), [1, Math.SQRT1_2, 1])),
    Math.PI,
    [0, 2, 0],
  ],
];

describe.each(CURVES)('%s', (_, curves, length, end) => {
  const span = curves.span[0];
  const h = 1e-5 * span;

  it('has its length and its end', () => {
    expect(curves.length[0]).toBeCloseTo(length, 11);
    expect(distance(pointAt(curves, 0, span), end)).toBeLessThan(1e-13);
  });

  it('has derivatives that agree with differences, by parameter and by arc length', () => {
    const table = new ArcLength().load(curves, 0);
    const byLength = (s: number) => {
      const jet = jetAt(curves, table.parameterAt(s));
      toArcLength(jet, 3);
      return jet;
    };
    for (const at of [(u: number) => jetAt(curves, u), byLength]) {
      for (const u of [0.1 * span, 0.8 * span]) {
        for (const [order, next] of [
          [0, D1],
          [D1, D2],
          [D2, D3],
        ]) {
          const step = subtract(jetVector(at(u + h), order, 3), jetVector(at(u - h), order, 3));
          expect(distance(scale(step, 0.5 / h), jetVector(at(u), next, 3))).toBeLessThan(1e-7);
        }
      }
    }
  });

  it('inverts its arc length', () => {
    const table = new ArcLength().load(curves, 0);
    for (let k = 0; k <= 20; k++) {
      const u = (k / 20) * span;
      expect(Math.abs(table.parameterAt(table.distanceAt(u)) - u)).toBeLessThan(1e-13 * span);
    }
  });

  it('is the same curve when trimmed', () => {
    const parts = curveOf((c) => {
      c.addPart(curves, 0, 0, 0.3 * span);
      c.addPart(curves, 0, 0.3 * span, span);
    });
    expect(parts.length[0] + parts.length[1]).toBeCloseTo(length, 11);
    expect(distance(pointAt(parts, 1, 0.5 * span), pointAt(curves, 0, 0.8 * span))).toBeLessThan(
      1e-13,
    );
    expect(turnAngle(parts, 0)).toBeLessThan(1e-14);
    expect(curvatureJump(parts, 0)).toBe(0);
  });

  it('finds the foot of a normal', () => {
    const jet = jetAt(curves, 0.4 * span);
    const normal = scale([jet[D1 + 1], -jet[D1], 0], 1 / Math.hypot(jet[D1], jet[D1 + 1]));
    const point = addScaled(jetVector(jet, 0, 3), normal, 0.2);
    expect(distanceToCurve(curves, 0, point, 0, 0.5 * span)).toBeCloseTo(0.2, 10);
    expect(nearest.u / span).toBeCloseTo(0.4, 5);
  });
});

it('stays accurate on a short arc of a huge circle', () => {
  const curves = curveOf((c) =>
    c.addArc({ ...circle, start: [0, 0, 0], radius: 1e9, sweep: 1e-9 }),
  );
  expect(pointAt(curves, 0, 1)[0] / -5e-10).toBeCloseTo(1, 12);
  expect(jetCurvature(jetAt(curves, 0.5), 3) * 1e9).toBeCloseTo(1, 9);
});

it('measures and inverts length through a cusp', () => {
  // (t², t³) for t from −1 to 2.
  const curves = curveOf((c) => c.addPolynomial(3, [1, -2, 1, 0, -1, 3, -3, 1, 0, 0, 0, 0], 3));
  const fromCusp = (t: number) => ((4 + 9 * t * t) ** 1.5 - 8) / 27;
  expect(curves.length[0]).toBeCloseTo(fromCusp(1) + fromCusp(2), 8);
  const u = new ArcLength().load(curves, 0).parameterAt(fromCusp(1) + fromCusp(0.01));
  expect(u).toBeCloseTo(1.01, 6);
});

it('measures the steps at a junction, even where a handle has no length', () => {
  const curves = curveOf((c) => {
    c.addLine([2, -1, 0], [2, 0, 0]);
    c.addArc({ ...circle, sweep: Math.PI });
    c.addBezier(points(-2, 0, -2, 0, -3, 0, -4, 0));
  });
  expect(turnAngle(curves, 0)).toBe(0);
  expect(curvatureJump(curves, 0)).toBeCloseTo(0.5, 14);
  expect(turnAngle(curves, 1)).toBeCloseTo(Math.PI / 2, 12);
});

it('cuts a NURBS into spans that agree with the Cox–de Boor recursion', () => {
  const { knots, weights, degree } = BUTTERFLY_51;
  const basis = (i: number, p: number, t: number): number => {
    if (p === 0) return Number(knots[i] <= t && t < knots[i + 1]);
    const rising = ((t - knots[i]) / (knots[i + p] - knots[i])) * basis(i, p - 1, t);
    const end = knots[i + p + 1];
    return (rising || 0) + (((end - t) / (end - knots[i + 1])) * basis(i + 1, p - 1, t) || 0);
  };
  const curves = curveOf((c) => addNurbs(c, BUTTERFLY_51));
  expect(curves.count).toBe(48);
  for (let k = 0; k < curves.count; k++) {
    const t = 0.7 * knots[k + degree] + 0.3 * knots[k + degree + 1];
    const shares = weights.map((weight, i) => weight * basis(i, degree, t));
    const total = shares.reduce((sum, share) => sum + share);
    const point = BUTTERFLY_51.points.reduce(
      (sum, p, i) => addScaled(sum, p, shares[i] / total),
      [0, 0, 0],
    );
    expect(distance(pointAt(curves, k, 0.3), point)).toBeLessThan(1e-11);
  }
});
