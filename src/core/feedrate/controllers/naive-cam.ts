/** LinuxCNC's naive CAM detector, which simplifies the path within G64's Q before any blending. */
import { turnsRotary } from '../../geometry/affine.ts';
import { CurveKind } from '../../geometry/curves.ts';
import { pointAt } from '../../geometry/evaluate.ts';
import { distanceToSegment } from '../../geometry/nearest.ts';
import { type ProgrammedPath, Stop } from '../../geometry/path.ts';
import { distance, type Vector } from '../../math/vector.ts';
import { arcOf, NO_MOVE, Reshaper, withChords } from './chords.ts';

const LONGEST_RUN = 100;

/** With no `q` of its own it follows the tolerance. Where that is 0, as under G61, it is off. */
export function withoutDetail(programmed: ProgrammedPath, q: number | null): ProgrammedPath {
  const within = (tolerance: number) => (tolerance > 0 ? (q ?? tolerance) : 0);
  const flattened = withChords(programmed, (i) =>
    isFlatArc(programmed, i, within(programmed.tolerance[i])) ? 2 : 0,
  );
  return mergeLines(flattened, within);
}

function isFlatArc(path: ProgrammedPath, i: number, q: number): boolean {
  if (path.kind[i] !== CurveKind.Arc) return false;
  const { radius, sweep } = arcOf(path, i);
  const zOf = (vector: number) => path.data[path.offset[i] + 3 + vector * path.axisCount + 2];
  const isInXY = zOf(1) === 0 && zOf(2) === 0;
  return isInXY && sweep < 2 * Math.PI && radius * (1 - Math.cos(sweep / 2)) < q;
}

function mergeLines(path: ProgrammedPath, within: (tolerance: number) => number): ProgrammedPath {
  const isCut = (i: number) =>
    path.kind[i] === CurveKind.Line && path.feed[i] < Infinity && !turnsRotary(path, i);
  const mayDrop = (i: number) =>
    path.stop[i] === Stop.None &&
    path.feed[i] === path.feed[i + 1] &&
    within(path.cornerTolerance[i]) > 0 &&
    isCut(i) &&
    isCut(i + 1);
  const n = path.axisCount;
  const out = new Reshaper(path);
  for (let first = 0, last = 0; first < path.count; first = ++last) {
    const ends: Vector[] = [pointAt(path, first, path.span[first])];
    for (; ends.length <= LONGEST_RUN && mayDrop(last); last++) {
      const end = pointAt(path, last + 1, path.span[last + 1]);
      const chord = [...out.point, ...end];
      const isNear = (vertex: Vector, k: number) =>
        distanceToSegment(vertex, chord, 0, n, n) <= within(path.cornerTolerance[first + k]);
      if (distance(out.point, end) < NO_MOVE || !ends.every(isNear)) break;
      ends.push(end);
    }
    if (last === first) out.keep(first);
    else out.lineTo(ends[last - first], last, path.span[last]);
  }
  return out.finish();
}
