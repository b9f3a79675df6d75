import type { Machine } from '../../../core/machine/machine.ts';
import { DEFAULT_DRIVE, type Drive } from '../../../core/machine/servo.ts';
import { cycleTime, given, plotPeak } from '../figures.ts';
import { atLeast, atMost } from '../goals.ts';
import { type Lesson, say } from '../lesson.ts';
import { contender, program, ROUTER, straight } from './kit.ts';

const tuned = (x: Partial<Drive>, y = x): Machine => ({
  ...ROUTER,
  servo: { X: { ...DEFAULT_DRIVE, ...x }, Y: { ...DEFAULT_DRIVE, ...y } },
});

const fastest = contender('none', 'optimal');
const bounded = { ...fastest, feedrate: { id: 'optimal', options: { trackingError: 0.01 } } };
const move = { text: straight(60), machine: ROUTER, tolerance: 0, contenders: [fastest] };
const view = { plotAxis: 'time', plots: ['feed', 'acceleration', 'tracking-error'] } as const;

const tuning = { ...view, section: 'Servo simulation' };

const GAINS = [...'XYZ'].flatMap((axis) =>
  ['kP', 'kI', 'kD'].map((gain) => `machine.servo.${axis}.${gain}`),
);
const tracking = (index = 0) => plotPeak('trackingError', 'trackingError0', index);
const contour = plotPeak('trackingError', 'contourError');

export const servo: Lesson = {
  id: 'servo',
  title: 'Servo error',
  summary: 'The tool is never quite where it was sent',
  steps: [
    {
      title: 'The drive trails its command',
      scene: move,
      view: { ...tuning, plots: ['feed', 'acceleration'] },
      text: say`A drive of gain *K* acts on the error *e* between command and position. The integral term of its PID control learns any steady force, so the error comes from changes of force: viscous friction *B* under acceleration *a*, and inertia *J* under jerk *j*.`,
      formula: String.raw`e \approx \frac{J\,j + B\,a}{K k_I}`,
      task: say`Switch on **Servo simulation**, at the foot of the settings.`,
      gauge: ['Peak tracking error', tracking()],
      goals: [atLeast(tracking(), 1e-6)],
      answer: { view: { plots: [...view.plots, 'contour-error'] } },
      finding: say`The error swings to ${tracking()} in the ramps, and dies away in the cruise. The faint
        line is the formula, and the true error is a smoothed copy of it.`,
    },
    {
      title: 'Stiffen the loop',
      scene: move,
      view: tuning,
      text: say`Higher gains make the drive push harder for the same error. But with too much integral gain for the other two, the loop rings, and then becomes unstable. With inertia *J*, friction *B* and drive gain *K*, it is stable only while this holds.`,
      formula: String.raw`(B + K k_D)\,k_P > J\,k_I`,
      task: say`Under **Servo simulation**, raise **kP**, **kI** or both, until the error stays within
        ${given(0.015, 'trackingError')}.`,
      gauge: [
        'Peak tracking error',
        { ...tracking(), needs: 'Keep the loop stable, and the whole error plot in view.' },
      ],
      goals: [atMost(tracking(), 0.015)],
      answer: { scene: { machine: tuned({ kP: 90 }) } },
      free: GAINS,
      finding: say`The same command now leaves ${tracking()}. On a real machine, noise and resonances, which
        this model lacks, put a ceiling on the gains.`,
    },
    {
      title: 'Late is not the same as off the path',
      scene: {
        ...move,
        text: program('A diagonal', 'G1 X40 Y40 F6000'),
        machine: tuned({}, { kP: 12 }),
      },
      view: { ...tuning, plots: ['tracking-error', 'contour-error'] },
      text: say`The part is spoilt only by the error across the path, the contour error. On a line at an
        angle *θ*, two axes that trail in proportion leave the tool late, but on the line. Drives that
        differ pull it off.`,
      formula: String.raw`e_c = e_y \cos\theta - e_x \sin\theta`,
      task: say`Under **Servo simulation**, choose **Axis** X and then Y. One gain differs: make them equal.`,
      gauge: ['Peak contour error', contour],
      goals: [atMost(contour, 0.001)],
      answer: { scene: { machine: tuned({}) } },
      free: GAINS,
      finding: say`Each axis is still out by up to ${tracking()}, but the two errors cancel across the
        line. This is why a machine’s axes are tuned to match.`,
    },
    {
      title: 'Plan for the drive',
      scene: { ...move, contenders: [fastest, fastest] },
      view,
      text: say`If the gains cannot rise, the command can be gentler. The error follows from acceleration
        and jerk, so a bound *E* on it is one more limit for the planner. With no such bound, this move
        leaves ${tracking(0)}.`,
      formula: String.raw`|J\,j + B\,a| \le K k_I E`,
      task: say`Open [options] beside the second contender, and set its **Tracking error** to
        ${given(0.01, 'length')}.`,
      gauge: ['Peak tracking error', tracking(1)],
      goals: [atMost(tracking(1), 0.0101)],
      answer: { scene: { contenders: [fastest, bounded] } },
      finding: say`The ramps are softer, but the bound puts no cap on the speed. The error stays within ${tracking(1)}, and the move takes ${cycleTime(1)} in place of ${cycleTime(0)}.`,
    },
  ],
};
