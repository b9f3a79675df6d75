import { describe, expect, it } from 'vitest';
import { measurePieces, relativeError, twoWayDistance } from '../../testing/path-measures.ts';
import { BICLOTHOID_TEST_PATH } from '../../testing/published-paths.ts';
import { contenderOf, planOf, type Run } from '../../testing/run.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { createJet, CurveKind, jetCurvature } from '../geometry/curves.ts';
import { evaluate, parametricSpeed, pointAt } from '../geometry/evaluate.ts';
import { distance } from '../math/vector.ts';
import { blendTask, explainJunction } from '../pipeline/section-plan.ts';
import { biclothoidProfile } from './biclothoid.ts';

const DEGREE = Math.PI / 180;
const jet = createJet();

/** The fillet between two lines of 10 mm that turn by `degrees` at (10, 0). */
function filletAt(degrees: number, run: Run) {
  const end = [10 + 10 * Math.cos(degrees * DEGREE), 10 * Math.sin(degrees * DEGREE)];
  const plan = planOf(`G1 X10 F6000\nX${end[0].toFixed(12)} Y${end[1].toFixed(12)}`, run);
  const { path } = plan.sections[0];
  const [section] = plan.toolpath.sections;
  const task = blendTask(plan.toolpath.program, section, plan.limits, contenderOf(run));
  return {
    ...measurePieces(path, 1, path.count - 1),
    path,
    setback: 10 - path.length[0],
    deviation: twoWayDistance(path, section.path, 200),
    marks: explainJunction(task, 0, path),
  };
}

const expectWithin = (value: number, expected: number, share: number) =>
  expect(relativeError(value, expected), `${value} against ${expected}`).toBeLessThan(share);

describe('arc', () => {
  it('has the radius and centre of the closed form', () => {
    const radius = 0.1 / (Math.SQRT2 - 1);
    const fillet = filletAt(90, { blend: 'arc' });
    expectWithin(fillet.curvature, 1 / radius, 1e-12);
    expect(distance(fillet.marks[0].points[1], [10 - radius, radius, 0])).toBeLessThan(1e-12);
  });

  it('takes a given radius, between lines and against an arc', () => {
    const run = { blend: 'arc', blendOptions: { radius: 0.5 }, tolerance: 1 };
    expectWithin(filletAt(60, run).curvature, 2, 1e-12);
    const { path } = planOf('G1 X10 F600\nG3 X0 Y10 I-10', run).sections[0];
    // Its centre is 0.5 from the line and 9.5 from the arc's centre.
    expectWithin(path.length[0], Math.sqrt(9.5 ** 2 - 0.5 ** 2), 1e-4);
  });
});

describe('biclothoid (Shahzadeh et al.)', () => {
  it('solves the example of section 5, and its mirror image', () => {
    for (const side of [1, -1]) {
      const profile = { curvature: 0, sharpness: 0, first: 0 };
      biclothoidProfile(10, side * 90 * DEGREE, side * 0.1, side * 0.2, profile);
      expect(profile.sharpness).toBeCloseTo(side * 0.012, 2);
      expect(profile.first).toBeCloseTo(9.34, 2);
    }
  });

  it('ends that example at (0.88, 8.95)', () => {
    const profile = { curvature: 0, sharpness: 0, first: 0 };
    biclothoidProfile(10, 90 * DEGREE, 0.1, 0.2, profile);
    const { sharpness, first } = profile;
    const curves = new CurvesBuilder(2);
    const frame = (angle: number) => ({
      tangent: [Math.cos(angle), Math.sin(angle)],
      normal: [-Math.sin(angle), Math.cos(angle)],
    });
    curves.addClothoid({ ...profile, start: [0, 0], ...frame(45 * DEGREE), length: first });
    curves.addClothoid({
      start: pointAt(curves, 0, first),
      ...frame(45 * DEGREE + 0.1 * first + (sharpness * first ** 2) / 2),
      curvature: 0.1 + sharpness * first,
      sharpness: -sharpness,
      length: 10 - first,
    });
    expect(distance(pointAt(curves, 1, 10 - first), [0.88, 8.95])).toBeLessThan(0.005);
  });

  it('gives the three fillets of Table 1', () => {
    const { path } = planOf(BICLOTHOID_TEST_PATH, { blend: 'biclothoid' }).sections[0];
    const exact = [...path.kind.keys()].filter((i) => path.kind[i] !== CurveKind.Clothoid);
    const table = [
      [0.016, 0.124, 12486],
      [0.016, 0.124, 12486],
      [0.009, 0.116, 13871],
    ];
    expect(exact).toHaveLength(4);
    table.forEach(([printedSharpness, printedCurvature, printedFeed], k) => {
      const { sharpness, curvature } = measurePieces(path, exact[k] + 1, exact[k + 1]);
      expect(sharpness).toBeCloseTo(printedSharpness, 3);
      expect(curvature).toBeCloseTo(printedCurvature, 3);
      expectWithin(60 * Math.cbrt(2e5 / Math.hypot(sharpness, curvature ** 2)), printedFeed, 0.002);
    });
  });

  it('gives the fillet between lines of Table 2', () => {
    const { length, curvature, sharpness } = filletAt(30, { blend: 'biclothoid' });
    expect(length).toBeCloseTo(2.22, 2);
    expect(curvature).toBeCloseTo(0.47, 2);
    expect(sharpness).toBeCloseTo(0.42, 2);
  });

  it.each([
    [0.1, 31],
    [0.01, 96],
  ])('needs Table 3’s Béziers when chords may sag by %f mm', (sag, count) => {
    const run = { blend: 'quintic-optimal', blendOptions: { chordArcs: true }, tolerance: 2 * sag };
    const { path } = planOf(BICLOTHOID_TEST_PATH, run).sections[0];
    // A fillet may be cut at its middle, but only its start is straight.
    const startsFillet = (kind: number, i: number) => {
      evaluate(path, i, 0, jet);
      return kind === CurveKind.Polynomial && jetCurvature(jet, 3) < 1e-9;
    };
    expect(path.kind.filter(startsFillet)).toHaveLength(count);
  });
});

