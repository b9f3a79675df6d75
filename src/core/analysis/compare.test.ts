import { describe, expect, it } from 'vitest';
import { evenMachine, planOf } from '../../testing/run.ts';
import { limitsFor } from '../machine/machine.ts';
import { type BlendMeasures, compareBlend } from './compare.ts';
import { type CornerTrial, trialAtAngle, trialAtJunction } from './corner-trial.ts';
import { BLENDS } from '../pipeline/registry.ts';

const limits = limitsFor(evenMachine(200, 1000), ['X', 'Y', 'Z']);
const atAngle = (turn: number) => trialAtAngle({ turn, tolerance: 0.1, feed: 50, room: 5 }, limits);
const inProgram = (text: string, junction: number) =>
  trialAtJunction(planOf(text).toolpath.sections[0].path, junction, limits);
const compare = (trial: CornerTrial, id: string, feedrate = 'trapezoid') =>
  compareBlend(structuredClone(trial), { id }, { id: feedrate }) as BlendMeasures;

describe('a right angle', () => {
  const trial = atAngle(Math.PI / 2);

  it.each(BLENDS.filter(({ id }) => id !== 'none'))(
    'is blended by $id as it claims',
    ({ id, continuity }) => {
      const row = compare(trial, id);
      // Passing inside, the signed quintic has four control points on each line.
      expect(row.continuity).toBe(id === 'quintic-signed' ? 'G3' : continuity);
      const deviation = Math.max(row.vertexDeviation, row.lineDeviation);
      expect(deviation).toBeLessThan(0.1 + 1e-9);
      expect(deviation).toBeGreaterThan(0.09);
      expect(row.cornerSpeed).toBeGreaterThan(0);
      expect(row.polyline[0][0]).toBeCloseTo(-row.setbackBefore, 2);
    },
  );

  it('has the closed forms of an arc', () => {
    const radius = 0.1 / (Math.SQRT2 - 1);
    const speed = Math.sqrt(1000 * radius);
    const row = compare(trial, 'arc');
    expect(row.setbackAfter).toBeCloseTo(radius, 9);
    expect(row.lineDeviation).toBeCloseTo(0.1 * Math.SQRT1_2, 6);
    expect(row.peakCurvature).toBeCloseTo(1 / radius, 9);
    expect(row.peakSharpness).toBe(Infinity);
    expect(row.cornerSpeed).toBeCloseTo(speed, 3);
    const onArc = (Math.PI * radius) / 2 / speed - (2 * radius) / 50;
    expect(row.timeLost).toBeCloseTo((50 - speed) ** 2 / (1000 * 50) + onArc, 6);
  });

  it('costs a stop and a start when it is left sharp', () => {
    const row = compare(trial, 'none');
    expect(row).toMatchObject({ continuity: 'G0', setbackBefore: 0, peakCurvature: Infinity });
    expect(row.timeLost).toBeCloseTo(50 / 1000, 2);
  });
});

it('costs nothing straight on, and a stop at a reversal', () => {
  expect(compare(atAngle(0), 'biclothoid').timeLost).toBeCloseTo(0, 6);
  expect(compare(atAngle(Math.PI), 'biclothoid')).toMatchObject({
    continuity: 'G0',
    cornerSpeed: 0,
  });
});

it('gives a fillet the room that it has in the program', () => {
  const text = 'G1 X10 F3000\nX10.4 Y0.02\nX20 Y2\nY10';
  const { path } = planOf(text, { blend: 'ph-quintic' }).sections[0];
  expect(compare(inProgram(text, 0), 'ph-quintic').setbackBefore).toBeCloseTo(
    10 - path.length[0],
    9,
  );
});

it('tells the blends that smooth a tangent join from those that leave it', () => {
  const trial = inProgram('G1 X10 F3000\nG3 X14 Y4 J4', 0);
  expect(compare(trial, 'ph-quintic').applies).toBe(false);
  expect(compare(trial, 'none')).toMatchObject({
    continuity: 'G1',
    peakCurvature: expect.closeTo(0.25, 9),
  });
  expect(compare(trial, 'biclothoid').continuity).toBe('G2');
});

it('says why a blend does not apply, at arcs in two planes', () => {
  const trial = inProgram('G18 G2 X5 Z-5 I5 F3000\nG17 G3 X-5 Y10 I-10', 0);
  expect(compare(trial, 'conic')).toEqual({
    applies: false,
    reason: expect.stringContaining('straight moves'),
  });
  expect(compare(trial, 'clothoid-3d', 'optimal')).toMatchObject({ continuity: 'G3' });
  expect(compare(trial, 'bezier-transition').vertexDeviation).toBeCloseTo(0.1, 3);
});
