/** How much of each limit a speed profile uses, between the constraint points as well as at them. */
import { parabolaPeak } from '../../math/parabola.ts';
import type { JerkGrid } from './jerk-grid.ts';
import { AXIS_SIZE, Sample, type Samples, SAMPLES_PER_PART } from './samples.ts';
import { ACCELERATION, JERK } from './speed-cap.ts';

/** The largest magnitude of a smooth function, from five even samples at `values[at…]`. */
function peakOf(values: Float64Array, at: number): number {
  let k = 0;
  for (let j = 1; j < SAMPLES_PER_PART; j++)
    if (Math.abs(values[at + j]) > Math.abs(values[at + k])) k = j;
  const middle = at + Math.min(SAMPLES_PER_PART - 2, Math.max(1, k));
  const sign = values[at + k] < 0 ? -1 : 1;
  return parabolaPeak(sign * values[middle - 1], sign * values[middle], sign * values[middle + 1]);
}

/** The loads of one cell: 1 is at the limit. */
export class CellLoads {
  /** Of b against its cap, of acceleration and of jerk. */
  readonly peak = new Float64Array(3);
  readonly binding = new Uint8Array(3);
  private readonly grid: JerkGrid;
  private readonly samples: Samples;
  /** Five samples of the speed's load, then of each axis's acceleration and jerk. */
  private readonly series: Float64Array;

  constructor(grid: JerkGrid, samples: Samples) {
    this.grid = grid;
    this.samples = samples;
    this.series = new Float64Array(SAMPLES_PER_PART * (1 + 2 * samples.axisCount));
  }

  /** b over the cell has the Bézier ordinates `start`, `middle` and `end`. A rest cell has no `middle`. */
  measure(cell: number, start: number, middle: number, end: number): void {
    const { grid, samples, series, peak } = this;
    const { values, stride, axisCount } = samples;
    const length = grid.length[cell];
    const isRest = cell === 0 || cell === grid.count - 1;
    peak.fill(0);
    for (let part = grid.firstPart[cell]; part < grid.firstPart[cell + 1]; part++) {
      const first = samples.at(part);
      let b = 0;
      for (let k = 0, at = first; k < SAMPLES_PER_PART; k++, at += stride) {
        const t = values[at + Sample.Place];
        let slope: number;
        let speedTimesBend: number;
        if (isRest) {
          // Under constant jerk from rest, b grows as the distance to the power 4/3.
          const top = cell === 0 ? end : start;
          const time = Math.cbrt(cell === 0 ? t : 1 - t);
          b = top * time ** 4;
          slope = ((cell === 0 ? 4 : -4) * top * time) / (3 * length);
          speedTimesBend = (4 * top * Math.sqrt(top)) / (9 * length * length);
        } else {
          b = start + t * (2 * (middle - start) + t * (start - 2 * middle + end));
          slope = (2 * (middle - start + t * (start - 2 * middle + end))) / length;
          speedTimesBend = (2 * Math.sqrt(b) * (start - 2 * middle + end)) / (length * length);
        }
        const speed = Math.sqrt(b);
        series[k] = b / values[at + Sample.Cap];
        for (let a = 0, j = at + Sample.Axes; a < axisCount; a++, j += AXIS_SIZE) {
          series[(1 + 2 * a) * SAMPLES_PER_PART + k] = values[j + 1] * b + 0.5 * values[j] * slope;
          series[(2 + 2 * a) * SAMPLES_PER_PART + k] =
            speed * (values[j + 4] * b + 1.5 * values[j + 3] * slope) +
            0.5 * values[j + 2] * speedTimesBend;
        }
      }
      this.take(0, peakOf(series, 0), values[first + 2 * stride + Sample.CapBinding]);
      this.take(0, b / samples.jumpCap(part), samples.jumpBinding(part));
      for (let a = 0; a < axisCount; a++) {
        this.take(1, peakOf(series, (1 + 2 * a) * SAMPLES_PER_PART), ACCELERATION + a);
        this.take(2, peakOf(series, (2 + 2 * a) * SAMPLES_PER_PART), JERK + a);
      }
    }
  }

  /** By how much time must be stretched for the measured cell to keep its limits. */
  slowdown(): number {
    const { peak } = this;
    return Math.max(Math.sqrt(Math.max(peak[0], peak[1])), Math.cbrt(peak[2]));
  }

  /** The limit that the measured cell comes closest to. */
  closest(): number {
    const { peak } = this;
    // Speed is named first, as a cruise uses all of the feed and may use most of the others.
    if (peak[0] > 0.995 && peak[0] > Math.max(peak[1], peak[2]) - 0.003) return this.binding[0];
    return this.binding[peak[0] > Math.max(peak[1], peak[2]) ? 0 : peak[1] > peak[2] ? 1 : 2];
  }

  private take(kind: number, load: number, binding: number): void {
    if (load <= this.peak[kind]) return;
    this.peak[kind] = load;
    this.binding[kind] = binding;
  }
}

/** The highest b at the moving end of a rest cell, and the limit that sets it. */
export function restCellCap(
  grid: JerkGrid,
  samples: Samples,
  cell: number,
): { cap: number; binding: number } {
  const loads = new CellLoads(grid, samples);
  loads.measure(cell, 1, 1, 1);
  const cap = 1 / loads.slowdown() ** 2;
  loads.measure(cell, cap, cap, cap);
  return { cap, binding: loads.closest() };
}
