import { Order, type State } from '../../feedrate/time-optimal/greedy-jerk/arcs.ts';
import type { Step } from '../../feedrate/time-optimal/greedy-jerk/follow.ts';
import { Track } from '../../feedrate/time-optimal/greedy-jerk/track.ts';
import { solveGreedily } from '../../feedrate/time-optimal/greedy-jerk/trajectory.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { once, recomputedIn } from '../figures.ts';
import { alongCurve } from '../measure/along-curve.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { bezierCurve, nurbsGcode } from '../scenes/curves.ts';
import { planeMachine, planScene, type Scene } from '../scenes/scene.ts';

const JERK = 10000;
/** The examples bound only jerk, and Example 2 the feed, so the other limits are out of reach. */
const machine = planeMachine('Zhang’s jerk-limited table', { acceleration: 2000, jerk: JERK });

// prettier-ignore
const parabola: Scene = { gcode: nurbsGcode(bezierCurve([[0, 0], [5, 0], [10, 10]]), 200), machine, tolerance: 0.01 };

// prettier-ignore
const CUBIC = bezierCurve([[0, 0], [10, 100], [20, -200], [30, 0]], 1 / 3);
const cubic = (feed: number): Scene => ({ ...parabola, gcode: nurbsGcode(CUBIC, feed) });

const experiment: Scene = {
  gcode: [
    'G21 G90 F4800',
    ...[1, 2, 3, 4, 5].map((k) => `G5.1 X${10 * k} Y${10 * k} I5 J0`),
    '',
  ].join('\n'),
  machine: planeMachine('Zhang’s test machine', { acceleration: 800, jerk: JERK }),
  tolerance: 0.01,
};

const GREEDY = unblended('greedy-jerk');
const example1 = once(() => planScene(parabola, GREEDY));
const example2 = once(() => planScene(cubic(200), GREEDY));
const slower2 = once(() => planScene(cubic(120), GREEDY));

/** The steps at which a new arc begins. */
const arcStarts = (steps: readonly Step[]) =>
  steps.filter(({ from, sense }, k) => {
    const before = steps[k - 1];
    return !before || before.sense !== sense || before.from.control.axis !== from.control.axis;
  });

const construction = once(() => {
  const { sections, limits } = example1();
  const {
    forward,
    backward,
    descent = [],
  } = solveGreedily(Track.over(sections[0].path, 0, 1), limits);
  const ahead = arcStarts(forward.steps).map((step) => step.from);
  const [rise] = backward.discarded;
  const durations = ahead.map(({ control }) =>
    forward.steps
      .filter(
        ({ from }) => from.control.axis === control.axis && from.control.jerk === control.jerk,
      )
      .reduce((sum, step) => sum + step.duration, 0),
  );
  return {
    ahead,
    switches: [...ahead.slice(1), forward.touches[forward.touches.length - 1]],
    durations: [...durations, descent.reduce((sum, step) => sum + step.duration, 0)],
    departure: rise[0].from,
    braking: arcStarts(backward.steps)[1].from,
    cass: arcStarts(rise)[1].from,
    limit: rise[rise.length - 1].to,
    turn: backward.touches[0],
  };
});

/** C₁ and C₂ of (23) and (24), for an arc as it is run forwards. */
function constantsOf({ control }: State, direction = 1) {
  const [v, j] = [direction * control.velocity, direction * control.jerk];
  const a = control.acceleration;
  return [2 * j * v - a * a, control.position + (a ** 3 - 3 * j * v * a) / (3 * j * j)];
}

/** The three numbers in the printed form of a braking arc, where the control axis is 10·u^power. */
function brakingConstants(state: State, power: number, direction = 1): number[] {
  const [c1, c2] = constantsOf(state, direction);
  const rate = (3 * JERK * JERK) / (-c1) ** 1.5;
  return [-c1 / (20 * power * JERK), 10 * rate, rate * c2];
}

