/**
 * Algorithm FP_CJ on one stretch. Steps 1 to 3 climb along J₊ and, at a limit surface, go back to the
 * last point P whose J₋ arc only touches it, at Q. Step 4 does so from the far end. For step 5 that
 * backward trajectory is one more surface: the J₋ arc that touches it is the join.
 */
import { D1 } from '../../../geometry/curves.ts';
import type { Limits } from '../../../machine/machine.ts';
import { lastAtOrBefore } from '../../../math/columns.ts';
import { Arcs, type Ceiling, later, type State, timeTo } from './arcs.ts';
import { follow, type Run, type Step } from './follow.ts';
import type { Track } from './track.ts';

/** A braking arc touches a limit when it comes within this share of it. */
const TOUCHING = 1e-11;
const MAX_SHOTS = 70;
const DEPARTURES_PER_LEG = 3;

export class Trajectory {
  readonly arcs: Arcs;
  readonly steps: Step[] = [];
  /** What was cut off at each P. */
  readonly discarded: Step[][] = [];
  /** Each Q. */
  readonly touches: State[] = [];
  /** Which of the steps rise. */
  private readonly rising: number[] = [];

  constructor(arcs: Arcs) {
    this.arcs = arcs;
  }

  /** Steps 1 to 3. Returns whether it got to the track's end, or to a Q at which `isJoined`. */
  climb(isJoined?: (state: State) => boolean): boolean {
    const { arcs } = this;
    const { legs } = arcs.track;
    let state = arcs.start(0, 0, 0, 0, 1);
    // Departures are counted since the last leg gained, so that a hopeless place costs little.
    for (let departures = 0, furthest = 0; departures <= DEPARTURES_PER_LEG; departures++) {
      const rise = follow(arcs, state, 1);
      this.append(rise.steps);
      if (rise.ending === 'end') return !isJoined;
      const touched = rise.ending === 'over' ? this.depart() : undefined;
      if (!touched) return false;
      this.touches.push(touched);
      if (isJoined?.(touched)) return true;
      const isAtEnd = touched.x >= legs[touched.leg].extent;
      if (isAtEnd && touched.leg + 1 === legs.length) return !isJoined;
      const [leg, x] = isAtEnd ? [touched.leg + 1, 0] : [touched.leg, touched.x];
      state = touched.isSingular
        ? arcs.turnBack(leg, x, touched.control, touched.w)
        : arcs.start(leg, x, touched.speed, touched.tangential, 1);
      if (state.loads.some((load) => !(Math.abs(load) < 1 + 1e-6))) return false;
      if (leg > furthest) [furthest, departures] = [leg, -1];
    }
    return false;
  }

  private append(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.sense > 0) this.rising.push(this.steps.length);
      this.steps.push(step);
    }
  }

  /** Replaces the end of the trajectory by the latest braking arc that keeps the limits, and returns Q. */
  private depart(): State | undefined {
    const { arcs, steps } = this;
    const brake = ({ leg, x, speed, tangential }: State) =>
      follow(arcs, arcs.start(leg, x, speed, tangential, -1), -1);
    // Braking from within a braking arc is that arc again, so P lies on a rising step.
    const { rising } = this;
    let [good, bad] = [-1, rising.length];
    let run: Run | undefined;
    for (let stride = 1; bad - good > 1; stride *= 2) {
      const index = run ? (good + bad) >> 1 : Math.max(0, bad - stride);
      const shot = brake(steps[rising[index]].from);
      if (shot.ending === 'over') bad = index;
      else [good, run] = [index, shot];
    }
    if (!run) return undefined;

    const step = steps[rising[good]];
    const [time, latest] = latestGood((t) => brake(arcs.advance(step.from, t)), run, step.duration);
    const { touch } = latest;
    if (!touch && latest.ending !== 'end') return undefined;
    const departure = time > 0 ? arcs.advance(step.from, time) : step.from;
    const [, ...cutOff] = steps.splice(rising[good]);
    rising.length = good;
    this.discarded.push([{ ...step, from: departure, duration: step.duration - time }, ...cutOff]);
    const braking = latest.steps.slice(0, touch?.steps);
    if (touch?.last) braking.push(touch.last);
    if (time > 0) this.append([{ ...step, to: departure, duration: time }]);
    this.append(braking);
    return touch?.state ?? braking.at(-1)?.to;
  }
}

/**
 * The latest time up to `high` whose shot is not over. A shot that is over says nothing of how far,
 * so the good ones are extrapolated, a little short, and bisection does the rest.
 */
