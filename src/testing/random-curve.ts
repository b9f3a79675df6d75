import type { Program } from '../core/gcode/program.ts';
import { readProgram } from '../core/gcode/read.ts';
import { nurbsGcode } from '../core/papers/scenes/curves.ts';
import { seededRandom } from './random.ts';

/** A wandering cubic NURBS from the origin, in space for odd seeds, at 40 to 190 mm/s. */
export function randomCurve(seed: number): Program {
  const random = seededRandom(seed);
  const count = 5 + Math.floor(4 * random());
  const points = [[0, 0, 0]];
  for (let heading = 6 * random(); points.length < count; heading += 4 * random() - 2) {
    const [x, y, z] = points.at(-1)!;
    const step = 4 + 12 * random();
    const rise = (seed % 2) * step * (random() - 0.5);
    points.push([x + step * Math.cos(heading), y + step * Math.sin(heading), z + rise]);
  }
  const knots = Array.from({ length: count + 4 }, (_, k) =>
    Math.min(Math.max(0, k - 3), count - 3),
  );
  const weights = points.map(() => 0.7 + random());
  return readProgram(nurbsGcode({ degree: 3, points, weights, knots }, 40 + 150 * random()));
}
