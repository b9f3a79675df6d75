/** How much of each limit a speed profile uses, between the constraint points as well as at them. */
import { parabolaPeak } from '../../math/parabola.ts';
import type { JerkGrid } from './jerk-grid.ts';
import { AXIS_SIZE, Sample, type Samples, SAMPLES_PER_PART } from './samples.ts';
import { ACCELERATION, JERK, TRACKING } from './speed-cap.ts';

/** The kinds of load, as indices. The first is of b against its cap. */
export const Load = { Speed: 0, Acceleration: 1, Jerk: 2, Tracking: 3 } as const;
export const LOAD_KINDS = 4;

/** Values at a part's samples: of one load, and of b, √b, b′ and √b·b″. */
const series = new Float64Array(SAMPLES_PER_PART);
const b = new Float64Array(SAMPLES_PER_PART);
const speed = new Float64Array(SAMPLES_PER_PART);
const slope = new Float64Array(SAMPLES_PER_PART);
const bend = new Float64Array(SAMPLES_PER_PART);

/** The jerk load at sample k of the axis whose values start at j. */
const jerkAt = (values: Float64Array, j: number, k: number): number =>
  speed[k] * (values[j + 4] * b[k] + 1.5 * values[j + 3] * slope[k]) +
  0.5 * values[j + 2] * bend[k];

/** The loads of one cell at a time: 1 is at the limit. */
export class CellLoads {
  readonly peak = new Float64Array(LOAD_KINDS);
  private readonly binding = new Uint8Array(LOAD_KINDS);
  private readonly grid: JerkGrid;
  private readonly samples: Samples;

  constructor(grid: JerkGrid, samples: Samples) {
    this.grid = grid;
    this.samples = samples;
  }

  /** Measures the cell whose coefficient is `c[k]`. */
  measure(cell: number, c: Float64Array, k: number): void {
    const { grid } = this;
    this.measureShape(cell, grid.valueAt(cell, c, k), c[k], grid.valueAt(cell + 1, c, k + 1));
  }

  /** The highest b at the moving end of a rest cell. Afterwards `closest` is the limit that sets it. */
  restCap(cell: number): number {
    this.measureShape(cell, 1, 1, 1);
    const cap = 1 / this.slowdown() ** 2;
    this.measureShape(cell, cap, cap, cap);
    return cap;
  }

  /** By how much time must be stretched for the measured cell to keep its limits. */
  slowdown(): number {
    const { peak } = this;
    return Math.max(
      Math.sqrt(Math.max(peak[Load.Speed], peak[Load.Acceleration], peak[Load.Tracking])),
      Math.cbrt(peak[Load.Jerk]),
    );
  }

  /** The limit that the measured cell comes closest to. */
  closest(): number {
    const { peak, binding } = this;
    const harder = peak[Load.Acceleration] > peak[Load.Jerk] ? Load.Acceleration : Load.Jerk;
    const kind = peak[Load.Speed] > peak[harder] ? Load.Speed : harder;
    return binding[peak[Load.Tracking] > peak[kind] ? Load.Tracking : kind];
  }

