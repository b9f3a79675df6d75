/**
 * Zhang, Yuan and Gao, "Efficient Algorithm for Feedrate Planning and Smoothing with Confined Chord
 * Error and Acceleration for Each Axis": the limit curve (6), the search of Algorithm 1 (9 to 11),
 * and the smoothing (14, 15).
 *
 * Departures: the paper gives no time between knots, so the acceleration along the path is steady
 * over each step. A window with no solution is widened.
 */
import { D1 } from '../../../geometry/curves.ts';
import { bindingCode } from '../../binding.ts';
import { meshesOf } from '../../common/speed-profile/mesh.ts';
import { Course, lengthBetween } from '../../common/speed-profile/place.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { ACCELERATION } from '../../optimal/speed-cap.ts';
import { type Grid, gridByLength, gridByParameter, knotOf, type Step } from './grid.ts';
import { fineSpeedStep, search } from './search.ts';
import { sketchSearch } from './sketch.ts';
import { smoothAt } from './smoothing.ts';

/** A step that uses this share of a limit is held back by it. */
const NEAR = 0.9;
const NONE = bindingCode('none');

function bindingOf({ from, to }: Step, entry: number, exit: number, time: number): number {
  let load = Math.min(entry ** 2 / from.limit, exit ** 2 / to.limit);
  let { binding } = from;
  from.segment.acceleration.forEach((limit, a) => {
    const used = Math.abs(exit * to.jet[D1 + a] - entry * from.jet[D1 + a]) / (time * limit);
    if (used > load) [load, binding] = [used, ACCELERATION + a];
  });
  return load > NEAR ? binding : NONE;
}

function writeSteps(motion: MotionBuilder, { steps }: Grid, speed2: readonly number[]): void {
  steps.forEach((step, i) => {
    const { from, to } = step;
    const [entry, exit] = [Math.sqrt(speed2[i]), Math.sqrt(speed2[i + 1])];
    const time = (2 * lengthBetween(from, to)) / (entry + exit);
    const binding = bindingOf(step, entry, exit, time);
    motion.addConstantJerk(
      from.segment.piece,
      time,
      from.within,
      entry,
      (exit - entry) / time,
      0,
      binding,
    );
  });
}

export const gridSearch = defineFeedrate({
  id: 'grid-search',
  name: 'Grid search',
  family: 'time-optimal',
  summary:
    'Searches a grid of speeds forwards and backwards, then shaves each peak with a small linear program.',
  weakness:
    'Limits are tested only at the knots, so a curvature peak between two is missed, and a step that no speed level can reach is kept. A coarse grid of speeds costs time, and jerk is not bounded.',
  source:
    'Zhang, Yuan and Gao, “Efficient Algorithm for Feedrate Planning and Smoothing with Confined Chord Error and Acceleration for Each Axis”',
  appliesTo: 'Any path; it stops at corners',
  promises: ['feed'],
  continuity: 'speed',
  departures:
    'Each scan down the speed levels is one intersection of intervals, with the same result. Unless N is given, knots lie on every join and about a period apart. A smoothing window with no solution is widened, two tighter bounds J are tried, and no v² loses more than 60 %.',
  options: {
    steps: {
      type: 'number',
      label: 'Steps N',
      help: 'Equal steps of the curve’s parameter from each stop to the next. By default the steps follow the path’s shape.',
      default: null,
      min: 2,
      max: 100_000,
      sweep: [10, 10_000],
      integer: true,
    },
    speedStep: {
      type: 'number',
      label: 'Speed step Δv',
      help: 'The spacing of the speed levels. By default, fine enough to cost next to nothing.',
      default: null,
      min: 1e-6,
      max: 100,
      sweep: [0.001, 10],
      unit: 'mm/s',
    },
    smooth: {
      type: 'switch',
      label: 'Smooth the peaks',
      help: 'Solves a linear program around each drop in acceleration.',
      default: true,
    },
    reach: {
      type: 'number',
      label: 'Window half-width l',
      help: 'The knots on either side of a drop that the smoothing may lower.',
      default: 3,
      min: 1,
      max: 200,
      integer: true,
    },
    bound: {
      type: 'number',
      label: 'Smoothness J·Δu²',
      help: 'The largest second difference of v² in a window, in mm²/s². By default, lowered while there is a solution.',
      default: null,
      min: 1e-3,
      max: 1e9,
    },
  },
  sketches: true,
  plan(path, context) {
    const { limits, options, note, sketch } = context;
    const motion = new MotionBuilder();
    for (const cells of meshesOf(new Course(path, limits, true), context)) {
      const grid =
        options.steps === null ? gridByLength(cells) : gridByParameter(cells, options.steps);
      const found = search(grid, options.speedStep ?? fineSpeedStep(grid));
      for (const i of found.unreachable) {
        note(
          knotOf(grid, i).station,
          'no speed level reaches the next knot here, so the step is kept as it is and may break an acceleration limit',
        );
      }
      const speed2 = found.speed.map((speed) => speed * speed);
      for (const flag of options.smooth ? found.flags : []) {
        if (smoothAt(grid.steps, speed2, flag, options) !== undefined) continue;
        note(
          knotOf(grid, flag).station,
          'the smoothing program has no solution here, so the acceleration still jumps',
        );
      }
      if (sketch) sketchSearch(sketch, grid, found, options.smooth ? speed2 : undefined);
      writeSteps(motion, grid, speed2);
    }
    return motion.finish('arc-length');
  },
});
