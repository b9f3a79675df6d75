/** The knots of the search: equal steps of the curve's parameter, or about a period apart. */

import { lastAtOrBefore } from '../../../math/columns.ts';
import { smallestLinear } from '../../common/look-ahead/path-limits.ts';
import type { Cell } from '../../common/speed-profile/cell.ts';
import { nodeLimit } from '../../common/speed-profile/mesh.ts';
import { lengthBetween, Place } from '../../common/speed-profile/place.ts';

/** From one knot to the next. At a join, each step sees its own side. */
export interface Step {
  readonly from: Place;
  readonly to: Place;
  /** Its extent in the grid's parameter, and ds by that parameter at `to`. */
  readonly width: number;
  readonly sigma: number;
  at(share: number): Place;
}

export interface Grid {
  readonly steps: readonly Step[];
  /** The limit curve at each knot, as v². */
  readonly limit: readonly number[];
}

export const knotOf = ({ steps }: Grid, i: number): Place => steps[i]?.from ?? steps[i - 1].to;

/** Along a line, a step may be this share of the way to the nearer end. */
const GROWTH = 0.2;
const MOST_STEPS_IN_CURVED_CELL = 8;
/** If a joined parameter runs this much faster in one piece than in another, length replaces it. */
const MOST_DRIFT = 100;

/** The shares of a cell at which its inner knots lie. */
function sharesOf({ from, to }: Cell): number[] {
  const { course, piece } = from.segment;
  const fromRest = smallestLinear(course.limits.acceleration) * course.path.length[piece];
  const mean = Math.sqrt(Math.min(from.limit, to.limit, fromRest / 4));
  const perPeriod = (mean * course.limits.period) / lengthBetween(from, to);
  if (!course.isLevel(piece)) {
    const count = Math.min(MOST_STEPS_IN_CURVED_CELL, Math.max(1, Math.ceil(1 / perPeriod)));
    return Array.from({ length: count - 1 }, (_, k) => (k + 1) / count);
  }
  const half: number[] = [];
  const stepAt = (share: number) => Math.max(perPeriod, 1e-6, GROWTH * share);
  for (let share = stepAt(0); share + stepAt(share) / 2 < 0.5; share += stepAt(share))
    half.push(share);
  return [...half, 0.5, ...half.map((share) => 1 - share).reverse()];
}

class CellStep implements Step {
  readonly from: Place;
  readonly to: Place;
  readonly width: number;
  readonly sigma = 1;

  constructor(from: Place, to: Place) {
    this.from = from;
    this.to = to;
    this.width = lengthBetween(from, to);
  }

  at(share: number): Place {
    return this.from.towards(this.to, share);
  }
}

/** By arc length, with a knot at every join and turning point. */
export function gridByLength(cells: readonly Cell[]): Grid {
  const steps: Step[] = [];
  const limit: number[] = [];
  cells.forEach((cell, i) => {
    const knots = [
      cell.from,
      ...sharesOf(cell).map((share) => cell.from.towards(cell.to, share)),
      cell.to,
    ];
    for (let k = 1; k < knots.length; k++) {
      steps.push(new CellStep(knots[k - 1], knots[k]));
      limit.push(k === 1 ? nodeLimit(cells, i) : knots[k - 1].limit);
    }
  });
  return { steps, limit: [...limit, cells.at(-1)!.to.limit] };
}

/**
 * How far one parameter over the whole stretch moves for each unit of a cell's own. Made to keep
 * |r′| continuous, it is a spline's knot parameter again.
 */
function parameterScales(cells: readonly Cell[]): number[] {
  const joined = [1];
  for (let i = 1; i < cells.length; i++) {
    joined.push((joined[i - 1] * cells[i].from.sigma) / cells[i - 1].to.sigma);
  }
  const byLength = cells.map(({ from: { segment } }) => {
    const { length, span } = segment.course.path;
    return length[segment.piece] / span[segment.piece];
  });
  const pace = joined.map((scale, i) => byLength[i] / scale);
  const drift = pace.reduce((a, b) => Math.max(a, b)) / pace.reduce((a, b) => Math.min(a, b));
  return drift < MOST_DRIFT ? joined : byLength;
}

/** The paper's grid (9): `count` equal steps, which see nothing of the curve between their knots. */
export function gridByParameter(cells: readonly Cell[], count: number): Grid {
  const scales = parameterScales(cells);
  const starts = [0];
  cells.forEach(({ from, to }, i) => starts.push(starts[i] + scales[i] * (to.u - from.u)));
  const width = starts[cells.length] / count;
  const cellAt = (knot: number) => lastAtOrBefore(starts, knot * width, cells.length);
  const placeAt = (knot: number) => {
    const i = cellAt(knot);
    const { from, to } = cells[i];
    return new Place(from.segment, Math.min(to.u, from.u + (knot * width - starts[i]) / scales[i]));
  };
  const knots = Array.from({ length: count + 1 }, (_, k) => placeAt(k));
  const limit = knots.map((knot) => knot.limit);
  const steps = knots.slice(1).map((to, k): Step => {
    // A slower feed or a kink between two knots holds back both.
    for (let i = cellAt(k); i <= cellAt(k + 1); i++) {
      const { course, piece } = cells[i].from.segment;
      const most = Math.min(
        course.path.feed[piece] ** 2,
        i > cellAt(k) ? cells[i].entryCap : Infinity,
      );
      for (const end of [k, k + 1]) limit[end] = Math.min(limit[end], most);
    }
    return {
      from: knots[k],
      to,
      width,
      sigma: to.sigma / scales[cellAt(k + 1)],
      at: (share) => placeAt(k + share),
    };
  });
  return { steps, limit };
}
