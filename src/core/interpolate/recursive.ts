/**
 * What the interpolators that step from one setpoint to the next have in common. Each period they
 * are given the distance that the plan covers in it. Their errors add up to a lead or a lag, which
 * ends at the next stop: a tool that leads waits there, and one that lags jumps to it.
 */
import { type Motion, motionDuration } from '../feedrate/motion.ts';
import { type Path, Stop } from '../geometry/path.ts';
import type { OptionSpecs, OptionsOf } from '../method/options.ts';
import type { MethodInfo } from '../method/method.ts';
import { ExactStepper } from './exact.ts';
import { type InterpolatorMethod, StepKind, type Stepper } from './interpolator.ts';
import { Odometer } from './odometer.ts';
import { type StepRule, Walker } from './walker.ts';

/** Setpoints between checkpoints: the most that a seek replays. */
const INTERVAL = 512;
/** Contenders can share a motion, and each edit before its section shifts the clock. */
const RUNS_KEPT = 8;

interface ServoClock {
  readonly firstTime: number;
  readonly period: number;
}

type Checkpoint = Readonly<Pick<Walker, 'piece' | 'u' | 'lastStep' | 'stepBefore'>>;

const runs = new WeakMap<Motion, Map<string, Checkpoint[]>>();

function checkpointsOf(motion: Motion, key: string): Checkpoint[] {
  const known = runs.get(motion) ?? new Map<string, Checkpoint[]>();
  const checkpoints = known.get(key) ?? [];
  known.delete(key);
  runs.set(motion, known.set(key, checkpoints));
  if (known.size > RUNS_KEPT) known.delete(known.keys().next().value!);
  return checkpoints;
}

class RecursiveStepper extends Walker implements Stepper {
  private readonly motion: Motion;
  private readonly clock: ServoClock;
  private readonly rule: StepRule;
  /** Entry i is the state at setpoint (i + 1) · INTERVAL. */
  private readonly checkpoints: Checkpoint[];
  private readonly plan: ExactStepper;
  private readonly odometer: Odometer;
  private index = 0;

  constructor(path: Path, motion: Motion, clock: ServoClock, rule: StepRule, name: string) {
    super(path);
    this.motion = motion;
    this.clock = clock;
    this.rule = rule;
    this.checkpoints = checkpointsOf(motion, `${name} ${clock.period} ${clock.firstTime}`);
    this.plan = new ExactStepper(path, motion, clock.period);
    this.odometer = new Odometer(path);
  }

  get phase(): number {
    return this.plan.phase;
  }

  seek(time: number): void {
    const { firstTime, period } = this.clock;
    const index = Math.max(0, Math.round((time - firstTime) / period));
    // The step into the setpoint is always replayed, so that its cost is known too.
    const passed = Math.min(Math.floor(Math.max(0, index - 1) / INTERVAL), this.checkpoints.length);
    this.index = passed * INTERVAL;
    this.seekPlan(index === 0 ? time : this.time());
    if (passed > 0) Object.assign(this, this.checkpoints[passed - 1]);
    else this.joinPlan();
    while (this.index < index) this.step();
  }

  step(): void {
    const { plan, path } = this;
    let piece = plan.piece;
    this.index++;
    plan.step();
    const distance = this.odometer.moveTo(plan.piece, plan.u);
    while (piece < plan.piece && path.stop[piece] === Stop.None) piece++;
    const hasEnded = this.time() > motionDuration(this.motion) - 1e-6 * this.clock.period;
    if (hasEnded || piece < plan.piece) this.joinPlan();
    else this.advance(distance);
    if (this.index % INTERVAL === 0) this.keepCheckpoint();
  }

  private time(): number {
    return this.clock.firstTime + this.index * this.clock.period;
  }

  private seekPlan(time: number): void {
    this.plan.seek(time);
    this.odometer.moveTo(this.plan.piece, this.plan.u);
  }

  private joinPlan(): void {
    this.jumpTo(this.plan.piece, this.plan.u);
    this.kind = StepKind.AtStop;
    this.evaluations = this.iterations = 0;
  }

  private advance(distance: number): void {
    const { path } = this;
    this.kind = distance > 0 ? StepKind.Own : StepKind.AtStop;
    this.evaluations = this.iterations = 0;
    while (distance > 0) {
      if (this.u < path.span[this.piece]) distance = this.rule(this, distance);
      if (!(distance > 0)) return;
      if (path.stop[this.piece] !== Stop.None || this.piece + 1 === path.count) {
        this.kind = StepKind.AtStop;
        return;
      }
      this.jumpTo(this.piece + 1, 0);
    }
  }

  private keepCheckpoint(): void {
    const { piece, u, lastStep, stepBefore } = this;
    this.checkpoints[this.index / INTERVAL - 1] ??= { piece, u, lastStep, stepBefore };
    // Streaming and seeking then round the plan's clock alike, and so agree to the last bit.
    this.seekPlan(this.time());
  }
}

export function recursiveInterpolator<const Specs extends OptionSpecs>(
  info: Omit<MethodInfo<Specs>, 'appliesTo' | 'promises'>,
  ruleFor: (options: OptionsOf<Specs>) => StepRule,
): InterpolatorMethod {
  return {
    ...info,
    stage: 'interpolator',
    appliesTo: 'Any motion',
    promises: [],
    open(path, motion, period, options, firstTime = 0) {
      const clock = { firstTime, period };
      const rule = ruleFor(options as OptionsOf<Specs>);
      return new RecursiveStepper(path, motion, clock, rule, info.id + JSON.stringify(options));
    },
  };
}
