/** Turns setpoints into the plots' channels. Differences are taken just as the audit takes them. */
import { CurveKind, createJet, jetCurvature } from '../../core/geometry/curves.ts';
import { evaluate, evaluateByArcLength } from '../../core/geometry/evaluate.ts';
import { KINK_ANGLE, turnAngle } from '../../core/geometry/junction.ts';
import { type Path, Stop } from '../../core/geometry/path.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../../core/interpolate/setpoints.ts';
import { feedAt } from '../../core/machine/feed.ts';
import { mapPoint } from '../../core/machine/kinematics.ts';
import { createSpeedLimits, speedLimitsAt } from '../../core/machine/speed-limits.ts';
import { type Plan, setpointsOf } from '../../core/pipeline/plan.ts';
import type { Toolpath } from '../../core/toolpath/toolpath.ts';
import { ServoFollower } from '../../core/analysis/simulate-servo.ts';
import { StepMeter } from '../../core/analysis/step-meter.ts';
import { axisChannel, type Channel, channelsOf, type Extra, heldChannel } from './channels.ts';
import { drivesOf, sampleServo } from './servo-display.ts';
import { sampleDeviation, sampleFrenet } from './shape-sampler.ts';
import { sampleContact } from './offset-display.ts';
import { sampleSteps } from './step-display.ts';
import { toTip } from './tip.ts';
import { tangentAt, turnBetween } from './turn.ts';

/** A step in speed or acceleration shows in at most this many third differences. */
const IMPULSE_WIDTH = 3;
/** Periods at rest after the last setpoint, until the differences have died away. */
const SETTLING = 4;
/** A smaller turn, in radians, is the rounding of a tangent join's coordinates. */
export const SHARP_TURN = 2e-3;

/** A cursor must not wait for more setpoints than this to be replayed, however slow a drive's poles. */
const LONGEST_REPLAY = 50_000;

/** Consecutive setpoints' values. It is overwritten by the next block's. */
export interface Samples {
  first: number;
  count: number;
  /** In the order of `channelsOf`. */
  readonly columns: readonly Float32Array[];
  readonly values: Readonly<Record<Channel, Float32Array>>;
  /** `axisCount` values a setpoint. */
  readonly position: Float64Array;
  /** The same, but with X, Y and Z on the workpiece. */
  readonly tip: Float64Array;
  /** From the program's start. */
  readonly station: Float64Array;
  readonly binding: Uint8Array;
}

/** The least of the last few sizes: an impulse leaves no trace in it. */
class Held {
  private readonly recent = new Float64Array(IMPULSE_WIDTH);

  /** Raises `out` to the held size of `values`. */
  raise(out: Float32Array, values: Float32Array, count: number): void {
    let a = this.recent[0];
    let b = this.recent[1];
    let c = this.recent[2];
    for (let k = 0; k < count; k++) {
      const size = Math.abs(values[k]);
      if (size > out[k] && a > out[k]) out[k] = Math.max(out[k], Math.min(a, b, c, size));
      a = b;
      b = c;
      c = size;
    }
    this.recent.set([a, b, c]);
  }
}

const jet = createJet();
const speedLimits = createSpeedLimits();

/** Give it every block in order. */
export class Sampler {
  /** Those passed so far, leaving out where the program itself stops. */
  sharpCorners = 0;
  private readonly samples: Samples;
  private readonly extras: readonly Extra[];
  /** For each axis, the last position and its first two differences. */
  private readonly last: Float64Array[];
  private readonly held: { acceleration: Held; jerk: Held }[];
  private servo?: ServoFollower;
  private meter?: StepMeter;
  /** With a table: the tip's speed over that of the machine's path, at each setpoint. */
  private readonly tipShare?: Float32Array;
  private section = -1;
  private piece = 0;

