/** The size of what a program cuts, over X, Y and Z. */
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { createJet, D1 } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { addNurbs } from '../geometry/nurbs.ts';
import { ARC_SIZE, ArcField, MoveKind, type Program, programPoint } from './program.ts';

export interface ProgramMeasures {
  readonly feedLengthMm: number;
  /** Feed moves that change X, Y or Z. */
  readonly feedMoves: number;
  /** Around the whole of every feed move. Without any, the end point. */
  readonly bounds: { readonly min: number[]; readonly max: number[] };
  readonly end: number[];
}

type Include = (axis: number, value: number) => void;

const QUARTER = Math.PI / 2;
/** Each knot span is searched for turning points in this many steps. */
const SPAN_STEPS = 32;

export function measureProgram(program: Program): ProgramMeasures {
  const { points, kind, moveCount } = program;
  const n = program.axes.length;
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  const include: Include = (axis, value) => {
    if (value < min[axis]) min[axis] = value;
    if (value > max[axis]) max[axis] = value;
  };
  let feedLengthMm = 0;
  let feedMoves = 0;
  for (let move = 0; move < moveCount; move++) {
    if (kind[move] === MoveKind.Rapid) continue;
    const at = move * n;
    const length =
      kind[move] === MoveKind.Arc
        ? measureArc(program, move, include)
        : kind[move] === MoveKind.Spline
          ? measureSpline(program, move, include)
          : Math.hypot(
              points[at + n] - points[at],
              points[at + n + 1] - points[at + 1],
              points[at + n + 2] - points[at + 2],
            );
    if (length === 0) continue;
    feedLengthMm += length;
    feedMoves++;
    for (let a = 0; a < 3; a++) {
      include(a, points[at + a]);
      include(a, points[at + n + a]);
    }
  }
  const end = programPoint(program, moveCount).slice(0, 3);
  return {
    feedLengthMm,
    feedMoves,
    bounds: feedMoves > 0 ? { min, max } : { min: end, max: end },
    end,
  };
}

function measureArc(program: Program, move: number, include: Include): number {
  const arc = program.arcs.subarray(program.shape[move] * ARC_SIZE);
  const normal = arc[ArcField.Normal];
  const plane = [(normal + 1) % 3, (normal + 2) % 3];
  const centre = [arc[ArcField.CentreFirst], arc[ArcField.CentreSecond]];
  const sweep = arc[ArcField.Sweep];
  const ends = [programPoint(program, move), programPoint(program, move + 1)];
  const [from, to] = ends.map((point) => plane.map((a, i) => point[a] - centre[i]));
  const radius = (Math.hypot(from[0], from[1]) + Math.hypot(to[0], to[1])) / 2;
  const low = Math.atan2(from[1], from[0]) + Math.min(0, sweep);
  const high = low + Math.min(Math.abs(sweep), 4 * QUARTER);
  for (let k = Math.ceil(low / QUARTER); k * QUARTER <= high; k++) {
    include(plane[k & 1], centre[k & 1] + (k & 2 ? -radius : radius));
  }
  return Math.hypot(radius * sweep, ends[1][normal] - ends[0][normal]);
}

function measureSpline(program: Program, move: number, include: Include): number {
  const spline = program.splines[program.shape[move]];
  const curves = new CurvesBuilder(3);
  addNurbs(curves, { ...spline, points: spline.points.map((point) => point.slice(0, 3)) });
  const jet = createJet();
  let length = 0;
  for (let i = 0; i < curves.count; i++) {
    length += curves.length[i];
    for (let a = 0; a < 3; a++) {
      const rises = (u: number) => (evaluate(curves, i, u, jet), jet[D1 + a] > 0);
      for (let step = 0; step < SPAN_STEPS; step++) {
        let [low, high] = [step / SPAN_STEPS, (step + 1) / SPAN_STEPS];
        const risesAtLow = rises(low);
        if (rises(high) !== risesAtLow) {
          while (high - low > 1e-9) {
            if (rises((low + high) / 2) === risesAtLow) low = (low + high) / 2;
            else high = (low + high) / 2;
          }
        }
        include(a, jet[a]);
      }
    }
  }
  return length;
}
