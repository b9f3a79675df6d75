/**
 * Finding the point a given chord ahead. The unknown is the "travel": the change of parameter,
 * scaled on each piece by its length over its span so that it runs on across smooth joins.
 */
import { createJet, D1 } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { KINK_ANGLE, turnAngle } from '../geometry/junction.ts';
import { type Path, Stop } from '../geometry/path.ts';
import { atUnitFeed, sumSeries, truncatedAt } from './series.ts';
import type { Walker } from './walker.ts';

const MOST_ITERATIONS = 40;
/** In mm: below this a chord's error is the rounding of its ends. */
const ROUNDING = 1e-12;

/** A trial of the next setpoint. */
export interface Trial {
  travel: number;
  chord: number;
  /** Of the chord, by travel. */
  slope: number;
}

const origin = createJet();
const jet = createJet();
const trial = { travel: 0, chord: 0, slope: 0, piece: 0, u: 0, isHalted: false };

export const meanSpeed = (path: Path, piece: number): number =>
  path.length[piece] / path.span[piece];

/** A chord must not cut across a stop or a corner. */
const haltsAfter = (path: Path, piece: number) =>
  piece + 1 === path.count || path.stop[piece] !== Stop.None || turnAngle(path, piece) > KINK_ANGLE;

function tryTravel({ path, piece, u }: Walker, travel: number): void {
  let left = travel;
  let room = (path.span[piece] - u) * meanSpeed(path, piece);
  while (left >= room && !haltsAfter(path, piece)) {
    left -= room;
    room = path.length[++piece];
    u = 0;
  }
  trial.isHalted = left >= room;
  trial.travel = trial.isHalted ? travel - left + room : travel;
  trial.piece = piece;
  trial.u = trial.isHalted ? path.span[piece] : u + left / meanSpeed(path, piece);
  evaluate(path, piece, trial.u, jet);
  let chord2 = 0;
  let along = 0;
  for (let a = 0; a < path.axisCount; a++) {
    chord2 += (jet[a] - origin[a]) ** 2;
    along += (jet[a] - origin[a]) * jet[D1 + a];
  }
  trial.chord = Math.sqrt(chord2);
  trial.slope = along / trial.chord / meanSpeed(path, piece);
}

const rates = new Float64Array(3);
const secondOrder = truncatedAt(2);

/** The travel of a second-order Taylor step. Its derivatives came with the last setpoint. */
export function taylorTravel({ path, piece, u }: Walker, distance: number): number {
  secondOrder(atUnitFeed(path, piece), u, distance, rates);
  const travel = sumSeries(rates, distance) * meanSpeed(path, piece);
  return travel > 0 && travel < 100 * distance ? travel : distance;
}

function accept(walker: Walker): void {
  if (trial.piece !== walker.piece) return walker.jumpTo(trial.piece, trial.u);
  walker.stepBefore = walker.lastStep;
  walker.lastStep = trial.u - walker.u;
  walker.u = trial.u;
}

/**
 * Corrects `travel` until the chord is within `tolerance` of `distance`, and otherwise acts as a
 * `StepRule`. A correction that leaves what is known to bracket the answer gives way to bisection.
 */
export function stepByChord(
  walker: Walker,
  distance: number,
  travel: number,
  tolerance: number,
  correct: (trial: Trial, distance: number) => number,
): number {
  evaluate(walker.path, walker.piece, walker.u, origin);
  let low = 0;
  let high = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    tryTravel(walker, travel);
    walker.evaluations++;
    const shortfall = distance - trial.chord;
    const isClose = Math.abs(shortfall) <= Math.max(tolerance, ROUNDING);
    if (isClose || (trial.isHalted && shortfall > 0)) {
      accept(walker);
      return isClose ? 0 : shortfall;
    }
    if (shortfall > 0) low = trial.travel;
    else high = trial.travel;
    travel = correct(trial, distance);
    if (!(travel > low && travel < Math.min(high, 4 * trial.travel)))
      travel = high < Infinity ? (low + high) / 2 : 2 * low;
    walker.iterations++;
  }
  return walker.stepExactly(distance);
}
