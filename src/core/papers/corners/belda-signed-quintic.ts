import { distance } from '../../math/vector.ts';
import type { OptionValues } from '../../method/options.ts';
import { recomputedIn } from '../figures.ts';
import { type FilletStudy, studyFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { planeMachine, planScene } from '../scenes/scene.ts';

const TOLERANCE = 0.005;
const machine = planeMachine('Belda', { velocity: 300, acceleration: 2000, jerk: 2e5 });

/** Table 1. Its fourth point repeats the third; this one gives the seven corners that it reports. */
const CUBE = `G21 G90 F18000
G1 X100
Z100
Y100
Z0
X0
Z100
Y0
Z0
M2`;

/** The paper's timing sets no limit on the speed through a corner. */
const oneProfile = (options: OptionValues) =>
  pairing(
    { id: 'quintic-signed', options },
    { id: 's-curve', options: { centripetal: 1e6, bendJerk: false } },
  );

const plan = (gcode: string, options: OptionValues = {}) =>
  planScene({ gcode, machine, tolerance: TOLERANCE }, oneProfile(options));

function lengthSaved(options: OptionValues): number {
  const { toolpath, sections } = plan(CUBE, options);
  return sections[0].path.length.reduce((left, length) => left - length, toolpath.length);
}

/** Two lines of length `side` at a right angle, the first along X into the origin. */
const rightAngle = (side: number, options: OptionValues, tolerance: number) =>
  studyFillet(
    { start: [-side, 0, 0], gcode: `G1 X0 F18000\nY${side}` },
    { id: 'quintic-signed', options },
    tolerance,
  );

const innerDistance = ({ marks }: FilletStudy) => -marks[0].points[2][0];
const midpoint = ({ marks }: FilletStudy) => marks[1].points[0];

type Row = readonly [label: string, unit: string, value: number, measure: () => number];

const recomputed = (where: string, rows: readonly Row[], remark?: string): PaperFigure[] =>
  rows.map((row) => recomputedIn(where, 1e-4, { remark })(...row));

function cubeCorner(name: string, options: OptionValues, values: readonly number[]): Row[] {
  const corner = () => rightAngle(100, options, TOLERANCE);
  return [
    [`${name}: d`, 'mm', values[0], () => innerDistance(corner())],
    [`${name}: setback`, 'mm', values[1], () => corner().setbackBefore],
    [`${name}: length of a fillet`, 'mm', values[2], () => corner().length],
    [
      `${name}: midpoint from the vertex`,
      'mm',
      TOLERANCE,
      () => distance(midpoint(corner()), [0, 0, 0]),
    ],
    [`${name}: distance from the lines`, 'mm', values[3], () => corner().lineDeviation],
    [`${name}: peak curvature`, '1/mm', values[4], () => corner().peakCurvature],
  ];
}

/** ε, then d, the midpoint's Y, the length and the distance from the lines. */
const SIGNED_CORNERS = [
  [2, 1.953427, 1.414214, 9.794415, 1.414214],
  [1, 0.5392136, 0.7071068, 7.972913, 0.7071068],
  [0.5, -0.1678932, 0.3535534, 7.103926, 0.3535534],
  [0, -0.875, 0, 6.293623, 0.08792589],
  [-2, -3.703427, -1.414214, 6.30378, 2],
];

const signedRows = SIGNED_CORNERS.flatMap(([offset, d, y, length, fromLines]): Row[] => {
  const corner = () => rightAngle(10, { literal: true, offset }, 2);
  const name = `Right angle, ε = ${offset} mm`;
  return [
    [`${name}: d`, 'mm', d, () => innerDistance(corner())],
    [`${name}: midpoint from the first line`, 'mm', y, () => midpoint(corner())[1]],
    [`${name}: length`, 'mm', length, () => corner().length],
    [`${name}: distance from the lines`, 'mm', fromLines, () => corner().lineDeviation],
  ];
});

const straight = () => plan('G1 X800 F18000');

export const beldaSignedQuintic: Paper = {
  authors: 'Belda',
  title:
    'Smoothing and Time Parametrization of Motion Trajectories for Industrial Machining and Motion Control',
  year: 2019,
  examples: [
    {
      title: 'Edges of a cube, with the printed bulge',
      shows: ['deviation'],
      caption:
        'As printed, the curve meets the 5 µm tolerance at its midpoint and leaves the lines by 175 times that. With its base length capped it stays inside.',
      gcode: CUBE,
      machine,
      tolerance: TOLERANCE,
      contenders: [
        oneProfile({ literal: true }),
        pairing({ id: 'quintic-signed' }, { id: 's-curve' }),
        pairing({ id: 'none' }, { id: 's-curve' }),
      ],
      cornerLine: 2,
    },
    {
      title: 'Inside, through and outside a corner',
      shows: ['deviation'],
      caption:
        'Drag the midpoint across the vertex: the curve cuts the corner, passes through it, then swings outside.',
      gcode: 'G21 G90 F6000\nG1 X10\nY10\nM2',
      machine,
      tolerance: 0.5,
      contenders: ['inside', 'through', 'outside'].map((side) =>
        pairing({ id: 'quintic-signed', options: { side } }, { id: 'optimal' }),
      ),
      cornerLine: 2,
    },
  ],
  figures: [
    {
      label: 'Cube as printed: length saved',
      where: 'Section 5.1',
      unit: 'mm',
      printed: 0.04,
      recomputed: -3.007974,
      tolerance: 1e-4,
      remark:
        'Equations 27 to 39 make the path longer. The published run seems to have used a far smaller lm.',
      measure: () => lengthSaved({ literal: true }),
    },
    {
      label: 'Cube with lm capped: length saved',
      where: 'Section 5.1',
      unit: 'mm',
      printed: 0.04,
      tolerance: 0.03,
      remark: 'The cap is not in the paper, and any lm from 0.02 to 0.3 mm rounds to this figure.',
      measure: () => lengthSaved({}),
    },
    {
      label: 'd at zero offset',
      where: 'Table 3',
      unit: 'mm',
      printed: -0.875,
      tolerance: 1e-6,
      remark: 'The 10 mm lines are inferred from this very figure, so it is no independent check.',
      measure: () => innerDistance(rightAngle(10, { literal: true, side: 'through' }, 2)),
    },
    ...recomputed('Table 1', [
      ...cubeCorner(
        'Cube as printed',
        { literal: true },
        [-8.742929, 31.25707, 62.94385, 0.8774332, 0.4805223],
      ),
      ...cubeCorner('Cube with lm capped', {}, [0, 0.03232488, 0.05904435, 0.003535534, 134.4]),
    ]),
    ...recomputed(
      'Table 2',
      [
        ['Jerk phase', 's', 0.01, () => straight().sections[0].motion.duration[0]],
        ['Time from rest to full speed', 's', 0.16, () => straight().duration - 800 / 300],
        ['One profile over 800 mm', 's', 2.826667, () => straight().duration],
        [
          'One profile over the printed fillets',
          's',
          2.836693,
          () => plan(CUBE, { literal: true }).duration,
        ],
        ['A stop at every corner', 's', 3.946667, () => plan(`G61 ${CUBE}`).duration],
      ],
      'The paper’s times appear only in figures.',
    ),
    ...recomputed(
      'Equations 27 to 39',
      signedRows,
      'Two lines of 10 mm stand in for the paper’s Figure 3.',
    ),
  ],
  unchecked: [
    'The other seven rows of Table 3: the path is shown only in a figure, and its angles can be had only by solving for them from the printed d.',
  ],
};
