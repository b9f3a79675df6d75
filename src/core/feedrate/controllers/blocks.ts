/** What the controllers' planners share: one block a piece, a look-ahead, and trapezoids. */
import { createJet, CurveKind, D1 } from '../../geometry/curves.ts';
import { evaluateByArcLength } from '../../geometry/evaluate.ts';
import { endJet } from '../../geometry/junction.ts';
import { type Path, Stop } from '../../geometry/path.ts';
import { bindingCode } from '../binding.ts';
import { type Motion, MotionBuilder } from '../motion.ts';

/** A curve's direction is sampled at this many steps, and may peak by this factor between them. */
const CURVE_STEPS = 16;
const CURVE_MARGIN = 1.01;

const FEED = bindingCode('feed');
const jet = createJet();

/** One limit for each block, and the `bindingCode` of what sets it. */
class BlockLimit {
  readonly value: Float64Array;
  readonly binding: Uint8Array;
  private readonly alongPath: number;

  constructor(kind: 'velocity' | 'acceleration', count: number) {
    this.value = new Float64Array(count).fill(Infinity);
    this.alongPath = bindingCode(kind);
    this.binding = new Uint8Array(count);
  }

  cap(i: number, value: number, binding = this.alongPath): void {
    if (!(value < this.value[i])) return;
    this.value[i] = value;
    this.binding[i] = binding;
  }

  /** Keeps each axis from `firstAxis` on within its limit, given its share of the motion. */
  capByAxes(i: number, limits: Float64Array, shares: Float64Array, firstAxis = 0): void {
    for (let a = firstAxis; a < limits.length; a++)
      this.cap(i, limits[a] / shares[a], this.alongPath + 1 + a);
  }
}

export class Blocks {
  readonly path: Path;
  readonly cruise: BlockLimit;
  readonly acceleration: BlockLimit;
  /** The highest squared speed at each block's end, by the controller's junction rule. */
  readonly junction2: Float64Array;
  private readonly shares: Float64Array;
  private readonly turn: Float64Array;

  constructor(path: Path) {
    this.path = path;
    this.cruise = new BlockLimit('velocity', path.count);
    this.acceleration = new BlockLimit('acceleration', path.count);
    this.junction2 = new Float64Array(path.count);
    this.shares = new Float64Array(path.axisCount);
    this.turn = new Float64Array(path.axisCount);
    for (let i = 0; i < path.count; i++) this.cruise.cap(i, path.feed[i], FEED);
  }

  /** Each axis's largest share of the speed along block i. An arc counts as its whole circle. */
  sharesOf(i: number): Float64Array {
    const { path, shares } = this;
    const { data, axisCount: n } = path;
    const at = path.offset[i];
    if (path.kind[i] === CurveKind.Line) {
      for (let a = 0; a < n; a++) shares[a] = Math.abs(data[at + n + a]);
    } else if (path.kind[i] === CurveKind.Arc) {
      for (let a = 0, p = at + 3; a < n; a++, p++) {
        const inPlane = Math.hypot(data[p + n], data[p + 2 * n]);
        shares[a] = Math.min(1, inPlane + Math.abs(data[p + 3 * n]));
      }
    } else {
      shares.fill(0);
      for (let k = 0; k <= CURVE_STEPS; k++) {
        evaluateByArcLength(path, i, (path.span[i] * k) / CURVE_STEPS, jet);
        for (let a = 0; a < n; a++)
          shares[a] = Math.max(shares[a], CURVE_MARGIN * Math.abs(jet[D1 + a]) || 0);
      }
    }
    return shares;
  }

  /** Sets every junction that is no stop from the change of direction there, u₂ − u₁. */
  setJunctions(speed2: (i: number, turn: Float64Array) => number): void {
    const { path, turn } = this;
    for (let i = 0; i + 1 < path.count; i++) {
      if (path.stop[i] !== Stop.None) continue;
      endJet(path, i, 1, jet);
      for (let a = 0; a < turn.length; a++) turn[a] = -jet[D1 + a];
      endJet(path, i + 1, 0, jet);
      for (let a = 0; a < turn.length; a++) turn[a] += jet[D1 + a];
      this.junction2[i] = speed2(i, turn) || 0;
    }
  }

  /**
   * The squared speed at each block's start, and last at the end. At a block's end the machine must
   * be able to stop within the `depth` blocks that follow, for the controller knows of no more.
   */
  lookAhead(depth = Infinity, acceleration = this.acceleration.value): Float64Array {
    const { count, length } = this.path;
    const cruise = this.cruise.value;
    const gain = (i: number) => (i < count ? 2 * acceleration[i] * length[i] : 0);
    const speed2 = new Float64Array(count + 1);
    let inView = 0;
    for (let i = count - 1; i > 0; i--) {
      inView = Math.max(0, inView + (gain(i) - gain(i + depth)));
      const corner = Math.min(this.junction2[i - 1], cruise[i - 1] ** 2, cruise[i] ** 2);
      speed2[i] = Math.min(corner, inView, speed2[i + 1] + gain(i));
    }
    for (let i = 0; i < count; i++) speed2[i + 1] = Math.min(speed2[i + 1], speed2[i] + gain(i));
    return speed2;
  }

  /** One trapezoid a block, after a look-ahead of `depth` blocks. */
  plan(depth = Infinity): Motion {
    const { path, cruise, acceleration } = this;
    const speed2 = this.lookAhead(depth);
    const out = new MotionBuilder();
    for (let i = 0; i < path.count; i++) {
      const [length, a, ramp] = [path.length[i], acceleration.value[i], acceleration.binding[i]];
      const [from2, to2] = [speed2[i], speed2[i + 1]];
      const peak2 = Math.max(
        Math.min(cruise.value[i] ** 2, (from2 + to2) / 2 + a * length),
        from2,
        to2,
      );
      const [from, peak, to] = [Math.sqrt(from2), Math.sqrt(peak2), Math.sqrt(to2)];
      const rise = (peak2 - from2) / (2 * a);
      const fall = (peak2 - to2) / (2 * a);
      out.addConstantJerk(i, (peak - from) / a, 0, from, a, 0, ramp);
      out.addConstantJerk(i, (length - rise - fall) / peak, rise, peak, 0, 0, cruise.binding[i]);
      out.addConstantJerk(i, (peak - to) / a, length - fall, peak, -a, 0, ramp);
    }
    return out.finish('arc-length');
  }
}

export const squaredNorm = (vector: ArrayLike<number>): number => {
  let sum = 0;
  for (let a = 0; a < vector.length; a++) sum += vector[a] * vector[a];
  return sum;
};

/** The largest multiple of `vector` that keeps every axis within its limit. */
export function largestMultiple(limits: Float64Array, vector: ArrayLike<number>): number {
  let least = Infinity;
  for (let a = 0; a < limits.length; a++) least = Math.min(least, limits[a] / Math.abs(vector[a]));
  return least;
}
