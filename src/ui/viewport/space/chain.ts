/**
 * A path of any length as a binary tree of capsules: each run of links lies within a known reach of
 * its own chord. One pass builds it, and it serves culling, level of detail and picking alike.
 */
import type { Vector } from '../../../core/math/vector.ts';

/** A curved link, from share 0 to share 1. */
export interface Bend {
  /** How many equal parts are each simple enough to be judged by their midpoint. */
  readonly parts: number;
  pointAt(share: number): ArrayLike<number>;
}

export interface Links {
  /** Link i runs from point i to point i + 1. */
  readonly count: number;
  /** X, Y and Z lead each point's `stride` values. */
  readonly points: Float64Array;
  readonly stride: number;
  /** Links that differ in this are drawn differently, and so are not merged. */
  readonly style: ArrayLike<number>;
  /** A bound on how far each link strays from its chord, and the curve of one that does. */
  readonly curved?: { readonly bow: Float32Array; bend(link: number): Bend };
}

/** A run of links is stored under the point that halves it, which no other run shares. */
export interface Chain extends Links {
  readonly reach: Float32Array;
  readonly isMixed: Uint8Array;
}

export const middleOf = (first: number, end: number): number => (first + end) >>> 1;

export function reachOf(chain: Chain, first: number, end: number): number {
  return end - first > 1 ? chain.reach[middleOf(first, end)] : (chain.curved?.bow[first] ?? 0);
}

/** How far point p lies from the chord between points a and b, all given as offsets. */
function offChord(points: Float64Array, p: number, a: number, b: number): number {
  const ex = points[b] - points[a];
  const ey = points[b + 1] - points[a + 1];
  const ez = points[b + 2] - points[a + 2];
  const x = points[p] - points[a];
  const y = points[p + 1] - points[a + 1];
  const z = points[p + 2] - points[a + 2];
  const share = Math.min(
    1,
    Math.max(0, (x * ex + y * ey + z * ez) / (ex * ex + ey * ey + ez * ez) || 0),
  );
  return Math.sqrt((x - share * ex) ** 2 + (y - share * ey) ** 2 + (z - share * ez) ** 2);
}

export function buildChain(links: Links): Chain {
  const { count, points, stride, style } = links;
  const reach = new Float32Array(count + 1);
  const isMixed = new Uint8Array(count + 1);
  const bow = links.curved?.bow ?? new Float32Array(count);
  const build = (first: number, end: number): void => {
    const middle = middleOf(first, end);
    let widest = 0;
    let mixed = style[middle - 1] === style[middle] ? 0 : 1;
    for (let from = first, to = middle; from < end; from = to, to = end) {
      if (to - from > 1) {
        build(from, to);
        mixed |= isMixed[middleOf(from, to)];
      }
      widest = Math.max(widest, to - from > 1 ? reach[middleOf(from, to)] : bow[from]);
    }
    reach[middle] = widest + offChord(points, middle * stride, first * stride, end * stride);
    isMixed[middle] = mixed;
  };
  if (count > 1) build(0, count);
  return { ...links, reach, isMixed };
}

/** The point at `place`: a link's number plus the share of it that is done. */
export function chainPoint(chain: Links, place: number): number[] {
  const { count, points, stride, curved } = chain;
  const link = Math.max(0, Math.min(Math.floor(place), count - 1));
  const share = place - link;
  if (share > 0 && share < 1 && curved?.bow[link]) {
    const point = curved.bend(link).pointAt(share);
    return [point[0], point[1], point[2]];
  }
  return [0, 1, 2].map((a) => {
    const start = points[link * stride + a];
    return share === 0 ? start : (1 - share) * start + share * points[(link + 1) * stride + a];
  });
}

/** The least and greatest value along a unit vector, to about a thousandth of the size. */
export function extentOf(
  chain: Chain,
  direction: Vector,
  range: readonly [first: number, end: number],
): [low: number, high: number] {
  const { points, stride, count } = chain;
  const [x, y, z] = direction;
  const valueOf = (p: ArrayLike<number>, at = 0) => x * p[at] + y * p[at + 1] + z * p[at + 2];
  let low = valueOf(points, range[0] * stride);
  let high = low;
  let slack = 0;
  const include = (value: number) => {
    low = Math.min(low, value);
    high = Math.max(high, value);
  };
  const visit = (first: number, end: number): void => {
    if (end <= range[0] || first >= range[1]) return;
    if (first >= range[0] && end <= range[1]) {
      const start = valueOf(points, first * stride);
      const finish = valueOf(points, end * stride);
      include(start);
      include(finish);
      slack = Math.max(slack, reachOf(chain, first, end) / 2000);
      const reach = reachOf(chain, first, end) - slack;
      if (reach <= 0) return;
      if (Math.min(start, finish) - reach >= low && Math.max(start, finish) + reach <= high) return;
    }
    if (end - first > 1) {
      visit(first, middleOf(first, end));
      visit(middleOf(first, end), end);
    } else if (chain.curved) {
      const { parts, pointAt } = chain.curved.bend(first);
      for (let k = 1; k < 8 * parts; k++) include(valueOf(pointAt(k / (8 * parts))));
    }
  };
  visit(0, count);
  return [low, high];
}
