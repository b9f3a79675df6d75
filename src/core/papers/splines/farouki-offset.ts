import { readProgram } from '../../gcode/read.ts';
import { INCH } from '../../math/units.ts';
import { offsetProgram } from '../../offset/offset-program.ts';
import { auditPlan, planProgram } from '../../pipeline/plan.ts';
import { once, recomputedIn } from '../figures.ts';
import type { Paper, PaperExample } from '../paper.ts';
import { pairing, unblended } from '../scenes/contenders.ts';
import { nurbsGcode, PH_CORNER } from '../scenes/curves.ts';
import { planeMachine, polyline, type Scene } from '../scenes/scene.ts';

/** Section 5: |d|, V and the period. λ = 0.25 is the method's default. */
const RADIUS = INCH;
const FEED = (200 * INCH) / 60;
const machine = planeMachine('Farouki’s mill', { acceleration: 2500, period: 1 / 1024 });

type OffsetScene = Scene & Required<Pick<PaperExample, 'offset'>>;

const inches = (points: number[][]) => points.map((point) => point.map((x) => x * INCH));

const square: OffsetScene = {
  ...polyline(
    inches([
      [0, 0],
      [6, 0],
      [6, 6],
      [0, 6],
      [0, 0],
    ]),
    [FEED],
  ),
  machine,
  tolerance: 0.01,
  offset: { toolRadius: RADIUS, side: 'inside' },
};

const bend: OffsetScene = {
  gcode: nurbsGcode(PH_CORNER, FEED),
  machine,
  tolerance: 0.01,
  offset: { toolRadius: RADIUS, side: 'right' },
};

const CONTOUR = `(Lines, an arc and splines)
G21 G90
G1 X70 Y0 F5080
G1 X85 Y35
G1 X100 Y0
G1 X140 Y0
G3 X160 Y20 I0 J20
G1 X160 Y70
G5 X95 Y100 I0 J35 P14 Q21
G5 X55 Y100 I-24 J-36 P24 Q-36
G5 X0 Y70 I-14 J21 P0 Q35
G1 X0 Y0
`;

const POCKET = `(Two pockets and a neck)
G21 G90
G0 Z5
G0 X35 Y30
G1 Z-3 F600
G41 G1 X20 Y15 F3000
G3 X35 Y0 I15 J0
G1 X70
G1 Y24
G1 X88
G3 X88 Y36 I24 J6
G1 X70
G1 Y60
G1 X15
G3 X0 Y45 I0 J-15
G1 Y0
G1 X35
G3 X50 Y15 I0 J15
G40 G1 X35 Y30
G0 Z5
`;

const PLOTS = ['curvature', 'contact-speed', 'centre-speed'];

const modulated = (centreWeight: number, cornerFeed: number) =>
  unblended('offset-modulation', { centreWeight, cornerFeed });

function plan(scene: OffsetScene, centreWeight: number, cornerFeed: number) {
  const program = offsetProgram(readProgram(scene.gcode, { start: scene.start }), scene.offset);
  return planProgram(program, scene, modulated(centreWeight, cornerFeed));
}

/** The time that the ramps add to the square, over the time that they take at the full feed: I(f) − 1. */
const rampCost = (cornerFeed: number) =>
  (plan(square, 0, cornerFeed).duration / plan(square, 0, 1).duration - 1) / 0.5;

const STAND_IN = 'The paper does not give its contour, so this is another with its settings.';

const onSquare = recomputedIn('Section 4.1', 0.002, { remark: STAND_IN });
const onBend = recomputedIn('Section 4.2', 0.002, { remark: STAND_IN });

export const faroukiOffset: Paper = {
  authors: 'Farouki and Srinathu',
  title: 'Feedrate modulation for accurate traversal of trimmed planar offset paths',
  year: 2018,
  examples: [
    {
      title: 'A contour to offset',
      caption:
        'Play it: at w = 0 the contact point is steady and the centre races round convex bends, and at w = 1 the centre is steady. The dotted loops are trimmed away.',
      gcode: CONTOUR,
      machine,
      tolerance: 0.05,
      offset: { toolRadius: 10, side: 'outside' },
      contenders: [modulated(0, 0.25), modulated(0.5, 0.25), modulated(1, 0.25)],
      plots: PLOTS,
    },
    {
      title: 'An offset that splits',
      caption:
        'G41 with a 7 mm radius cannot pass the 12 mm neck, so the tool lifts over it. Try 5 mm under Tool offset.',
      gcode: POCKET,
      machine,
      tolerance: 0.05,
      offset: { toolRadius: 7 },
      contenders: [modulated(0.5, 0.25), pairing({ id: 'tube' }, { id: 'optimal' })],
      plots: PLOTS,
    },
  ],
  figures: [
    ...[
      [0.5, 10.23],
      [0.75, 9.2],
    ].map(([cornerFeed, printed]) => ({
      label: `Time at w = 0, f = ${cornerFeed}`,
      where: 'Table 1',
      unit: 's',
      printed,
      tolerance: 0.002,
      remark:
        'Predicted from the printed 8.60 s at f = 1 and 12.67 s at f = 0.25. At w = 0 the ramps’ cost scales with f alike on any contour.',
      measure: () => 8.6 + ((12.67 - 8.6) * rampCost(cornerFeed)) / rampCost(0.25),
    })),
    ...[
      [0.25, 7.355309429],
      [0.5, 5.821492695],
      [0.75, 5.175129289],
      [1, 4.8],
    ].map(([f, time]) =>
      onSquare(
        `Time round a 6 in square pocket, f = ${f}`,
        's',
        time,
        () => plan(square, 0, f).duration,
      ),
    ),
    ...[
      [0, 1.085553858, 583.7845063],
      [0.5, 1.240066341, 391.8922531],
      [1, 1.556792756, 200],
    ].flatMap(([w, time, speed]) => {
      const planned = once(() => plan(bend, w, 1));
      const fastest = () => (60 * auditPlan(planned()).peaks.feed) / INCH;
      return [
        onBend(`Time round a PH bend, w = ${w}`, 's', time, () => planned().duration),
        onBend(`Fastest tool centre on that bend, w = ${w}`, 'in/min', speed, fastest),
      ];
    }),
  ],
  unchecked: [
    'The other times of Table 1: the contour, of eight PH quintics, is only drawn.',
    'The contour errors, feeds and accelerations of Tables 2 to 4: they are encoder readings on that contour, from a machine whose servos are not described.',
  ],
};
