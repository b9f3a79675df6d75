import { DEGREE } from '../../math/units.ts';
import { type FilletStudy, studyFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import { type Drawing, planeMachine, twoLines } from '../scenes/scene.ts';

const TOLERANCE = 0.1;
const machine = planeMachine('Xiao et al.', { velocity: 50, acceleration: 400, jerk: 5000 });

/** Section 4.3's 60° is the angle between the lines. */
const CORNER = twoLines(120 * DEGREE);
const clothoid = () => studyFillet(CORNER, { id: 'clothoid-3d' }, TOLERANCE);
const spline = () => studyFillet(CORNER, { id: 'quintic-bspline' }, TOLERANCE);

const reduction = (key: 'peakCurvature' | 'peakSharpness') => () =>
  100 * (1 - clothoid()[key] / spline()[key]);

/** Sharpness grows at γ over the first of four equal pieces, to its peak. */
const firstGamma = ({ peakSharpness, length }: FilletStudy) => peakSharpness / (length / 4);

type Row = readonly [
  label: string,
  unit: string,
  value: number,
  tolerance: number,
  measure: () => number,
];

const PRINTED: readonly Row[] = [
  ['Clothoid: peak curvature', '1/mm', 11.78, 0.001, () => clothoid().peakCurvature],
  ['Clothoid: peak sharpness', '1/mm²', 132.6, 0.001, () => clothoid().peakSharpness],
  ['B-spline: peak curvature', '1/mm', 18, 0.005, () => spline().peakCurvature],
  ['B-spline: peak sharpness', '1/mm²', 273.5, 0.005, () => spline().peakSharpness],
  ['Curvature saved by the clothoid', '%', 34.6, 0.005, reduction('peakCurvature')],
  ['Sharpness saved by the clothoid', '%', 51.5, 0.005, reduction('peakSharpness')],
];

const RECOMPUTED: readonly Row[] = [
  ['Clothoid: length', 'mm', 0.355423, 0.001, () => clothoid().length],
  ['Clothoid: setback', 'mm', 0.247768, 0.001, () => clothoid().setbackBefore],
  ['Clothoid: γ of the first piece', '1/mm³', 1492.7, 0.001, () => firstGamma(clothoid())],
  ['B-spline: length', 'mm', 0.623396, 0.005, () => spline().length],
  ['B-spline: setback', 'mm', 0.3849, 0.005, () => spline().setbackBefore],
];

const LINE_TO_UPRIGHT_ARC: Drawing = {
  start: [-10, 0, 0],
  gcode: 'G1 X0 F3000\nG19 G3 Y10 Z10 K10',
};
const ARCS_IN_TWO_PLANES: Drawing = {
  start: [-5, 0, 5],
  gcode: 'G18 G2 X0 Z0 I5 F3000\nG17 G3 X-10 Y10 I-10',
};
const TANGENT_ARC: Drawing = { start: [-10, 0, 0], gcode: 'G1 X0 F3000\nG3 X10 Y10 J10' };

function substitute(
  name: string,
  drawing: Drawing,
  setback: number | null,
  [size, length, curvature]: readonly number[],
): Row[] {
  const study = () => studyFillet(drawing, { id: 'clothoid-3d', options: { setback } }, TOLERANCE);
  const deviation = ({ vertexDeviation, lineDeviation }: FilletStudy) =>
    Math.max(vertexDeviation, lineDeviation);
  return [
    setback === null
      ? [`${name}: setback`, 'mm', size, 0.001, () => study().setbackBefore]
      : [`${name}: deviation`, 'mm', size, 0.001, () => deviation(study())],
    [`${name}: length`, 'mm', length, 0.001, () => study().length],
    [`${name}: peak curvature`, '1/mm', curvature, 0.001, () => study().peakCurvature],
  ];
}

const SUBSTITUTES = [
  ...substitute('Line to an upright arc', LINE_TO_UPRIGHT_ARC, null, [0.376639, 0.646501, 4.85977]),
  ...substitute('Arcs in two planes', ARCS_IN_TWO_PLANES, null, [0.375375, 0.643136, 4.95514]),
  ...substitute('Tangent arc, set back 5 mm', TANGENT_ARC, 5, [0.00991861, 9.99848, 0.104472]),
];

const figures = (
  rows: readonly Row[],
  source: 'printed' | 'recomputed',
  where: string,
  remark?: string,
) =>
  rows.map(([label, unit, value, tolerance, measure]): PaperFigure => ({
    label,
    where,
    unit,
    [source]: value,
    tolerance,
    remark,
    measure,
  }));

export const xiaoGeneralClothoid: Paper = {
  authors: 'Xiao, Wan, Liu, Qin and Zhang',
  title: 'Space corner smoothing of CNC machine tools through developing 3D general clothoid',
  examples: [
    {
      title: 'G³ clothoid at a 60° corner',
      shows: ['sharpness'],
      plotRange: [9.4, 10.6],
      caption:
        'Its curvature is a bell where the biclothoid’s is a triangle, so its sharpness has no steps. The B-spline sets back further and still peaks higher.',
      gcode: 'G21 G90 F3000\nG1 X10\nX5 Y8.660254\nM2',
      machine,
      tolerance: TOLERANCE,
      contenders: ['clothoid-3d', 'biclothoid', 'quintic-bspline', 'none'].map((id) =>
        pairing({ id }, { id: 'optimal' }),
      ),
      cornerLine: 2,
    },
    {
      title: 'G³ clothoids between planes',
      shows: ['sharpness', 'torsion'],
      caption:
        'Turn the view: each fillet twists from one arc’s plane into the next. The biclothoid has to stop there, and the B-spline needs the arcs cut into chords.',
      gcode: `(The paper's limits; its own bowl is shown only in a figure)
G21 G90 F3000
G1 X10
G19 G3 Y10 Z10 K10
G17 G3 X0 Y20 I-10
G18 G2 X-10 Z0 K-10
G17 G1 Y0
M2`,
      machine,
      tolerance: TOLERANCE,
      contenders: [
        pairing({ id: 'clothoid-3d' }, { id: 'optimal' }),
        pairing({ id: 'biclothoid' }, { id: 'optimal' }),
        pairing({ id: 'quintic-bspline', options: { chordArcs: true } }, { id: 'optimal' }),
        pairing({ id: 'none' }, { id: 'optimal' }),
      ],
      cornerLine: 3,
    },
  ],
  figures: [
    ...figures(PRINTED, 'printed', 'Section 4.3'),
    ...figures(RECOMPUTED, 'recomputed', 'Section 4.3'),
    ...figures(
      SUBSTITUTES,
      'recomputed',
      'Section 3.1',
      'The paper gives no numbers for its Figure 7; this corner stands in.',
    ),
  ],
  unchecked: [
    'The bowl’s cycle times of 10.41, 12.12 and 15.02 s: the path is shown only in figures, and the feed profile is only cited.',
    'The vibration on the flower path: it was measured on a machine, along a path shown only in a figure.',
  ],
};