const inExample1 = (
  label: string,
  unit: string,
  value: { printed: number } | { recomputed: number },
  measure: () => number,
): PaperFigure => ({
  label: `Example 1: ${label}`,
  where: 'Section 4.1',
  unit,
  ...value,
  tolerance: 1e-3,
  measure,
});

const SWITCHES = [
  ['+X jerk to +Y', 0.05, 2.240702, 66.9433],
  ['+Y jerk to −X', 0.1893, 4.501049, 43.32693],
  ['−X jerk to −Y', 0.4336, 5.431355, -4.0757],
  ['−Y jerk to +Y', 0.958, 1.630586, -44.03257],
] as const;

const BRAKING_ARCS = [
  ['arc 3', [5.44, 2.6437, 1.0877], () => brakingConstants(construction().ahead[2], 1)],
  ['arc 4', [3.124, 2.1476, 1.0869], () => brakingConstants(construction().ahead[3], 2)],
  [
    'the backward braking arc',
    [3.211, 2.0607, 1],
    () => brakingConstants(construction().braking, 2, -1),
  ],
] as const;

const example1Figures: PaperFigure[] = [
  ...SWITCHES.flatMap(([name, u, rate, change], k) => [
    inExample1(`u from ${name}`, '', { printed: u }, () => construction().switches[k].x),
    inExample1(`u̇ from ${name}`, '1/s', { recomputed: rate }, () => construction().switches[k].v),
    inExample1(
      `ü from ${name}`,
      '1/s²',
      { recomputed: change },
      () => construction().switches[k].a,
    ),
  ]),
  ...[0.0669433, 0.0401869, 0.0474026, 0.1345101, 0.0790452].map((time, k) =>
    inExample1(
      `duration of arc ${k + 1}`,
      's',
      { recomputed: time },
      () => construction().durations[k],
    ),
  ),
  inExample1(
    'u at the backward change of axis',
    '',
    { printed: 0.9253 },
    () => 1 - construction().cass.x,
  ),
  inExample1(
    'u at which the backward arc meets VLS₁',
    '',
    { printed: 0.8104 },
    () => 1 - construction().limit.x,
  ),
  inExample1(
    'u at the backward departure',
    '',
    { printed: 0.9561 },
    () => 1 - construction().departure.x,
  ),
  inExample1(
    'u̇ at the backward departure',
    '1/s',
    { printed: 1.679 },
    () => construction().departure.v,
  ),
  inExample1(
    'ü at the backward departure',
    '1/s²',
    { printed: -44.86 },
    () => -construction().departure.a,
  ),
  inExample1('u̇ on VSC₁', '1/s', { printed: 7.528 }, () => construction().turn.v),
  inExample1('ü on VSC₁', '1/s²', { printed: -22.14 }, () => -construction().turn.a),
  inExample1(
    'constant 1 of arc 2',
    '',
    { printed: 0.0009375 },
    () => 0.3 * constantsOf(construction().ahead[1])[1],
  ),
  inExample1(
    'constant 2 of arc 2',
    '',
    { printed: 0.0168 },
    () => constantsOf(construction().ahead[1])[0] / 1e6,
  ),
  ...BRAKING_ARCS.flatMap(([name, values, measure]) =>
    values.map((printed, k) =>
      inExample1(`constant ${k + 1} of ${name}`, '', { printed }, () => measure()[k]),
    ),
  ),
  inExample1('time', 's', { recomputed: 0.368088 }, () => example1().duration),
  inExample1('peak feed', 'mm/s', { recomputed: 77.787 }, () => auditPlan(example1()).peaks.feed),
  inExample1('length', 'mm', { recomputed: 14.7894 }, () => example1().toolpath.length),
  ...[682.74, 790.45].map((recomputed, axis) =>
    inExample1(`peak ${'XY'[axis]} acceleration`, 'mm/s²', { recomputed }, () => {
      const loads = construction().switches.map(
        (state) => state.loads[3 * axis + Order.Acceleration],
      );
      // Second differences find a smooth peak, but round off one at a switch.
      const atSwitch = machine.axes.X.acceleration * Math.max(...loads.map(Math.abs));
      return Math.max(atSwitch, auditPlan(example1()).peaks.acceleration[axis]);
    }),
  ),
];

