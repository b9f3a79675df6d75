/** Lays exact parts and splines end to end into the smoothed path. */
import { type Path, PathBuilder, type ProgrammedPath, stretchesOf } from '../../geometry/path.ts';
import type { BlendContext } from '../blend.ts';
import { Centreline } from './centreline.ts';
import { Dynamics } from './dynamics.ts';
import { RegionFit } from './region-fit.ts';
import { findRegions } from './regions.ts';
import { cubicOf, type Spline } from './spline.ts';

/** Returns `programmed` itself if there is nothing to smooth. */
export function smooth(
  programmed: ProgrammedPath,
  { limits, optionsAt, note }: BlendContext<{ readonly inside: boolean }>,
  progress: (fraction: number) => void,
): Path {
  const { station, stop, count } = programmed;
  const centreline = new Centreline(programmed);
  const dynamics = new Dynamics(programmed, limits);
  const out = new PathBuilder(programmed.axisCount);
  let fit: RegionFit | undefined;
  for (const [first, end] of stretchesOf(programmed)) {
    let done = station[first];
    for (const region of findRegions(centreline, dynamics, first, end)) {
      fit ??= new RegionFit(centreline, dynamics);
      // One spline has one manner, so a corner that must stay inside decides for its whole region.
      let staysInside = false;
      for (let i = centreline.pieceAt(region.from); station[i + 1] < region.to; i++)
        staysInside ||= optionsAt(i).inside;
      const spline = fit.run(region, staysInside, (u) => progress(u / station[count]));
      if (!spline) {
        note(
          region.from,
          'no smooth path was found within the tolerance near here, so the path stays exact',
        );
        continue;
      }
      addExact(out, centreline, done, region.from);
      addSpline(out, centreline, spline);
      done = region.to;
    }
    addExact(out, centreline, done, station[end]);
    out.label(station[end], 0, stop[end - 1]);
  }
  return fit ? out.finishPath() : programmed;
}

/** Appends the centre line itself between two places. */
function addExact(out: PathBuilder, centreline: Centreline, from: number, to: number): void {
  const { path } = centreline;
  for (let i = centreline.pieceAt(from); i < path.count && path.station[i] < to; i++) {
    const start = centreline.parameterAt(i, from);
    const end = centreline.parameterAt(i, to);
    if (end > start) out.copyPiece(path, i, start, end);
  }
}

const basis = new Float64Array(16);
const cubic = new Float64Array(4);

/** Appends a cubic for each interval, cut again wherever the feed changes. */
function addSpline(out: PathBuilder, centreline: Centreline, spline: Spline): void {
  const { station, feed, axisCount } = centreline.path;
  const { knots } = spline;
  const coefficients = new Float64Array(4 * axisCount);
  const rest = centreline.pointAt(knots[0]);
  for (let a = 3; a < axisCount; a++) coefficients[4 * a] = rest[a];
  for (let i = 0; i < spline.intervalCount; i++) {
    spline.basisOf(i, basis, 0);
    for (let from = knots[i]; from < knots[i + 1];) {
      let piece = centreline.pieceAt(from);
      const ownFeed = feed[piece];
      while (station[piece + 1] < knots[i + 1] && feed[piece + 1] === ownFeed) piece++;
      const to = Math.min(knots[i + 1], station[piece + 1]);
      const x = from - knots[i];
      for (let a = 0; a < 3; a++) {
        cubicOf(basis, 0, spline.points, 3 * i + a, cubic, 0);
        coefficients[4 * a] = cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3]));
        coefficients[4 * a + 1] = cubic[1] + x * (2 * cubic[2] + 3 * x * cubic[3]);
        coefficients[4 * a + 2] = cubic[2] + 3 * x * cubic[3];
        coefficients[4 * a + 3] = cubic[3];
      }
      out.addPolynomial(3, coefficients, to - from);
      out.label(centreline.stationAt(to), ownFeed);
      out.paced[out.count - 1] = 1;
      from = to;
    }
  }
}
