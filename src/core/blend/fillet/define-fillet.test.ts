import { describe, expect, it } from 'vitest';
import { stepsAt, twoWayDistance } from '../../../testing/path-measures.ts';
import { randomProgram } from '../../../testing/random-program.ts';
import { planOf, type Run } from '../../../testing/run.ts';
import { CurveKind } from '../../geometry/curves.ts';
import { pointAt } from '../../geometry/evaluate.ts';
import { Stop } from '../../geometry/path.ts';
import { distance } from '../../math/vector.ts';
import { findMethod } from '../../pipeline/registry.ts';

const FILLETS = ['arc', 'quintic-optimal', 'ph-quintic', 'biclothoid'];
const WITH_ARCS = ['arc', 'biclothoid'];

function blended(text: string, run: Run) {
  const { sections, toolpath, notes } = planOf(text, { feedrate: 'constant', ...run });
  const [{ path }] = sections;
  return { path, notes, deviation: () => twoWayDistance(path, toolpath.sections[0].path) };
}

describe.each(FILLETS)('%s', (blend) => {
  it.each(['X20 Y3', 'Y10 Z4', 'X0 Y1'])('uses the whole tolerance turning to %s', (target) => {
    expect(blended(`G1 X10 F600\n${target}`, { blend }).deviation()).toBeCloseTo(0.1, 5);
  });

  it('has the continuity it claims at both ends of every fillet', () => {
    const arcShare = WITH_ARCS.includes(blend) ? 0.6 : 0;
    const knobs = { arcShare, helixShare: 0, spaceShare: arcShare ? 0 : 0.5 };
    const isG2 = findMethod('blend', blend).continuity === 'G2';
    const worst = { position: 0, tangent: 0, bend: 0, joins: 0 };
    for (let seed = 0; seed < 150; seed++) {
      const plan = planOf(randomProgram(seed, knobs), { blend, feedrate: 'constant' });
      expect(plan.notes, `seed ${seed}`).toEqual([]);
      for (const { path } of plan.sections) {
        for (let i = 0; i + 1 < path.count; i++) {
          const { position, tangent, curvature } = stepsAt(path, i);
          worst.position = Math.max(worst.position, position);
          if (path.stop[i] !== Stop.None) continue;
          worst.joins++;
          // Moves that are tangent to within 1e-9 rad have no fillet between them.
          if (tangent > 1e-9) worst.tangent = Math.max(worst.tangent, tangent);
          const size = Math.min(path.length[i], path.length[i + 1]);
          if (isG2) worst.bend = Math.max(worst.bend, curvature * size);
        }
      }
    }
    expect(worst.joins).toBeGreaterThan(1500);
    expect(worst.position).toBeLessThan(2e-11);
    expect(worst.tangent).toBe(0);
    expect(worst.bend).toBeLessThan(1e-6);
  });

  it('lets two fillets meet in the middle of a short move', () => {
    const { path } = blended('G1 X10 F600\nY0.2\nX20', { blend, tolerance: 1 });
    expect(path.kind.filter((kind) => kind === CurveKind.Line)).toHaveLength(2);
    expect(path.length[0]).toBeCloseTo(9.9, 12);
  });

  it('leaves no sliver between fillets on moves of nearly equal length', () => {
    const { path } = blended('G1 X1 F600\nY1\nX2.00001\nY2\nX3\nY3', { blend, tolerance: 1 });
    expect(Math.min(...path.length)).toBeGreaterThan(0.0049);
  });

  it('changes feed at the middle, which stands at the station of the vertex', () => {
    const { path } = blended('G1 X10 F600\nY10 F1200', { blend });
    const middle = path.feed.indexOf(20);
    expect([...path.feed]).toEqual([10, 10, 20, 20]);
    expect(path.station[middle]).toBeCloseTo(10, 12);
    expect(distance(pointAt(path, middle, 0), [10, 0, 0])).toBeCloseTo(0.1, 12);
  });

  it('gives one corner its own tolerance', () => {
    const cornerTolerances = [{ line: 2, tolerance: 0.5 }];
    const { path, deviation } = blended('G1 X10 F600\nY10\nX0', { blend, cornerTolerances });
    expect(deviation()).toBeCloseTo(0.5, 5);
    expect((10 - path.length[path.count - 1]) / (10 - path.length[0])).toBeCloseTo(5, 9);
  });

  it('gives one corner its own size, and says when the tolerance forbids it', () => {
    const size = blend === 'arc' ? 'radius' : 'setback';
    const cornerOptions = [
      { line: 1, options: { [size]: 0.05 } },
      { line: 2, options: { [size]: 5 } },
    ];
    const { path, notes, deviation } = blended('G1 X10 F600\nY10\nX0', { blend, cornerOptions });
    expect(path.length[0]).toBeCloseTo(9.95, 12);
    expect(deviation()).toBeCloseTo(0.1, 5);
    expect(notes).toMatchObject([{ line: 2, message: expect.stringContaining('tolerance') }]);
  });

  it('stops at a corner with a helix, and names the line', () => {
    const { path, notes } = blended('G1 X10 F600\nG3 X0 Y10 Z1 I-10', { blend });
    expect(path.stop[0]).toBe(Stop.Blend);
    expect(notes).toMatchObject([{ line: 1, message: expect.stringContaining('stops') }]);
  });

  it('leaves a nearly tangent join with a helix to the planner, and says so', () => {
    const { path, notes } = blended('G1 X10 F600\nG3 X20 Y10 Z0.01 J10', { blend });
    expect(path.stop[0]).toBe(Stop.None);
    expect(notes).toMatchObject([{ line: 1, message: expect.stringContaining('nearly tangent') }]);
  });

  it('smooths a tangent join only if it is the biclothoid', () => {
    const { path, notes } = blended('G1 X10 F600\nG3 X20 Y10 J10', { blend });
    expect(path.count > 2).toBe(blend === 'biclothoid');
    expect(notes).toEqual([]);
  });
});

describe.each(WITH_ARCS)('%s against arcs', (blend) => {
  it.each([
    ['a line into an arc', 'G1 X10 F600\nG3 X0 Y10 I-10'],
    ['an arc bending away', 'G1 X10 F600\nG2 X15 Y5 I5'],
    ['two arcs', 'G2 X10 I5 F600\nG2 X20 I5 J-4'],
    ['two arcs in ZX', 'G18 G2 X10 I5 K2 F600\nG3 X14 Z-6 I2 K-3'],
    ['a spiral', 'G1 X10 F600\nG3 X0 Y10.002 I-10'],
  ])('uses the whole tolerance at %s', (_, text) => {
    const { notes, deviation } = blended(text, { blend });
    expect(notes).toEqual([]);
    expect(deviation()).toBeGreaterThan(0.0997);
    expect(deviation()).toBeLessThan(0.10005);
  });
});
