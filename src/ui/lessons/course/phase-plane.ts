import { showsPhasePlane } from '../../../state/view.ts';
import {
  cycleTime,
  derived,
  feed,
  given,
  limit,
  midwaySpeed,
  peak,
  pointedAt,
  share,
} from '../figures.ts';
import { atLeast, atMost } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, program, straight, withLimits } from './kit.ts';

const parabola = (feed: number) => program('A parabola', `G5.1 X40 Y0 I20 J50 F${feed}`);
/** Half of its length, in mm. */
const TO_APEX = 33.55;

const scene = {
  machine: NO_JERK_LIMIT,
  tolerance: 0,
  contenders: [contender('none', 'optimal')],
};
const view = { plotMode: 'phase', plots: ['feed', 'acceleration'] } as const;

const radius = derived('length', [peak('curvature')], (curvature) => 1 / curvature);
const pointedCurvature = pointedAt('curvature', 'curvature');

export const phasePlane: Lesson = {
  id: 'phase-plane',
  title: 'The phase plane',
  summary: 'The picture in which the fastest motion can be drawn',
  steps: [
    {
      title: 'Squared speed against distance',
      scene: { ...scene, text: straight(30) },
      view: { plots: view.plots },
      text: say`Once the path is fixed, all that is left to choose is the speed *v* at each distance *s*.
        Against distance, a steady acceleration draws a curve. Plot the square of the speed, and it
        draws a straight line.`,
      formula: String.raw`\frac{d(v^2)}{ds} = 2\dot v`,
      task: say`Above the plots, on the right, choose **Phase plane**.`,
      gauge: ['Cycle time', cycleTime()],
      goals: [(live) => showsPhasePlane(live.view)],
      answer: { view: { plotMode: 'phase' } },
      finding: say`The ramps are straight, with a slope of twice ${limit('acceleration')}. A higher line is
        a faster motion, so the best plan is the highest one that the limits allow.`,
    },
    {
      title: 'The forbidden region',
      scene: { ...scene, text: parabola(4200) },
      view,
      text: say`In a bend of curvature *κ*, some acceleration is spent on turning. Above a certain speed,
        no amount of braking or speeding up keeps every axis within its limit. That is the hatched
        region. It hangs lowest near the apex, where the radius is ${radius}.`,
      formula: String.raw`\mathbf a = \dot v\,\mathbf t + \kappa v^2\,\mathbf n`,
      task: say`Raise **Feed override** until the bend forces the tool below ${given(0.85, 'percent')} of
        the feed.`,
      gauge: ['Speed at the apex, of the feed', share(midwaySpeed(), feed)],
      goals: [atMost(share(midwaySpeed(), feed), 0.85)],
      answer: { scene: { feedOverride: 1.8 } },
      finding: say`The plan ducks under the region, and passes the apex at ${midwaySpeed()}. It has to
        start braking well before, because its slope is limited too.`,
    },
    {
      title: 'What each axis allows',
      scene: { ...scene, text: parabola(9000) },
      view,
      text: say`At one point of the path, an axis’s acceleration is linear in the squared speed and in
        the acceleration along the path. So each axis allows a strip in the plane of those two. The
        feasible region, beside the phase plane, is what the strips share.`,
      formula: String.raw`\bigl|x' \dot v + x'' v^2\bigr| \le A_x`,
      task: say`Move the pointer along the phase plane, and rest it where the path bends most. The
        playback slider will do too.`,
      gauge: ['Curvature at the pointer', pointedCurvature],
      goals: [atLeast(share(pointedCurvature, peak('curvature')), 0.97)],
      answer: { view: { cursor: { station: TO_APEX, line: 3 } } },
      finding: say`At the apex the tool moves along X and turns along Y. So the strip of X bounds the
        acceleration along the path, and the strip of Y bounds the speed.`,
    },
    {
      title: 'Bang-bang',
      scene: { ...scene, text: parabola(9000), contenders: [contender('none', 'bang-bang')] },
      view,
      text: say`The highest line always climbs or falls as steeply as it may, unless a speed limit holds
        it. So wherever the tool is below the feed, some axis is at full acceleration. Such control is called bang-bang, and the line has the colour of that axis.`,
      task: say`Under **Limits**, raise the acceleration of one axis, so that the tool passes the apex at
        ${given(120, 'feed')} or more. Which axis?`,
      gauge: ['Speed at the apex', midwaySpeed()],
      goals: [atLeast(midwaySpeed(), 120)],
      answer: { scene: { machine: withLimits(NO_JERK_LIMIT, ['Y'], { acceleration: 2000 }) } },
      free: ['machine.axes.X.acceleration'],
      finding: say`It is Y, the axis that stands still there: it is the one that has to turn round. With
        ${limit('acceleration', 'Y')}, the cycle takes ${cycleTime()}.`,
    },
  ],
};
