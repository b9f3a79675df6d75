import { pointAt } from '../../geometry/evaluate.ts';
import type { Path, ProgrammedPath } from '../../geometry/path.ts';
import { lastAtOrBefore } from '../../math/columns.ts';
import { addScaled } from '../../math/vector.ts';
import type { Mark } from '../../method/method.ts';
import { createJet, D1, D2, jetVector } from '../../geometry/curves.ts';
import { evaluate } from '../../geometry/evaluate.ts';

/** How many control points are shown either side of the junction. */
const REACH = 24;

/** The spline's control polygon near a junction, recovered from its cubics by their blossoms. */
export function explainTube(
  programmed: ProgrammedPath,
  junction: number,
  _: unknown,
  path: Path,
): Mark[] {
  const centre = lastAtOrBefore(path.station, programmed.station[junction + 1], path.count);
  if (programmed.frame || !path.paced[centre] || path.stop[centre - 1]) return [];
  const isJoined = (i: number) => path.paced[i - 1] && path.paced[i] && !path.stop[i - 1];
  let first = centre;
  let end = centre + 1;
  while (first > centre - REACH && isJoined(first)) first--;
  while (end < centre + REACH && isJoined(end)) end++;

  const jet = createJet();
  const points: number[][] = [];
  for (let i = first; i < end; i++) {
    evaluate(path, i, 0, jet);
    const [position, slope, bend] = [0, D1, D2].map((order) =>
      jetVector(jet, order, path.axisCount),
    );
    const before = isJoined(i) ? path.span[i - 1] : 0;
    points.push(
      addScaled(
        addScaled(position, slope, (path.span[i] - before) / 3),
        bend,
        (-before * path.span[i]) / 6,
      ),
    );
  }
  if (!isJoined(end)) points.push(pointAt(path, end - 1, path.span[end - 1]));
  return [{ kind: 'polygon', label: 'Control polygon', points }];
}
