/** Knots are close where the path leaves a straight line within a short way, and spread out from there. */
import { CurveKind, jetCurvature, MAX_AXES } from '../../geometry/curves.ts';
import type { Centreline } from './centreline.ts';
import { type Dynamics } from './dynamics.ts';
import type { Region } from './regions.ts';

/** How much wider the spacing gets for each mm from a corner. */
const GROWTH = 0.25;
/** The fewest intervals in a region: its ends fix three control points each. */
const LEAST_INTERVALS = 6;

/** A place where the spacing is pinned down: a region's end, a junction, or a point on a curve. */
interface Nodes {
  readonly place: number[];
  readonly size: number[];
  /** The most the spacing may be between this node and the next. */
  readonly ceiling: number[];
  /** The spacing the node asked for itself, or Infinity if it is no corner. */
  readonly wanted: number[];
}

/**
 * The region's knots, ends included. Over one interval the path's second difference is about
 * `coarseness` tolerances: at a lone vertex the spacing is coarseness · tolerance / turn.
 */
export function placeKnots(
  centreline: Centreline,
  dynamics: Dynamics,
  region: Region,
  coarseness: number,
): number[] {
  const nodes = sizeNodes(centreline, dynamics, region, coarseness);
  const { place, size, ceiling, wanted } = nodes;
  const last = place.length - 1;
  for (let k = 1; k <= last; k++)
    size[k] = Math.min(size[k], size[k - 1] + GROWTH * (place[k] - place[k - 1]));
  for (let k = last; k > 0; k--)
    size[k - 1] = Math.min(size[k - 1], size[k] + GROWTH * (place[k] - place[k - 1]));

  const knots = [region.from];
  // How many intervals fit between the last knot and each of these places.
  let places = [region.from];
  let counts = [0];
  for (let k = 0; k < last; k++) {
    const sizeAt = (u: number) =>
      Math.min(
        ceiling[k],
        size[k] + GROWTH * (u - place[k]),
        size[k + 1] + GROWTH * (place[k + 1] - u),
      );
    let count = counts[counts.length - 1];
    for (let u = place[k]; u < place[k + 1];) {
      const next = Math.min(place[k + 1], u + sizeAt(u) / 2);
      count += (next - u) / sizeAt((u + next) / 2);
      places.push((u = next));
      counts.push(count);
    }
    // A corner that sets its own spacing gets a knot, since the jerk changes sign there.
    const isCorner =
      wanted[k + 1] === size[k + 1] && count > 0.7 && region.to - place[k + 1] > 0.7 * size[k + 1];
    if (!isCorner && k + 1 < last) continue;
    const intervals = Math.max(1, Math.round(count + 0.1));
    for (let i = 1, j = 0; i < intervals; i++) {
      const goal = (i * count) / intervals;
      while (counts[j + 1] < goal) j++;
      knots.push(
        places[j] +
          ((places[j + 1] - places[j]) * (goal - counts[j])) / (counts[j + 1] - counts[j]),
      );
    }
    knots.push(place[k + 1]);
    places = [place[k + 1]];
    counts = [0];
  }
  let enough = knots;
  while (enough.length <= LEAST_INTERVALS) enough = bisect(enough, () => true);
  return enough;
}

/** The knots with a further one in the middle of each interval that `isSplit`. */
export function bisect(knots: readonly number[], isSplit: (interval: number) => boolean): number[] {
  const finer = [knots[0]];
  for (let i = 0; i + 1 < knots.length; i++) {
    if (isSplit(i)) finer.push((knots[i] + knots[i + 1]) / 2);
    finer.push(knots[i + 1]);
  }
  return finer;
}

function sizeNodes(
  centreline: Centreline,
  dynamics: Dynamics,
  region: Region,
  coarseness: number,
): Nodes {
  const { path } = centreline;
  const nodes: Nodes = { place: [], size: [], ceiling: [], wanted: [] };
  const add = (place: number, ceiling: number, wanted: number) => {
    nodes.size.push(Math.min(wanted, ceiling, nodes.ceiling.at(-1) ?? Infinity));
    nodes.place.push(place);
    nodes.ceiling.push(ceiling);
    nodes.wanted.push(wanted);
  };
  for (let piece = centreline.pieceAt(region.from), from = region.from; from < region.to; piece++) {
    const to = Math.min(region.to, path.station[piece + 1]);
    const tolerance = Math.max(
      centreline.toleranceAt(from),
      centreline.toleranceAt(to - 1e-3 * (to - from)),
    );
    // A spline that turns the table spans whole moves, however slow and long they are.
    const ofMove = centreline.dimension > 3 ? path.length[piece] / 2 : 0;
    const widest =
      Math.max(0.18 * dynamics.brakingDistance(piece), 1.8 * tolerance, ofMove) *
      Math.sqrt(coarseness);
    const isLine = path.kind[piece] === CurveKind.Line;
    const steps = isLine ? 1 : path.kind[piece] === CurveKind.Arc ? 2 : 8;
    for (let k = 0; k < steps; k++) {
      const u = from + ((to - from) * k) / steps;
      const middle = u + (to - from) / (2 * steps);
      let ceiling = widest;
      if (!isLine) {
        const own = centreline.toleranceAt(middle);
        const radius = 1 / jetCurvature(centreline.jetAt(middle), centreline.dimension);
        ceiling = Math.min(
          widest,
          Math.max(Math.sqrt(coarseness * own * radius), (coarseness * own) / 2),
        );
      }
      add(
        u,
        ceiling,
        k === 0 && from > region.from
          ? cornerSpacing(centreline, region, u, widest, coarseness)
          : Infinity,
      );
    }
    from = to;
  }
  add(region.to, Infinity, Infinity);
  return nodes;
}

const here = new Float64Array(MAX_AXES);
const bend = new Float64Array(MAX_AXES);

/**
 * The spacing at a junction, or Infinity if `widest` will do. It looks at the path's shape and not
 * at the one turn, so that many small turns add up and a zigzag within the tolerance does not.
 */
function cornerSpacing(
  centreline: Centreline,
  region: Region,
  u: number,
  widest: number,
  coarseness: number,
): number {
  const { dimension } = centreline;
  const allowed = coarseness * centreline.toleranceAt(u);
  const centre = centreline.pointAt(u);
  for (let a = 0; a < dimension; a++) here[a] = centre[a];
  const room = Math.min(u - region.from, region.to - u);
  // Near a region's end, the look cannot reach as far as the spacing it finds.
  let spacing = widest;
  for (let round = 0; round < 40; round++) {
    const look = Math.min(spacing, room);
    bend.fill(0);
    for (let side = -1; side <= 1; side += 2) {
      const point = centreline.pointAt(u + side * look);
      for (let a = 0; a < dimension; a++) bend[a] += point[a] - here[a];
    }
    let size2 = 0;
    for (let a = 0; a < dimension; a++) size2 += bend[a] * bend[a];
    const size = Math.sqrt(size2);
    if (size <= 1.02 * allowed) break;
    // On a curve the second difference goes as the square of the spacing, at a vertex as the spacing.
    spacing = look * (round < 3 ? Math.sqrt(allowed / size) : allowed / size);
  }
  return spacing < widest ? spacing : Infinity;
}
