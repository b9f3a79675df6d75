import {
  cornerSpeed,
  cycleTime,
  derived,
  deviation,
  feed,
  given,
  limit,
  peak,
  share,
  tolerance,
} from '../figures.ts';
import { atLeast, atMost, near, passes, uses } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, program, repeat, rightAngle, ROUTER } from './kit.ts';

/** An arc's radius over its distance from a right angle's vertex. */
const RADIUS_PER_MISS = 1 + Math.SQRT2;
const FIRST_TOLERANCE = 0.1;
const STAIR = 4;

const arcs = { machine: NO_JERK_LIMIT, contenders: [contender('arc', 'trapezoid')] };
const corner = { ...arcs, text: rightAngle(3600), tolerance: FIRST_TOLERANCE };
const stairs = program(
  'Stairs',
  'G1 F6000',
  ...repeat(6, (i) => `${i % 2 ? 'X' : 'Y'}${STAIR * Math.ceil(i / 2)}`),
);
const view = { selection: { line: 3 }, loupe: true, plots: ['curvature', 'feed', 'acceleration'] };

const radius = derived('length', [peak('curvature')], (curvature) => 1 / curvature);
const doubled = derived(
  'feed',
  [limit('acceleration')],
  (a) => 2 * Math.sqrt(a * RADIUS_PER_MISS * FIRST_TOLERANCE),
);
const enough = derived(
  'length',
  [feed, limit('acceleration')],
  (v, a) => v ** 2 / a / RADIUS_PER_MISS,
);
const used = share(deviation(), tolerance);

export const toleranceAndTime: Lesson = {
  id: 'tolerance',
  title: 'Tolerance against time',
  summary: 'What accuracy costs, and when more room stops paying',
  steps: [
    {
      title: 'The square-root law',
      scene: corner,
      view,
      text: say`The largest arc that fits a corner grows in proportion to the tolerance *ε*. Here
        ${tolerance} allows a radius *R* of ${radius}. The speed round it is held by the acceleration
        limit *A*, and grows only as the root of the radius.`,
      formula: String.raw`v = \sqrt{A R} \propto \sqrt{\varepsilon}`,
      task: say`Guess first, then move **Tolerance** until the speed at the corner has doubled, to about
        ${doubled}.`,
      gauge: ['Speed at the corner', cornerSpeed(3)],
      goals: [near(cornerSpeed(3), doubled, 0.04)],
      answer: { scene: { tolerance: 4 * FIRST_TOLERANCE } },
      finding: say`From ${given(FIRST_TOLERANCE, 'length')} to ${tolerance}: twice the speed costs about four times the error.`,
    },
    {
      title: 'Enough is enough',
      scene: corner,
      view,
      text: say`The tool never goes faster than the programmed feed *F*, here ${feed}. Once the arc is
        wide enough for that, the corner no longer slows it. For a right angle, this takes a tolerance
        that grows with the square of the feed.`,
      formula: String.raw`\varepsilon = (\sqrt2 - 1)\,\frac{F^2}{A}`,
      task: say`Find about the smallest **Tolerance** at which the dip in the feed plot is gone.`,
      gauge: ['Speed at the corner', cornerSpeed(3)],
      goals: [near(cornerSpeed(3), feed, 0.01), near(tolerance, enough, 0.21)],
      answer: { scene: { tolerance: 1.5 } },
      finding: say`The formula gives ${enough}. Beyond that, a wider tolerance saves time only by making
        the path shorter.`,
    },
    {
      title: 'No room to use it',
      scene: { ...arcs, text: stairs, tolerance: 0.2 },
      view: { ...view, selection: { line: 5 }, loupe: false },
      text: say`A fillet needs room as well as tolerance. It may take only half of a move that it shares
        with the next corner, and these moves are ${given(STAIR, 'length')} long. The fillets now miss
        the corners by ${deviation()}.`,
      task: say`Raise **Tolerance** until the tool uses less than half of it.`,
      gauge: ['Tolerance used', used],
      goals: [atMost(used, 0.5), atLeast(deviation(), 0.1)],
      answer: { scene: { tolerance: 2 } },
      finding: say`The arcs have met, and the cycle is stuck at ${cycleTime()}. In a program of short
        moves it is their length, and not the tolerance, that sets the speed.`,
    },
    {
      title: 'Use the whole band',
      scene: {
        text: stairs,
        machine: ROUTER,
        tolerance: 2,
        contenders: [contender('biclothoid', 'optimal'), contender('biclothoid', 'optimal')],
      },
      view: { plots: view.plots },
      text: say`A fillet mends one corner at a time, and returns to the line after each. But the
        tolerance asks only that the tool stay within ${tolerance} of the path, and pass as near to
        every corner. One curve may cross many moves.`,
      task: say`Open [options] beside the second contender, and set **Blend** to Tube.`,
      gauge: ['Cycle time', cycleTime(1)],
      goals: [uses('blend', 'tube', 1), passes(1), atMost(cycleTime(1), cycleTime(0))],
      answer: {
        scene: { contenders: [contender('biclothoid', 'optimal'), contender('tube', 'optimal')] },
      },
      finding: say`The stairs have become a ramp, in ${cycleTime(1)} against ${cycleTime(0)}. The audit
        passes, so take care: a tolerance may erase any detail of about its own size.`,
    },
  ],
};
