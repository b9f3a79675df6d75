/** The curves that a blend has put in, corner by corner, exactly: enough to draw them elsewhere. */
import { CurveKind } from '../geometry/curves.ts';
import { pointAt } from '../geometry/evaluate.ts';
import { distanceToCurve } from '../geometry/nearest.ts';
import { placeAtStation, type Path } from '../geometry/path.ts';
import { addScaled, scale, type Vector } from '../math/vector.ts';
import type { Plan } from '../pipeline/plan.ts';

export type FilletCurve =
  | { kind: 'bezier'; controlPoints: Vector[]; weights?: Vector }
  | { kind: 'arc'; start: Vector; middle: Vector; end: Vector; centre: Vector; sweep: number }
  | {
      kind: 'clothoid';
      start: Vector;
      end: Vector;
      tangent: Vector;
      normal: Vector;
      curvature: number;
      sharpness: number;
      length: number;
    };

export interface Fillet {
  /** The line of the move that ends at the vertex. */
  readonly line: number;
  readonly vertex: Vector;
  readonly tolerance: number;
  readonly curves: FilletCurve[];
}

/** A piece this near the programmed path is a part of it. In mm. */
const ON_PATH = 1e-9;

/** The Bernstein coefficients of a polynomial in ascending powers of u, over 0 to `span`. */
function bernstein(powers: Float64Array, span: number): number[] {
  const degree = powers.length - 1;
  return Array.from(powers, (_, i) => {
    let sum = 0;
    for (let k = 0, ratio = 1; k <= i; ratio *= (i - k) / (degree - k), k++)
      sum += ratio * powers[k] * span ** k;
    return sum;
  });
}

function curveOf(path: Path, i: number): FilletCurve {
  const { axisCount: n, kind, span } = path;
  const data = path.data.subarray(path.offset[i], path.offset[i + 1]);
  const [start, end] = [pointAt(path, i, 0), pointAt(path, i, span[i])];
  const vector = (at: number) => Array.from(data.subarray(at, at + n));
  if (kind[i] === CurveKind.Line) return { kind: 'bezier', controlPoints: [start, end] };
  if (kind[i] === CurveKind.Arc) {
    const centre = addScaled(start, vector(3 + n), -data[0]);
    const middle = pointAt(path, i, span[i] / 2);
    return { kind: 'arc', start, middle, end, centre, sweep: data[2] * span[i] };
  }
  if (kind[i] === CurveKind.Clothoid) {
    const [curvature, sharpness] = data;
    const [tangent, normal] = [vector(2 + n), vector(2 + 2 * n)];
    return { kind: 'clothoid', start, end, tangent, normal, curvature, sharpness, length: span[i] };
  }
  const size = data[0] + 1;
  const column = (a: number) => bernstein(data.subarray(1 + a * size, 1 + (a + 1) * size), span[i]);
  const columns = start.map((_, a) => column(a));
  const points = columns[0].map((_, k) => columns.map((values) => values[k]));
  if (kind[i] === CurveKind.Polynomial) return { kind: 'bezier', controlPoints: points };
  const weights = column(n);
  return { kind: 'bezier', controlPoints: points.map((p, k) => scale(p, 1 / weights[k])), weights };
}

/** One section's fillets. A curve that serves several corners goes to the one nearest its middle. */
export function* filletsOf({ toolpath, sections }: Plan, section: number): Generator<Fillet> {
  const { path: programmed, firstMove } = toolpath.sections[section];
  const { path } = sections[section];
  const { station, count } = programmed;
  let fillet: Fillet | undefined;
  let last = -1;
  for (let i = 0; i < path.count && count > 1; i++) {
    const middle = (path.station[i] + path.station[i + 1]) / 2;
    const [piece, u] = placeAtStation(programmed, middle);
    const share = (middle - station[piece]) / (station[piece + 1] - station[piece]);
    const isOnPath = (part: number) =>
      distanceToCurve(programmed, piece, pointAt(path, i, part * path.span[i]), 0, u) < ON_PATH;
    if ([0, 0.3, 0.5, 1].every(isOnPath)) continue;
    const junction = Math.max(0, Math.min(count - 2, share < 0.5 ? piece - 1 : piece));
    if (!fillet || junction !== last) {
      if (fillet) yield fillet;
      fillet = {
        line: toolpath.program.line[firstMove + programmed.move[junction]],
        vertex: pointAt(programmed, junction, programmed.span[junction]),
        tolerance: programmed.cornerTolerance[junction],
        curves: [],
      };
      last = junction;
    }
    fillet.curves.push(curveOf(path, i));
  }
  if (fillet) yield fillet;
}
