/** The least and greatest of every channel over buckets of setpoints, in bounded memory. */
import { lastAtOrBefore, withRoom } from '../../core/math/columns.ts';
import type { Abscissa, Series } from '../protocol.ts';
import type { Channel } from './channels.ts';
import type { Samples } from './sampler.ts';

/** When this many buckets are full, neighbours merge. */
const CAPACITY = 2 ** 16;

export class Summary {
  /** Setpoints to a bucket. */
  size = 1;
  /** The setpoints seen run from `first` up to `end`. */
  first = 0;
  end = 0;
  private readonly channels: readonly Channel[];
  private readonly period: number;
  private readonly capacity: number;
  private min: Float32Array[];
  private max: Float32Array[];
  /** At each bucket's first setpoint. */
  private station = new Float64Array(0);
  private binding = new Uint8Array(0);
  private endStation = 0;

  constructor(channels: readonly Channel[], period: number, capacity = CAPACITY) {
    this.channels = channels;
    this.period = period;
    this.capacity = capacity;
    this.min = channels.map(() => new Float32Array(0));
    this.max = channels.map(() => new Float32Array(0));
  }

  private get count(): number {
    return Math.ceil((this.end - this.first) / this.size);
  }

  /** Makes room for this many setpoints at once, which is quicker than growing. */
  reserve(setpoints: number): void {
    while (Math.ceil(setpoints / this.size) > this.capacity) this.mergePairs();
    const buckets = Math.ceil(setpoints / this.size);
    if (buckets <= this.station.length) return;
    this.min = this.min.map((column) => withRoom(column, buckets));
    this.max = this.max.map((column) => withRoom(column, buckets));
    this.station = withRoom(this.station, buckets);
    this.binding = withRoom(this.binding, buckets);
  }

  add({ first, count, columns, station, binding }: Samples): void {
    if (this.end === this.first) this.first = this.end = first;
    const seen = this.end - this.first;
    this.reserve(seen + count);
    const { size } = this;
    const firstBucket = Math.floor(seen / size);
    const filled = seen % size;
    columns.forEach((values, c) => {
      const min = this.min[c];
      const max = this.max[c];
      if (size === 1) {
        min.set(values.subarray(0, count), seen);
        max.set(values.subarray(0, count), seen);
        return;
      }
      for (let k = 0, bucket = firstBucket, end = size - filled; k < count; bucket++, end += size) {
        const continues = k === 0 && filled > 0;
        let least = continues ? min[bucket] : Infinity;
        let greatest = continues ? max[bucket] : -Infinity;
        for (const stop = Math.min(end, count); k < stop; k++) {
          if (values[k] < least) least = values[k];
          if (values[k] > greatest) greatest = values[k];
        }
        min[bucket] = least;
        max[bucket] = greatest;
      }
    });
    for (let k = (size - filled) % size; k < count; k += size) {
      this.station[(seen + k) / size] = station[k];
      this.binding[(seen + k) / size] = binding[k];
    }
    this.endStation = station[count - 1];
    this.end += count;
  }

  /** Setpoints that cover a range, with one to spare on each side. */
  setpointsCovering(axis: Abscissa, from: number, to: number): [first: number, end: number] {
    const [first, end] = this.bucketsCovering(axis, from, to);
    return [this.first + first * this.size, Math.min(this.end, this.first + end * this.size)];
  }

  /** At most `columns` columns and one beyond each end. No peak is lost. */
  decimate(axis: Abscissa, from: number, to: number, columns: number): Series {
    const [first, end] = this.bucketsCovering(axis, from, to);
    const isSparse = end - first <= columns;
    const starts: number[] = [];
    let previous = NaN;
    for (let bucket = first; bucket < end; bucket++) {
      const share = (this.at(axis, bucket) - from) / (to - from || 1);
      const column = isSparse ? bucket : Math.min(columns, Math.floor(share * columns));
      if (column !== previous) starts.push(bucket);
      previous = column;
    }
    const count = starts.length;
    starts.push(end);
    const x = new Float64Array(count);
    const station = new Float64Array(count);
    const binding = new Uint8Array(count);
    for (let i = 0; i < count; i++) {
      const last = starts[i + 1] - (this.size === 1 ? 1 : 0);
      x[i] = (this.at(axis, starts[i]) + this.at(axis, last)) / 2;
      const middle = (starts[i] + starts[i + 1] - 1) >> 1;
      station[i] = this.station[middle];
      binding[i] = this.binding[middle];
    }
    const all = new Float32Array(2 * count * this.channels.length);
    const envelopes = this.channels.map((name, c) => {
      const min = all.subarray(2 * c * count, (2 * c + 1) * count);
      const max = all.subarray((2 * c + 1) * count, (2 * c + 2) * count);
      gather(this.min[c], this.max[c], starts, min, max);
      return [name, { min, max }] as const;
    });
    const singleSetpoints = isSparse && this.size === 1;
    const channels = Object.fromEntries(envelopes);
    return { axis, count, x, station, binding, singleSetpoints, channels };
  }

  private at(axis: Abscissa, bucket: number): number {
    if (axis === 'time')
      return Math.min(this.end - 1, this.first + bucket * this.size) * this.period;
    return bucket < this.count ? this.station[bucket] : this.endStation;
  }

  private bucketsCovering(axis: Abscissa, from: number, to: number): [first: number, end: number] {
    const { count, size, first, period, station } = this;
    const bucketAt = (x: number) =>
      axis === 'time'
        ? Math.max(0, Math.min(count - 1, Math.floor((x / period - first) / size)))
        : lastAtOrBefore(station, x, count);
    // The tool may rest at `from` for many setpoints, and all of them count.
    const justBefore = from - 1e-12 * (1 + Math.abs(from));
    return [bucketAt(justBefore), Math.min(count, bucketAt(to) + 2)];
  }

  private mergePairs(): void {
    const { count, station, binding } = this;
    const starts: number[] = [];
    for (let bucket = 0; bucket < count; bucket += 2) {
      station[bucket / 2] = station[bucket];
      binding[bucket / 2] = binding[bucket];
      starts.push(bucket);
    }
    starts.push(count);
    this.min.forEach((min, c) => gather(min, this.max[c], starts, min, this.max[c]));
    this.size *= 2;
  }
}

/** The extremes between each start and the next. It may write over its own input. */
function gather(
  min: Float32Array,
  max: Float32Array,
  starts: readonly number[],
  outMin: Float32Array,
  outMax: Float32Array,
): void {
  for (let i = 0; i + 1 < starts.length; i++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let bucket = starts[i], end = starts[i + 1]; bucket < end; bucket++) {
      if (min[bucket] < least) least = min[bucket];
      if (max[bucket] > greatest) greatest = max[bucket];
    }
    outMin[i] = least;
    outMax[i] = greatest;
  }
}
