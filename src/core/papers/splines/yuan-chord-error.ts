import { phaseStateAt } from '../../analysis/phase-plane.ts';
import { tangentialLimits } from '../../feedrate/common/look-ahead/path-limits.ts';
import { switchesOf } from '../../feedrate/common/speed-profile/switches.ts';
import { bridgePeaks } from '../../feedrate/schedulers/chord-error/bridges.ts';
import { closedFormOf } from '../../feedrate/schedulers/chord-error/closed-forms.ts';
import { Cones } from '../../feedrate/schedulers/chord-error/cones.ts';
import {
  centripetalBound,
  chordCourse,
  limitRates,
} from '../../feedrate/schedulers/chord-error/limit-curve.ts';
import { risingProfile } from '../../feedrate/schedulers/chord-error/rising-arcs.ts';
import type { Nurbs } from '../../geometry/nurbs.ts';
import { peakOf } from '../../math/search.ts';
import { once, recomputedIn } from '../figures.ts';
import { meshOf, taskOf, timeOver } from '../measure/profiles.ts';
import type { Paper } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { bezierCurve } from '../scenes/curves.ts';
import { curveScene, planeMachine, planScene, type Scene } from '../scenes/scene.ts';

// The paper bounds no axis and no feed, so these limits are too high to matter.
const machine = planeMachine('1 µm at 2 ms', {
  acceleration: 5000,
  period: 0.002,
  chordError: 0.001,
});
const sceneOf = (curve: Nurbs) => curveScene(curve, 400, machine);

// prettier-ignore
const PARABOLA = sceneOf(bezierCurve([[0, 0], [10, 0], [10, 10]]));
// prettier-ignore
const PH_CUBIC = sceneOf(bezierCurve([[0, 0], [0, -24], [24, -24], [24, 0]]));
const SPLINE = sceneOf({
  // prettier-ignore
  ...bezierCurve([[0, 0], [10, 0], [12, 6], [20, 6], [22, -2], [30, 0]]),
  degree: 2,
  knots: [0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1],
});
const JERK = 30_000;

const byAcceleration = (acceleration: number, feedCap: number | null = null) =>
  unblended('chord-accel', { acceleration, feedCap });
const GREEDY = unblended('chord-jerk', { jerk: JERK });
const BASELINE = unblended('chord-jerk', { jerk: JERK, planner: 'sensitive' });

const studyOf = (scene: Scene, acceleration: number) =>
  once(() => {
    const { path, limits } = taskOf(scene);
    const mesh = meshOf(chordCourse(path, limits, null));
    const cones = new Cones(mesh, {
      axes: limits,
      tangential: tangentialLimits(acceleration, Infinity),
    });
    const switches = switchesOf(cones.plan(false)).map(({ place, speed2 }) => ({
      u: (place.segment.piece + place.u) / path.count,
      speed: Math.sqrt(speed2),
    }));
    const slowest = Math.sqrt(Math.min(...mesh.map(({ to }) => to.limit)));
    return {
      mesh,
      cones,
      switches,
      slowest,
      form: closedFormOf(path, 0)!,
      length: mesh.at(-1)!.to.distance,
    };
  });
const [parabola, spline, cubic] = [
  studyOf(PARABOLA, 1500),
  studyOf(SPLINE, 1500),
  studyOf(PH_CUBIC, 3000),
];

/** The first half of the jerk-limited motion on the PH cubic: an arc of +J, a bridge, and the limit curve. */
const greedy = once(() => {
  const [rise, bridge, ride] = bridgePeaks(
    risingProfile(cubic().mesh, tangentialLimits(Infinity, JERK)),
    JERK,
  );
  if (!Array.isArray(rise) || Array.isArray(bridge) || !Array.isArray(ride))
    throw new Error('The parts do not alternate.');
  return { rise, bridge, ride };
});

/** Chord error grows as v², so it is over its bound by as much as v² is over the limit curve. */
function baselineOvershoot(): number {
  const { sections, limits } = planScene(PH_CUBIC, BASELINE);
  const load = (station: number) => {
    const { speed2, cap } = phaseStateAt(sections[0], limits, station, 1);
    return speed2 / cap;
  };
  return peakOf(load, 0, 24, 24, 1e-3);
}

const figure = recomputedIn('A substitute for the paper’s curves', 1e-3);

/** Where each piece of the spline's profile starts after the first, and the speed there. */
// prettier-ignore
const SPLINE_SWITCHES = [
  [0.09631, 138.48], [0.20833, 76.763], [0.25, 64.934], [0.30184, 89.164], [0.41667, 102.669], [0.48636, 127.902],
  [0.54, 106.998], [0.7, 106.998], [0.70806, 110.219], [0.75, 90.809], [0.85, 90.809], [0.90867, 122.111],
];

