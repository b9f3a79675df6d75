import {
  cycleTime,
  derived,
  feed,
  given,
  limit,
  load,
  pathLength,
  peak,
  share,
} from '../figures.ts';
import { atLeast, atMost, near } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, ROUTER, straight, withLimits } from './kit.ts';

const scene = { machine: ROUTER, tolerance: 0, contenders: [contender('none', 'optimal')] };
const view = {
  selection: { line: 3 },
  plotAxis: 'time',
  plots: ['feed', 'acceleration', 'jerk'],
} as const;

const [A, J] = [limit('acceleration'), limit('jerk')];
const toReachFeed = derived('length', [feed, A, J], (v, a, j) => v * (v / a + a / j));
const toReachAcceleration = derived('length', [A, J], (a, j) => (2 * a ** 3) / j ** 2);
const reached = share(peak('feed'), feed);

export const shortMoves: Lesson = {
  id: 'short-moves',
  title: 'Jerk and short moves',
  summary: 'Which limit matters depends on the length of the move',
  steps: [
    {
      title: 'Too short for the feed',
      scene: { ...scene, text: straight(30) },
      view,
      text: say`The quickest move under a jerk limit is an S-curve. It needs room to reach the feed *v* and to stop again. On this machine, at
        ${feed}, that is ${toReachFeed}. The move is ${pathLength} long.`,
      formula: String.raw`L_v = v\left(\frac{v}{A} + \frac{A}{J}\right)`,
      task: say`Drag the end of the move, or type its **X** above the path, until the tool reaches less
        than ${given(0.9, 'percent')} of the feed.`,
      gauge: ['Top speed, of the feed', reached],
      goals: [atMost(reached, 0.9), atLeast(pathLength, 0.01)],
      answer: { scene: { text: straight(10) } },
      finding: say`The cruise is gone, and the speed peaks at ${peak('feed')}. For a move this short, a
        higher F word would change nothing.`,
    },
    {
      title: 'Too short for the acceleration',
      scene: { ...scene, text: straight(10) },
      view,
      text: say`Building up the acceleration *A* at the jerk *J* takes room too. In a move shorter than
        ${toReachAcceleration}, the tool must ease off before it gets there. This one is ${pathLength}
        long.`,
      formula: String.raw`L_A = \frac{2A^3}{J^2}`,
      task: say`Shorten the move until it uses less than ${given(0.9, 'percent')} of the acceleration
        limit.`,
      gauge: ['Acceleration, of the limit', load('acceleration')],
      goals: [
        atMost(load('acceleration'), 0.9),
        atLeast(pathLength, 0.01),
        atMost(pathLength, toReachAcceleration),
      ],
      answer: { scene: { text: straight(2) } },
      finding: say`The flat tops are gone from the acceleration, and the jerk never rests: up, down, and
        up again. Jerk alone now sets the time, ${cycleTime()}.`,
    },
    {
      title: 'The cube-root law',
      scene: { ...scene, text: straight(4) },
      view,
      text: say`Where jerk alone rules, the time goes as the cube root of the length *L*. This move of
        ${pathLength} takes ${cycleTime()}, at a mean speed of only
        ${derived('feed', [pathLength, cycleTime()], (length, time) => length / time)}.`,
      formula: String.raw`t = \sqrt[3]{\frac{32\,L}{J}}`,
      task: say`Guess first, then type the **X** at which the move takes half as long as it did: about
        ${given(0.093, 'time')}.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [near(cycleTime(), 0.093, 0.03)],
      answer: { scene: { text: straight(0.5) } },
      finding: say`About an eighth of the length still takes half of the time. Cut a path into many short
        moves with a stop after each, and the cycle grows enormously.`,
    },
    {
      title: 'Which limit would you buy?',
      scene: { ...scene, text: straight(2) },
      view,
      text: say`A machine is sold on its top speed and its acceleration. Suppose that your work is made
        of moves like this one, ${pathLength} from rest to rest. The plots show which limit it presses
        against.`,
      task: say`Under **Limits**, try doubling the velocity, the acceleration and the jerk of X. Bring the
        time under ${given(0.12, 'time')}.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [atMost(cycleTime(), 0.12)],
      answer: { scene: { machine: withLimits(ROUTER, ['X'], { jerk: 40000 }) } },
      free: ['machine.axes.X'],
      finding: say`More velocity or acceleration alone does nothing, since the move reached neither limit. Buy jerk, though doubling it saves only a fifth.`,
    },
  ],
};
