/**
 * Progress along a path in time, as a run of phases. Each phase counts from the start of its own
 * first piece and its own first instant, so no precision is lost hours into a program.
 */
import { withRoom } from '../math/columns.ts';
import { PhCorner } from './corner-laws/ph-feed/ph-corner.ts';

/** How progress q follows from a phase's coefficients, τ seconds into it. */
export const Law = {
  /** Any number of coefficients, in ascending powers of τ. */
  Polynomial: 0,
  /** q₀, q̇₀, q̈₀ and k, where q̈ = q̈₀ + k·(q − q₀): squared speed is quadratic in q. */
  LinearAcceleration: 1,
  /** q₀, q̇₀, a and ω, where q̈ = a·(1 − cos ωτ). */
  RaisedCosine: 2,
  /** q₀, q̇₀, Δ and T: the speed is steady for T seconds at a time, and then steps by Δ. */
  Staircase: 3,
  /** q₀ and the entry speed, then what `PhCorner.load` takes: a feed law over one PH quintic. */
  PhCorner: 4,
  /**
   * A quintic, then an axis with its position, velocity and steady acceleration. The quintic is
   * close, and the axis's own parabola places the tool exactly.
   */
  SaturatedAxis: 5,
  /** q₀, q̇₀, a, b, c and ω, where q̈ = a + b·cos ωτ + c·sin ωτ. */
  Harmonic: 6,
} as const;

/** Where a `Law.SaturatedAxis` phase's axis follows its quintic. */
export const HELD_AXIS = 6;

export interface Motion {
  /** What q measures (see `Pace`). Past the end of a piece it runs on into the next. */
  readonly measure: 'arc-length' | 'curve-parameter' | 'pace';
  readonly count: number;
  readonly duration: Float64Array;
  /** When each phase starts, and last the whole duration. For seeking only. */
  readonly start: Float64Array;
  /** The piece from whose start each phase's q counts. */
  readonly piece: Uint32Array;
  readonly law: Uint8Array;
  /** Where each phase starts in `coefficients`; `count + 1` values. */
  readonly offset: Uint32Array;
  readonly coefficients: Float64Array;
  /** The `bindingCode` of the limit that holds each phase back. */
  readonly binding: Uint8Array;
}

export const motionDuration = (motion: Motion): number => motion.start[motion.count];

/** The distance covered τ seconds after `speed` and `acceleration`, under `Law.LinearAcceleration`. */
function linearAccelerationTravel(
  speed: number,
  acceleration: number,
  k: number,
  tau: number,
): number {
  const z = k * tau * tau;
  // sinh(x)/x and 2(cosh(x) − 1)/x² with x² = z, which are the circular functions when z < 0.
  let first: number;
  let second: number;
  if (Math.abs(z) < 0.01) {
    first = 1 + (z / 6) * (1 + (z / 20) * (1 + (z / 42) * (1 + (z / 72) * (1 + z / 110))));
    second = 1 + (z / 12) * (1 + (z / 30) * (1 + (z / 56) * (1 + (z / 90) * (1 + z / 132))));
  } else {
    const x = Math.sqrt(Math.abs(z));
    first = (z > 0 ? Math.sinh(x) : Math.sin(x)) / x;
    second = ((z > 0 ? Math.sinh(x / 2) : Math.sin(x / 2)) / (x / 2)) ** 2;
  }
  return tau * (speed * first + (acceleration * tau * second) / 2);
}

const corner = new PhCorner();

/** q at τ seconds into a phase. */
export function progressAt(motion: Motion, phase: number, tau: number): number {
  const c = motion.coefficients;
  const at = motion.offset[phase];
  switch (motion.law[phase]) {
    case Law.LinearAcceleration:
      return c[at] + linearAccelerationTravel(c[at + 1], c[at + 2], c[at + 3], tau);
    case Law.RaisedCosine: {
      const ripple = (2 * Math.sin((c[at + 3] * tau) / 2)) / c[at + 3];
      return c[at] + c[at + 1] * tau + (c[at + 2] * (tau * tau - ripple * ripple)) / 2;
    }
    case Law.Harmonic: {
      const omega = c[at + 5];
      const angle = omega * tau;
      const wave = 2 * c[at + 3] * Math.sin(angle / 2) ** 2 + c[at + 4] * (angle - Math.sin(angle));
      return c[at] + tau * (c[at + 1] + (c[at + 2] * tau) / 2) + wave / (omega * omega);
    }
    case Law.Staircase: {
      const steps = Math.floor(tau / c[at + 3]);
      return c[at] + c[at + 1] * tau + c[at + 2] * steps * (tau - ((steps + 1) * c[at + 3]) / 2);
    }
    case Law.PhCorner:
      corner.load(c[at + 2], c[at + 3], c[at + 4], c[at + 5]);
      return c[at] + corner.distanceAt(corner.parameterAfter(c[at + 1] * tau));
  }
  let q = 0;
  const end = motion.law[phase] === Law.SaturatedAxis ? at + HELD_AXIS : motion.offset[phase + 1];
  for (let k = end - 1; k >= at; k--) q = q * tau + c[k];
  return q;
}

export class MotionBuilder {
  /** The duration so far. */
  elapsed = 0;
  private count = 0;
  private duration = new Float64Array(16);
  private piece = new Uint32Array(16);
  private law = new Uint8Array(16);
  private offset = new Uint32Array(17);
  private coefficients = new Float64Array(64);
  private binding = new Uint8Array(16);
  private readonly four = new Float64Array(4);

  /** Appends a phase, unless it takes no time. */
  add(
    law: number,
    piece: number,
    duration: number,
    coefficients: ArrayLike<number>,
    binding: number,
  ): void {
    if (duration <= 0) return;
    this.elapsed += duration;
    const i = this.count++;
    if (i === this.law.length) {
      this.law = withRoom(this.law, 2 * i);
      const room = this.law.length;
      this.duration = withRoom(this.duration, room);
      this.piece = withRoom(this.piece, room);
      this.binding = withRoom(this.binding, room);
      this.offset = withRoom(this.offset, room + 1);
    }
    const at = this.offset[i];
    const end = at + coefficients.length;
    if (end > this.coefficients.length) this.coefficients = withRoom(this.coefficients, 2 * end);
    for (let k = at; k < end; k++) this.coefficients[k] = coefficients[k - at];
    this.offset[i + 1] = end;
    this.duration[i] = duration;
    this.piece[i] = piece;
    this.law[i] = law;
    this.binding[i] = binding;
  }

  addConstantJerk(
    piece: number,
    duration: number,
    q: number,
    speed: number,
    acceleration: number,
    jerk: number,
    binding: number,
  ): void {
    const { four } = this;
    four[0] = q;
    four[1] = speed;
    four[2] = acceleration / 2;
    four[3] = jerk / 6;
    this.add(Law.Polynomial, piece, duration, four, binding);
  }

  finish(measure: Motion['measure']): Motion {
    const { count } = this;
    const start = new Float64Array(count + 1);
    for (let i = 0; i < count; i++) start[i + 1] = start[i] + this.duration[i];
    return {
      measure,
      count,
      start,
      duration: this.duration.slice(0, count),
      piece: this.piece.slice(0, count),
      law: this.law.slice(0, count),
      offset: this.offset.slice(0, count + 1),
      coefficients: this.coefficients.slice(0, this.offset[count]),
      binding: this.binding.slice(0, count),
    };
  }
}
