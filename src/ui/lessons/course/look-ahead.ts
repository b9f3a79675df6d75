import {
  cycleTime,
  derived,
  deviation,
  feed,
  given,
  limit,
  pathLength,
  peak,
  selectedLine,
  share,
} from '../figures.ts';
import { atMost, near } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, program, repeat, word } from './kit.ts';

const MOVE = 3;
const MOVES = 10;
const FIRST_LINE = 5;
const SIDES = 24;

const inLine = (mode: string, feed: number) =>
  program('Ten moves in a line', mode, `G1 F${feed}`, ...repeat(MOVES, (i) => `X${MOVE * i}`));
const polygon = program(
  'A circle as chords',
  'G1 F6000',
  ...repeat(SIDES, (i) => {
    const angle = (2 * Math.PI * i) / SIDES;
    return `${word('X', 15 * Math.sin(angle))} ${word('Y', 15 - 15 * Math.cos(angle))}`;
  }),
);
const scene = {
  machine: NO_JERK_LIMIT,
  tolerance: 0,
  contenders: [contender('none', 'trapezoid')],
};
const view = { plots: ['feed', 'acceleration'] };

const braking = derived('length', [feed, limit('acceleration')], (v, a) => v ** 2 / (2 * a));
const brakingLine = derived(
  'number',
  [pathLength, braking],
  (length, d) => FIRST_LINE + Math.floor((length - d) / MOVE),
);

export const lookAhead: Lesson = {
  id: 'look-ahead',
  title: 'Look-ahead',
  summary: 'Why a control reads many moves before it makes one',
  steps: [
    {
      title: 'One move at a time',
      scene: { ...scene, text: inLine('G61.1', 6000) },
      view,
      text: say`A control that knows only the present move must be able to stop at its end. G61.1, exact
        stop, makes this one behave so. A move of length *L* from rest to rest has a top speed, whatever
        the feed. These moves are ${given(MOVE, 'length')} long, and ask for ${feed}.`,
      formula: String.raw`v_\text{top} = \sqrt{A L}`,
      task: say`In the **G-code**, change G61.1 on line 3 to G64, which lets the planner look past the
        end of each move.`,
      gauge: ['Top speed', peak('feed')],
      goals: [near(peak('feed'), 100, 0.001), near(pathLength, MOVES * MOVE, 1e-6)],
      answer: { scene: { text: inLine('G64', 6000) } },
      finding: say`Ten humps have become one, in ${cycleTime()}. The path is the same: all that changed
        is how far ahead the planner may look.`,
    },
    {
      title: 'How far ahead?',
      scene: { ...scene, text: inLine('G64', 8700) },
      view,
      text: say`To run at a speed *v*, the planner must see at least the braking distance *d* ahead,
        since the program might stop there. It finds where to brake by working backwards from the end.
        Here the feed is ${feed}, and the axis brakes at ${limit('acceleration')}.`,
      formula: String.raw`d = \frac{v^2}{2A}`,
      task: say`Click the **Feed** plot just where braking begins, to select the move that is being cut
        there.`,
      gauge: ['Selected line', selectedLine],
      goals: [near(selectedLine, brakingLine, 0)],
      answer: { view: { selection: { line: 11 } } },
      finding: say`Braking takes ${braking}, so it begins on line ${brakingLine}, three moves before the
        last. At twice the feed, the planner would have to see four times as far.`,
    },
    {
      title: 'Forwards and backwards',
      scene: { ...scene, text: inLine('G64', 7200) },
      view,
      text: say`Look-ahead is two passes. Forwards, each join gets the speed that can be reached from the
        join before. Backwards, it gets the speed from which the next can still be met. The plan is the
        lowest of the two and the feed.`,
      formula: String.raw`\bigl|v_{i+1}^2 - v_i^2\bigr| \le 2 A L_i`,
      task: say`Raise **Feed override** until the tool can no longer reach the feed.`,
      gauge: ['Top speed, of the feed', share(peak('feed'), feed)],
      goals: [atMost(share(peak('feed'), feed), 0.99)],
      answer: { scene: { feedOverride: 1.6 } },
      finding: say`The two passes meet in the middle, at ${peak('feed')}, short of the ${feed} asked for.
        No higher feed can now improve on ${cycleTime()}.`,
    },
    {
      title: 'Looking is not enough',
      scene: { ...scene, text: polygon, contenders: [contender('arc', 'optimal')] },
      view: { plots: ['curvature', 'feed', 'acceleration'] },
      text: say`CAM often writes a curve as short lines, and every join between them is a corner. With
        no tolerance, looking ahead only shows the planner a row of near stops. Blending raises the speed
        that each join allows, and look-ahead lets the tool use it.`,
      task: say`Raise **Tolerance** until the tool gets round in ${given(1.1, 'time')} or less.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [atMost(cycleTime(), 1.1)],
      answer: { scene: { tolerance: 0.1 } },
      finding: say`The stops are gone, for a deviation of ${deviation()}. A control’s continuous mode is
        these two things together.`,
    },
  ],
};
