import { relativeError } from '../../../../testing/path-measures.ts';
import { evenMachine, planOf } from '../../../../testing/run.ts';
import { readProgram } from '../../../gcode/read.ts';
import { MACHINE_PRESETS } from '../../../machine/presets.ts';
import { BICLOTHOID_TEST_PATH } from '../../../papers/corners/shahzadeh-biclothoid.ts';
import { BUTTERFLY_51, nurbsGcode } from '../../../papers/scenes/curves.ts';
import { auditPlan, type Plan } from '../../../pipeline/plan.ts';
import { bindingAxis, bindingKind } from '../../binding.ts';
import { describe, expect, it } from 'vitest';

const machine = evenMachine(200, 1000, 20000);
const timeOf = (text: string, feedrate: string) => planOf(text, { feedrate, machine }).duration;
const bindingsOf = ({ sections }: Plan) => Array.from(sections[0].motion.binding, bindingKind);

describe('closed forms', () => {
  it.each([
    ['constant', 'G1 X100 F6000\nY50 F3000', 1 + 1],
    ['constant', 'G0 X100 Y50', 100 / 200],
    ['trapezoid', 'G1 X100 F6000', 100 / 100 + 100 / 1000],
    ['trapezoid', 'G1 X2 F6000', 2 * Math.sqrt(2 / 1000)],
    ['trapezoid', 'G1 X100 F6000\nY100', 2 * 1.1],
    ['trapezoid', 'G1 X100 F6000\nX200 F3000', 3 + (100 / 2 + 50 ** 2 / 200 + 50 / 2) / 1000],
    ['trapezoid', 'G0 X100 Y100', 100 / 200 + 200 / 1000],
    ['s-curve', 'G1 X100 F6000', 1 + 100 / 1000 + 1000 / 20000],
    ['s-curve', 'G1 X100 F600', 10 + 2 * Math.sqrt(10 / 20000)],
    ['s-curve', 'G1 X2 F6000', 4 * Math.cbrt(2 / 2 / 20000)],
    ['s-curve', 'G1 X10 F6000', 0.05 + Math.sqrt(0.05 ** 2 + (4 * 10) / 1000)],
    ['s-curve', 'G0 X100 Y100', 100 / 200 + 200 / 1000 + 1000 / 20000],
  ])('%s on %j', (feedrate, text, expected) => {
    expect(timeOf(text, feedrate)).toBeCloseTo(expected, 8);
  });

  it('makes s-curve a trapezoid where there is no jerk limit', () => {
    expect(planOf('G1 X100 F6000', { feedrate: 's-curve' }).duration).toBeCloseTo(1.1, 12);
  });

  it('takes tangential limits from the options, else from the weakest linear axis', () => {
    const run = { machine: MACHINE_PRESETS.printer };
    expect(planOf('G1 X100 F6000', run).duration).toBeCloseTo(1 + 100 / 200, 12);
    const feedrateOptions = { acceleration: 500 };
    expect(planOf('G1 X100 F6000', { ...run, feedrateOptions }).duration).toBeCloseTo(1.2, 12);
  });

  it('turns a rotary axis at its own limits', () => {
    const plan = planOf('G1 A180 F99999', { machine: MACHINE_PRESETS.router });
    expect(plan.duration).toBeCloseTo(180 / 180 + 180 / 1800, 9);
  });

  it('holds a circle to its centripetal limit, or to the chord error', () => {
    const circle = 'G2 I2.5 P5 F6000';
    expect(auditPlan(planOf(circle)).peaks.feed).toBeCloseTo(Math.sqrt(1000 * 2.5), 2);
    const plan = planOf(circle, { machine: { ...evenMachine(), chordError: 5e-5 } });
    expect(auditPlan(plan).load['chord-error']).toBeCloseTo(1, 3);
    expect(bindingsOf(plan)).toContain('chord-error');
  });
});

describe.each(['trapezoid', 's-curve'])('%s', (feedrate) => {
  it('runs collinear moves as one', () => {
    const moves = Array.from({ length: 1000 }, (_, k) => `X${(k + 1) / 10}`).join('\n');
    expect(timeOf(`G1 F6000\n${moves}`, feedrate)).toBeCloseTo(
      timeOf('G1 X100 F6000', feedrate),
      9,
    );
  });

  it('passes a slight kink at speed, and slows for a larger one', () => {
    const straight = timeOf('G1 X200 F6000', feedrate);
    expect(timeOf('G1 X100 F6000\nX200 Y0.01', feedrate)).toBeCloseTo(straight, 6);
    const plan = planOf('G1 X100 F6000\nX200 Y1.8', { feedrate, machine });
    expect(plan.duration).toBeGreaterThan(straight + 0.01);
    expect(auditPlan(plan).load.acceleration).toBeLessThan(1.01);
  });

  it('keeps axis velocity and chord error between the curvature peaks of a spline', () => {
    const butterfly = readProgram(nurbsGcode(BUTTERFLY_51, 100), { start: BUTTERFLY_51.points[0] });
    const tight = { ...evenMachine(60, 3000, 1e6), chordError: 1e-4 };
    const { load } = auditPlan(planOf(butterfly, { feedrate, machine: tight }));
    for (const kind of ['velocity', 'chord-error'] as const) {
      expect(load[kind]).toBeGreaterThan(0.8);
      expect(load[kind]).toBeLessThan(1.001);
    }
  });
});

it('records the limit that binds each phase', () => {
  const ramp = ['jerk', 'acceleration', 'jerk'];
  const run = { feedrate: 's-curve', machine: MACHINE_PRESETS.router };
  expect(bindingsOf(planOf('G1 X100 F6000', run))).toEqual([...ramp, 'feed', ...ramp]);
  const rapid = planOf('G0 X100 Z80', run);
  expect(bindingsOf(rapid)).toEqual([...ramp, 'velocity', ...ramp]);
  expect(Array.from(rapid.sections[0].motion.binding, bindingAxis)).toEqual([0, 0, 0, 2, 0, 0, 0]);
});

it('does not crawl over a span that ends in a cusp when it holds the feed', () => {
  const timeOf = (holdFeed: boolean) =>
    planOf('G5 X3 Y0 I3 J3 P-3 Q3 F3000', {
      feedrate: 's-curve',
      feedrateOptions: { holdFeed },
      machine: evenMachine(200, 1000, 20000),
    }).duration;
  expect(timeOf(true)).toBe(timeOf(false));
});

describe('published times of s-curve', () => {
  it.each([
    [0.1, 1.048, 1.042],
    [0.01, 1.053, 1.0466],
  ])('meets Table 3 of Shahzadeh et al. at %f mm', (tolerance, printed, recomputed) => {
    const { duration } = planOf(BICLOTHOID_TEST_PATH, {
      blend: 'biclothoid',
      feedrate: 's-curve',
      machine: evenMachine(1000, 9800, 200000),
      tolerance,
    });
    expect(relativeError(duration, printed)).toBeLessThan(0.01);
    expect(relativeError(duration, recomputed)).toBeLessThan(0.001);
  });
});