function latestGood(shoot: (time: number) => Run, first: Run, high: number): [number, Run] {
  const marginOf = (run: Run) => 1 - (run.touch?.load ?? -Infinity);
  const resolution = 1e-15 * high;
  let [low, best] = [0, first];
  let aim = NaN;
  for (
    let shot = 0;
    shot < MAX_SHOTS && marginOf(best) > TOUCHING && high - low > resolution;
    shot++
  ) {
    const time = aim > low && aim < high ? aim : (low + high) / 2;
    const run = shoot(time);
    if (run.ending === 'over') {
      [high, aim] = [time, NaN];
      continue;
    }
    const margin = marginOf(run);
    const reach = (margin * (time - low)) / (marginOf(best) - margin);
    aim = time + reach * (1 - Math.min(0.1, Math.sqrt(margin)));
    [low, best] = [time, run];
  }
  return [low, best];
}

/** The backward trajectory as the forward one meets it. */
class Descent {
  private readonly trajectory: Trajectory;
  /** Where each step starts: its leg plus the share of it. */
  private readonly places: number[];
  private readonly top2: number;

  constructor(trajectory: Trajectory) {
    const { legs } = trajectory.arcs.track;
    this.trajectory = trajectory;
    this.places = trajectory.steps.map(({ from }) => from.leg + from.x / legs[from.leg].extent);
    this.top2 = trajectory.steps.reduce((top, { to }) => Math.max(top, to.speed), 0) ** 2;
  }

  readonly ceiling: Ceiling = (leg, x, speed, jet, way) => {
    const index = this.stepAt(leg, x);
    if (index < 0) return 0;
    const { from, to, duration } = this.trajectory.steps[index];
    const { axis } = from.control;
    let own = from.speed;
    if (axis < this.trajectory.arcs.axisCount) {
      const time = timeTo(from.control, jet[axis], this.trajectory.arcs.signOf(from), duration);
      const isBesideTurn = Math.abs(jet[D1 + axis]) < 1e-4 * way;
      if (isBesideTurn) own += (time / duration) * (to.speed - from.speed);
      else own = (later(from.control, time).velocity / jet[D1 + axis]) * way;
    }
    return 1 + (speed * speed - own * own) / this.top2;
  };

  /** The backward steps up to a forward state, if the two trajectories agree there. */
  upTo(state: State): Step[] | undefined {
    const { arcs, steps } = this.trajectory;
    const index = this.stepAt(state.leg, state.x);
    if (index < 0 || state.loads[state.loads.length - 1] < 1 - 100 * TOUCHING) return undefined;
    const step = steps[index];
    const { leg, control } = step.from;
    const x = arcs.track.legs[leg].extent - state.x;
    arcs.track.evaluate(leg, x, arcs.jet);
    const position =
      control.axis < arcs.axisCount ? arcs.jet[control.axis] : arcs.track.distanceAt(leg, x);
    const duration = timeTo(control, position, arcs.signOf(step.from), step.duration);
    const to = arcs.advance(step.from, duration);
    if (!(Math.abs(to.tangential + state.tangential) < arcs.slightAcceleration)) return undefined;
    return [...steps.slice(0, index), { ...step, duration, to }];
  }

  /** The step over a place on the forward track, or −1 if the trajectory did not get there. */
  private stepAt(forwardLeg: number, x: number): number {
    const { steps, arcs } = this.trajectory;
    const leg = arcs.track.legs.length - 1 - forwardLeg;
    const { extent } = arcs.track.legs[leg];
    const last = steps.at(-1)?.to;
    if (!last || leg > last.leg || (leg === last.leg && extent - x > last.x)) return -1;
    const index = lastAtOrBefore(this.places, leg + 1 - x / extent, steps.length);
    return steps[index].from.leg > leg ? index - 1 : index;
  }
}

export interface GreedySolution {
  readonly forward: Trajectory;
  readonly backward: Trajectory;
  /** The backward steps from the end of the stretch to the join, if there is one. */
  readonly descent?: readonly Step[];
}

export function solveGreedily(track: Track, limits: Limits): GreedySolution {
  const backward = new Trajectory(new Arcs(track.reversed(), limits));
  backward.climb();
  const surface = new Descent(backward);
  const forward = new Trajectory(new Arcs(track, limits, surface.ceiling));
  let descent: Step[] | undefined;
  forward.climb((state) => (descent = surface.upTo(state)) !== undefined);
  return { forward, backward, descent };
}
