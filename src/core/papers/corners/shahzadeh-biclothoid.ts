import { biclothoidProfile } from '../../blend/clothoids/biclothoid.ts';
import { CurvesBuilder } from '../../geometry/curves-builder.ts';
import { createJet, CurveKind, jetCurvature } from '../../geometry/curves.ts';
import { evaluate, pointAt } from '../../geometry/evaluate.ts';
import { turnAngle } from '../../geometry/junction.ts';
import { DEGREE } from '../../math/units.ts';
import type { Contender } from '../../pipeline/contender.ts';
import { type FilletStudy, studyFillet } from '../measure/fillets.ts';
import type { Paper, PaperFigure } from '../paper.ts';
import { pairing } from '../scenes/contenders.ts';
import {
  planeMachine,
  planScene,
  polar,
  polyline,
  programmedPath,
  twoLines,
} from '../scenes/scene.ts';

const ACCELERATION = 9800;
const JERK = 2e5;
const machine = planeMachine('Shahzadeh et al.', {
  velocity: 500,
  acceleration: ACCELERATION,
  jerk: JERK,
});

/** Listing 1. */
export const BICLOTHOID_TEST_PATH = `G2 X-10 Y10 R10 F10000
G1 Y50
G2 X0 Y60 R10
G2 X0 Y0 R30.01`;
const LISTING = { gcode: BICLOTHOID_TEST_PATH };

const biclothoid = pairing({ id: 'biclothoid' }, { id: 's-curve', options: { holdFeed: true } });
const bezier = pairing(
  { id: 'quintic-optimal', options: { chordArcs: true } },
  { id: 's-curve', options: { holdFeed: true } },
);
const fullFeed = pairing({ id: 'none' }, { id: 'constant' });

const plan = (contender: Contender, tolerance: number) =>
  planScene({ ...LISTING, machine, tolerance }, contender);

/** Equations 25 to 27, in mm/min. */
const feedCap = ({ peakCurvature, peakSharpness }: FilletStudy): number =>
  60 *
  Math.min(
    Math.sqrt(ACCELERATION / peakCurvature),
    Math.cbrt(JERK / Math.hypot(peakSharpness, peakCurvature ** 2)),
  );

/** Section 5: from 45° to 135° and from a curvature of 0.1 to 0.2, in 10 mm. */
function workedExample() {
  const profile = { curvature: 0, sharpness: 0, first: 0 };
  biclothoidProfile(10, 90 * DEGREE, 0.1, 0.2, profile);
  const { sharpness, first } = profile;
  const curves = new CurvesBuilder(2);
  const frame = (angle: number) => ({
    tangent: [Math.cos(angle), Math.sin(angle)],
    normal: [-Math.sin(angle), Math.cos(angle)],
  });
  curves.addClothoid({ ...profile, start: [0, 0], ...frame(45 * DEGREE), length: first });
  curves.addClothoid({
    start: pointAt(curves, 0, first),
    ...frame(45 * DEGREE + 0.1 * first + (sharpness * first ** 2) / 2),
    curvature: 0.1 + sharpness * first,
    sharpness: -sharpness,
    length: 10 - first,
  });
  return { sharpness, first, end: pointAt(curves, 1, 10 - first) };
}

/** A fillet starts wherever a curve of its kind leaves off from another, or sets out straight. */
function filletCount(contender: Contender, tolerance: number): number {
  const { path } = plan(contender, tolerance).sections[0];
  const jet = createJet();
  return path.kind.filter((kind, i) => {
    evaluate(path, i, 0, jet);
    if (kind === CurveKind.Polynomial) return jetCurvature(jet, 3) < 1e-9;
    return kind === CurveKind.Clothoid && path.kind[i - 1] !== kind;
  }).length;
}

type Expected = Pick<PaperFigure, 'printed' | 'recomputed' | 'remark'>;
type Row = readonly [label: string, unit: string, Expected, measure: () => number];

