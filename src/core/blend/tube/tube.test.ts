import { describe, expect, it } from 'vitest';
import { polylineOf, stepsAt, twoWayDistance } from '../../../testing/path-measures.ts';
import { randomMachine, randomProgram } from '../../../testing/random-program.ts';
import { evenMachine, planOf } from '../../../testing/run.ts';
import { CurveKind } from '../../geometry/curves.ts';
import { Stop } from '../../geometry/path.ts';
import { distance } from '../../math/vector.ts';
import { auditPlan, setpointsOf } from '../../pipeline/plan.ts';

const SQUARE = 'G1 X30 F6000\nY30\nX0\nY0';
const MIXED = `G1 X20 F6000
G3 X26 Y6 J6
G1 X24 Y15 Z2 F2000
G2 X24 Y15 Z-1 I3 J0
G1 X24.05 Y15.02
G5 X40 Y20 I5 J5 P-4 Q3 F9000
G18 G2 X46 Z-1 I3 K0`;

const plan = (source, settings = {}) =>
  planOf(source, {
    blend: 'tube',
    feedrate: 'optimal',
    machine: evenMachine(200, 1000, 20000),
    tolerance: 0.05,
    ...settings,
  });
const pathOf = (source, settings) => plan(source, settings).sections[0].path;
const nearest = (points, vertex) => Math.min(...points.map((point) => distance(point, vertex)));

describe('the tube', () => {
  it.each([false, true])(
    'is curvature-continuous and within the tolerance both ways, inside %s',
    (inside) => {
      const { sections, toolpath } = plan(MIXED, { tolerance: 0.2, blendOptions: { inside } });
      const { path } = sections[0];
      for (let i = 0; i + 1 < path.count; i++) {
        expect(path.stop[i]).toBe(Stop.None);
        for (const step of Object.values(stepsAt(path, i))) expect(step).toBeLessThan(1e-7);
      }
      const deviation = twoWayDistance(path, toolpath.sections[0].path, 60);
      // The rest is the sag of the polylines that measure it.
      expect(deviation).toBeLessThan(0.2 + 0.005);
      expect(deviation).toBeGreaterThan(0.15);
    },
  );

  it('leaves lines and arcs exact further than a braking distance from a junction', () => {
    const path = pathOf('G1 X100 F6000\nG3 X150 Y50 I0 J50\nG1 X250');
    const exact = Array.from(path.kind.keys()).filter((i) => path.kind[i] !== CurveKind.Polynomial);
    expect(exact.map((i) => path.kind[i])).toEqual([CurveKind.Line, CurveKind.Arc, CurveKind.Line]);
    // From 100 mm/s, these limits need 100·(0.1 + 0.05)/2 = 7.5 mm.
    expect(path.length[exact[0]]).toBeCloseTo(92.5);
    expect(path.length[exact[1]]).toBeGreaterThanOrEqual(25 * Math.PI - 15);
  });

  it('gives the exact path at tolerance 0', () => {
    const { sections, toolpath } = plan(MIXED, { tolerance: 0 });
    expect(sections[0].path).toEqual(toolpath.sections[0].path);
  });

  it('keeps each corner to its own tolerance', () => {
    const cornerTolerances = [
      { line: 1, tolerance: 0.5 },
      { line: 2, tolerance: 0 },
    ];
    const points = polylineOf(pathOf(SQUARE, { cornerTolerances }), 200);
    expect(nearest(points, [30, 0, 0]) / 0.5).toBeCloseTo(0.99, 1);
    expect(nearest(points, [30, 30, 0])).toBeLessThan(1e-9);
    expect(nearest(points, [0, 30, 0]) / 0.05).toBeCloseTo(0.99, 1);
  });

  it('swings wide of a corner only when it may', () => {
    const swing = (inside) =>
      Math.max(
        ...polylineOf(pathOf(SQUARE, { blendOptions: { inside } }), 50).flatMap(([x, y]) => [
          -x,
          -y,
          x - 30,
          y - 30,
        ]),
      );
    expect(swing(false)).toBeGreaterThan(1e-3);
    expect(swing(true)).toBeLessThan(1e-12);
  });

  it('changes feed where the program does, even within a spline', () => {
    const result = plan('G1 X10 F6000\nX20 Y1 F600\nX30 Y0 F6000');
    const speeds = [];
    let before = [0, 0, 0];
    for (const { position, count } of setpointsOf(result)) {
      for (let k = 0; k < count; k++) {
        const here = Array.from(position.subarray(3 * k, 3 * k + 3));
        if (here[0] > 10.1 && here[0] < 19.9) speeds.push(distance(here, before) / 0.001);
        before = here;
      }
    }
    expect(Math.max(...speeds)).toBeLessThan(10.01);
    expect(speeds[speeds.length >> 1]).toBeGreaterThan(9.99);
  });

  it('takes a right angle as quickly as overlapping the two moves does', () => {
    // Each axis makes its own S-curve of 0.45 s. Overlapped by τ, they miss the vertex by √2·J(τ/2)³/6.
    const overlap = 2 * Math.cbrt((6 * 0.05) / (Math.SQRT2 * 20000));
    expect(plan('G1 X30 F6000\nY30').duration).toBeLessThan(1.002 * (0.9 - overlap));
  });

  it('runs a finely chorded circle as it would the circle', () => {
    const chords = Array.from({ length: 200 }, (_, k) => {
      const angle = (Math.PI * (k + 1)) / 100;
      return `G1 X${(20 * Math.cos(angle) - 20).toFixed(6)} Y${(20 * Math.sin(angle)).toFixed(6)} F6000`;
    });
    expect(plan(chords.join('\n')).duration).toBeLessThan(
      1.002 * plan('G3 X0 Y0 I-20 F6000').duration,
    );
  });

  it('stops at the corners where that is quicker, and rounds the others', () => {
    // So tight a chord error makes any tight bend a crawl.
    const machine = { ...evenMachine(200, 5000, 50000), period: 0.004, chordError: 2e-4 };
    const program = 'G1 X60 F6000\nX120 Y0.5\nX70 Y40';
    const result = plan(program, { machine });
    const { path } = result.sections[0];
    expect(Array.from(path.stop).filter(Boolean)).toEqual([Stop.Blend, Stop.End]);
    expect(result.notes).toMatchObject([{ line: 2, message: expect.stringContaining('quicker') }]);
    expect(result.duration).toBeLessThan(plan(program, { machine, blend: 'none' }).duration);
  });
});

// In these, speed or curvature changes markedly within a period while the chord error binds.
it.each([1087, 1308, 1724, 2227])('keeps a tight chord error on program %d', (seed) => {
  const program = randomProgram(seed, { longestMove: 0.2, length: [0.001, 30], splineShare: 0.1 });
  const machine = randomMachine(seed, { chordErrorShare: 1, chordError: [0.0001, 0.0005] });
  expect(auditPlan(plan(program, { machine })).violations).toEqual([]);
});

// RANDOM_PROGRAMS=1000 runs the full set.
const seeds = Array.from({ length: Number(process.env.RANDOM_PROGRAMS ?? 40) }, (_, seed) => seed);

it.each(seeds)(
  'with optimal, passes the audit and is no slower than no blend: program %d',
  (seed) => {
    const [program, machine] = [randomProgram(seed), randomMachine(seed)];
    const result = plan(program, { machine });
    expect(auditPlan(result).violations).toEqual([]);
    expect(result.duration).toBeLessThanOrEqual(plan(program, { machine, blend: 'none' }).duration);
  },
);
