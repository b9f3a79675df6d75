import { expect, it } from 'vitest';
import { CurvesBuilder } from './curves-builder.ts';
import { createJet } from './curves.ts';
import { evaluateByArcLength } from './evaluate.ts';
import { jetSharpness, jetTorsion } from './frenet.ts';

const jet = createJet();
const [x, y, start] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 0],
];

it.each([2, -2])('finds the torsion of a helix that rises %d a radian', (pitch) => {
  const curves = new CurvesBuilder(3);
  curves.addArc({ start, outward: x, forward: y, radius: 3, sweep: 1, rise: [0, 0, pitch] });
  evaluateByArcLength(curves, 0, 1, jet);
  expect(jetTorsion(jet)).toBeCloseTo(pitch / (9 + pitch ** 2), 12);
  expect(jetSharpness(jet, 3)).toBeCloseTo(0, 12);
});

it('finds a clothoid’s sharpness on both sides of its inflection, and at it', () => {
  const curves = new CurvesBuilder(3);
  curves.addClothoid({ start, tangent: x, normal: y, curvature: -0.5, sharpness: 0.5, length: 2 });
  for (const [s, sharpness] of [
    [0.5, -0.5],
    [1, 0.5],
    [1.5, 0.5],
  ]) {
    evaluateByArcLength(curves, 0, s, jet);
    expect(jetSharpness(jet, 3)).toBeCloseTo(sharpness, 12);
    expect(jetTorsion(jet)).toBeCloseTo(0, 12);
  }
});
