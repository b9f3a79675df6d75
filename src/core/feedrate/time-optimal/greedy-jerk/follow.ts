/** Follows J₊ or J₋ arcs through their changes of control, as far as the first limit surface. */
import { createJet, D1, D2 } from '../../../geometry/curves.ts';
import { bezierPeak, parabolaControl } from '../../../math/parabola.ts';
import { largestBelowZero, peak, peakOf } from '../../../math/search.ts';
import { clamp } from '../../../math/vector.ts';
import { type Arcs, later, Order, type Sense, type State, timeTo } from './arcs.ts';

/** Part of one arc, within one leg. */
export interface Step {
  readonly from: State;
  readonly to: State;
  readonly duration: number;
  readonly sense: Sense;
}

/** Where a braking arc comes closest to a limit that earlier braking would keep it further from. */
export interface Touch {
  readonly load: number;
  /** How many whole steps lie before it, and then the part of one that leads to it. */
  readonly steps: number;
  readonly last?: Step;
  readonly state: State;
}

/** `over` is a limit met for want of braking, and `under` one met by braking too hard, or a stall. */
export type Ending = 'over' | 'under' | 'end';

export interface Run {
  readonly steps: Step[];
  readonly ending: Ending;
  readonly touch?: Touch;
}

/** A step covers about this share of its leg, at most. */
const STEP_SHARE = 0.16;
const STEPS_PER_LEG = 200;
/** After this many changes of control in a row that gain no time, two limits are chattering. */
const MOST_IDLE_CHANGES = 30;
/** An arc has stalled at this share of its top speed. */
const STALL = 0.003;
/** How near, in mm, the control axis must turn back to where the path does. */
const TURNING_GAP = 1e-11;
/** Below this load, a peak is not worth placing exactly. */
const NEAR = 0.8;

const jet = createJet();

/** A peak is too flat for a search to place, so a last parabola through well-parted points does it. */
function peakTime(loadAt: (t: number) => number, duration: number): number {
  const spread = 3e-4 * duration;
  peakOf(loadAt, 0, duration, 2, spread);
  const centre = clamp(peak.x, spread, duration - spread);
  const [before, middle, after] = [-spread, 0, spread].map((offset) => loadAt(centre + offset));
  const shift = (after - before) / (2 * (2 * middle - before - after));
  const isPeak = 2 * middle > before + after && Math.abs(shift) < 4;
  return isPeak ? clamp(centre + spread * shift, 0, duration) : peak.x;
}

export function follow(arcs: Arcs, start: State, sense: Sense): Run {
  return new Follower(arcs, sense).run(start);
}

class Follower {
  private readonly arcs: Arcs;
  private readonly sense: Sense;
  private readonly steps: Step[] = [];
  private touch?: Touch;

  constructor(arcs: Arcs, sense: Sense) {
    this.arcs = arcs;
    this.sense = sense;
  }

  run(start: State): Run {
    const ending = this.walk(start);
    return { steps: this.steps, ending, touch: this.touch };
  }

  private walk(start: State): Ending {
    const { arcs, sense, steps } = this;
    const { legs } = arcs.track;
    let state = start;
    let top = 0;
    let idle = 0;
    for (let taken = 0; taken < STEPS_PER_LEG; taken++) {
      top = Math.max(top, state.speed);
      const isSlowing = state.tangential < 0 || (sense < 0 && state.speed === 0);
      if (isSlowing && state.speed <= STALL * top) return 'under';
      const whole = this.nextStep(state);
      if (!(whole.duration > 0 && whole.to.v > 0)) break;
      const [step, limit] = this.upToLimit(whole);
      idle = step.duration < 1e-6 * whole.duration ? idle + 1 : 0;
      if (idle > MOST_IDLE_CHANGES) break;
      if (step.duration > 0) steps.push(step);
      state = step.to;
      if (limit >= 0) {
        const role = this.roleOf(limit, state);
        if (role !== 'control') return role;
        state = arcs.start(state.leg, state.x, state.speed, state.tangential, sense);
      } else if (state.x >= legs[state.leg].extent) {
        if (state.isSingular) this.touch = { load: 1, steps: steps.length, state };
        if (state.leg + 1 === legs.length) return 'end';
        const before = state;
        state = arcs.start(state.leg + 1, 0, state.speed, state.tangential, sense);
        const ending = this.enterLeg(before, state);
        if (ending) return ending;
        taken = 0;
      }
    }
    return 'over';
  }

