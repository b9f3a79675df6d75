import { describe, expect, it } from 'vitest';
import { planOf } from '../../../testing/run.ts';
import { auditPlan } from '../../pipeline/plan.ts';

const CORNER = 'G1 X40 F3000\nY40';
const cosineOn = (text: string, feedrateOptions = {}, blend = 'quintic-optimal') =>
  planOf(text, { feedrate: 'cosine', feedrateOptions, blend });

describe('cosine', () => {
  it('peaks at the acceleration, with a jerk of π·A²/(2ΔV)', () => {
    const plan = cosineOn('G1 X100 F6000');
    const { peaks } = auditPlan(plan);
    expect(plan.duration).toBeCloseTo(1 + (2 * 100) / 1000, 9);
    expect(peaks.acceleration[0] / 1000).toBeCloseTo(1, 3);
    expect(peaks.jerk[0] / ((Math.PI * 1000 ** 2) / 200)).toBeCloseTo(1, 3);
  });

  it('brakes at its own deceleration, on feed moves only', () => {
    const top = Math.sqrt((1000 * 250 * 10) / (1000 + 250));
    const options = { deceleration: 250 };
    expect(cosineOn('G1 X10 F6000', options).duration).toBeCloseTo(
      2 * top * (1 / 1000 + 1 / 250),
      7,
    );
    expect(cosineOn('G0 X100', options).duration).toBeCloseTo(100 / 200 + (2 * 200) / 1000, 9);
  });

  it('stops after each block without look-ahead', () => {
    const text = 'G1 X50 F3000\nX100';
    expect(cosineOn(text).duration).toBeCloseTo(2.1, 9);
    expect(cosineOn(text, { lookAhead: false }).duration).toBeCloseTo(2.2, 9);
  });

  it.each(['quintic-optimal', 'biclothoid', 'ph-quintic'])(
    'crosses a right angle of %s at the allowed jump in velocity',
    (blend) => {
      const plan = cosineOn(CORNER, { velocityJump: 10 }, blend);
      const [line, ...others] = plan.sections[0].path.length;
      const fillet = others.slice(0, -1).reduce((sum, length) => sum + length);
      const lineTime = line / 50 + (50 ** 2 + 40 ** 2) / (1000 * 50);
      expect(plan.duration).toBeCloseTo(2 * lineTime + fillet / 10, 7);
    },
  );

  it('breaks the acceleration limit in a blend, unless told to keep it', () => {
    expect(auditPlan(cosineOn(CORNER)).load.acceleration).toBeGreaterThan(5);
    expect(auditPlan(cosineOn(CORNER, { limitBends: true })).load.acceleration).toBeLessThan(1.001);
  });

  it('says what it does on an arc', () => {
    const plan = cosineOn('G1 X5 F6000\nG3 X5 Y2 J1', {}, 'none');
    expect(plan.notes).toMatchObject([
      { line: 2, message: expect.stringContaining('centripetal') },
    ]);
  });
});
