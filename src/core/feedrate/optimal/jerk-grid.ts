/**
 * The cells of the jerk-limited planner. A cell lasts about a fixed share of the time jerk needs to
 * change the speed, and grows quickly once the tool cruises. It is made of parts, each within one
 * survey span: a knot falls on every join unless that would leave a sliver.
 */
import { withRoom } from '../../math/columns.ts';
import { jerkTime } from '../../machine/speed-ramp.ts';
import { Span, SPAN_SIZE, type Survey } from './survey.ts';

/** A cell's duration over the time that the limits need to change the speed by its own size. */
const RESOLUTION = 0.18;
/** In a cruise, a cell's length over its distance from where the speed last changed. */
const GROWTH = 0.5;
/** A cell shorter than this share of its due length is joined to the next. */
const SLIVER = 0.15;
/** The share of the first ramp's jerk phase that the constant-jerk cell takes. */
const REST_TIME = 0.9;
/** The most the path may turn within the constant-jerk cell at either end, in radians. */
const REST_TURN = 0.005;

export class JerkGrid {
  count = 0;
  length = new Float64Array(0);
  /** The survey's speed in the middle of each cell. */
  speed = new Float64Array(0);
  /** Where each cell starts among the parts; `count + 1` values. */
  firstPart = new Uint32Array(1);
  /** Each part's place in `survey.spans`, and its arc length from its piece's start. */
  partSpan = new Uint32Array(0);
  partFrom = new Float64Array(0);
  partTo = new Float64Array(0);
  readonly survey: Survey;
  private partCount = 0;
  /** The length of the parts that no cell has taken yet. */
  private open = 0;
  private cuts = new Float64Array(64);

  constructor(survey: Survey) {
    this.survey = survey;
  }

  /** The first and the last cell are the constant-jerk ones, out of rest and into it. */
  build(): void {
    const { spans, count } = this.survey;
    this.count = 0;
    this.partCount = 0;
    this.open = 0;
    const head = this.restCell(1);
    const tail = this.restCell(-1);
    for (let at = 0; at < count * SPAN_SIZE; at += SPAN_SIZE) {
      let from = spans[at + Span.From];
      const to = spans[at + Span.To];
      if (at <= head.at) {
        this.addPart(at, from, (from = at < head.at ? to : head.cut));
        if (at === head.at) this.closeCell();
      }
      if (at >= head.at && at <= tail.at)
        this.divide(at, from, (from = at < tail.at ? to : tail.cut));
      if (at === tail.at && this.open > 0) {
        this.length[this.count - 1] += this.open;
        this.firstPart[this.count] = this.partCount;
        this.open = 0;
      }
      if (at >= tail.at) this.addPart(at, from, to);
    }
    this.closeCell();
  }

  /** Where the cell at one end stops: a little before the first ramp would ease off its jerk. */
  private restCell(direction: 1 | -1): { at: number; cut: number } {
    const { survey } = this;
    const { spans, count } = survey;
    const first = direction > 0 ? 0 : (count - 1) * SPAN_SIZE;
    const step = direction * SPAN_SIZE;
    const lengthOf = (at: number) => spans[at + Span.To] - spans[at + Span.From];
    let top = 0;
    for (let at = first; at >= 0 && at < count * SPAN_SIZE; at += step) {
      const exit = spans[at + (direction > 0 ? Span.EndSpeed : Span.StartSpeed)];
      const isRising = exit > top && exit < spans[at + Span.Cap];
      top = Math.max(top, exit, survey.speedAt(at, lengthOf(at) / 2));
      if (!isRising) break;
    }
    const jerk = spans[first + Span.Jerk];
    const time = REST_TIME * jerkTime(top, spans[first + Span.Acceleration], jerk);
    let left = Math.min((jerk * time ** 3) / 6, survey.length / 12);
    let turnLeft = REST_TURN;
    for (let at = first; ; at += step) {
      const length = lengthOf(at);
      const reach = Math.min(left, (length * turnLeft) / spans[at + Span.Turn]);
      if (reach < length)
        return {
          at,
          cut: direction > 0 ? spans[at + Span.From] + reach : spans[at + Span.To] - reach,
        };
      left -= length;
      turnLeft = Math.max(1e-9, turnLeft - spans[at + Span.Turn]);
    }
  }

