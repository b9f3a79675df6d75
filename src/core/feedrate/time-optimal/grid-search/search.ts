/**
 * Algorithm 1 of Zhang, Yuan and Gao. Each reachability test (11) is an interval of v², so the
 * paper's scan down the speed levels becomes one intersection and one rounding.
 */
import { D1 } from '../../../geometry/curves.ts';
import { largestBelowZero } from '../../../math/search.ts';
import type { Place } from '../../common/speed-profile/place.ts';
import type { Grid, Step } from './grid.ts';

/** In mm. It keeps an axis that stands still from seeming to bind. */
const ROUNDING = 1e-13;

/** The v² at the other end of a step that can be joined to `speed2` at `known`. It may be empty. */
export function reachable(step: Step, known: Place, speed2: number): [low: number, high: number] {
  const other = known === step.from ? step.to : step.from;
  let [low, high] = [0, Infinity];
  for (let a = 0; a < known.segment.acceleration.length; a++) {
    const limit = Math.min(known.segment.acceleration[a], other.segment.acceleration[a]);
    const room = (from: Place, to: Place) =>
      2 * limit * (Math.abs(to.jet[a] - from.jet[a]) + ROUNDING);
    const here = known.jet[D1 + a] ** 2 * speed2;
    const there = other.jet[D1 + a] ** 2;
    if (known.jet[D1 + a] * other.jet[D1 + a] < -1e-14) {
      const sign = Math.sign(step.to.jet[D1 + a]);
      const turn = step.at(
        largestBelowZero((share) => sign * step.at(share).jet[D1 + a], 0, 1, 1e-10),
      );
      high = here > room(known, turn) ? -1 : Math.min(high, room(turn, other) / there);
    } else {
      const change = room(known, other);
      if (here > change) low = Math.max(low, (here - change) / there);
      high = Math.min(high, (here + change) / there);
    }
  }
  return [low, high];
}

/** A speed step so fine that rounding costs at most a hundredth of what any step can gain. */
export function fineSpeedStep({ steps, limit }: Grid): number {
  return steps.reduce((finest, step, i) => {
    const top = Math.sqrt(Math.max(limit[i], limit[i + 1]));
    const gain = Math.min(reachable(step, step.from, 0)[1] / (2 * top), top / 100);
    return Math.min(finest, Math.max(gain / 100, 1e-12 * top));
  }, Infinity);
}

/** Speeds at the knots, in mm/s. */
export interface Search {
  readonly forward: readonly number[];
  readonly speed: readonly number[];
  /** The knots at which the acceleration drops. */
  readonly flags: readonly number[];
  /** The steps that the reverse pass could not make reachable. */
  readonly unreachable: readonly number[];
}

export function search({ steps, limit }: Grid, speedStep: number): Search {
  const level = (speed: number) => Math.floor(speed / speedStep + 1e-9) * speedStep;
  /** The highest level above 0 in an interval and at most `top`, or else 0. */
  const scan = ([low, high]: [number, number], top: number) => {
    const speed = top * top <= high ? top : level(Math.sqrt(Math.max(0, high)));
    return speed * speed >= low ? speed : 0;
  };
  // A limit below the first level would stall the tool for good, so it is not rounded.
  const cap = limit.map((speed2) => level(Math.sqrt(speed2)) || Math.sqrt(speed2));
  const flagged = new Uint8Array(limit.length);
  const forward = [0];
  steps.forEach((step, i) => {
    forward.push(scan(reachable(step, step.from, forward[i] ** 2), cap[i + 1]) || cap[i + 1]);
    if ((i === 0 || forward[i] < cap[i]) && forward[i + 1] === cap[i + 1]) flagged[i + 1] = 1;
  });
  const speed = forward.with(steps.length, 0);
  const unreachable: number[] = [];
  for (let i = steps.length - 1; i > 0; i--) {
    const found = scan(reachable(steps[i], steps[i].to, speed[i + 1] ** 2), forward[i]);
    if (found === 0) unreachable.push(i);
    speed[i] = found || forward[i];
    if (speed[i] < forward[i]) flagged[i] = 0;
    else if (speed[i + 1] < forward[i + 1]) flagged[i] = 1;
  }
  const flags = [...steps.keys()].filter((i) => flagged[i]);
  return { forward, speed, flags, unreachable: unreachable.reverse() };
}
