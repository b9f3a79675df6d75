/** Turns the part of a chain that a window shows into as few screen segments as look the same. */
import { type Box, type Pixel, type Projection, screenX, screenY, type Size } from './camera.ts';
import { type Bend, type Chain, middleOf, reachOf } from './chain.ts';
import { Polyline } from './polyline.ts';

/** All in pixels. */
export interface Detail {
  readonly window: Box;
  /** How far a segment may stray from the path. */
  readonly sag: number;
  /** The longest segment that may stand for several links, where links differ in colour. */
  readonly longestMerge?: number;
  /** The most vertices. The detail is coarsened until they suffice. */
  readonly budget?: number;
  /** The links to show, as the first and the one after the last. */
  readonly range?: readonly [first: number, end: number];
  /** Show only links of this style. */
  readonly style?: number;
}

const DEEPEST_BEND = 24;

export const screenBox = ({ width, height }: Size, margin = 0): Box => ({
  left: -margin,
  top: -margin,
  right: width + margin,
  bottom: height + margin,
});

/** The shares of a segment between which it is inside a box. */
const inside = { from: 0, to: 1 };

function clipAxis(start: number, change: number, low: number, high: number): boolean {
  if (change === 0) return start >= low && start <= high;
  const first = (low - start) / change;
  const second = (high - start) / change;
  inside.from = Math.max(inside.from, Math.min(first, second));
  inside.to = Math.min(inside.to, Math.max(first, second));
  return inside.from <= inside.to;
}

/** Whether a segment enters the box widened by `margin`. If so, `inside` says where. */
function clip(box: Box, margin: number, x0: number, y0: number, x1: number, y1: number): boolean {
  inside.from = 0;
  inside.to = 1;
  return (
    clipAxis(x0, x1 - x0, box.left - margin, box.right + margin) &&
    clipAxis(y0, y1 - y0, box.top - margin, box.bottom + margin)
  );
}

/** Adds the part of a segment that lies in the box. */
export function addClipped(
  out: Polyline,
  box: Box,
  x0: number,
  y0: number,
  from: number,
  x1: number,
  y1: number,
  to: number,
): void {
  if (!clip(box, 0, x0, y0, x1, y1)) return;
  const head = inside.from;
  const tail = 1 - inside.to;
  out.addSegment(
    x0 + head * (x1 - x0),
    y0 + head * (y1 - y0),
    from + head * (to - from),
    x1 - tail * (x1 - x0),
    y1 - tail * (y1 - y0),
    to - tail * (to - from),
  );
}

/** Appends to `out`. */
export function flatten(chain: Chain, view: Projection, detail: Detail, out: Polyline): void {
  const { window, style, budget = Infinity, range = [0, chain.count] } = detail;
  const { points, stride, isMixed } = chain;
  const start = out.count;
  let coarseness = 1;
  const isFull = () => out.count - start > budget;

  const addBend = (link: number, { parts, pointAt }: Bend) => {
    const halve = (
      a: number,
      x0: number,
      y0: number,
      b: number,
      x1: number,
      y1: number,
      depth: number,
    ) => {
      const middle = pointAt((a + b) / 2);
      const x = screenX(view, middle);
      const y = screenY(view, middle);
      const sag = Math.hypot(x - (x0 + x1) / 2, y - (y0 + y1) / 2);
      if (!clip(window, 2 * sag, x0, y0, x1, y1)) return;
      if (sag <= detail.sag * coarseness || depth === DEEPEST_BEND) {
        addClipped(out, window, x0, y0, link + a, x1, y1, link + b);
      } else {
        halve(a, x0, y0, (a + b) / 2, x, y, depth + 1);
        halve((a + b) / 2, x, y, b, x1, y1, depth + 1);
      }
    };
    let x0 = screenX(view, points, link * stride);
    let y0 = screenY(view, points, link * stride);
    const steps = Math.min(parts, budget >>> 2 || parts);
    for (let k = 1; k <= steps && !isFull(); k++) {
      const end = pointAt(k / steps);
      const x1 = screenX(view, end);
      const y1 = screenY(view, end);
      halve((k - 1) / steps, x0, y0, k / steps, x1, y1, 0);
      x0 = x1;
      y0 = y1;
    }
  };

  const visit = (first: number, x0: number, y0: number, end: number, x1: number, y1: number) => {
    if (end <= range[0] || first >= range[1] || isFull()) return;
    const middle = middleOf(first, end);
    const isUniform = end - first === 1 || !isMixed[middle];
    if (isUniform && style !== undefined && chain.style[first] !== style) return;
    const reach = reachOf(chain, first, end) * view.scale;
    if (!clip(window, reach, x0, y0, x1, y1)) return;
    const isStraight = reach <= detail.sag * coarseness;
    if (end - first === 1) {
      if (isStraight || !chain.curved) addClipped(out, window, x0, y0, first, x1, y1, end);
      else addBend(first, chain.curved.bend(first));
      return;
    }
    if (isStraight && first >= range[0] && end <= range[1]) {
      const longest = coarseness * (isUniform ? (detail.longestMerge ?? Infinity) : 1);
      if ((x1 - x0) ** 2 + (y1 - y0) ** 2 <= longest * longest) {
        return addClipped(out, window, x0, y0, first, x1, y1, end);
      }
    }
    const x = screenX(view, points, middle * stride);
    const y = screenY(view, points, middle * stride);
    visit(first, x0, y0, middle, x, y);
    visit(middle, x, y, end, x1, y1);
  };

  if (chain.count === 0) return;
  const last = chain.count * stride;
  for (; ; coarseness *= 3) {
    out.count = start;
    visit(
      0,
      screenX(view, points),
      screenY(view, points),
      chain.count,
      screenX(view, points, last),
      screenY(view, points, last),
    );
    if (!isFull()) return;
  }
}

const nearby = new Polyline();

/** The place on the chain nearest to a pixel, if there is one within `radius`. */
export function pick(
  chain: Chain,
  view: Projection,
  [px, py]: Pixel,
  radius: number,
  range?: Detail['range'],
): number | undefined {
  const window = { left: px - radius, top: py - radius, right: px + radius, bottom: py + radius };
  flatten(
    chain,
    view,
    { window, range, sag: 0.05, longestMerge: 0.1, budget: 20_000 },
    nearby.clear(),
  );
  const { x, y, place, joined, count } = nearby;
  let best: number | undefined;
  let least = radius;
  for (let k = 1; k < count; k++) {
    if (!joined[k]) continue;
    const dx = x[k] - x[k - 1];
    const dy = y[k] - y[k - 1];
    const along = ((px - x[k - 1]) * dx + (py - y[k - 1]) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.min(1, Math.max(0, along));
    const distance = Math.hypot(x[k - 1] + share * dx - px, y[k - 1] + share * dy - py);
    if (distance >= least) continue;
    least = distance;
    best = place[k - 1] + share * (place[k] - place[k - 1]);
  }
  return best;
}
