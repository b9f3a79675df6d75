/** Seeded contours to offset, and a distance to them that shares no code with the offset. */
import { addMoveCurves, MoveKind, type Program } from '../core/gcode/program.ts';
import { CurvesBuilder } from '../core/geometry/curves-builder.ts';
import { pointAt } from '../core/geometry/evaluate.ts';
import type { Vector } from '../core/math/vector.ts';
import { seededRandom } from './random.ts';

/** A star of lines, arcs and cubics about the origin. Some cross themselves, and some are open. */
export function randomContour(seed: number): string {
  const random = seededRandom(seed);
  const count = 3 + Math.floor(10 * random());
  const written = (x: number) => x.toFixed(seed % 2 ? 3 : 9);
  const corners = Array.from({ length: count }, (_, k) => {
    const [angle, radius] = [(2 * Math.PI * (k + 0.8 * random())) / count, 4 + 26 * random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)].map((x) => +written(x));
  });
  const moves = corners.slice(seed % 5 === 4 ? 1 : 0).map((_, k) => {
    const [[x0, y0], [x, y]] = [corners[k], corners[(k + 1) % count]];
    const [dx, dy, kind] = [x - x0, y - y0, random()];
    const end = `X${written(x)} Y${written(y)}`;
    const turned = (along: number, aside: number, [first, second]: string) =>
      `${first}${written(along * dx - aside * dy)} ${second}${written(along * dy + aside * dx)}`;
    if (kind < 0.4) return `G1 ${end}`;
    const aside = () => 1.6 * (random() - 0.5);
    if (kind > 0.7)
      return `G5 ${end} ${turned(random(), aside(), 'IJ')} ${turned(-random(), aside(), 'PQ')}`;
    const centre = 3 * aside();
    return `G${centre > 0 ? 3 : 2} ${end} ${turned(0.5, centre, 'IJ')}`;
  });
  return [`G21 G0 X${corners[0][0]} Y${corners[0][1]} F3000`, ...moves].join('\n');
}

/** A function from 0 to 1 for each curve of the moves that `takes` accepts. */
export function tracesOf(
  program: Program,
  takes = (move: number) => program.kind[move] !== MoveKind.Rapid,
) {
  const curves = new CurvesBuilder(program.axes.length);
  for (let move = 0; move < program.moveCount; move++)
    if (takes(move)) addMoveCurves(curves, program, move);
  return Array.from(
    { length: curves.count },
    (_, i) => (t: number) => pointAt(curves, i, t * curves.span[i]),
  );
}

/** The distance in X and Y to the traces: a dense search, then ternary searches at each dip. */
export function distanceTo(traces: readonly ((t: number) => Vector)[], steps = 200) {
  const samples = traces.map((trace) =>
    Array.from({ length: steps + 1 }, (_, k) => trace(k / steps)),
  );
  return ([x, y]: Vector): number => {
    const from = (point: Vector) => Math.sqrt((point[0] - x) ** 2 + (point[1] - y) ** 2);
    const rough = samples.map((points) => points.map(from));
    let least = Math.min(...rough.map((row) => Math.min(...row)));
    rough.forEach((row, i) =>
      row.forEach((value, k) => {
        if (value > least + 0.5 || value > row[k - 1] || value > row[k + 1]) return;
        let [low, high] = [Math.max(0, k - 1) / steps, Math.min(steps, k + 1) / steps];
        while (high - low > 1e-7) {
          const [a, b] = [0.51 * low + 0.49 * high, 0.49 * low + 0.51 * high];
          if (from(traces[i](a)) < from(traces[i](b))) high = b;
          else low = a;
        }
        least = Math.min(least, from(traces[i](low)), from(traces[i](high)));
      }),
    );
    return least;
  };
}
