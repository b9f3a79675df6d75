/**
 * The Taylor series of a curve's parameter in time. Equations are those of Farouki, "Accurate
 * real-time CNC curve interpolators based upon Richardson extrapolation", 2021. A prime is d/du.
 */
import { createJet, type Curves, D1, D2, D3, jetSpeed } from '../geometry/curves.ts';
import { evaluate, parametricSpeed } from '../geometry/evaluate.ts';
import type { StepRule } from './walker.ts';

/** The feed at u, and its first two derivatives by arc length. */
export type FeedLaw = (u: number) => readonly [feed: number, slope: number, bend: number];

/** A curve, and the feed along it. */
export interface Traversal {
  readonly curves: Curves;
  readonly curve: number;
  readonly feedAt: FeedLaw;
}

/** Writes the first three time derivatives of u, and returns the number of curve evaluations. */
export type Expansion = (on: Traversal, u: number, period: number, rates: Float64Array) => number;

const jet = createJet();

/** Equations 2, 4, 5 and 15. Past its end a curve is continued analytically. */
export function closedFormRates(on: Traversal, u: number, rates: Float64Array): void {
  const { curves, curve } = on;
  evaluate(curves, curve, u, jet);
  let first = 0;
  let second = 0;
  for (let a = 0; a < curves.axisCount; a++) {
    first += jet[D1 + a] * jet[D2 + a];
    second += jet[D1 + a] * jet[D3 + a] + jet[D2 + a] * jet[D2 + a];
  }
  const sigma = jetSpeed(jet, curves.axisCount);
  const sigma1 = first / sigma;
  const sigma2 = (second - sigma1 * sigma1) / sigma;
  const [feed, slope, bend] = on.feedAt(u);
  const feed1 = sigma * slope;
  const feed2 = sigma1 * slope + sigma * sigma * bend;
  rates[0] = feed / sigma;
  rates[1] = ((sigma * feed1 - sigma1 * feed) * rates[0]) / sigma ** 2;
  rates[2] =
    ((sigma * feed1 - 3 * sigma1 * feed) * rates[1] +
      (sigma * feed2 - sigma2 * feed) * rates[0] ** 2) /
    sigma ** 2;
}

/** The closed forms, cut off after `order` terms. */
export const truncatedAt =
  (order: number): Expansion =>
  (on, u, _, rates) => {
    closedFormRates(on, u, rates);
    rates.fill(0, order);
    return 1;
  };

/** Equation 3: how far u moves in `time`. */
export const sumSeries = (rates: Float64Array, time: number): number =>
  time * (rates[0] + time * (rates[1] / 2 + (time * rates[2]) / 6));

const UNIT_FEED = [1, 0, 0] as const;
const steady = { curves: undefined as unknown as Curves, curve: 0, feedAt: () => UNIT_FEED };

/** Within a period the feed is steady, so distance can stand for time. Reused by the next call. */
export function atUnitFeed(curves: Curves, curve: number): Traversal {
  steady.curves = curves;
  steady.curve = curve;
  return steady;
}

/** Where |r′| changes by more than this factor within a step, as at a cusp, the series diverges. */
const WILDEST_CHANGE = 3;

const rates = new Float64Array(3);

/** The time in which the series moves u by `change`, which it passes within `time`. */
function timeToCover(change: number, time: number): number {
  let t = (time * change) / sumSeries(rates, time);
  for (let iteration = 0; iteration < 4; iteration++) {
    t -= (sumSeries(rates, t) - change) / (rates[0] + t * (rates[1] + (t * rates[2]) / 2));
  }
  return t;
}

/** Steps by a series. A step over a join is split there, which keeps its order. */
export const stepBySeries =
  (expand: Expansion): StepRule =>
  (walker, distance) => {
    const { path, piece, u } = walker;
    const span = path.span[piece];
    if (u === 0 && distance > path.length[piece]) {
      walker.u = span;
      return distance - path.length[piece];
    }
    walker.evaluations += expand(atUnitFeed(path, piece), u, distance, rates);
    const change = sumSeries(rates, distance);
    const reached = Math.min(u + change, span);
    const used = reached < span ? distance : timeToCover(span - u, distance);
    const growth = parametricSpeed(path, piece, reached) * rates[0];
    const isTame = growth < WILDEST_CHANGE && growth > 1 / WILDEST_CHANGE;
    if (!(isTame && change > 0 && used > 0 && used < 1.001 * distance))
      return walker.stepExactly(distance);
    walker.u = reached;
    return Math.max(0, distance - used);
  };
