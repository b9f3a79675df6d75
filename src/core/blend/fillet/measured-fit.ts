/** Sizes a fillet of equal setbacks between lines and arcs in space, by measuring its deviation. */
import { CurveKind, createJet, D1, D2, type Jet, jetCurvature } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';
import { endJet } from '../../geometry/junction.ts';
import { distanceToCurve } from '../../geometry/nearest.ts';
import { peakOf } from '../../math/search.ts';
import { clamp } from '../../math/vector.ts';
import type { Corner } from './corner.ts';
import type { Fillet } from './fillet.ts';

/** A fillet replaces at most this angle of an arc, in radians. */
const LARGEST_SWEEP = 1;
/** A fillet is accepted between these shares of the tolerance. */
const FULL_LOW = 0.9995;
const FULL_HIGH = 0.9999;

const jet = createJet();

/** The fillet's jet at a parameter that runs on through its curves, each of span 1. */
function jetAt({ curves }: Fillet, t: number, out: Jet): void {
  const i = Math.min(Math.floor(t), curves.count - 1);
  evaluate(curves, i, t - i, out);
}

/** Sets the fillet's middle, and returns its distance from the vertex. */
function findMiddle({ vertex }: Corner, fillet: Fillet): number {
  const whole = fillet.curves.count;
  let t = whole / 2;
  let least = Infinity;
  for (let iteration = 0; iteration < 20; iteration++) {
    jetAt(fillet, t, jet);
    let squared = 0;
    let slope = 0;
    let speed2 = 0;
    let bend = 0;
    for (let a = 0; a < 3; a++) {
      const offset = jet[a] - vertex[a];
      squared += offset * offset;
      slope += offset * jet[D1 + a];
      speed2 += jet[D1 + a] * jet[D1 + a];
      bend += offset * jet[D2 + a];
    }
    if (squared < least) [least, fillet.middle] = [squared, t];
    const step = slope / Math.max(speed2 / 4, speed2 + bend);
    if (!(step * step * speed2 > 1e-10 * least + 1e-26)) break;
    t = clamp(t - step, t / 4, (t + 3 * whole) / 4);
  }
  return Math.sqrt(least);
}

/**
 * The two-way distance to the path replaced, rough if far below the tolerance. Each half of the
 * fillet is measured against its own move, whose points its feet then cover.
 */
function deviationOf(corner: Corner, fillet: Fillet): number {
  const { path, junction } = corner;
  const fromVertex = findMiddle(corner, fillet);
  const { middle, before, after } = fillet;
  const rest = fillet.curves.count - middle;
  const offFirst = (share: number) => {
    jetAt(fillet, share * middle, jet);
    return distanceToCurve(path, junction, jet, 0, path.span[junction] - (1 - share) * before);
  };
  const offSecond = (share: number) => {
    jetAt(fillet, middle + (1 - share) * rest, jet);
    return distanceToCurve(path, junction + 1, jet, 0, (1 - share) * after);
  };
  const rough = Math.max(fromVertex, offFirst(0.55), offSecond(0.55));
  if (rough < corner.tolerance / 20) return rough;
  return Math.max(fromVertex, peakOf(offFirst, 0, 1, 6, 2e-3), peakOf(offSecond, 0, 1, 6, 2e-3));
}

/** The curvature at the vertex of the move before it (0) or after it (1). */
function curvatureOf({ path, junction }: Corner, side: 0 | 1): number {
  endJet(path, junction + side, side === 0 ? 1 : 0, jet);
  return jetCurvature(jet, path.axisCount);
}

export function joinsLinesOrArcs({ path, junction }: Corner): boolean {
  return path.kind[junction] <= CurveKind.Arc && path.kind[junction + 1] <= CurveKind.Arc;
}

/**
 * Leaves in `fillet` the largest that `build` makes within the tolerance, the room and `size`.
 * `build` adds curves of span 1 for a setback, or returns false; so does this, if all its tries do.
 */
export function fitByMeasuring(
  corner: Corner,
  size: number | null,
  fillet: Fillet,
  build: (setback: number) => boolean,
): boolean {
  const { tolerance, turn } = corner;
  const [first, second] = [curvatureOf(corner, 0), curvatureOf(corner, 1)];
  const largest = corner.fitSetback(
    Math.min(size ?? Infinity, LARGEST_SWEEP / Math.max(first, second)),
  );
  const loadAt = (setback: number) => {
    fillet.curves.clear();
    fillet.before = fillet.after = setback;
    return build(setback) ? deviationOf(corner, fillet) / tolerance : NaN;
  };
  // The deviation is roughly linear in the kink and quadratic in the bends.
  const linear = Math.sin(turn / 2) / 3;
  const guess =
    (2 * tolerance) / (linear + Math.sqrt(linear ** 2 + 0.01 * (first + second) * tolerance));
  let setback = size === null ? corner.fitSetback(Math.min(guess, largest)) : largest;
  let [low, high, lastSetback, lastLoad] = [0, Infinity, NaN, NaN];
  for (let round = 0, failures = 0; round < 30 && failures < 8; round++) {
    const load = loadAt(setback);
    if (load <= FULL_HIGH && (load >= FULL_LOW || setback === largest)) return true;
    if (load <= FULL_HIGH) low = setback;
    else high = setback;
    if (load > FULL_HIGH && size !== null) fillet.isOversized = true;
    if (Number.isNaN(load)) failures++;
    const power = Math.log(load / lastLoad) / Math.log(setback / lastSetback);
    const factor = ((FULL_LOW + FULL_HIGH) / 2 / load) ** (1 / clamp(power || 1, 0.3, 4));
    [lastSetback, lastLoad] = [setback, load];
    const next = Math.min(largest, setback * factor);
    setback = corner.fitSetback(
      next > low && next < high ? next : (low + Math.min(high, largest)) / 2,
    );
    if (setback <= low * 1.0001 && setback < largest) break;
  }
  return low > 0 && loadAt(low) <= 1;
}
