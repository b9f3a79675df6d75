import { cycleTime, derived, feed, given, peak, period, plotPeak } from '../figures.ts';
import { atLeast, atMost, passes, uses } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, NO_JERK_LIMIT, program } from './kit.ts';

const RADIUS = 2.5;
const SLOW_CONTROL = { ...NO_JERK_LIMIT, period: 0.01 };

const circle = {
  text: program('A circle', `G3 X0 Y0 I0 J${RADIUS} F2100`),
  tolerance: 0,
  contenders: [contender('none', 'trapezoid')],
};
const spline = {
  text: program('An uneven spline', 'G5 X40 Y20 I30 J0 P-6 Q-12 F6000'),
  machine: NO_JERK_LIMIT,
  tolerance: 0,
};
const stepping = (...interpolators: string[]) =>
  interpolators.map((id) => contender('none', 'trapezoid', id));
const circleView = { plots: ['feed', 'chord-error'] };
const splineView = { plots: ['feed', 'fluctuation'] };

const chord = derived('length', [peak('feed'), period], (v, time) => v * time);
const fluctuation = (index: number) => plotPeak('percent', 'fluctuation', index);

export const interpolation: Lesson = {
  id: 'interpolation',
  title: 'Chord error and interpolation',
  summary: 'From a smooth plan to one setpoint a period',
  steps: [
    {
      title: 'A circle is a polygon',
      scene: { ...circle, machine: NO_JERK_LIMIT },
      view: circleView,
      text: say`The drives get no curve, only a setpoint every period *T*, here ${period}. At ${feed} the
        setpoints are ${chord} apart. The chord between two of them sags inside this circle, whose
        radius *R* is ${given(RADIUS, 'length')}.`,
      formula: String.raw`\delta \approx \frac{(vT)^2}{8R}`,
      task: say`Under **Limits**, lengthen **Servo period** until the chord error passes
        ${given(0.005, 'trackingError')}.`,
      gauge: ['Chord error', peak('chordError')],
      goals: [atLeast(peak('chordError'), 0.005)],
      answer: { scene: { machine: SLOW_CONTROL } },
      finding: say`It took a period of ${period}. The error goes as the square of the period, so a fast
        control hardly has any, and a slow one must take care.`,
    },
    {
      title: 'Chord error as a speed limit',
      scene: { ...circle, machine: SLOW_CONTROL },
      view: circleView,
      text: say`With the period fixed at ${period}, the only way to shorten the chords is to go slower. A
        bound *δ* on the chord error is therefore one more speed limit, which falls as the bend
        tightens.`,
      formula: String.raw`v \le \frac{\sqrt{8R\,\delta}}{T}`,
      task: say`Under **Limits**, set **Chord error** to ${given(0.002, 'length')} or less.`,
      gauge: ['Chord error', peak('chordError')],
      goals: [atMost(peak('chordError'), 0.00202), passes()],
      answer: { scene: { machine: { ...SLOW_CONTROL, chordError: 0.002 } } },
      finding: say`The planner holds the tool to ${peak('feed')}, and the circle takes ${cycleTime()}. The
        strip under the feed plot names the limit that binds.`,
    },
    {
      title: 'The parameter is not distance',
      scene: { ...spline, contenders: stepping('proportional', 'proportional') },
      view: splineView,
      text: say`A spline is a function of a parameter *u*, and equal steps in *u* are not equal steps along
        it. An interpolator that takes them to be makes the feed fluctuate, here by up to
        ${fluctuation(0)}. Dividing by the curve’s own speed mends most of that.`,
      formula: String.raw`\Delta u \approx \frac{vT}{|\mathbf r'(u)|}`,
      task: say`Open [options] beside the second contender, and set **Interpolator** to Taylor.`,
      gauge: ['Feed fluctuation', fluctuation(1)],
      goals: [uses('interpolator', 'taylor', 1), atMost(fluctuation(1), 0.01)],
      answer: { scene: { contenders: stepping('proportional', 'taylor') } },
      free: ['contenders.1.interpolator'],
      finding: say`The formula is the first term of a Taylor series, and the series brings the fluctuation
        down to ${fluctuation(1)}. Change its **Order** to see what each term is worth.`,
    },
    {
      title: 'Measure, then correct',
      scene: { ...spline, contenders: stepping('taylor', 'taylor') },
      view: splineView,
      text: say`A series predicts each step and never checks it. An iterating interpolator measures the
        chord that it has made, and corrects the parameter *u* until the chord is as long as the plan
        asks.`,
      formula: String.raw`|\mathbf r(u_{k+1}) - \mathbf r(u_k)| = vT`,
      task: say`Open [options] beside the second contender, and set **Interpolator** to Newton chord.`,
      gauge: ['Feed fluctuation', fluctuation(1)],
      goals: [uses('interpolator', 'newton-chord', 1), atMost(fluctuation(1), fluctuation(0))],
      answer: { scene: { contenders: stepping('taylor', 'newton-chord') } },
      finding: say`From ${fluctuation(0)} to ${fluctuation(1)}. The price is more evaluations of the curve,
        and all of them must fit in one period.`,
    },
  ],
};