const figures = (where: string, tolerance: number, rows: readonly Row[]): PaperFigure[] =>
  rows.map(([label, unit, expected, measure]) => ({
    label,
    where,
    unit,
    ...expected,
    tolerance,
    measure,
  }));

/** The printed sharpness, curvature and feed; the recomputed length, setbacks, and feed at 0.01 mm. */
const TABLE_1 = {
  A: [0.016, 0.124, 12486, 9.25171, 6.47058, 2.81176, 9388.5],
  B: [0.016, 0.124, 12486, 9.25171, 2.81176, 6.47058, 9388.5],
  C: [0.009, 0.116, 13871, 11.1266, 7.41586, 3.75048, 10476.1],
};

const table1 = Object.entries(TABLE_1).flatMap(([name, values], corner) => {
  const [sharpness, curvature, feed, length, before, after, tightFeed] = values;
  const study = (tolerance = 0.1) => studyFillet(LISTING, biclothoid.blend, tolerance, corner);
  return [
    ...figures('Table 1', 0.015, [
      [`Fillet ${name}: sharpness`, '1/mm²', { printed: sharpness }, () => study().peakSharpness],
    ]),
    ...figures('Table 1', 0.002, [
      [
        `Fillet ${name}: peak curvature`,
        '1/mm',
        { printed: curvature },
        () => study().peakCurvature,
      ],
      [`Fillet ${name}: feed cap`, 'mm/min', { printed: feed }, () => feedCap(study())],
      [`Fillet ${name}: length`, 'mm', { recomputed: length }, () => study().length],
      [`Fillet ${name}: setback before`, 'mm', { recomputed: before }, () => study().setbackBefore],
      [`Fillet ${name}: setback after`, 'mm', { recomputed: after }, () => study().setbackAfter],
      [
        `Fillet ${name}: feed cap at 0.01 mm`,
        'mm/min',
        { recomputed: tightFeed },
        () => feedCap(study(0.01)),
      ],
    ]),
  ];
});

const at150 = (id: string) => studyFillet(twoLines(30 * DEGREE), { id }, 0.1);
const SENSITIVE = 'Sharpness is very sensitive to the ratio n, which the paper does not state.';
const CHORDS =
  'The paper gives the whole tolerance to the chords. Ours take half, so it is doubled here.';

/** Chords of 15° on a radius of 10 mm, as the first arc is cut at 0.1 mm. */
const CHORDED_ARC = polyline(
  [0, 15, 30, 45, 60].map((degrees) => polar(10, degrees)),
  [100],
  14,
);

