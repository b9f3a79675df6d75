/**
 * A PID-controlled DC drive on each axis, after J.-X. Guo, K. Zhang, Q. Zhang and X.-S. Gao,
 * "Efficient Time Optimal Feedrate Planning under Dynamic Constraints for High-order CNC Servo
 * System". The tracking error e, command less position, obeys (2.9):
 *
 *     J·e‴ + (B + K·kD)·e″ + K·kP·e′ + K·kI·e = J·jerk + B·acceleration
 *
 * The model is linear: it has no friction, saturation or noise.
 */
import { largestBelowZero } from '../math/search.ts';

export interface Drive {
  /** J, in kg·m². */
  readonly inertia: number;
  /** B, in kg·m²/s. */
  readonly damping: number;
  /** K: the product of amplifier gain (A/V), torque constant (N·m/A) and transmission (mm/rad). */
  readonly gain: number;
  /** In V/mm, V/(mm·s) and V·s/mm. */
  readonly kP: number;
  readonly kI: number;
  readonly kD: number;
}

/** The X drive of the paper's Table 1, tuned so that its poles are real. */
export const DEFAULT_DRIVE: Drive = {
  inertia: 0.0070028,
  damping: 0.023569,
  gain: 6.5723 * 0.4769 * 1.5915,
  kP: 30,
  kI: 650,
  kD: 0.4,
};

/** In 1/s. */
export interface Pole {
  readonly re: number;
  readonly im: number;
}

/** The left side of (2.9) as a polynomial, in ascending powers. */
export const characteristic = ({ inertia, damping, gain, kP, kI, kD }: Drive) =>
  [gain * kI, gain * kP, damping + gain * kD, inertia] as const;

/** The Routh–Hurwitz test. */
export function isStable(drive: Drive): boolean {
  const [d0, d1, d2, d3] = characteristic(drive);
  return d2 * d1 > d3 * d0;
}

/** Theorem 2.6, corrected: the poles are all real unless this is negative. */
export function discriminant(drive: Drive): number {
  const [d0, d1, d2, d3] = characteristic(drive);
  const cubic = 2 * d2 ** 3 - 9 * d3 * d2 * d1 + 27 * d3 * d3 * d0;
  return 4 * (d2 * d2 - 3 * d3 * d1) ** 3 - cubic * cubic;
}

/** The closed loop's poles: the real ones, fastest first, then any pair. Without kI there are two. */
export function polesOf(drive: Drive): Pole[] {
  const [c0, c1, c2] = characteristic(drive).map((d) => d / drive.inertia);
  const cubic = (p: number) => ((p - c2) * p + c1) * p - c0;
  const rate = c0 > 0 ? largestBelowZero(cubic, 0, 2 * (c2 + Math.cbrt(c0)), 0) : 0;
  const product = c0 > 0 ? c0 / rate : c1;
  // Of the two ways to divide the root out, this takes the one that does not cancel.
  const half = (rate * rate > product ? (c1 - product) / rate : c2 - rate) / 2;
  const spread = Math.sqrt(Math.abs(half * half - product));
  const lone = c0 > 0 ? [{ re: -rate, im: 0 }] : [];
  if (half * half < product)
    return [...lone, { re: -half, im: spread }, { re: -half, im: -spread }];
  const pair = [half + spread, product / (half + spread)].map((p) => ({ re: -p, im: 0 }));
  return [...lone, ...pair].sort((a, b) => a.re - b.re);
}

/**
 * The pseudo error is the sum of these weights times the commanded velocity, acceleration and jerk.
 * The tracking error is the pseudo error passed through a filter of unit gain.
 */
export function pseudoErrorWeights({ inertia, damping, gain, kP, kI }: Drive) {
  return kI > 0
    ? { velocity: 0, acceleration: damping / (gain * kI), jerk: inertia / (gain * kI) }
    : { velocity: damping / (gain * kP), acceleration: inertia / (gain * kP), jerk: 0 };
}

const STEPS_PER_LOBE = 64;
const LOBES = 200;

/**
 * The largest δ for which a pseudo error within δ·E keeps the error within E: 1/∫|h|, with h the
 * filter's impulse response. It replaces the paper's (2.7), and is 0 for an unstable loop.
 */
export function safeShare(drive: Drive): number {
  if (!isStable(drive)) return 0;
  const poles = polesOf(drive);
  const decay = -poles[poles.length - 1].re;
  const turn = Math.abs(poles[poles.length - 1].im);
  if (poles.length === 2) return Math.tanh((Math.PI * decay) / (2 * turn));
  const rate = -poles[0].re;
  // Real poles cannot overshoot (Theorem 2.2), nor can a pair that dies before the real pole does.
  if (turn === 0 || rate <= decay) return 1;
  // What is left of the step response: lag·exp(−rate·t) + exp(−decay·t)(cos·cos ωt + sin·sin ωt).
  const lag = (decay * decay + turn * turn) / ((rate - decay) ** 2 + turn * turn);
  const cos = 1 - lag;
  const sin = (rate * lag + decay * cos) / turn;
  const step = Math.PI / turn / STEPS_PER_LOBE;
  let variation = 0;
  let left = 1;
  let t = step;
  for (let k = 1; k <= STEPS_PER_LOBE * LOBES && decay * t < 20; t = ++k * step) {
    const ringing = Math.exp(-decay * t) * (cos * Math.cos(turn * t) + sin * Math.sin(turn * t));
    const next = lag * Math.exp(-rate * t) + ringing;
    variation += Math.abs(next - left);
    left = next;
  }
  const lateRinging = (2 / Math.PI) * Math.hypot(cos, sin) * Math.hypot(1, turn / decay);
  const isSettled = decay * t >= 20;
  return 1 / (variation + Math.abs(left) + (isSettled ? 0 : lateRinging * Math.exp(-decay * t)));
}