  /** Loads may jump at a knot (VSC₂), and change their role where an axis turns back (VSC₁). */
  private enterLeg(before: State, state: State): Ending | undefined {
    for (let k = 0; k < state.loads.length; k++) {
      const load = Math.abs(state.loads[k]);
      if (load < NEAR) continue;
      const role = this.roleOf(k, state);
      if (!(load <= this.trigger(k))) return role === 'over' ? role : 'under';
      const hasRisen = this.orderOf(k) === Order.Jerk || load > Math.abs(before.loads[k]) + 1e-9;
      if (role === 'over' && hasRisen && !before.isSingular && load > (this.touch?.load ?? 0)) {
        this.touch = { load, steps: this.steps.length, state };
      }
    }
    return undefined;
  }

  /** As long a step as three samples can stand for, or the rest of the leg. */
  private nextStep(from: State): Step {
    const { arcs, sense } = this;
    const { track } = arcs;
    const { leg, x, v, a, w, control } = from;
    const { extent } = track.legs[leg];
    const sign = arcs.signOf(from);
    const way = STEP_SHARE * extent;
    let duration = Math.min(
      way / v,
      Math.sqrt((2 * way) / Math.abs(a)),
      Math.cbrt((6 * way) / Math.abs(w)),
    );
    let legEnd: number;
    if (control.axis === arcs.axisCount) {
      legEnd = track.distanceAt(leg, extent);
    } else {
      track.evaluate(leg, extent, jet);
      legEnd = jet[control.axis];
      const { velocity, acceleration, jerk } = control;
      const turnsAtEnd = Math.abs(jet[D1 + control.axis]) < 1e-9 * track.way[0];
      if (turnsAtEnd && sense < 0) {
        const root = Math.sqrt(acceleration * acceleration - 2 * jerk * velocity);
        const stop = (2 * velocity) / (sign * root - acceleration);
        const turned = later(control, stop);
        if (stop > 0 && stop < duration / 2 && Math.abs(turned.position - legEnd) < TURNING_GAP) {
          return { from, to: arcs.turnBack(leg, extent, turned, w), duration: stop, sense };
        }
      }
      track.evaluate(leg, x, jet);
      // The control axis must neither stop nor come much nearer to where it turns back.
      const toReversal = Math.abs(jet[D1 + control.axis] / (jet[D2 + control.axis] * v));
      duration = Math.min(
        from.isSingular ? duration / 2 : Math.min(duration, 0.3 * toReversal),
        sign * acceleration < 0 ? (-0.6 * velocity) / acceleration : Infinity,
        sign * jerk < 0 && !from.isSingular ? Math.sqrt((-0.6 * velocity) / jerk) : Infinity,
      );
    }
    if (sign * (later(control, duration).position - legEnd) < 0) {
      return { from, to: arcs.advance(from, duration), duration, sense };
    }
    duration = Math.max(Number.MIN_VALUE, timeTo(control, legEnd, sign, duration));
    return { from, to: arcs.arrive(from, duration), duration, sense };
  }

