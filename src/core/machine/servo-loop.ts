import { characteristic, type Drive, polesOf, pseudoErrorWeights } from './servo.ts';

/** The state: ∫e, e and e′, then the command's velocity and acceleration. */
const SIZE = 5;

const multiply = (a: Float64Array, b: Float64Array) =>
  a.map((_, at) => {
    const column = at % SIZE;
    let sum = 0;
    for (let k = 0; k < SIZE; k++) sum += a[at - column + k] * b[k * SIZE + column];
    return sum;
  });

/** exp(M) − I by scaling and squaring. Leaving I out keeps the slow poles of a stiff loop. */
function exponentialChange(matrix: Float64Array): Float64Array {
  const halvings = Math.max(0, Math.ceil(Math.log2(16 * Math.hypot(...matrix))));
  const small = matrix.map((x) => x / 2 ** halvings);
  let change: Float64Array = small;
  for (let k = 9; k > 1; k--) change = multiply(small, change).map((x, at) => small[at] + x / k);
  for (let k = 0; k < halvings; k++) {
    const half = change;
    change = multiply(half, half).map((x, at) => x + 2 * half[at]);
  }
  return change;
}

/** After this many seconds a stable loop has forgotten its state, to a part in 10⁸. */
export const settlingTime = (drive: Drive): number =>
  24 / Math.min(...polesOf(drive).map(({ re }) => -re));

/**
 * One stable axis following its setpoints. Each second difference is held for a period, as the
 * commanded acceleration, and the loop is solved exactly over it: the drive sees the command smoothed
 * and half a period late.
 */
export class ServoLoop {
  /** Command less position, at the last setpoint. */
  error = 0;
  pseudoError = 0;
  private integral = 0;
  private rate = 0;
  private command = 0;
  private velocity = 0;
  private acceleration = 0;
  private readonly drive: Drive;
  private readonly period: number;
  private readonly change: Float64Array;
  private readonly weights: ReturnType<typeof pseudoErrorWeights>;

  constructor(drive: Drive, period: number) {
    const [d0, d1, d2, d3] = characteristic(drive);
    const system = [
      [0, 1, 0, 0, 0],
      [0, 0, 1, 0, 0],
      [-d0 / d3, -d1 / d3, -d2 / d3, drive.damping / d3, 1],
      [0, 0, 0, 0, 1],
      [0, 0, 0, 0, 0],
    ];
    this.drive = drive;
    this.period = period;
    this.change = exponentialChange(Float64Array.from(system.flat(), (x) => x * period));
    this.weights = pseudoErrorWeights(drive);
  }

  /** Starts at rest at `command`. */
  reset(command: number): void {
    this.command = command;
    this.error = this.pseudoError = this.integral = this.rate = 0;
    this.velocity = this.acceleration = 0;
  }

  follow(command: number): void {
    const { change: m, period, weights, integral, error, rate, velocity: v } = this;
    const velocity = (command - this.command) / period;
    const a = (velocity - v) / period;
    if (this.drive.kI > 0) {
      this.integral += m[0] * integral + m[1] * error + m[2] * rate + m[3] * v + m[4] * a;
    }
    this.error += m[5] * integral + m[6] * error + m[7] * rate + m[8] * v + m[9] * a;
    this.rate += m[10] * integral + m[11] * error + m[12] * rate + m[13] * v + m[14] * a;
    const jerk = (a - this.acceleration) / period;
    this.pseudoError = weights.velocity * velocity + weights.acceleration * a + weights.jerk * jerk;
    this.command = command;
    this.velocity = velocity;
    this.acceleration = a;
  }
}
