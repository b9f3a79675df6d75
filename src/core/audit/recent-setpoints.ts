/** The latest setpoints, by their number from the motion's start. The tool rests before and after. */
import { distanceToSegment } from '../geometry/nearest.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../interpolate/setpoints.ts';
import { withRoom } from '../math/columns.ts';
import { clamp, dot, subtract, type Vector } from '../math/vector.ts';

const RING = 32 * BLOCK_SIZE;

export class RecentSetpoints {
  seen = 0;
  private readonly axisCount: number;
  private positions = new Float64Array(0);
  private stations = new Float64Array(0);

  constructor(axisCount: number) {
    this.axisCount = axisCount;
  }

  add(block: SetpointBlock, startStation: number): void {
    const n = this.axisCount;
    // The ring grows as it first fills, since a drag audits many short motions.
    const stations = withRoom(this.stations, Math.min(RING, this.seen + block.count));
    const positions = withRoom(this.positions, n * Math.min(RING, stations.length));
    for (let k = 0; k < block.count; k++) {
      const slot = this.seen++ % RING;
      for (let a = 0; a < n; a++) positions[slot * n + a] = block.position[k * n + a];
      stations[slot] = startStation + block.station[k];
    }
    this.stations = stations;
    this.positions = positions;
  }

  /** From the program's start. */
  stationAt(k: number): number {
    return this.stations[this.slotOf(k)];
  }

  pointAt(k: number): Vector {
    const at = this.slotOf(k) * this.axisCount;
    return Array.from(this.positions.subarray(at, at + this.axisCount));
  }

  /** Chord k runs from setpoint k to the next. */
  distanceToChord(point: Float64Array, k: number): number {
    const n = this.axisCount;
    return distanceToSegment(point, this.positions, this.slotOf(k) * n, this.slotOf(k + 1) * n, n);
  }

  /** Chord k, and the share of it at which it comes nearest to a point. */
  chordBeside(point: Vector, k: number) {
    const [from, to] = [this.pointAt(k), this.pointAt(k + 1)];
    const chord = subtract(to, from);
    const offset = subtract(point, from);
    const share = clamp(dot(offset, chord) / dot(chord, chord) || 0, 0, 1);
    return { from, to, chord, offset, share };
  }

  private slotOf(k: number): number {
    return clamp(k, 0, this.seen - 1) % RING;
  }
}