  constructor({ start, table }: Toolpath, extras: readonly Extra[]) {
    this.extras = extras;
    const channels = channelsOf(start.length, extras);
    const all = new Float32Array(channels.length * BLOCK_SIZE);
    const columns = channels.map((_, c) => all.subarray(c * BLOCK_SIZE, (c + 1) * BLOCK_SIZE));
    const position = new Float64Array(BLOCK_SIZE * start.length);
    if (table) this.tipShare = new Float32Array(BLOCK_SIZE);
    this.samples = {
      first: 0,
      count: 0,
      columns,
      values: Object.fromEntries(
        channels.map((name, c) => [name, columns[c]]),
      ) as Samples['values'],
      position,
      tip: table ? position.slice() : position,
      station: new Float64Array(BLOCK_SIZE),
      binding: new Uint8Array(BLOCK_SIZE),
    };
    this.held = start.map(() => ({ acceleration: new Held(), jerk: new Held() }));
    this.last = start.map((position) => Float64Array.of(position, 0, 0));
  }

  sample(plan: Plan, block: SetpointBlock): Samples {
    const { samples } = this;
    samples.first = block.first;
    samples.count = block.count;
    samples.position.set(block.position.subarray(0, block.count * this.last.length));
    const { table } = plan.toolpath;
    if (table) {
      samples.tip.set(samples.position);
      for (let k = 0; k < block.count; k++)
        mapPoint(table, 'workpiece', samples.tip, k * this.last.length);
    }
    if (plan.sections.length > 0) {
      const pieceBefore =
        block.section === this.section ? this.piece : this.section < 0 ? block.piece[0] : 0;
      this.piece = pieceBefore;
      this.sampleGeometry(plan, block);
      if (this.extras.includes('frenet')) sampleFrenet(plan, block, pieceBefore, samples.values);
      if (this.extras.includes('deviation'))
        sampleDeviation(plan, block, samples.tip, samples.values);
      if (this.extras.includes('steps'))
        sampleSteps((this.meter ??= new StepMeter()), plan, block, samples.values);
    }
    if (this.extras.includes('servo')) {
      this.servo ??= new ServoFollower(drivesOf(plan.limits), plan.period, LONGEST_REPLAY);
      sampleServo(this.servo.follow(plan, block), this.last.length, samples.values);
    }
    this.differentiate(plan.period);
    if (this.extras.includes('contact')) sampleContact(plan, block, samples.values);
    return samples;
  }

  /** The tool at rest after the last block, where a sudden stop shows. */
  settle(period: number): Samples {
    const { samples, last } = this;
    const end = samples.count - 1;
    for (const column of [...samples.columns, samples.station, samples.binding]) {
      column.fill(column[end], 0, SETTLING);
    }
    samples.values.turn.fill(0, 0, SETTLING);
    for (let k = 0; k < SETTLING * last.length; k++) samples.position[k] = last[k % last.length][0];
    samples.first += samples.count;
    samples.count = SETTLING;
    this.differentiate(period);
    return samples;
  }

  private sampleGeometry({ sections, toolpath, limits }: Plan, block: SetpointBlock): void {
    const { station, binding, values } = this.samples;
    const { path, motion } = sections[block.section];
    const { startStation } = toolpath.sections[block.section];
    const { section: sectionBefore } = this;
    this.section = block.section;
    const { tipShare } = this;
    let curvature = 0;
    let feed = 0;
    let share = 1;
    for (let k = 0; k < block.count; k++) {
      const piece = block.piece[k];
      if (k === 0 || tipShare || piece !== this.piece || path.kind[piece] !== CurveKind.Line) {
        evaluateByArcLength(path, piece, block.u[k], jet);
        speedLimitsAt(jet, limits, speedLimits);
        feed = feedAt(path, piece, jet, limits);
        if (tipShare) tipShare[k] = share = toTip(limits.table, jet, path.axisCount);
        curvature = jetCurvature(jet, path.axisCount);
      }
      values.curvature[k] = curvature < Infinity ? curvature : 0;
      values.turn[k] = 0;
      if (piece !== this.piece) this.cross(path, piece, k);
      values.programmedFeed[k] = share * feed;
      values.velocityLimit[k] = share * speedLimits.velocity;
      values.accelerationLimit[k] = share * speedLimits.acceleration;
      values.jerkLimit[k] = share * speedLimits.jerk;
      values.chordErrorLimit[k] = share * speedLimits.chordError;
      station[k] = startStation + block.station[k];
      binding[k] = motion.binding[block.phase[k]];
    }
    if (sectionBefore < 0 || sectionBefore === block.section) return;
    const { path: before } = sections[block.section - 1];
    if (before.feed[before.count - 1] === Infinity || path.feed[0] === Infinity) return;
    const angle = turnBetween(tangentAt(before, before.count - 1, 1), tangentAt(path, 0, 0));
    if (angle > SHARP_TURN) values.turn[0] = angle;
  }