export const shahzadehBiclothoid: Paper = {
  authors: 'Shahzadeh, Khosravi, Robinette and Nahavandi',
  title: 'Smooth Path Planning using Biclothoid Fillets for High Speed CNC Machines',
  year: 2018,
  examples: [
    {
      title: 'Biclothoids on a path that only looks smooth',
      shows: ['sharpness'],
      caption:
        'Unblended, curvature steps and jerk spikes at all three joins. Three biclothoids keep the feed flat, where dozens of Béziers on chords cannot. The S-curve still fails on jerk where it speeds up on an arc: the ramp and the bend are each given the whole limit.',
      gcode: `G21 ${BICLOTHOID_TEST_PATH}`,
      machine,
      tolerance: 0.1,
      contenders: [biclothoid, bezier, fullFeed, pairing({ id: 'none' }, { id: 'optimal' })],
      cornerLine: 1,
    },
  ],
  figures: [
    ...figures('Section 5', 0.005, [
      [
        'Worked example: sharpness',
        '1/mm²',
        { printed: 0.012, recomputed: 0.01151567, remark: 'Printed to two figures.' },
        () => workedExample().sharpness,
      ],
      ['Worked example: first clothoid', 'mm', { printed: 9.34 }, () => workedExample().first],
      [
        'Worked example: second clothoid',
        'mm',
        { printed: 0.66 },
        () => 10 - workedExample().first,
      ],
      ['Worked example: X of the end', 'mm', { printed: 0.88 }, () => workedExample().end[0]],
      ['Worked example: Y of the end', 'mm', { printed: 8.95 }, () => workedExample().end[1]],
    ]),
    ...figures('Listing 1', 0.001, [
      [
        'Kink at C',
        '°',
        { printed: 1.48 },
        () => turnAngle(programmedPath(LISTING, 0), 2) / DEGREE,
      ],
      [
        'Length of the test path',
        'mm',
        { recomputed: 164.145628 },
        () => programmedPath(LISTING, 0).station[4],
      ],
    ]),
    ...table1,
    ...figures('Table 2', 0.01, [
      ['Biclothoid at 150°: length', 'mm', { printed: 2.22 }, () => at150('biclothoid').length],
      [
        'Biclothoid at 150°: peak curvature',
        '1/mm',
        { printed: 0.47 },
        () => at150('biclothoid').peakCurvature,
      ],
      [
        'Biclothoid at 150°: sharpness',
        '1/mm²',
        { printed: 0.42 },
        () => at150('biclothoid').peakSharpness,
      ],
      [
        'Biclothoid at 150°: feed cap',
        'mm/min',
        { printed: 4489 },
        () => feedCap(at150('biclothoid')),
      ],
      [
        'Biclothoid at 150°: setback',
        'mm',
        { recomputed: 1.130585 },
        () => at150('biclothoid').setbackBefore,
      ],
      ['Bézier at 150°: length', 'mm', { printed: 1.71 }, () => at150(bezier.blend.id).length],
      [
        'Bézier at 150°: peak curvature',
        '1/mm',
        { printed: 0.36 },
        () => at150(bezier.blend.id).peakCurvature,
      ],
      [
        'Bézier at 150°: peak sharpness',
        '1/mm²',
        { printed: 2.09, recomputed: 1.96348, remark: SENSITIVE },
        () => at150(bezier.blend.id).peakSharpness,
      ],
      [
        'Bézier at 150°: feed cap',
        'mm/min',
        { printed: 2744, recomputed: 2800, remark: SENSITIVE },
        () => feedCap(at150(bezier.blend.id)),
      ],
    ]),
    ...figures('Table 3', 0, [
      ['Biclothoids at 0.1 mm', '', { printed: 3 }, () => filletCount(biclothoid, 0.1)],
      ['Biclothoids at 0.01 mm', '', { printed: 3 }, () => filletCount(biclothoid, 0.01)],
      ['Béziers at 0.1 mm', '', { printed: 31, remark: CHORDS }, () => filletCount(bezier, 0.2)],
      ['Béziers at 0.01 mm', '', { printed: 96, remark: CHORDS }, () => filletCount(bezier, 0.02)],
    ]),
    ...figures('Table 3', 0.01, [
      [
        'Cycle time with biclothoids at 0.1 mm',
        's',
        { printed: 1.048 },
        () => plan(biclothoid, 0.1).duration,
      ],
      [
        'Cycle time with biclothoids at 0.01 mm',
        's',
        { printed: 1.053 },
        () => plan(biclothoid, 0.01).duration,
      ],
    ]),
    ...figures('Figure 19', 0.01, [
      [
        'Peak sharpness of the Béziers at 0.1 mm',
        '1/mm²',
        { printed: 0.35, recomputed: 0.394, remark: SENSITIVE },
        () => studyFillet(CHORDED_ARC, { id: bezier.blend.id }, 0.1, 1).peakSharpness,
      ],
    ]),
    ...figures('Section 3', 0.05, [
      ['Time at full feed, unblended', 's', { printed: 1 }, () => plan(fullFeed, 0).duration],
    ]),
  ],
  unchecked: [
    'The cycle times with Béziers, 1.322 and 1.723 s, and with slow-downs at the joins, 1.2 s: they come from a commercial controller whose rules are not given.',
    'The deviations of Figures 5 to 8: their arcs are shown only in the figures.',
  ],
};
