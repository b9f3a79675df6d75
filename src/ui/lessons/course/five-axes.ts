import type { Machine } from '../../../core/machine/machine.ts';
import { MACHINE_PRESETS } from '../../../core/machine/presets.ts';
import { DEGREE } from '../../../core/math/units.ts';
import {
  angularDeviation,
  axisPeak,
  cycleTime,
  feed,
  given,
  limit,
  peak,
  share,
} from '../figures.ts';
import { atLeast, atMost, passes } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, program, withLimits } from './kit.ts';

const MILL = MACHINE_PRESETS['five-axis'];
const pivotAt = (z: number): Machine => ({
  ...MILL,
  kinematics: { ...MILL.kinematics, pivot: [0, 0, z] },
});

const onPart = (comment: string, ...moves: string[]) =>
  program(comment, 'M428 (tip on the part)', ...moves);
const scene = { machine: MILL, tolerance: 0, contenders: [contender('none', 'optimal')] };
const tilt = { ...scene, text: onPart('A line and a tilt', 'G1 X30 A90 F6000') };
const FAN = [
  'X8 A12 C4',
  'X16 A20 C12',
  'X24 A24 C24',
  'X32 A24 C36',
  'X40 A20 C44',
  'X48 A12 C48',
];
const view = { camera: 'iso', plots: ['feed', 'acceleration'] } as const;

export const fiveAxes: Lesson = {
  id: 'five-axes',
  title: 'Five axes',
  summary: 'The path is on the part, but the limits are on the machine',
  steps: [
    {
      title: 'Two views of one move',
      scene: tilt,
      view: { ...view, camera: 'top' },
      text: say`The tip cuts a straight line along X, while the table tilts by ${given(90 * DEGREE, 'angle')}
        about axis A. The tilt carries the part away, so the slides must chase it. The program is
        written on the part, but the limits belong to the machine’s axes.`,
      task: say`Above the path, switch from **Workpiece** to **Machine**. Then press play.`,
      gauge: ['Top speed of Y', axisPeak('velocity', 'Y')],
      goals: [({ view }) => view.frame === 'machine'],
      answer: { view: { frame: 'machine' } },
      finding: say`For the slides, the line is a quarter turn of a helix. The program names neither Y nor Z, yet they reach
        ${axisPeak('velocity', 'Y')} and ${axisPeak('velocity', 'Z')}.`,
    },
    {
      title: 'The lever arm',
      scene: tilt,
      view: { ...view, frame: 'machine' },
      text: say`A point at a distance *r* from a rotary axis is swept along at *r* times the rate of turn
        *ω*, and the slides must match that. So the same program can be easy or hard, depending on
        where the part is clamped.`,
      formula: String.raw`v = \omega\,r`,
      task: say`Under **Limits**, make **Pivot Z** more negative, as a taller fixture would, until Y runs at
        its velocity limit.`,
      gauge: [
        'Top speed of Y, of its limit',
        share(axisPeak('velocity', 'Y'), limit('velocity', 'Y')),
      ],
      goals: [atLeast(share(axisPeak('velocity', 'Y'), limit('velocity', 'Y')), 0.99)],
      answer: { scene: { machine: pivotAt(-300) } },
      finding: say`The cut is the same, but Y now races at ${axisPeak('velocity', 'Y')}, and the move takes
        ${cycleTime()}. Clamp the part close to the rotary axes.`,
    },
    {
      title: 'When a rotary axis sets the pace',
      scene: { ...scene, text: onPart('Half a turn', 'G1 X20 C180 F3000') },
      view,
      text: say`When the tool is nearly parallel to axis C, a slight change in its direction can take half
        a turn of the table. This is the singularity. Here C makes such a half turn within a length *L*
        of ${given(20, 'length')}, and its limit *ω* caps the speed of the tip.`,
      formula: String.raw`v \le \omega\,\frac{L}{\Delta C}`,
      task: say`Under **Limits**, raise the velocity of C until the tip reaches its feed of ${feed}.`,
      gauge: ['Top speed of the tip', peak('feed')],
      goals: [atLeast(share(peak('feed'), feed), 0.99)],
      answer: { scene: { machine: withLimits(MILL, ['C'], { velocity: 500 * DEGREE }) } },
      finding: say`C has to turn at ${axisPeak('velocity', 'C')}. With a slower table the tip lingers and
        marks the surface, which is why CAM steers the tool’s direction round the singularity.`,
    },
    {
      title: 'A corner that you cannot see',
      scene: {
        machine: MILL,
        text: onPart('A swaying tool', 'G1 F3000', ...FAN),
        tolerance: 0.1,
        angularTolerance: 0,
        contenders: [contender('tube', 'optimal')],
      },
      view,
      text: say`The tip’s path is straight, but at each point the rates of A and C jump. To the machine,
        those are corners. Rounding them takes a second tolerance: how far the tool’s direction may
        stray from the programmed one.`,
      task: say`Under **Tolerance**, raise **Tool direction** from zero until the cut takes
        ${given(1.1, 'time')} or less.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [atMost(cycleTime(), 1.1), passes()],
      answer: { scene: { angularTolerance: 0.1 * DEGREE } },
      finding: say`The stops are gone, and the tool’s direction strays by at most ${angularDeviation()}. The
        tip has not left its line.`,
    },
  ],
};
