import { describe, expect, it } from 'vitest';
import { randomCurve } from '../../../../testing/random-curve.ts';
import { evenMachine, planOf } from '../../../../testing/run.ts';
import { unblended } from '../../../papers/scenes/contenders.ts';
import { planScene } from '../../../papers/scenes/scene.ts';
import { PARABOLA, QUINTIC } from '../../../papers/time-optimal/timar-bang-bang.ts';
import { auditPlan, type Plan, setpointsOf } from '../../../pipeline/plan.ts';

const feedrate = 'bang-bang';

function axisTrace(plan: Plan, axis: number): number[] {
  const trace: number[] = [];
  for (const { position, count } of setpointsOf(plan)) {
    for (let k = 0; k < count; k++) trace.push(position[3 * k + axis]);
  }
  return trace;
}

const accelerations = (plan: Plan, axis: number) =>
  axisTrace(plan, axis).flatMap((x, k, all) =>
    k < 2 ? [] : (x - 2 * all[k - 1] + all[k - 2]) / plan.period ** 2,
  );

describe('bang-bang', () => {
  it('is quicker along a diagonal, where both axes pull', () => {
    const machine = evenMachine(1000);
    const timeOf = (move: string) => planOf(`G1 ${move} F60000`, { feedrate, machine }).duration;
    expect(timeOf('X50')).toBeCloseTo(2 * Math.sqrt(50 / 1000), 9);
    expect(timeOf('X30 Y40')).toBeCloseTo(2 * Math.sqrt(40 / 1000), 9);
  });

  it('puts the saturated axis on its parabola in time', () => {
    const plan = planScene(PARABOLA, unblended(feedrate));
    const limit = PARABOLA.machine.axes.Y.acceleration;
    const firstArc = axisTrace(plan, 1).slice(0, 860);
    const errors = firstArc.map((y, k) => Math.abs(y - (limit * (k * plan.period) ** 2) / 2));
    expect(Math.max(...errors)).toBeLessThan(1e-11);
  });

  it('holds one axis at its limit at every instant but the three switches', () => {
    const plan = planScene(QUINTIC, unblended(feedrate));
    const [x, y] = [accelerations(plan, 0), accelerations(plan, 1)];
    const loads = x.map(
      (_, k) => Math.max(Math.abs(x[k]), Math.abs(y[k])) / QUINTIC.machine.axes.X.acceleration,
    );
    expect(Math.max(...loads)).toBeLessThan(1.0001);
    expect(loads.slice(0, -2).filter((load) => load < 0.995).length).toBeLessThanOrEqual(6);
  });

  it.each([10, 11, 12, 13])('passes the audit on random curve %i, smoothed or not', (seed) => {
    for (const id of [feedrate, 'bang-bang-smoothed']) {
      expect(auditPlan(planOf(randomCurve(seed), { feedrate: id })).violations).toEqual([]);
    }
  });

  it('is not misled by an axis that all but stands still', () => {
    const plan = planOf('G1 X1 F6000\nG5 X5 Y0.000000001 I1 J0 P-1 Q0\nG1 X9', { feedrate });
    expect(plan.duration).toBeCloseTo(2 * Math.sqrt(9 / 1000), 7);
  });
});

describe('bang-bang-smoothed', () => {
  const peakJerk = (width: number) => {
    const trace = accelerations(
      planScene(QUINTIC, unblended('bang-bang-smoothed', { width })),
      1,
    ).slice(0, -3);
    return (
      Math.max(...trace.slice(1).map((a, k) => Math.abs(a - trace[k]))) /
      QUINTIC.machine.axes.Y.acceleration
    );
  };

  it('turns each step of twice the limit into a ramp, gentler as the patch widens', () => {
    expect(peakJerk(0.04)).toBeLessThan(0.1);
    expect(peakJerk(0.08)).toBeLessThan(0.7 * peakJerk(0.04));
  });

  it('overshoots with a short rounded patch, unless it checks', () => {
    const load = (options: object) =>
      auditPlan(planScene(QUINTIC, unblended('bang-bang-smoothed', { width: 0.01, ...options })))
        .load.acceleration;
    expect(load({ check: false })).toBeGreaterThan(4);
    expect(load({ check: false, round: false })).toBeLessThan(1.001);
    expect(load({})).toBeLessThan(1.001);
  });

  it('patches both ends of a cruise along a line', () => {
    const plan = planOf('G1 X50 F6000', { feedrate: 'bang-bang-smoothed' });
    const trace = accelerations(plan, 0).slice(0, -3);
    expect(Math.max(...trace.slice(1).map((a, k) => Math.abs(a - trace[k])))).toBeLessThan(250);
    expect(plan.notes).toEqual([]);
  });

  it('says where a jump in curvature leaves a jump in acceleration', () => {
    const { notes } = planOf('G1 X20 F6000\nY20', { blend: 'arc', feedrate: 'bang-bang-smoothed' });
    expect(notes.map(({ message }) => message)).toEqual([expect.stringContaining('still jumps')]);
  });
});
