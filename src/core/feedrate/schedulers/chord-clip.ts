/**
 * The adaptive feed of Yeh and Hsu, "Adaptive-feedrate interpolation for parametric curves with a
 * confined chord error", 2002, which two papers take as a baseline. Each period the feed is cut to
 * what the chord error allows at the tool's place, with no look-ahead.
 */
import { chordErrorSpeed } from '../../machine/speed-limits.ts';
import { bindingCode } from '../binding.ts';
import type { CurvatureSurvey } from '../common/curvature-survey/survey.ts';
import type { PhaseWriter } from '../common/look-ahead/phase-writer.ts';

const CHORD_ERROR = bindingCode('chord-error');
/** Speeds and times this close, as a share, are the same. */
const CLOSE = 1e-9;

export class ChordClipper {
  /** How far along the stretch the tool is. */
  distance = 0;
  private readonly survey: CurvatureSurvey;
  private readonly out: PhaseWriter;
  private cell = 0;
  /** The time since the last period began, and the limit that was read then. */
  private sinceTick = 0;
  private held = Infinity;

  constructor(survey: CurvatureSurvey, out: PhaseWriter) {
    this.survey = survey;
    this.out = out;
    this.restart(0);
  }

  restart(distance: number): void {
    this.distance = distance;
    this.cell = this.survey.cellAt(distance);
    this.sinceTick = 0;
    this.held = this.limitHere();
  }

  /** Follows a wanted speed that changes steadily for `duration`, or until the stretch ends. */
  follow(duration: number, from: number, acceleration: number, binding: number): void {
    const { survey, out } = this;
    const { axes } = survey.context;
    for (let time = 0; time < duration * (1 - CLOSE) && this.cell < survey.count;) {
      const { cell } = this;
      const leg = survey.leg[cell];
      const sharpest = Math.max(survey.startCurvature[cell], survey.endCurvature[cell]);
      // Where every period would read the same cap, they are taken together.
      const isLevel =
        leg.isSteady || Math.min(this.held, chordErrorSpeed(sharpest, axes)) >= leg.cap;
      if (leg.isSteady) this.held = this.limitHere();
      const cap = Math.min(leg.cap, this.held);
      const wanted = Math.max(0, from + acceleration * time);
      const isClipped = wanted > cap * (acceleration < 0 ? 1 + CLOSE : 1 - CLOSE);
      const [speed, rate] = isClipped ? [cap, 0] : [wanted, acceleration];
      const meetsCap = (isClipped ? acceleration < 0 : acceleration > 0)
        ? (cap - wanted) / acceleration
        : Infinity;
      const left = Math.max(0, survey.distance[cell + 1] - this.distance);
      const exit2 = speed * speed + 2 * rate * left;
      const leavesCell = exit2 < 0 ? Infinity : (2 * left) / (speed + Math.sqrt(exit2)) || 0;
      const ticks = isLevel ? Infinity : axes.period - this.sinceTick;
      const step = Math.min(duration - time, meetsCap, leavesCell, ticks);

      out.moveTo(leg.piece, this.distance - leg.start);
      const reason = !isClipped ? binding : cap < leg.cap ? CHORD_ERROR : leg.binding;
      out.constantJerk(step, speed, rate, 0, reason);
      time += step;
      this.distance += step * (speed + (rate * step) / 2);
      if (step === leavesCell) this.distance = survey.distance[++this.cell];
      this.sinceTick = step === ticks ? 0 : (this.sinceTick + step) % axes.period;
      if (step === ticks && this.cell < survey.count) this.held = this.limitHere();
    }
  }

  private limitHere(): number {
    const { survey } = this;
    return chordErrorSpeed(survey.curvatureAt(this.distance, this.cell), survey.context.axes);
  }
}

/** A feed that jumps to nothing is a stop only if a setpoint falls on it, so it lasts a period. */
export function restAt(out: PhaseWriter, survey: CurvatureSurvey, end: 0 | 1): void {
  const { piece } = survey.leg[end * (survey.count - 1)];
  out.moveTo(piece, end * survey.path.length[piece]);
  out.rest(survey.context.axes.period);
}
