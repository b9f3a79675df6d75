/** What a blend made of one corner, measured from the two paths and nothing else. */
import { createJet, CurveKind, D2, D3, jetCurvature, jetVector } from '../geometry/curves.ts';
import { evaluateByArcLength, pointAt } from '../geometry/evaluate.ts';
import { jetSharpness } from '../geometry/frenet.ts';
import { endJet, turnAngle } from '../geometry/junction.ts';
import { distanceToCurve } from '../geometry/nearest.ts';
import { parameterAtStation, type Path, stationAt } from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { peak, peakOf } from '../math/search.ts';
import { distance, norm, type Vector } from '../math/vector.ts';

export interface BlendShape {
  readonly continuity: 'G0' | 'G1' | 'G2' | 'G3';
  /** Along the programmed path, from where the tool leaves it to the vertex, and from there on. */
  readonly setbackBefore: number;
  readonly setbackAfter: number;
  readonly length: number;
  /** From the vertex to the tool's path. */
  readonly vertexDeviation: number;
  /** From the tool's path to the programmed moves. */
  readonly lineDeviation: number;
  /** Infinity at a step in the tangent. */
  readonly peakCurvature: number;
  /** Infinity at a step in the tangent or in curvature. */
  readonly peakSharpness: number;
  /** In X, Y and Z, or just the vertex if the corner is left as it is. */
  readonly polyline: readonly Vector[];
  /** The station of its point nearest the vertex. */
  readonly nearestStation: number;
}

/** Closer than this to the programmed path is on it. In mm. */
const ON_PATH = 1e-9;
/** A step in a derivative below this share of its largest value is rounding. */
const ROUNDING = 1e-6;
const SAMPLES = 96;
const POLYLINE_STEPS = 48;

const jet = createJet();
const other = createJet();

/** The distance from a point of the tool's path to the programmed pieces about its station. */
function offsetAt(path: Path, i: number, u: number, programmed: Path): number {
  const point = pointAt(path, i, u);
  const station = stationAt(path, i, u);
  const own = lastAtOrBefore(programmed.station, station, programmed.count);
  let least = Infinity;
  for (let k = Math.max(0, own - 1); k <= Math.min(programmed.count - 1, own + 1); k++) {
    const guess = parameterAtStation(programmed, k, station);
    least = Math.min(least, distanceToCurve(programmed, k, point, 0, guess));
  }
  return least;
}

/** The pieces that stand for the moves at a junction and are no part of them. */
function blendPieces(path: Path, programmed: Path, junction: number): number[] {
  const [from, , to] = programmed.station.subarray(junction);
  const isOff = (i: number) =>
    path.station[i + 1] > from + ON_PATH &&
    path.station[i] < to - ON_PATH &&
    [0.3, 0.7].some((share) => offsetAt(path, i, share * path.span[i], programmed) > ON_PATH);
  const off = [...path.kind.keys()].filter(isOff);
  if (off.length === 0) return off;
  return Array.from({ length: off[off.length - 1] - off[0] + 1 }, (_, k) => off[0] + k);
}

/** The highest value over some pieces, and where it is. */
function highest(path: Path, pieces: readonly number[], f: (i: number, u: number) => number) {
  const intervals = Math.max(6, Math.ceil(SAMPLES / pieces.length));
  let best = { value: -Infinity, piece: 0, u: 0 };
  for (const piece of pieces) {
    const span = path.span[piece];
    const value = peakOf((u) => f(piece, u), 0, span, intervals, 1e-7 * span);
    if (value > best.value) best = { value, piece, u: peak.x };
  }
  return best;
}

/** How many derivatives by arc length run on unbroken at the ends of all these pieces. */
function smoothnessAt(path: Path, joins: readonly number[], curvature: number, sharpness: number) {
  const vector = (of: typeof jet, order: number) => jetVector(of, order, path.axisCount);
  let smoothness = 3;
  for (const i of joins) {
    endJet(path, i, 1, jet);
    endJet(path, i + 1, 0, other);
    const steps = (order: number, size: number) =>
      distance(vector(jet, order), vector(other, order)) >
      ROUNDING * Math.max(size, norm(vector(jet, order)), ROUNDING);
    if (turnAngle(path, i) > ROUNDING) return 0;
    if (steps(D2, curvature)) smoothness = 1;
    else if (steps(D3, sharpness)) smoothness = Math.min(smoothness, 2);
  }
  return smoothness;
}

function polylineOf(path: Path, pieces: readonly number[]): Vector[] {
  const reached = [0];
  for (const i of pieces) reached.push(reached[reached.length - 1] + path.length[i]);
  return Array.from({ length: POLYLINE_STEPS + 1 }, (_, step) => {
    const along = (reached[pieces.length] * step) / POLYLINE_STEPS;
    const k = lastAtOrBefore(reached, along, pieces.length);
    const i = pieces[k];
    return pointAt(path, i, (path.span[i] * (along - reached[k])) / path.length[i]).slice(0, 3);
  });
}

export function measureBlend(path: Path, programmed: Path, junction: number): BlendShape {
  const { axisCount } = path;
  const station = programmed.station[junction + 1];
  const vertex = pointAt(programmed, junction + 1, 0);
  const blend = blendPieces(path, programmed, junction);
  const isSharp = blend.length === 0;
  const atVertex = lastAtOrBefore(path.station, station + ON_PATH, path.count);
  const pieces = isSharp ? [Math.max(0, atVertex - 1), atVertex] : blend;
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const peakOfJet = (f: () => number) =>
    highest(path, pieces, (i, u) => {
      if (path.kind[i] === CurveKind.Line) return 0;
      evaluateByArcLength(path, i, u, jet);
      return f();
    }).value;
  const curvature = peakOfJet(() => jetCurvature(jet, axisCount));
  const sharpness = peakOfJet(() => Math.abs(jetSharpness(jet, axisCount)));
  const joins = (isSharp ? [first] : [first - 1, ...pieces]).filter(
    (i) => i >= 0 && i + 1 < path.count,
  );
  const smoothness = smoothnessAt(path, joins, curvature, sharpness);
  const nearest = highest(path, pieces, (i, u) => -distance(pointAt(path, i, u), vertex));
  return {
    continuity: (['G0', 'G1', 'G2', 'G3'] as const)[smoothness],
    setbackBefore: isSharp ? 0 : Math.max(0, station - path.station[first]),
    setbackAfter: isSharp ? 0 : Math.max(0, path.station[last + 1] - station),
    length: blend.reduce((sum, i) => sum + path.length[i], 0),
    vertexDeviation: isSharp ? 0 : -nearest.value,
    lineDeviation: isSharp
      ? 0
      : highest(path, pieces, (i, u) => offsetAt(path, i, u, programmed)).value,
    peakCurvature: smoothness < 1 ? Infinity : curvature,
    peakSharpness: smoothness < 2 ? Infinity : sharpness,
    polyline: isSharp ? [vertex.slice(0, 3)] : polylineOf(path, pieces),
    nearestStation: isSharp ? station : stationAt(path, nearest.piece, nearest.u),
  };
}
