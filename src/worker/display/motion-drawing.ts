/** Thins a stream of setpoints to a polyline of bounded size, keeping its bends and its colours. */
import type { Frame } from '../../core/geometry/path.ts';
import { withRoom } from '../../core/math/columns.ts';
import type { MotionDrawing } from '../protocol.ts';
import type { Samples } from './sampler.ts';

/** Vertices for a whole program, and how many it may be ahead of its share of them. */
const BUDGET = 150_000;
const ADVANCE = 8_000;
/** At the finest: how far a setpoint may lie off a segment's first direction, in mm. */
const STRAY = 2e-3;
/** At the finest: the share by which speed or curvature may change along a segment. */
const CHANGE = 0.04;
/** Changes of speed are measured against at least this much, in mm/s, and of curvature, in 1/mm. */
const SLOW = 20;
const FLAT = 0.05;
/** Beyond this coarseness, a change of binding limit no longer earns a vertex. */
const COARSE = 8;

/** Where a setpoint's values stand in a row. */
const [X, Y, Z, STATION, SPEED, CURVATURE, BINDING, RAPID, ROW] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

export class MotionDrawer {
  private readonly axisCount: number;
  private readonly length: number;
  private readonly stray: number;
  private count = 0;
  private rows = new Float64Array(1024 * ROW);
  /** The latest setpoint, which becomes a vertex if the next one cannot share its segment. */
  private pending = new Float64Array(ROW);
  private next = new Float64Array(ROW);
  private readonly direction = new Float64Array(3);
  /** How far along `direction` the pending setpoint is; 0 until the segment has one. */
  private advance = 0;
  private coarseness = 1;
  private coarsest = 1;

  /** `length` is the programmed distance that the budget is spread over; with 0, it is not spread. */
  constructor(axisCount: number, length: number, stray = STRAY) {
    this.axisCount = axisCount;
    this.length = length;
    this.stray = stray;
  }

  add(samples: Samples, frame: Frame = 'workpiece'): void {
    const { count, station, binding, values } = samples;
    const position = frame === 'machine' ? samples.position : samples.tip;
    const { feed, curvature, programmedFeed } = values;
    for (let k = 0; k < count; k++) {
      const { next, pending } = this;
      for (let a = X; a <= Z; a++) next[a] = position[k * this.axisCount + a];
      next[STATION] = station[k];
      next[SPEED] = feed[k];
      next[CURVATURE] = curvature[k];
      next[BINDING] = binding[k];
      next[RAPID] = programmedFeed[k] === Infinity ? 1 : 0;
      if (this.count === 0) this.keep(next);
      else if (this.advance > 0 && !this.extends(next)) this.keep(pending);
      if (this.advance === 0) this.aim(next);
      this.pending = next;
      this.next = pending;
    }
  }

  /** A copy of what is drawn so far. */
  snapshot(): MotionDrawing {
    const count = this.count + Math.min(1, this.count);
    const rows = (this.rows = withRoom(this.rows, count * ROW));
    rows.set(this.pending, this.count * ROW);
    const column = <T extends Float64Array | Float32Array | Uint8Array>(out: T, field: number) => {
      for (let i = 0; i < count; i++) out[i] = rows[i * ROW + field];
      return out;
    };
    const position = new Float64Array(3 * count);
    for (let i = 0; i < count; i++) {
      for (let a = X; a <= Z; a++) position[3 * i + a] = rows[i * ROW + a];
    }
    return {
      count,
      sag: this.stray * this.coarsest,
      position,
      station: column(new Float64Array(count), STATION),
      speed: column(new Float32Array(count), SPEED),
      curvature: column(new Float32Array(count), CURVATURE),
      binding: column(new Uint8Array(count), BINDING),
      rapid: column(new Uint8Array(count), RAPID),
    };
  }

  private aim(row: Float64Array): void {
    const { rows, direction } = this;
    const last = (this.count - 1) * ROW;
    for (let a = X; a <= Z; a++) direction[a] = row[a] - rows[last + a];
    this.advance = Math.sqrt(direction[X] ** 2 + direction[Y] ** 2 + direction[Z] ** 2);
    for (let a = X; a <= Z; a++) direction[a] /= this.advance;
  }

  /** Whether the segment from the last vertex can run on to `row`. */
  private extends(row: Float64Array): boolean {
    const { rows, direction, pending, coarseness } = this;
    const last = (this.count - 1) * ROW;
    if (row[RAPID] !== pending[RAPID]) return false;
    if (coarseness <= COARSE && row[BINDING] !== pending[BINDING]) return false;
    const change = CHANGE * coarseness;
    const speed = rows[last + SPEED];
    const curvature = rows[last + CURVATURE];
    if (Math.abs(row[SPEED] - speed) > change * Math.max(row[SPEED], speed, SLOW)) return false;
    if (Math.abs(row[CURVATURE] - curvature) > change * Math.max(row[CURVATURE], curvature, FLAT)) {
      return false;
    }
    let along = 0;
    let squared = 0;
    for (let a = X; a <= Z; a++) {
      along += (row[a] - rows[last + a]) * direction[a];
      squared += (row[a] - rows[last + a]) ** 2;
    }
    const stray = this.stray * coarseness;
    if (squared - along * along > stray * stray || along < this.advance - stray) return false;
    this.advance = Math.max(this.advance, along);
    return true;
  }

  private keep(row: Float64Array): void {
    this.rows = withRoom(this.rows, (this.count + 1) * ROW);
    this.rows.set(row, this.count++ * ROW);
    this.advance = 0;
    // Each vertex ahead of the budget coarsens the next a little, so the count settles near it.
    const ahead = this.count - BUDGET * (this.length > 0 ? row[STATION] / this.length : 1);
    this.coarseness = 2 ** Math.max(0, (ahead - ADVANCE) / 256);
    this.coarsest = Math.max(this.coarsest, this.coarseness);
  }
}