  /** The length of a cell x mm into a span, were the speed changing there. */
  private rampSize(at: number, x: number): number {
    const { spans } = this.survey;
    const speed = this.survey.speedAt(at, x);
    // A ramp on a curve starts with a short rest cell, and the axis that binds keeps changing.
    const isCurvedRamp =
      spans[at + Span.Turn] > 0 && speed < 0.8 * spans[at + Span.Cap] && !this.survey.isPaced(at);
    return (
      (isCurvedRamp ? RESOLUTION / 2 : RESOLUTION) *
      speed *
      Math.max(
        Math.sqrt(speed / spans[at + Span.Jerk]),
        (0.7 * speed) / spans[at + Span.Acceleration],
      )
    );
  }

  private size(at: number, x: number): number {
    const { spans } = this.survey;
    const left = spans[at + Span.To] - spans[at + Span.From] - x;
    const calm = Math.min(spans[at + Span.StartCalm] + x, spans[at + Span.EndCalm] + left);
    const size = this.rampSize(at, x);
    if (!spans[at + Span.IsBusy]) return size + GROWTH * Math.max(0, calm);
    // A fillet's curvature changes within each of its spans, and the speed needs room to answer.
    return this.survey.isPaced(at) ? size : Math.min(size, Math.max(size / 4, (x + left) / 2));
  }

  private divide(at: number, from: number, to: number): void {
    const length = to - from;
    if (length <= 0) return;
    const offset = from - this.survey.spans[at + Span.From];
    const smallest = 1e-12 * to;
    let count = 0;
    let x = 0;
    for (;;) {
      const guess = this.size(at, offset + x);
      const size = Math.max(
        smallest,
        this.size(at, offset + Math.min(x + guess / 2, (x + length) / 2)),
      );
      if (count > 0 && x + 0.3 * size > length) break;
      this.cuts = withRoom(this.cuts, count + 1);
      this.cuts[count++] = x += size;
      if (x >= length) break;
    }
    const sliver = count > 1 ? 0 : SLIVER * this.rampSize(at, offset + length / 2);
    for (let k = 0, start = from; k < count; k++) {
      const end = k + 1 < count ? from + (this.cuts[k] * length) / x : to;
      this.addPart(at, start, end);
      if (this.open > sliver) this.closeCell();
      start = end;
    }
  }

  private addPart(at: number, from: number, to: number): void {
    if (to <= from) return;
    const i = this.partCount++;
    if (i === this.partSpan.length) {
      this.partSpan = withRoom(this.partSpan, i + 1);
      this.partFrom = withRoom(this.partFrom, i + 1);
      this.partTo = withRoom(this.partTo, i + 1);
    }
    this.partSpan[i] = at;
    this.partFrom[i] = from;
    this.partTo[i] = to;
    this.open += to - from;
  }

  private closeCell(): void {
    const i = this.count++;
    if (i === this.length.length) {
      this.length = withRoom(this.length, i + 1);
      this.speed = withRoom(this.speed, i + 1);
      this.firstPart = withRoom(this.firstPart, this.length.length + 1);
    }
    const part = (this.firstPart[i] + this.partCount) >> 1;
    const at = this.partSpan[part];
    const middle = (this.partFrom[part] + this.partTo[part]) / 2;
    this.speed[i] = this.survey.speedAt(at, middle - this.survey.spans[at + Span.From]);
    this.length[i] = this.open;
    this.firstPart[i + 1] = this.partCount;
    this.open = 0;
  }

  /**
   * b is a quadratic B-spline with one coefficient a cell. Its value at the start of cell i weighs
   * the coefficient before by this, and the cell's own by `weightAfter`. Next to a constant-jerk
   * cell of length h there is one coefficient only, tied to it by b′ = 4b/(3h).
   */
  weightBefore(i: number): number {
    const { length } = this;
    if (i === 1) return 0;
    if (i === this.count - 1) return 1 / (1 + (2 * length[i - 1]) / (3 * length[i]));
    return length[i] / (length[i - 1] + length[i]);
  }

  weightAfter(i: number): number {
    const { length } = this;
    if (i === this.count - 1) return 0;
    if (i === 1) return 1 / (1 + (2 * length[1]) / (3 * length[0]));
    return length[i - 1] / (length[i - 1] + length[i]);
  }

  /** b at the start of cell i, whose coefficient is `c[k]`. */
  valueAt(i: number, c: Float64Array, k: number): number {
    if (i === 0 || i === this.count) return 0;
    return this.weightBefore(i) * c[k - 1] + this.weightAfter(i) * c[k];
  }
}
