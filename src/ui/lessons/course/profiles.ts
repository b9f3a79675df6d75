import {
  axisPeak,
  cycleTime,
  derived,
  difference,
  feed,
  given,
  limit,
  load,
  pathLength,
} from '../figures.ts';
import { atLeast, atMost, near, passes, uses } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, ROUTER, straight, withLimits } from './kit.ts';

const move = { text: straight(40), machine: ROUTER, tolerance: 0 };
const pair = (first: string, second: string) => [
  contender('none', first),
  contender('none', second),
];
const view = { plotAxis: 'time', plots: ['feed', 'acceleration', 'jerk'] } as const;

const atFullFeed = derived('time', [pathLength, feed], (length, v) => length / v);
const leastJerk = derived('jerk', [limit('acceleration'), feed], (a, v) => a ** 2 / v);
const extra = difference(cycleTime(1), cycleTime(0));

export const profiles: Lesson = {
  id: 'profiles',
  title: 'Trapezoid, S-curve and beyond',
  summary: 'Three ways to change speed, and the price of each',
  steps: [
    {
      title: 'The trapezoid',
      scene: { ...move, machine: NO_JERK_LIMIT, contenders: [contender('none', 'trapezoid')] },
      view: { ...view, plots: ['feed', 'acceleration'] },
      text: say`The quickest way from rest to rest is full acceleration *A*, a cruise at the feed *v*,
        and full braking. Against time, the feed draws a trapezoid. Its area is the length *L* of the
        move, which at ${feed} throughout would take ${atFullFeed}.`,
      formula: String.raw`t = \frac{L}{v} + \frac{v}{A}`,
      task: say`Under **Limits**, lower the acceleration of X until the move takes
        ${given(0.6, 'time')}. The formula will tell you how far.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [near(cycleTime(), 0.6, 0.015)],
      answer: { scene: { machine: withLimits(NO_JERK_LIMIT, ['X'], { acceleration: 500 }) } },
      finding: say`At ${limit('acceleration')} the ramps are about twice as long, but the move is only a fifth
        slower: the term *L*/*v* has not changed.`,
    },
    {
      title: 'The S-curve',
      scene: { ...move, contenders: pair('trapezoid', 'trapezoid') },
      view,
      text: say`A trapezoid switches its acceleration, and so the motor’s force, on and off at once.
        That shakes the machine. An S-curve ramps the acceleration at a jerk *J*, here
        ${limit('jerk')}, which makes seven phases out of three.`,
      formula: String.raw`t = \frac{L}{v} + \frac{v}{A} + \frac{A}{J}`,
      task: say`Open [options] beside the second contender, and set **Feedrate** to S-curve.`,
      gauge: ['Jerk, of the limit', load('jerk', 1)],
      goals: [uses('feedrate', 's-curve', 1), passes(1)],
      answer: { scene: { contenders: pair('trapezoid', 's-curve') } },
      finding: say`Now the acceleration is the trapezoid, and the jerk is four blocks. The move passes
        the audit, and takes just *A*/*J* longer: ${extra}.`,
    },
    {
      title: 'When jerk takes over',
      scene: { ...move, contenders: [contender('none', 's-curve')] },
      view,
      text: say`The tool gains speed while its acceleration is still rising. With a low jerk limit it
        has gained half of the feed *v* before the acceleration reaches its limit *A*, and must
        already ease off.`,
      formula: String.raw`a_\text{peak} = \min\bigl(A, \sqrt{vJ}\,\bigr)`,
      task: say`Under **Limits**, lower the jerk of X until the move uses no more than
        ${given(0.9, 'percent')} of the acceleration limit.`,
      gauge: ['Acceleration, of the limit', load('acceleration')],
      goals: [atMost(load('acceleration'), 0.9)],
      answer: { scene: { machine: withLimits(ROUTER, ['X'], { jerk: 5000 }) } },
      finding: say`The acceleration is two triangles, which peak at ${axisPeak('acceleration', 'X')}.
        Below a jerk of ${leastJerk}, a stronger motor would not shorten this move at all.`,
    },
    {
      title: 'Beyond the S-curve',
      scene: { ...move, contenders: pair('s-curve', 's-curve') },
      view,
      text: say`The S-curve’s jerk still jumps. If the speed rises to the feed *F* as a quintic in *τ*, the share of the
        ramp’s time that has passed, then the jerk starts and ends at zero too. That puts less energy
        into the machine’s higher resonances.`,
      formula: String.raw`\frac{v}{F} = 10\tau^3 - 15\tau^4 + 6\tau^5`,
      task: say`Open [options] beside the second contender, and set **Feedrate** to Quintic ramp.`,
      gauge: ['Cycle time', cycleTime(1)],
      goals: [uses('feedrate', 'quintic-ramp', 1), atLeast(extra, 1e-3)],
      answer: { scene: { contenders: pair('s-curve', 'quintic-ramp') } },
      finding: say`The jerk is continuous. But the acceleration touches its limit only for an instant,
        so the move takes ${cycleTime(1)} against the S-curve’s ${cycleTime(0)}.`,
    },
  ],
};