const inExample2 = (label: string, unit: string, value: number, measure: () => number) =>
  recomputedIn('Section 4.1, Fig. 9', 0.01)(`Example 2: ${label}`, unit, value, measure);

const fullFeed = once(() => {
  const { sections, limits } = slower2();
  const { backward } = solveGreedily(Track.over(sections[0].path, 0, 1), limits);
  return backward.steps.filter(({ from }) => from.control.order === Order.Velocity);
});

const example2Figures: PaperFigure[] = [
  inExample2('time', 's', 0.9455, () => example2().duration),
  {
    ...inExample2('peak feed', 'mm/s', 138.55, () => auditPlan(example2()).peaks.feed),
    printed: 200,
    remark:
      'The paper lists an arc at full feed, but Y’s stroke between its reversals is too short to reach it.',
  },
  inExample2('length', 'mm', 62.459, () => example2().toolpath.length),
  ...[0.150472, 0.738417].map((u, k) =>
    inExample2(
      `u at Y’s reversal ${k + 1}`,
      '',
      u,
      () => Track.over(example2().sections[0].path, 0, 1).legs[k + 1].start,
    ),
  ),
  {
    ...inExample2('time at a feed of 120 mm/s', 's', 0.9699, () => slower2().duration),
    remark: 'A feed that is not the paper’s, but which gives its arc at full feed.',
  },
  inExample2('speed at u = 0.41 at that feed', 'mm/s', 120, () =>
    alongCurve(slower2()).speedAt(0.41),
  ),
  inExample2('u at which that feed ends', '', 0.484, () => {
    const [{ from }] = fullFeed();
    return Track.over(slower2().sections[0].path, 0, 1).reversed().parameterAt(from.leg, from.x);
  }),
];

export const zhangGreedyJerk: Paper = {
  authors: 'Zhang, Yuan, Gao and Li',
  title:
    'A Greedy Algorithm for Feedrate Planning of CNC Machines along Curved Tool Paths with Confined Jerk',
  year: 2012,
  examples: [
    {
      title: 'Greedy jerk on a parabola',
      shows: ['phase-plane'],
      plots: ['feed', 'jerk'],
      caption:
        'One axis is always at full jerk: +X, +Y, −X, −Y and +Y in turn. The phase plane’s cube shows the motion under the ceiling that jerk sets.',
      ...parabola,
      contenders: [GREEDY, unblended('optimal')],
    },
    {
      title: 'Greedy jerk on a cubic',
      shows: ['phase-plane'],
      caption:
        'Y turns back twice, and each time braking must start early enough to pass the turn within its jerk.',
      ...cubic(200),
      contenders: [GREEDY, unblended('optimal')],
    },
    {
      title: 'Five parabolas with and without a jerk limit',
      caption:
        'Bounding only acceleration saves a quarter of the time, but steps the acceleration.',
      ...experiment,
      contenders: [GREEDY, unblended('bang-bang')],
    },
  ],
  figures: [
    ...example1Figures,
    ...example2Figures,
    {
      label: 'Machining time under FP_CA',
      where: 'Section 4.2',
      unit: 's',
      printed: 1.405,
      tolerance: 0.015,
      remark: 'The paper shows the five copies only in a figure; they are laid end to end here.',
      measure: () => planScene(experiment, unblended('bang-bang')).duration,
    },
    {
      label: 'Machining time under FP_CJ',
      where: 'Section 4.2',
      unit: 's',
      printed: 1.815,
      recomputed: 1.84044,
      tolerance: 1e-3,
      remark: 'The printed time is less than five times that of the paper’s own Example 1.',
      measure: () => planScene(experiment, GREEDY).duration,
    },
  ],
  unchecked: ['Vibration, which was measured on a machine.'],
};
