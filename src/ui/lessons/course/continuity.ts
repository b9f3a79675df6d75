import { cornerSpeed, cycleTime, limit, load, peak } from '../figures.ts';
import { atLeast, atMost, passes, uses } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, rightAngle, ROUTER } from './kit.ts';

const corner = { text: rightAngle(6000), machine: ROUTER, tolerance: 1 };
const pair = (first: string, second: string) => [
  contender(first, 'optimal'),
  contender(second, 'optimal'),
];
const view = { selection: { line: 3 }, loupe: true, plots: ['curvature', 'feed', 'jerk'] };

export const continuity: Lesson = {
  id: 'continuity',
  title: 'G¹, G² and G³',
  summary: 'What each order of smoothness buys',
  steps: [
    {
      title: 'G¹: no jump in direction',
      scene: { ...corner, machine: NO_JERK_LIMIT, contenders: pair('none', 'arc') },
      view,
      text: say`An arc meets each line at a tangent, so the path is G¹. But its curvature *κ* steps from
        zero to ${peak('curvature', 1)}, and the sideways acceleration steps with it. A step in
        acceleration is a spike of jerk.`,
      formula: String.raw`a_n = \kappa v^2`,
      task: say`With no limit on jerk, the arc beats the sharp corner. Under **Machine**, choose Router,
        which has the same axes and a jerk limit.`,
      gauge: ['Cycle time with the arc', cycleTime(1)],
      goals: [atLeast(cycleTime(1), cycleTime(0)), passes(1)],
      answer: { scene: { machine: ROUTER } },
      finding: say`To keep within ${limit('jerk')}, the tool crawls over both ends of the arc. Two near
        stops are worse than one: ${cycleTime(1)} against the sharp corner’s ${cycleTime(0)}.`,
    },
    {
      title: 'G²: no jump in curvature',
      scene: { ...corner, contenders: pair('arc', 'arc') },
      view,
      text: say`On a G² path the curvature is continuous, so the acceleration can be too. The simplest
        way is a clothoid, whose curvature grows in step with the distance *s*, at a rate *c* called
        its sharpness. Two of them, back to back, round a corner.`,
      formula: String.raw`\kappa(s) = c\,s`,
      task: say`Open [options] beside the second contender, and set **Blend** to Biclothoid. Watch the
        curvature plot.`,
      gauge: ['Cycle time', cycleTime(1)],
      goals: [uses('blend', 'biclothoid', 1), atMost(cycleTime(1), cycleTime(0))],
      answer: { scene: { contenders: pair('arc', 'biclothoid') } },
      finding: say`The box has become a triangle. Its peak is higher, ${peak('curvature', 1)} against
        ${peak('curvature', 0)}, but the crawls are gone: ${cycleTime(1)} against ${cycleTime(0)}.`,
    },
    {
      title: 'G³: no jump in sharpness',
      scene: { ...corner, contenders: pair('biclothoid', 'biclothoid') },
      view: { ...view, plots: ['curvature', 'sharpness', 'feed'] },
      text: say`At a steady speed, the sideways jerk follows the sharpness. The biclothoid’s sharpness
        steps at its ends and in its middle, so its jerk is finite but abrupt. On a G³ path the
        sharpness is continuous as well.`,
      formula: String.raw`j_n = \frac{d\kappa}{ds}\,v^3`,
      task: say`Open [options] beside the second contender, and set **Blend** to 3D clothoid. Watch the
        sharpness plot.`,
      gauge: ['Speed at the corner', cornerSpeed(3, 1)],
      goals: [uses('blend', 'clothoid-3d', 1), atMost(cycleTime(1), cycleTime(0))],
      answer: { scene: { contenders: pair('biclothoid', 'clothoid-3d') } },
      finding: say`The steps in sharpness are gone. This shape is also quicker here, ${cycleTime(1)}
        against ${cycleTime(0)}, but no limit demands G³: a jerk limit allows jerk to jump.`,
    },
    {
      title: 'A smooth path is not enough',
      scene: { ...corner, contenders: [contender('clothoid-3d', 'trapezoid')] },
      view: { ...view, plots: ['feed', 'acceleration', 'jerk'] },
      text: say`G¹, G² and G³ describe a shape, and say nothing of time. The axes feel the shape and
        the speed together. Even on this G³ path, a jump in the acceleration along it is a jump for
        the axes.`,
      formula: String.raw`\mathbf a = \dot v\,\mathbf t + \kappa v^2\,\mathbf n`,
      task: say`Open [options] beside the contender, and find a **Feedrate** method that passes the
        audit. Time-optimal is one.`,
      gauge: ['Jerk, of the limit', load('jerk')],
      goals: [passes()],
      answer: { scene: { contenders: [contender('clothoid-3d', 'optimal')] } },
      finding: say`The path is the same, and now every limit holds, in ${cycleTime()}. Smooth motion
        takes both a smooth path and a smooth feed along it.`,
    },
  ],
};