export const yuanChordError: Paper = {
  authors: 'Yuan, Zhang, Fan and Gao',
  title:
    'Time-Optimal Interpolation for CNC Machining along Curved Tool Pathes with Confined Chord Error',
  examples: [
    {
      ...SPLINE,
      title: 'Under the chord-error limit curve',
      shows: ['phase-plane', 'chord-error'],
      caption:
        'The chord error is at its bound exactly where the acceleration is below its own. The spline stands in for the paper’s vase.',
      contenders: [
        byAcceleration(1500),
        unblended('chord-accel', { acceleration: 1500, override: 70 }),
      ],
    },
    {
      ...PH_CUBIC,
      title: 'Jerk bridges against sensitive corners',
      shows: ['phase-plane'],
      caption:
        'The baseline is quicker only because it breaks the chord error. The PH cubic stands in for the paper’s.',
      contenders: [GREEDY, BASELINE, byAcceleration(3000)],
    },
  ],
  figures: [
    {
      label: 'Centripetal bound',
      where: 'Equation 4',
      unit: 'mm/s²',
      printed: 2000,
      tolerance: 1e-9,
      measure: () => centripetalBound(taskOf(PARABOLA).limits),
    },
    figure('Parabola: length in closed form', 'mm', 16.232252, () => parabola().form.length(1)),
    figure('Parabola: |C′ × C″|', 'mm²', 400, () => parabola().form.invariant),
    ...[0.25, 0.75].map((u, k) =>
      figure(`Parabola: key point ${k + 1}`, '', u, () => parabola().cones.keys[k].place.u),
    ),
    figure('Parabola: limit at the middle', 'mm/s', 118.9207, () => parabola().slowest),
    figure('Parabola: meets the limit curve', '', 0.32558, () => parabola().switches[0].u),
    figure('Parabola: leaves the limit curve', '', 0.67442, () => parabola().switches[1].u),
    figure('Parabola: peak speed', 'mm/s', 129.617, () => parabola().switches[0].speed),
    figure(
      'Parabola: time',
      's',
      0.213906,
      () => planScene(PARABOLA, byAcceleration(1500)).duration,
    ),
    figure(
      'Parabola: time capped at 100 mm/s',
      's',
      0.228989,
      () => planScene(PARABOLA, byAcceleration(1500, 100)).duration,
    ),
    figure('B-spline: length', 'mm', 35.47188, () => spline().length),
    figure('B-spline: time', 's', 0.425208, () => planScene(SPLINE, byAcceleration(1500)).duration),
    ...SPLINE_SWITCHES.flatMap(([u, speed], k) => [
      figure(`B-spline: u of switch ${k + 1}`, '', u, () => spline().switches[k].u),
      figure(`B-spline: speed at switch ${k + 1}`, 'mm/s', speed, () => spline().switches[k].speed),
    ]),
    figure('PH cubic: length in closed form', 'mm', 48, () => cubic().form.length(1)),
    figure('PH cubic: E', 'mm', 144, () => cubic().form.invariant),
    figure(
      'PH cubic: jerk along the limit curve',
      'mm/s³',
      14907.12,
      () => limitRates(cubic().mesh[0], cubic().mesh[0].to)[1],
    ),
    figure('PH cubic: lowest limit', 'mm/s', 134.1641, () => cubic().slowest),
    figure(
      'PH cubic: time under acceleration',
      's',
      0.347105,
      () => planScene(PH_CUBIC, byAcceleration(3000)).duration,
    ),
    figure('PH cubic: meets the limit curve', '', 0.11744, () => cubic().switches[0].u),
    figure('PH cubic: leaves the limit curve', '', 0.88256, () => cubic().switches[1].u),
    figure('PH cubic: time under jerk', 's', 0.455353, () => planScene(PH_CUBIC, GREEDY).duration),
    figure('PH cubic: first arc of +J', 's', 0.074248, () => timeOver(greedy().rise)),
    figure('PH cubic: first bridge', 's', 0.100532, () => greedy().bridge.time),
    figure(
      'PH cubic: half the time on the limit curve',
      's',
      0.052896,
      () => timeOver(greedy().ride) / 2,
    ),
    figure(
      'PH cubic: peak speed under jerk',
      'mm/s',
      165.382,
      () => greedy().bridge.speed + greedy().bridge.acceleration ** 2 / (2 * JERK),
    ),
    figure(
      'PH cubic: peak acceleration under jerk',
      'mm/s²',
      2227.4,
      () => greedy().bridge.acceleration,
    ),
    figure(
      'PH cubic: time of the baseline',
      's',
      0.445902,
      () => planScene(PH_CUBIC, BASELINE).duration,
    ),
    figure('PH cubic: chord error of the baseline', '× limit', 1.1614, baselineOvershoot),
  ],
  unchecked: [
    'Figures 8 to 10, counts of pieces on the vase and the impeller: the splines are only drawn.',
    'Figures 11 to 13, times of 0.382, 0.44 and 0.432 s: the PH spline is only drawn. The substitute ranks the three alike.',
    'Table 1, machining times of the vase: neither the model nor the feed is given.',
  ],
};