describe('quintic-optimal (Sencer et al.)', () => {
  const blend = 'quintic-optimal';
  const ratioOf = ({ marks }: ReturnType<typeof filletAt>) => {
    const [, second, third] = marks[0].points;
    return distance(second, third) / distance(third, [10, 0, 0]);
  };

  it('has the printed d/c of 1.3265 at a right angle, and the recomputed shape', () => {
    const fillet = filletAt(90, { blend, tolerance: 0.15 });
    expectWithin(1 / ratioOf(fillet), 1.3265, 1e-4);
    expectWithin(fillet.setback, 0.4000259, 1e-6);
    expectWithin(fillet.length, 0.6444885, 1e-6);
    expectWithin(fillet.curvature, 2.929248, 1e-5);
  });

  it('has the length and curvature in Table 2 of Shahzadeh et al.', () => {
    const { length, curvature } = filletAt(30, { blend });
    expect(length).toBeCloseTo(1.71, 2);
    expect(curvature).toBeCloseTo(0.36, 2);
  });

  it.each([
    [10, 0.0847, 12.90543, 12.9042],
    [30, 0.2543, 4.31438, 4.314232],
    [60, 0.5137, 2.023995, 2.022575],
    [90, 0.7703, 1.171775, 1.170831],
    [120, 0.9983, 0.6774471, 0.6774236],
    [150, 1.1582, 0.3178045, 0.3150216],
  ])('matches an independent search at an inner angle of %i°', (inner, ratio, fitted, least) => {
    const at = (shape: string) =>
      filletAt(180 - inner, { blend, blendOptions: { shape, setback: 1 }, tolerance: 2 });
    expectWithin(at('fitted').curvature, fitted, 1e-4);
    expectWithin(at('searched').curvature, least, 1e-4);
    expectWithin(ratioOf(at('searched')), ratio, 2e-3);
  });

  it('takes a manual ratio', () => {
    const blendOptions = { shape: 'manual', ratio: 1 / 1.9652 };
    expectWithin(filletAt(90, { blend, blendOptions, tolerance: 0.15 }).curvature, 4.016534, 1e-4);
  });
});

describe('ph-quintic (Farouki and Nittler)', () => {
  const run = { blend: 'ph-quintic', blendOptions: { setback: 1 }, tolerance: 1 };

  it.each([
    [45, 0.07874738277, 1.955237535, 1.562149536],
    [90, (45 + Math.SQRT2) / 272, 1.80925643, 3.837845063],
    [135, 0.3205187535, 1.482082924, 8.87951702],
  ])('follows equations 17, 18 and 20 at %i°', (degrees, deviation, length, curvature) => {
    const fillet = filletAt(degrees, run);
    expectWithin(fillet.deviation, deviation, 1e-7);
    expectWithin(fillet.length, length, 1e-8);
    expectWithin(fillet.curvature, curvature, 1e-8);
  });

  it('has the polynomial speed of equation 16', () => {
    const { path } = filletAt(90, run);
    for (const u of [0, 0.1, 0.37, 0.8]) {
      const quartic = (1 - u) ** 4 + Math.SQRT2 * (u * (1 - u)) ** 2 + u ** 4;
      expectWithin(parametricSpeed(path, 1, u), 4.046282151 * quartic, 1e-9);
    }
  });
});
