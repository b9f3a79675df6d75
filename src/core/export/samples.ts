/** A path as a fine polyline, which the fit follows and the check measures. */
import { createJet, CurveKind, type Curves, D1, jetVector } from '../geometry/curves.ts';
import { evaluateByArcLength } from '../geometry/evaluate.ts';
import { distanceToSegment } from '../geometry/nearest.ts';
import { angleBetween, type Vector } from '../math/vector.ts';

export interface Sample {
  readonly u: number;
  readonly point: Vector;
  readonly tangent: Vector;
}

const MAX_DEPTH = 20;
const jet = createJet();

function sampleAt(curves: Curves, i: number, u: number): Sample {
  evaluateByArcLength(curves, i, u, jet);
  return { u, point: jetVector(jet, 0, 3), tangent: jetVector(jet, D1, 3) };
}

/**
 * Curve i from one parameter to another, both included. No chord sags by more than `sag`, and
 * none that is longer than `sag` turns by more than `turn`.
 */
export function sampleCurve(
  curves: Curves,
  i: number,
  [from, to]: readonly [number, number],
  sag: number,
  turn = 1,
): Sample[] {
  const samples = [sampleAt(curves, i, from)];
  const refine = (a: Sample, b: Sample, depth: number): void => {
    // Off centre, so that no whole number of turns can look like none.
    const middle = sampleAt(curves, i, a.u + 0.49 * (b.u - a.u));
    const length = (curves.length[i] * (b.u - a.u)) / curves.span[i];
    const bend = angleBetween(a.tangent, middle.tangent) + angleBetween(middle.tangent, b.tangent);
    const strays =
      (length * bend) / 8 > sag ||
      distanceToSegment(middle.point, [...a.point, ...b.point], 0, 3, 3) > sag;
    if (depth < MAX_DEPTH && length > sag && (strays || bend > turn)) {
      refine(a, middle, depth + 1);
      refine(middle, b, depth + 1);
    } else samples.push(b);
  };
  const last = sampleAt(curves, i, to);
  if (curves.kind[i] === CurveKind.Line) samples.push(last);
  else refine(samples[0], last, 0);
  return samples;
}
