/**
 * A front of Ni et al.'s bidirectional scheduler: it accelerates away from one end of a segment a
 * period at a time, no harder than lets it settle under the limit curve (equations 20 to 30).
 */
import { largestBelowZero } from '../../../math/search.ts';
import { bindingCode } from '../../binding.ts';
import type { RampLimits } from '../../common/look-ahead/ramp.ts';
import { speedUnderJerk, travelUnderJerk } from '../../common/steady-jerk.ts';

/** A time of steady jerk. */
export interface Phase {
  readonly time: number;
  readonly speed: number;
  readonly acceleration: number;
  readonly jerk: number;
  readonly binding: number;
}

export const speedAfter = ({ speed, acceleration, jerk }: Phase, time: number): number =>
  speedUnderJerk(speed, acceleration, jerk, time);

export const travelOf = ({ time, speed, acceleration, jerk }: Phase): number =>
  travelUnderJerk(speed, acceleration, jerk, time);

/** The part of a phase in which it gains this much speed. */
export function untilGain(phase: Phase, gain: number): Phase {
  const { acceleration, jerk } = phase;
  const root = Math.sqrt(Math.max(0, acceleration ** 2 + 2 * jerk * gain));
  return { ...phase, time: Math.min(phase.time, (2 * gain) / (acceleration + root) || 0) };
}

/** The same phase, run from its end to its start. */
export const reversed = (phase: Phase): Phase => ({
  ...phase,
  speed: speedAfter(phase, phase.time),
  acceleration: -phase.acceleration - phase.jerk * phase.time,
});

/** One period, or several in a row that have the same jerk. */
interface Run extends Phase {
  time: number;
  /** At its start. */
  readonly distance: number;
}

const HELD_BACK = bindingCode('none');

export class Front {
  /** The speed at which it would settle if its acceleration were wound down now (equation 27). */
  settlingSpeed: number;
  readonly runs: Run[] = [];
  private speed: number;
  private acceleration = 0;
  private distance = 0;
  private readonly limits: RampLimits;
  private readonly period: number;
  private readonly limitAt: (distance: number) => number;

  /** `limitAt` gives the limit curve at a distance from the front's start. Jerk must be limited. */
  constructor(
    speed: number,
    limits: RampLimits,
    period: number,
    limitAt: (distance: number) => number,
  ) {
    this.speed = this.settlingSpeed = speed;
    this.limits = limits;
    this.period = period;
    this.limitAt = limitAt;
  }

  /** Where it would settle. */
  get settlingDistance(): number {
    return this.distance + this.tailLength(this.speed, this.acceleration);
  }

  step(): void {
    const { speed, acceleration, distance, period, limits } = this;
    const hardest = Math.min(limits.acceleration, acceleration + limits.jerk * period);
    const gentlest = Math.max(0, acceleration - limits.jerk * period);
    const clipped = (2 * (this.limitAt(distance) - speed)) / period - acceleration;
    const speedWith = (next: number) => speed + ((acceleration + next) * period) / 2;
    const reachWith = (next: number) =>
      distance + period * (speed + (period * (2 * acceleration + next)) / 6);
    const overshoot = (next: number) => {
      const settlesAt = reachWith(next) + this.tailLength(speedWith(next), next);
      return this.settled(speedWith(next), next) / this.limitAt(settlesAt) - 1;
    };
    const next = largestBelowZero(
      overshoot,
      gentlest,
      Math.max(gentlest, Math.min(hardest, clipped)),
      1e-7,
    );

    const jerk = (next - acceleration) / period;
    const last = this.runs.at(-1);
    if (last && Math.abs(last.jerk - jerk) <= 1e-12 * limits.jerk) last.time += period;
    else {
      const free = next === limits.acceleration ? limits.accelerationBinding : limits.jerkBinding;
      this.runs.push({
        time: period,
        speed,
        acceleration,
        jerk,
        distance,
        binding: next < hardest ? HELD_BACK : free,
      });
    }
    this.speed = speedWith(next);
    this.distance = reachWith(next);
    this.acceleration = next;
    this.settlingSpeed = this.settled(this.speed, next);
  }

  /** The distance in which it settles at `target`, which it has grown to reach. */
  lengthTo(target: number): number {
    const index = this.runReaching(target);
    if (index < 0) return 0;
    const last = this.trim(this.runs[index], target);
    return this.runs[index].distance + travelOf(last) + travelOf(this.tailOf(last));
  }

  /** Its phases as far as `target`. The last is the tail, in which the acceleration winds down. */
  phasesTo(target: number): Phase[] {
    const index = this.runReaching(target);
    if (index < 0) return [];
    const last = this.trim(this.runs[index], target);
    return [...this.runs.slice(0, index), last, this.tailOf(last)];
  }

  /** How it would settle after a phase (equations 26 to 28). */
  tailOf(phase: Phase): Phase {
    const { jerk, jerkBinding: binding } = this.limits;
    const acceleration = Math.max(0, phase.acceleration + phase.jerk * phase.time);
    const speed = speedAfter(phase, phase.time);
    return { time: acceleration / jerk, speed, acceleration, jerk: -jerk, binding };
  }

  /** The last run that starts with a settling speed below `target`, or −1. */
  private runReaching(target: number): number {
    let [low, high] = [-1, this.runs.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const { speed, acceleration } = this.runs[middle];
      if (this.settled(speed, acceleration) < target) low = middle;
      else high = middle;
    }
    return low;
  }

  /** In a run, the settling speed gains 1 + jerk/J times as much as the speed does. */
  private trim(run: Run, target: number): Phase {
    const lacking = target - this.settled(run.speed, run.acceleration);
    return untilGain(run, lacking / Math.max(1e-12, 1 + run.jerk / this.limits.jerk));
  }

  private settled(speed: number, acceleration: number): number {
    return speed + (acceleration * acceleration) / (2 * this.limits.jerk);
  }

  private tailLength(speed: number, acceleration: number): number {
    const time = acceleration / this.limits.jerk;
    return time * (speed + (acceleration * time) / 3);
  }
}