  /** Cuts the step where a load first passes its limit, and gives that load's index, or −1. */
  private upToLimit(whole: Step): [Step, number] {
    const { arcs } = this;
    const { from, to, duration } = whole;
    const middle = arcs.advance(from, duration / 2);
    const cut = (t: number): Step => ({
      ...whole,
      duration: t,
      to: t > 0 ? arcs.advance(from, t) : from,
    });
    // Right beside VSC₁ a state is mostly rounding error.
    const canSearch = !from.isSingular && !to.isSingular;
    let limit = -1;
    let reached = duration;
    let touch = this.touch;
    for (let k = 0; k < from.loads.length; k++) {
      const sign = Math.sign(middle.loads[k] + to.loads[k]);
      const [first, second, third] = [
        sign * from.loads[k],
        sign * middle.loads[k],
        sign * to.loads[k],
      ];
      const control = parabolaControl(first, second, third);
      if (bezierPeak(first, control, third) < NEAR && Math.abs(third) < NEAR) continue;
      const loadAt = (t: number) => Math.abs((t > 0 ? arcs.advance(from, t) : from).loads[k]);
      const trigger = this.trigger(k);
      const atMiddle = second > trigger || second > Math.abs(third);
      let time = atMiddle ? duration / 2 : duration;
      let highest = atMiddle ? second : Math.abs(third);
      const mayPeak = control > Math.max(first, third) - 0.1 * Math.abs(third - first);
      const isFlat = Math.abs(first - second) + Math.abs(second - third) < 1e-12;
      if (canSearch && mayPeak && !isFlat && highest <= trigger) {
        time = peakTime(loadAt, duration);
        highest = loadAt(time);
      }
      if (highest > trigger) {
        const excess = (t: number) => loadAt(t) - trigger;
        const crossing = largestBelowZero(excess, 0, time, (trigger - 1) / 2);
        if (limit < 0 || crossing < reached) [limit, reached] = [k, crossing];
      } else if (this.sense < 0 && highest > Math.max(first + 1e-13, touch?.load ?? 0)) {
        const last = time === duration ? whole : cut(time);
        if (this.roleOf(k, last.to) !== 'over') continue;
        touch = { load: highest, steps: this.steps.length, last, state: last.to };
      }
    }
    if (limit < 0) {
      this.touch = touch;
      return [whole, limit];
    }
    const step = cut(reached);
    if (touch?.last && touch !== this.touch && touch.last.duration <= reached) this.touch = touch;
    else this.noteRise(step, limit);
    return [step, limit];
  }

  /** A load may rise until another axis takes control, and stay level or fall from there. */
  private noteRise(step: Step, limit: number): void {
    step.to.loads.forEach((signed, k) => {
      const load = Math.abs(signed);
      const least = Math.max(NEAR, Math.abs(step.from.loads[k]) + 1e-13, this.touch?.load ?? 0);
      if (k === limit || load <= least || this.roleOf(k, step.to) !== 'over') return;
      this.touch = { load, steps: this.steps.length, last: step, state: step.to };
    });
  }

  private orderOf(load: number): number {
    return load < 3 * this.arcs.axisCount ? load % 3 : Order.Velocity;
  }

  /** A step in speed shows far more in the sampled jerk than one in acceleration does. */
  private trigger(load: number): number {
    return this.orderOf(load) === Order.Velocity ? 1 + 1e-11 : 1 + 1e-8;
  }

  /** What it means that a load is at its limit: its axis takes control (a CASS), or the arc ends. */
  private roleOf(load: number, state: State): 'control' | 'over' | 'under' {
    const order = this.orderOf(load);
    if (order === Order.Velocity) return 'over';
    const { track } = this.arcs;
    const axis = Math.floor(load / 3);
    const signed = state.loads[load];
    if (this.sense * track.legs[state.leg].signs[axis] * signed > 0) return 'control';
    if (this.sense > 0 || order === Order.Acceleration) return 'over';
    if (state.control.order !== Order.Jerk) return 'under';
    // On VLS₁: whether the load grows with ẍ, while the control axis keeps its jerk.
    track.evaluate(state.leg, state.x, jet);
    const own = state.control.axis;
    const growth = jet[D2 + axis] - (jet[D1 + axis] * jet[D2 + own]) / jet[D1 + own];
    return signed * growth > 0 ? 'over' : 'under';
  }
}
