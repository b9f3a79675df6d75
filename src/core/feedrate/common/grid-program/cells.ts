/** The grid of one stretch: cells that never straddle a join, and are short where the speed is low. */
import { rampDistance } from '../../../machine/speed-ramp.ts';
import { withRoom } from '../../../math/columns.ts';
import { Span, SPAN_SIZE, type Survey } from '../../optimal/survey.ts';

export interface Fineness {
  /** The most that a curved cell may be long, in mm, and may turn, in radians. */
  readonly length: number;
  readonly turn: number;
  /** A cell's length as a share of the way it takes to reach its speed from rest. */
  readonly growth: number;
  readonly growthOnCurves: number;
  /** Cells stop shrinking towards a rest at this share of the stretch's top speed. */
  readonly slowest: number;
}

/** How fast cells grow with the distance into a cruise. */
const CRUISE_GROWTH = 0.3;

export class GridCells {
  count = 0;
  readonly survey: Survey;
  /** Where each cell's span starts among the survey's values. */
  span = new Uint32Array(0);
  /** In pace, from the start of the cell's piece. */
  from = new Float64Array(0);
  length = new Float64Array(0);
  /** The survey's estimate for the middle of the cell. */
  speed = new Float64Array(0);
  private readonly fineness: Fineness;

  constructor(survey: Survey, fineness: Fineness) {
    this.survey = survey;
    this.fineness = fineness;
  }

  pieceOf(cell: number): number {
    return this.survey.spans[this.span[cell] + Span.Piece];
  }

  /** Cuts pieces `first` up to `end`. */
  cut(first: number, end: number): void {
    const { survey } = this;
    survey.run(first, end);
    const { spans, count } = survey;
    let top = 0;
    for (let at = 0; at < count * SPAN_SIZE; at += SPAN_SIZE) {
      top = Math.max(top, survey.speedAt(at, (spans[at + Span.To] - spans[at + Span.From]) / 2));
    }
    this.count = 0;
    for (let at = 0; at < count * SPAN_SIZE; at += SPAN_SIZE) this.cutSpan(at, top);
  }

  /** The cell about `time` seconds after this one, or before it, and at least a few cells away. */
  after(cell: number, time: number): number {
    const step = Math.sign(time);
    let left = Math.abs(time);
    for (let taken = 0; (left > 0 || taken < 8) && cell > 0 && cell < this.count; taken++) {
      left -= this.length[cell] / this.speed[cell];
      cell += step;
    }
    return cell;
  }

  private cutSpan(at: number, top: number): void {
    const { survey, fineness } = this;
    const { spans } = survey;
    const extent = spans[at + Span.To] - spans[at + Span.From];
    const turn = spans[at + Span.Turn];
    const longest = Math.min(
      survey.length / 4,
      turn > 0 ? Math.min(fineness.length, (extent * fineness.turn) / turn) : Infinity,
    );
    const slowest = fineness.slowest * Math.min(top, spans[at + Span.Cap]);
    const growth = turn > 0 ? fineness.growthOnCurves : fineness.growth;
    const first = this.count;
    let reached = 0;
    while (reached < extent * (1 - 1e-9)) {
      const speed = Math.max(slowest, survey.speedAt(at, reached));
      const ramp = rampDistance(speed, spans[at + Span.Acceleration], spans[at + Span.Jerk]);
      const calm = Math.min(
        spans[at + Span.StartCalm] + reached,
        spans[at + Span.EndCalm] + extent - reached,
      );
      // The floor ends the march where the estimate is no guide, as beside a cusp.
      const wanted = Math.max(growth * ramp + CRUISE_GROWTH * Math.max(0, calm), 1e-9 * extent);
      const crowding = (this.count - first) / (200 + extent / longest);
      const length = Math.min(longest, wanted * Math.max(1, crowding ** 8));
      this.length = withRoom(this.length, this.count + 1);
      this.length[this.count++] = length;
      reached += length;
    }
    this.span = withRoom(this.span, this.count);
    this.from = withRoom(this.from, this.count);
    this.speed = withRoom(this.speed, this.count);
    for (let cell = first, x = 0; cell < this.count; x += this.length[cell++]) {
      this.length[cell] *= extent / reached;
      this.span[cell] = at;
      this.from[cell] = spans[at + Span.From] + x;
      this.speed[cell] = survey.speedAt(at, x + this.length[cell] / 2);
    }
  }
}
