import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../testing/random.ts';
import { evenMachine, planOf } from '../../../../testing/run.ts';
import { bezierCurve, nurbsGcode } from '../../../papers/scenes/curves.ts';
import { zhangGreedyJerk } from '../../../papers/time-optimal/zhang-greedy-jerk.ts';
import { explainPhasePlane } from '../../../analysis/phase-plane.ts';
import { auditPlan } from '../../../pipeline/plan.ts';
import { bindingAxis, bindingKind } from '../../binding.ts';
import { Track } from './track.ts';
import { solveGreedily } from './trajectory.ts';

const feedrate = 'greedy-jerk';
const machine = evenMachine(200, 1000, 20000);
const messagesOf = (plan) => plan.notes.map(({ message }) => message).join('\n');
const example = (k) =>
  planOf(zhangGreedyJerk.examples[k].gcode, {
    machine: zhangGreedyJerk.examples[k].machine,
    feedrate,
  });

/** Each arc's control axis and the sign of its jerk. */
function arcsOf(plan) {
  const { path } = plan.sections[0];
  const { forward, descent } = solveGreedily(Track.over(path, 0, path.count), plan.limits);
  const name =
    (direction) =>
    ({ from: { control } }) =>
      `${direction * control.jerk > 0 ? '+' : '-'}${'XYZ'[control.axis]}`;
  const names = [...forward.steps.map(name(1)), ...descent.toReversed().map(name(-1))];
  return names.filter((arc, k) => arc !== names[k - 1]).join(' ');
}

describe('greedy-jerk', () => {
  it('solves the paper’s examples by its own arcs', () => {
    for (const k of [0, 1, 2]) {
      const plan = example(k);
      expect([plan.notes, auditPlan(plan).passed]).toEqual([[], true]);
    }
    expect(arcsOf(example(0))).toBe('+X +Y -X -Y +Y');
    // As an independent optimisation found them. The paper lists more, one at a feed out of reach.
    expect(arcsOf(example(1))).toBe('+Y -Y +Y -X -Y +Y');
  });

  it.each([
    [50, 50 / 100 + 100 / 1000 + 1000 / 20000],
    [1, 4 * Math.cbrt(1 / 2 / 20000)],
  ])('finds the S-curve on a straight spline of %d mm', (length, time) => {
    const text = nurbsGcode(
      bezierCurve(
        [
          [0, 0],
          [0.3, 0],
          [1, 0],
        ],
        length,
      ),
      100,
    );
    const plan = planOf(text, { machine, feedrate });
    expect(plan.notes).toEqual([]);
    expect(plan.duration).toBeCloseTo(time, 6);
  });

  it('leaves full acceleration when another axis runs out of jerk', () => {
    const plan = planOf('G5.1 X10 Y10 I5 J0 F12000', {
      machine: evenMachine(500, 600, 10000),
      feedrate,
    });
    const limits = [...plan.sections[0].motion.binding].map(
      (code) => `${bindingKind(code)} ${bindingAxis(code)}`,
    );
    expect(limits.join()).toContain('acceleration 0,jerk 1');
    expect([plan.notes, auditPlan(plan).passed]).toEqual([[], true]);
  });

  it('solves most random curves itself, within the limits and as fast as the repeated program', () => {
    let own = 0;
    for (let seed = 12; seed < 22; seed++) {
      const random = seededRandom(seed);
      const points = Array.from({ length: 2 + (seed % 3) }, (_, k) => [
        15 * (k + random()),
        40 * random() - 20,
        seed % 2 ? 0 : 5 * random(),
      ]);
      const text = nurbsGcode(bezierCurve([[0, 0, 0], ...points]), 30 + 150 * random());
      const plan = planOf(text, { machine, feedrate });
      expect(auditPlan(plan).passed).toBe(true);
      if (plan.notes.length > 0) continue;
      own++;
      const other = planOf(text, {
        machine,
        feedrate: 'lp-jerk',
        feedrateOptions: { rounds: 3, cells: 50 },
      });
      expect(plan.duration / other.duration).toBeLessThan(1.005);
    }
    expect(own).toBeGreaterThan(5);
  });

  it('says where it stops or gives way', () => {
    const notesOn = (text, own = machine) => messagesOf(planOf(text, { machine: own, feedrate }));
    expect(notesOn('G1 X10 F6000\nG3 X15 Y5 J5')).toContain('stops at the jump');
    expect(notesOn('G3 J10 F9000')).toContain('gave way to lp-jerk');
    expect(notesOn('G3 X5 Y5 J5 F3000', { ...machine, chordError: 1e-5 })).toContain(
      'gave way to lp-jerk',
    );
    expect(notesOn('G3 J10 F9000', evenMachine())).toContain('gave way to lp-accel');
  });

  it('marks the departure and the join in the phase plane', () => {
    const plan = example(0);
    const { passes } = explainPhasePlane(plan.sections[0], plan.limits, { id: feedrate });
    const marked = passes[1].points.map(({ kind, station }) => [
      kind,
      station / plan.toolpath.length,
    ]);
    const expected = [
      ['transition', 0.05],
      ['departure', 0.1893],
      ['transition', 0.4336],
      ['join', 0.958],
    ];
    expect(marked).toEqual(expected.map(([kind, u]) => [kind, expect.closeTo(u, 3)]));
  });
});
