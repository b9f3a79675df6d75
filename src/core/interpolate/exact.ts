/** The reference interpolator: it evaluates the motion at each instant, and inverts arc length. */
import { HELD_AXIS, Law, type Motion, progressAt } from '../feedrate/motion.ts';
import { ArcLength, EVALUATIONS_PER_ITERATION } from '../geometry/arc-length.ts';
import { createJet, D1 } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import type { Path } from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { clamp } from '../math/vector.ts';
import { type InterpolatorMethod, StepKind, type Stepper } from './interpolator.ts';

const jet = createJet();

export class ExactStepper implements Stepper {
  piece = 0;
  u = 0;
  phase = 0;
  readonly kind = StepKind.Own;
  iterations = 0;
  private readonly path: Path;
  private readonly motion: Motion;
  private readonly period: number;

  private readonly arcLength = new ArcLength();

  /** Time into the phase is `entered + steps · period`, so rounding does not pile up. */
  private entered = 0;
  private steps = 0;
  /** The measure of the pieces this phase has left behind. */
  private passed = 0;

  constructor(path: Path, motion: Motion, period: number) {
    this.path = path;
    this.motion = motion;
    this.period = period;
  }

  /** The table of a piece's lengths is made beforehand, and not counted. */
  get evaluations(): number {
    return 1 + EVALUATIONS_PER_ITERATION * this.iterations;
  }

  seek(time: number): void {
    const { start, count } = this.motion;
    const phase = lastAtOrBefore(start, time, count);
    this.enter(phase, time - start[phase]);
    this.locate(this.entered);
  }

  step(): void {
    const { duration, count } = this.motion;
    let tau = this.entered + ++this.steps * this.period;
    while (tau > duration[this.phase] && this.phase + 1 < count) {
      tau -= duration[this.phase];
      this.enter(this.phase + 1, tau);
    }
    this.locate(tau);
  }

  private enter(phase: number, tau: number): void {
    this.phase = phase;
    this.piece = this.motion.piece[phase];
    this.entered = tau;
    this.steps = 0;
    this.passed = 0;
  }

  private followsParameter(): boolean {
    const { measure } = this.motion;
    return measure === 'pace' ? this.path.paced[this.piece] === 1 : measure === 'curve-parameter';
  }

  /** How much of the motion's measure the current piece takes. */
  private extent(): number {
    return (this.followsParameter() ? this.path.span : this.path.length)[this.piece];
  }

  private locate(tau: number): void {
    const { motion, path, phase } = this;
    const progress = progressAt(motion, phase, clamp(tau, 0, motion.duration[phase]));
    while (progress - this.passed > this.extent() && this.piece + 1 < path.count) {
      this.passed += this.extent();
      this.piece++;
    }
    const within = clamp(progress - this.passed, 0, this.extent());
    if (this.followsParameter()) {
      this.u = within;
      this.iterations = 0;
      return;
    }
    this.u = this.arcLength.of(path, this.piece).parameterAt(within);
    this.iterations = this.arcLength.iterations;
    if (motion.law[phase] === Law.SaturatedAxis)
      this.holdAxis(clamp(tau, 0, motion.duration[phase]));
  }

  /** The closed-form interpolator of Timar et al., 2005, section 8: a Newton step onto the axis's parabola. */
  private holdAxis(tau: number): void {
    const { coefficients: c, offset } = this.motion;
    const at = offset[this.phase] + HELD_AXIS;
    const span = this.path.span[this.piece];
    evaluate(this.path, this.piece, this.u, jet);
    const step =
      (jet[c[at]] - c[at + 1] - tau * (c[at + 2] + (tau * c[at + 3]) / 2)) / jet[D1 + c[at]];
    // Where the curve stands still, the step is rounding over nothing.
    if (Math.abs(step) < 1e-5 * span) this.u = clamp(this.u - step, 0, span);
  }
}

export const exact: InterpolatorMethod = {
  stage: 'interpolator',
  id: 'exact',
  name: 'Exact',
  family: 'direct',
  summary: 'Puts every setpoint where the planned motion is at that instant.',
  weakness:
    'It inverts arc length at every step, which costs a controller too much. Even so a chord is shorter than its arc, so the feed dips slightly in tight bends.',
  source: 'Baseline',
  appliesTo: 'Any motion',
  promises: [],
  options: {},
  open: (path, motion, period) => new ExactStepper(path, motion, period),
};