  /** Notes the corners and the whole pieces that lie between two setpoints. */
  private cross(path: Path, piece: number, k: number): void {
    const { turn, curvature } = this.samples.values;
    for (let i = this.piece; i < piece; i++) {
      const angle = turnAngle(path, i);
      const stop = path.stop[i];
      if (angle > SHARP_TURN && stop !== Stop.Rapid) {
        turn[k] = Math.max(turn[k], angle);
        if (angle > KINK_ANGLE && (stop === Stop.None || stop === Stop.Blend)) this.sharpCorners++;
      }
      if (i === this.piece || this.tipShare || path.kind[i] === CurveKind.Line) continue;
      evaluate(path, i, path.span[i] / 2, jet);
      curvature[k] = Math.max(curvature[k], jetCurvature(jet, path.axisCount));
    }
    this.piece = piece;
  }

  private differentiate(period: number): void {
    const { position, count, values } = this.samples;
    const { feed, cuttingFeed, programmedFeed } = values;
    feed.fill(0, 0, count);
    const n = this.last.length;
    const perSquare = period ** -2;
    const perCube = period ** -3;
    for (let a = 0; a < n; a++) {
      const acceleration = values[axisChannel('acceleration', a)];
      const jerk = values[axisChannel('jerk', a)];
      let previous = this.last[a][0];
      let first = this.last[a][1];
      let second = this.last[a][2];
      for (let k = 0; k < count; k++) {
        const step = position[k * n + a] - previous;
        jerk[k] = (step - first - second) * perCube;
        second = step - first;
        acceleration[k] = second * perSquare;
        first = step;
        previous = position[k * n + a];
        feed[k] += step * step;
      }
      this.last[a].set([previous, first, second]);
      for (const quantity of ['acceleration', 'jerk'] as const) {
        const held = values[heldChannel(quantity, a >= 3)];
        if (a % 3 === 0) held.fill(0, 0, count);
        this.held[a][quantity].raise(held, values[axisChannel(quantity, a)], count);
      }
    }
    for (let k = 0; k < count; k++) feed[k] = Math.sqrt(feed[k]) / period;
    this.tipShare?.forEach((share, k) => (feed[k] *= share));
    // The lesser, because the period in which a rapid ends is counted to the move after it.
    for (let k = 0; k < count; k++) {
      cuttingFeed[k] = programmedFeed[k] < Infinity ? Math.min(feed[k], programmedFeed[k]) : 0;
    }
  }
}

/** The samples of setpoints `from` up to `to`, worked out again from the motion. */
export function* resample(
  plan: Plan,
  from: number,
  to: number,
  extras: readonly Extra[] = [],
): Generator<Samples> {
  const sampler = new Sampler(plan.toolpath, extras);
  const start = Math.min(from, plan.setpointCount);
  for (const block of setpointsOf(plan, start - 2 * IMPULSE_WIDTH - 1, start)) {
    sampler.sample(plan, block);
  }
  for (const block of setpointsOf(plan, start, to)) yield sampler.sample(plan, block);
  if (to > plan.setpointCount) yield sampler.settle(plan.period);
}
