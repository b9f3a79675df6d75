import {
  cornerSpeed,
  cycleTime,
  derived,
  deviation,
  feed,
  given,
  limit,
  load,
  period,
  tolerance,
  turn,
} from '../figures.ts';
import { atLeast, passes, uses } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT as machine, program, rightAngle } from './kit.ts';

const bend = (height: number) => program('A gentle turn', `G1 X20 Y${height} F6000`, 'G1 X40 Y0');
const halfFeed = derived('feed', [feed], (v) => v / 2);
const costOfStop = derived('time', [feed, limit('acceleration')], (v, a) => v / a);
const view = { selection: { line: 3 }, plots: ['feed', 'acceleration'] };

export const sharpCorner: Lesson = {
  id: 'sharp-corner',
  title: 'Why a sharp corner needs a stop',
  summary: 'Velocity has a direction, and it cannot jump',
  steps: [
    {
      title: 'A jump in velocity',
      scene: {
        text: rightAngle(3000, 5),
        machine,
        tolerance: 0,
        contenders: [contender('none', 'constant')],
      },
      view,
      text: say`This tool holds ${feed} from end to end. At the corner X must lose all of that speed,
        and Y gain it, within one servo period *T* of ${period}. The start and the end are jumps too.
        Each axis can give only ${limit('acceleration')}.`,
      formula: String.raw`a \approx \frac{\Delta v}{T}`,
      task: say`Lower **Feed override** until the audit passes. The slider will not go far enough, so
        type a number.`,
      gauge: ['Acceleration, of the limit', load('acceleration')],
      goals: [passes()],
      answer: { scene: { feedOverride: 0.02 } },
      finding: say`It passes at ${feed}, and now takes ${cycleTime()}. A speed that can be changed in
        one period is hardly a speed at all.`,
    },
    {
      title: 'Stop, then go',
      scene: {
        text: rightAngle(6000),
        machine,
        tolerance: 0,
        contenders: [contender('none', 'constant')],
      },
      view,
      text: say`Only the corner has to be slow. A planner can run the lines at the feed *v*, and brake
        to rest at the corner with an acceleration *A* that the axes can give. Against passing at full
        feed, each such stop loses a fixed time.`,
      formula: String.raw`t_\text{lost} = \frac{v}{A}`,
      task: say`Open [options] beside the contender, and set **Feedrate** to Trapezoid.`,
      gauge: ['Acceleration, of the limit', load('acceleration')],
      goals: [uses('feedrate', 'trapezoid'), passes()],
      answer: { scene: { contenders: [contender('none', 'trapezoid')] } },
      finding: say`The feed falls to zero at the corner, and the audit passes. Of the ${cycleTime()},
        the stop costs ${costOfStop}, and the start and the end together cost as much again.`,
    },
    {
      title: 'How gentle is gentle?',
      scene: { text: bend(4), machine, tolerance: 0, contenders: [contender('none', 'optimal')] },
      view,
      text: say`A smaller turn *θ* makes a smaller jump in velocity. This planner crosses a corner slowly enough for the axes to make the jump in one period. The corner here turns by ${turn(3)}.`,
      formula: String.raw`|\Delta \mathbf v| = 2v \sin\frac{\theta}{2}`,
      task: say`Drag the corner down, then type a finer **Y** above the path, until the tool crosses it at
        ${halfFeed} or more. Leave a little turn.`,
      gauge: ['Speed at the corner', cornerSpeed(3)],
      goals: [atLeast(cornerSpeed(3), halfFeed), atLeast(turn(3), 1e-5)],
      answer: { scene: { text: bend(0.1) } },
      finding: say`It took a turn as slight as ${turn(3)} to keep ${cornerSpeed(3)}. Any corner that
        you can plainly see is all but a stop.`,
    },
    {
      title: 'Or leave the path',
      scene: {
        text: rightAngle(6000),
        machine,
        tolerance: 1,
        contenders: [contender('none', 'trapezoid'), contender('none', 'trapezoid')],
      },
      view: { ...view, loupe: true, plots: ['curvature', 'feed', 'acceleration'] },
      text: say`The way out is to miss the corner. The grey band is the tolerance: the tool may stray
        ${tolerance} from the path. On a curve of radius *R* inside it, the velocity turns gradually,
        and the acceleration is finite.`,
      formula: String.raw`a = \frac{v^2}{R}`,
      task: say`Open [options] beside the second contender, and give it a **Blend**, such as Arc, that
        keeps at least ${given(30, 'feed')} through the corner.`,
      gauge: ['Speed at the corner', cornerSpeed(3, 1)],
      goals: [atLeast(cornerSpeed(3, 1), 30), atLeast(cycleTime(0), cycleTime(1))],
      answer: {
        scene: { contenders: [contender('none', 'trapezoid'), contender('arc', 'trapezoid')] },
      },
      finding: say`Missing the corner by ${deviation(1)} brings ${cycleTime(0)} down to
        ${cycleTime(1)}. Corner blending is this trade of accuracy for time.`,
    },
  ],
};