  /** b has the Bézier ordinates `start`, `middle` and `end`. A rest cell has only one of its ends. */
  private measureShape(cell: number, start: number, middle: number, end: number): void {
    const { grid, samples, peak } = this;
    const { values, stride } = samples;
    const perLength = 1 / grid.length[cell];
    const bow = start - middle + (end - middle);
    peak[0] = peak[1] = peak[2] = peak[3] = 0;
    for (let part = grid.firstPart[cell]; part < grid.firstPart[cell + 1]; part++) {
      const first = samples.at(part);
      for (let k = 0, at = first; k < SAMPLES_PER_PART; k++, at += stride) {
        const t = values[at + Sample.Place];
        if (cell === 0 || cell === grid.count - 1) {
          // Under constant jerk from rest, b grows as the distance to the power 4/3.
          const top = cell === 0 ? end : start;
          const time = Math.cbrt(cell === 0 ? t : 1 - t);
          b[k] = top * time ** 4;
          speed[k] = Math.sqrt(b[k]);
          slope[k] = (cell === 0 ? 4 / 3 : -4 / 3) * top * time * perLength;
          bend[k] = (4 / 9) * top * Math.sqrt(top) * perLength * perLength;
        } else {
          b[k] = start + t * (2 * (middle - start) + t * bow);
          speed[k] = Math.sqrt(b[k]);
          slope[k] = 2 * (middle - start + t * bow) * perLength;
          bend[k] = 2 * speed[k] * bow * perLength * perLength;
        }
        series[k] = b[k] / values[at + Sample.Cap];
      }
      this.takeSeries(Load.Speed, values[first + 2 * stride + Sample.CapBinding]);
      const jumpCap = samples.jumpCap(part);
      if (jumpCap < Infinity) {
        series.fill(b[SAMPLES_PER_PART - 1] / jumpCap);
        this.takeSeries(Load.Speed, samples.jumpBinding(part));
      }
      this.measureAxes(part);
      if (samples.errorWeights) this.measureErrors(part, cell === 0 || cell === grid.count - 1);
    }
  }

  private measureAxes(part: number): void {
    const { samples } = this;
    const { values, stride } = samples;
    const first = samples.at(part) + Sample.Axes;
    for (let a = 0; a < samples.axisCount; a++) {
      if (samples.bearsAcceleration(part, a)) {
        for (let k = 0, j = first + a * AXIS_SIZE; k < SAMPLES_PER_PART; k++, j += stride) {
          series[k] = values[j + 1] * b[k] + 0.5 * values[j] * slope[k];
        }
        this.takeSeries(Load.Acceleration, ACCELERATION + a);
      }
      if (samples.bearsJerk(part, a)) {
        for (let k = 0, j = first + a * AXIS_SIZE; k < SAMPLES_PER_PART; k++, j += stride) {
          series[k] = jerkAt(values, j, k);
        }
        this.takeSeries(Load.Jerk, JERK + a);
      }
    }
  }

  /** In a rest cell, a bound on the pseudo error is taken that grows as b does, for `restCap` to scale. */
  private measureErrors(part: number, isAtRest: boolean): void {
    const { samples } = this;
    const { values, stride } = samples;
    samples.errorWeights!.forEach((weights, a) => {
      if (!samples.bearsError(part, a)) return;
      let j = samples.at(part) + Sample.Axes + a * AXIS_SIZE;
      for (let k = 0; k < SAMPLES_PER_PART; k++, j += stride) {
        const ofAcceleration =
          weights.acceleration * (values[j + 3] * b[k] + 0.5 * values[j + 2] * slope[k]);
        const ofJerk = weights.jerk * jerkAt(values, j, k);
        series[k] = isAtRest
          ? Math.abs(ofAcceleration) + Math.cbrt(ofJerk) ** 2
          : ofAcceleration + ofJerk;
      }
      this.takeSeries(Load.Tracking, TRACKING + a);
    });
  }

  /** The series is smooth, so its peak lies on the parabola through its largest value and their neighbours. */
  private takeSeries(kind: number, binding: number): void {
    let top = 0;
    for (let k = 1; k < SAMPLES_PER_PART; k++)
      if (Math.abs(series[k]) > Math.abs(series[top])) top = k;
    if (Math.abs(series[top]) < 0.7 * this.peak[kind]) return;
    const k = top === 0 ? 1 : top === SAMPLES_PER_PART - 1 ? top - 1 : top;
    const sign = series[top] < 0 ? -1 : 1;
    const load = parabolaPeak(sign * series[k - 1], sign * series[k], sign * series[k + 1]);
    if (load <= this.peak[kind]) return;
    this.peak[kind] = load;
    this.binding[kind] = binding;
  }
}
