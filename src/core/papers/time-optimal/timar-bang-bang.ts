import { switchesOf } from '../../feedrate/common/speed-profile/switches.ts';
import { INCH } from '../../math/units.ts';
import type { PointKind } from '../../method/phase-plane.ts';
import { auditPlan } from '../../pipeline/plan.ts';
import { once, recomputedIn } from '../figures.ts';
import { bangBangProfile, timeOver } from '../measure/profiles.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { unblended } from '../scenes/contenders.ts';
import { bezierCurve } from '../scenes/curves.ts';
import { curveScene, planeMachine, planScene, type Scene } from '../scenes/scene.ts';

const MACHINE = planeMachine('10⁴ in/min² on each axis', {
  acceleration: (1e4 * INCH) / 3600,
  period: 1 / 1024,
});

/** The feed is too high to matter, as the paper has no cap. */
const inInches = (points: number[][]) => curveScene(bezierCurve(points, INCH), 200, MACHINE);

// The paper's curves are only drawn. These have the same switching points as its three.
// prettier-ignore
const BEND = inInches([[0, 0], [3, 0], [4, 2]]);
// prettier-ignore
export const PARABOLA = inInches([[0, 0], [1, 4], [2, 0]]);
// prettier-ignore
export const QUINTIC = inInches([[4, 3], [6, 0], [6, 1], [1, 1], [2, 2], [2, 0]]);

export const SUBSTITUTE = 'A substitute for the paper’s curve';

/** What ends an arc, the parameter and the speed there in in/min, and the arc's time. */
type Arc = readonly [kind: PointKind, xi: number, speed: number, time: number];

function figuresOf(
  name: string,
  scene: Scene,
  time: number,
  lastArc: number,
  arcs: readonly Arc[],
): PaperFigure[] {
  const figure = recomputedIn(SUBSTITUTE, 1e-4);
  const profile = once(() => bangBangProfile(scene));
  const switches = once(() => switchesOf(profile()));
  const arcTime = (k: number) => {
    const [from, to] = [switches()[k - 1]?.place.u ?? 0, switches()[k]?.place.u ?? 1];
    return timeOver(profile().filter((span) => span.from.u >= from && span.to.u <= to));
  };
  return [
    figure(`${name}: time`, 's', time, () => planScene(scene, unblended('bang-bang')).duration),
    figure(`${name}: arcs`, '', arcs.length + 1, () => switches().length + 1),
    ...arcs.flatMap(([kind, xi, speed, duration], k) => [
      figure(`${name}: ξ of switch ${k + 1} (${kind})`, '', xi, () =>
        switches()[k].kind === kind ? switches()[k].place.u : NaN,
      ),
      figure(
        `${name}: speed at switch ${k + 1}`,
        'in/min',
        speed,
        () => (60 * Math.sqrt(switches()[k].speed2)) / INCH,
      ),
      figure(`${name}: time of arc ${k + 1}`, 's', duration, () => arcTime(k)),
    ]),
    figure(`${name}: time of the last arc`, 's', lastArc, () => arcTime(arcs.length)),
  ];
}

const bernsteinPeak = ([degree, peak]: number[]): PaperFigure => ({
  label: `Parabola: peak axis acceleration after Bernstein smoothing of degree ${degree}`,
  where: 'Section 10',
  unit: '× limit',
  recomputed: peak,
  tolerance: 0.005,
  remark: 'The paper holds that this smoothing cannot break the limit.',
  measure: () =>
    auditPlan(planScene(PARABOLA, unblended('bang-bang-smoothed', { bernstein: true, degree })))
      .load.acceleration,
});

export const timarBangBang: Paper = {
  authors: 'Timar, Farouki, Smith and Boyadjieff',
  title: 'Algorithms for time-optimal control of CNC machines along curved tool paths',
  year: 2005,
  examples: [
    {
      ...QUINTIC,
      title: 'Bang-bang on a quintic',
      shows: ['phase-plane'],
      caption:
        'One axis is always at its limit. The curve stands in for the paper’s, with three intersections, a critical point and a tangency.',
      contenders: [unblended('bang-bang'), unblended('trapezoid'), unblended('optimal')],
    },
    {
      ...PARABOLA,
      title: 'Why Bernstein smoothing is unsafe',
      shows: ['phase-plane'],
      caption:
        'The smoothing lifts the valley into the forbidden region, and Y passes its limit by 80 %.',
      contenders: [
        unblended('bang-bang'),
        unblended('bang-bang-smoothed', { bernstein: true, degree: 20 }),
      ],
    },
  ],
  figures: [
    ...figuresOf('Bend', BEND, 2.561785, 0.501304, [
      ['transition', 0.309449, 188.5564, 1.094956],
      ['intersection', 0.411828, 203.8001, 0.148218],
      ['transition', 0.90856, 99.6937, 0.817307],
    ]),
    ...figuresOf('Parabola', PARABOLA, 3.394113, 0.848528, [
      ['intersection', 0.146447, 150, 0.848528],
      ['critical', 0.5, 50, 0.848528],
      ['intersection', 0.853553, 150, 0.848528],
    ]),
    ...figuresOf('Quintic', QUINTIC, 4.332704, 0.643517, [
      ['intersection', 0.07499, 163.6559, 0.813843],
      ['transition', 0.11418, 126.1371, 0.167687],
      ['critical', 0.208138, 54.1585, 0.394032],
      ['intersection', 0.514844, 177.5057, 1.056256],
      ['tangency', 0.809804, 52.9633, 0.874565],
      ['intersection', 0.928553, 107.5707, 0.382803],
    ]),
    ...[
      [20, 1.8],
      [100, 1.16],
      [400, 1.04],
    ].map(bernsteinPeak),
  ],
  unchecked: [
    'Figures 4, 5, 8 and 9, counts of arcs and switching points: the curves are only drawn, and no time is printed.',
  ],
};
