/** Lays exact parts and splines end to end into the smoothed path. */
import {
  type Path,
  PathBuilder,
  type ProgrammedPath,
  stationAt,
  stretchesOf,
} from '../../geometry/path.ts';
import type { BlendContext } from '../blend.ts';
import { Centreline } from './centreline.ts';
import { Dynamics } from './dynamics.ts';
import { poseSpace } from './pose-space.ts';
import { RegionFit } from './region-fit.ts';
import { findRegions } from './regions.ts';
import { cubicOf, type Spline } from './spline.ts';

/** Returns `programmed` itself if there is nothing to smooth. */
export function smooth(
  programmed: ProgrammedPath,
  { limits, optionsAt, note }: BlendContext<{ readonly inside: boolean }>,
  progress: (fraction: number) => void,
): Path {
  const space = poseSpace(programmed, limits);
  const { station, stop, count } = space.path;
  const centreline = new Centreline(space.path, space.dimension);
  const dynamics = new Dynamics(space.path, space.limits);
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
          stationOf(programmed, centreline, region.from),
          'no smooth path was found within the tolerance near here, so the path stays exact',
        );
        continue;
      }
      addExact(out, programmed, centreline, done, region.from);
      // With angles in it the parameter is no arc length, so it can pace only a whole stretch.
      const isPaced = space.dimension === 3 || (region.restsAtStart && region.restsAtEnd);
      addSpline(out, programmed, centreline, spline, space.radius, isPaced);
      done = region.to;
    }
    addExact(out, programmed, centreline, done, station[end]);
    out.label(programmed.station[end], 0, stop[end - 1]);
  }
  return fit ? out.finishPath() : programmed;
}

/** The parameter of the programmed piece at the centre line's place u. */
function parameterOf(programmed: Path, centreline: Centreline, piece: number, u: number): number {
  const own = centreline.parameterAt(piece, u);
  return programmed === centreline.path
    ? own
    : programmed.span[piece] * (own / centreline.path.span[piece]);
}

function stationOf(programmed: Path, centreline: Centreline, u: number): number {
  if (programmed === centreline.path) return centreline.stationAt(u);
  const piece = centreline.pieceAt(u);
  return stationAt(programmed, piece, parameterOf(programmed, centreline, piece, u));
}

/** Appends the programmed path itself between two places. */
function addExact(
  out: PathBuilder,
  programmed: Path,
  centreline: Centreline,
  from: number,
  to: number,
): void {
  const { path } = centreline;
  for (let i = centreline.pieceAt(from); i < path.count && path.station[i] < to; i++) {
    const start = parameterOf(programmed, centreline, i, from);
    const end = parameterOf(programmed, centreline, i, to);
    if (end > start) out.copyPiece(programmed, i, start, end);
  }
}

const basis = new Float64Array(16);
const cubic = new Float64Array(4);

/** Appends a cubic for each interval, cut again wherever the feed, or the pace of the stations, changes. */
function addSpline(
  out: PathBuilder,
  programmed: Path,
  centreline: Centreline,
  spline: Spline,
  radius: number,
  isPaced: boolean,
): void {
  const { station, axisCount } = centreline.path;
  const { feed } = programmed;
  const { knots, dimension } = spline;
  const coefficients = new Float64Array(4 * axisCount);
  const rest = centreline.pointAt(knots[0]);
  for (let a = dimension; a < axisCount; a++) coefficients[4 * a] = rest[a];
  for (let i = 0; i < spline.intervalCount; i++) {
    spline.basisOf(i, basis, 0);
    for (let from = knots[i]; from < knots[i + 1];) {
      let piece = centreline.pieceAt(from);
      const ownFeed = feed[piece];
      while (dimension === 3 && station[piece + 1] < knots[i + 1] && feed[piece + 1] === ownFeed)
        piece++;
      const to = Math.min(knots[i + 1], station[piece + 1]);
      const x = from - knots[i];
      for (let a = 0; a < dimension; a++) {
        cubicOf(basis, 0, spline.points, dimension * i + a, dimension, cubic, 0);
        if (a >= 3) for (let k = 0; k < 4; k++) cubic[k] /= radius;
        coefficients[4 * a] = cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3]));
        coefficients[4 * a + 1] = cubic[1] + x * (2 * cubic[2] + 3 * x * cubic[3]);
        coefficients[4 * a + 2] = cubic[2] + 3 * x * cubic[3];
        coefficients[4 * a + 3] = cubic[3];
      }
      // The basis leaves rounding, which would show in the first setpoint.
      if (out.count === 0 && dimension === 3)
        for (let a = 0; a < 3; a++) coefficients[4 * a] = rest[a];
      out.addPolynomial(3, coefficients, to - from);
      out.label(stationOf(programmed, centreline, to), ownFeed);
      out.paced[out.count - 1] = Number(isPaced);
      from = to;
    }
  }
}
