import { clamp } from '../math/vector.ts';
import { CurveKind, createJet, type Curves, D1, D2 } from './curves.ts';
import { evaluate } from './evaluate.ts';

const jet = createJet();

/** The parameter at which the last `distanceToCurve` found its nearest point. */
export const nearest = { u: 0 };

/**
 * The distance from the point at `points[at…]` to curve i. It is exact for a line. On any other
 * curve it descends from `guess` to the nearest local minimum, so it never underestimates.
 */
export function distanceToCurve(
  curves: Curves,
  i: number,
  points: ArrayLike<number>,
  at: number,
  guess: number,
): number {
  const n = curves.axisCount;
  const span = curves.span[i];
  const isLine = curves.kind[i] === CurveKind.Line;
  let best = Infinity;
  let u = guess;
  let step = 0;
  for (let iteration = 0; iteration < 40; iteration++) {
    evaluate(curves, i, u, jet);
    let squared = 0;
    let slope = 0;
    let speed2 = 0;
    let bend = 0;
    for (let a = 0; a < n; a++) {
      const offset = jet[a] - points[at + a];
      squared += offset * offset;
      slope += offset * jet[D1 + a];
      speed2 += jet[D1 + a] * jet[D1 + a];
      bend += offset * jet[D2 + a];
    }
    if (squared < best) {
      best = squared;
      nearest.u = u;
      if (speed2 === 0 || (isLine && iteration > 0)) break;
      step = clamp(u - slope / Math.max(speed2 + bend, speed2 / 8), 0, span) - u;
    } else {
      step /= 2;
    }
    if (step * step * speed2 <= 1e-12 * best + 1e-26) break;
    u = nearest.u + step;
  }
  return Math.sqrt(best);
}

/** The distance from the point at `point[0…]` to the segment between `ends[from…]` and `ends[to…]`. */
export function distanceToSegment(
  point: ArrayLike<number>,
  ends: ArrayLike<number>,
  from: number,
  to: number,
  axisCount: number,
): number {
  let along = 0;
  let length2 = 0;
  for (let a = 0; a < axisCount; a++) {
    const edge = ends[to + a] - ends[from + a];
    along += (point[a] - ends[from + a]) * edge;
    length2 += edge * edge;
  }
  const share = length2 > 0 ? clamp(along / length2, 0, 1) : 0;
  let squared = 0;
  for (let a = 0; a < axisCount; a++) {
    squared += (point[a] - ends[from + a] - share * (ends[to + a] - ends[from + a])) ** 2;
  }
  return Math.sqrt(squared);
}
