/** Compares the new program, as read back from its text, with the original. */
import { toleranceAlong } from '../audit/deviation-check.ts';
import { addMoveCurves, ARC_SIZE, MoveKind, type Program, programPoint } from '../gcode/program.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { distanceToSegment } from '../geometry/nearest.ts';
import { stationAt } from '../geometry/path.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { distance, type Vector } from '../math/vector.ts';
import { ExportRefusal } from './refusals.ts';
import { sampleCurve } from './samples.ts';
import { moveStations, type WrittenRun } from './smooth-run.ts';

/** In mm: what eight decimals of an inch can add up to over many runs in G91. */
const SAME = 1e-5;
/** Shares of the tolerance: the sag of the chords that stand for curves, and the shortest chord. */
const SAG = 0.002;
const SHORTEST = 0.01;
/** The search for the nearest chord goes this many times the first distance along the path. */
const SEARCH_SPAN = 8;

/** Vertex k's tolerance is that of the chord that ends there. */
class Outline {
  readonly xyz: number[] = [];
  readonly station: number[] = [];
  readonly tolerance: number[] = [];

  add(point: Vector, station: number, tolerance: number): void {
    this.xyz.push(point[0], point[1], point[2]);
    this.station.push(station);
    this.tolerance.push(tolerance);
  }

  gapTo(point: Vector, k: number): number {
    return distanceToSegment(point, this.xyz, 3 * k - 3, 3 * k, 3);
  }

  /** The chord that holds a point best, among those near its station, and how far away it is. */
  nearest(point: Vector, station: number): [chord: number, gap: number] {
    const count = this.station.length;
    const start = Math.min(count - 1, lastAtOrBefore(this.station, station, count) + 1);
    let [chord, gap] = [start, this.gapTo(point, start)];
    const reach = SEARCH_SPAN * gap;
    for (const side of [-1, 1]) {
      for (let k = start + side; k >= 1 && k < count; k += side) {
        const apart = Math.abs(this.station[side < 0 ? k : k - 1] - station);
        if (apart > reach && chord !== k - side) break;
        const other = this.gapTo(point, k);
        if (other - this.tolerance[k] < gap - this.tolerance[chord]) [chord, gap] = [k, other];
      }
    }
    return [chord, gap];
  }
}

/**
 * The largest distance found from one outline to the other. Along a chord, the distance to another
 * is convex, so a chord is cleared once both its ends are near the same one, and is halved until then.
 */
function farthest(from: Outline, to: Outline, least: number, fail: (station: number) => never) {
  let largest = 0;
  const probe = (point: Vector, station: number, own: number) => {
    const [chord, gap] = to.nearest(point, station);
    const allowed = own + to.tolerance[chord] - 2 * SAG * least;
    if (gap > allowed) fail(station);
    largest = Math.max(largest, gap);
    return { point, station, chord, allowed };
  };
  type Probe = ReturnType<typeof probe>;
  const clear = (a: Probe, b: Probe, own: number): void => {
    if (to.gapTo(b.point, a.chord) <= a.allowed || to.gapTo(a.point, b.chord) <= b.allowed) return;
    if (distance(a.point, b.point) < SHORTEST * least) return;
    const point = a.point.map((x, axis) => (x + b.point[axis]) / 2);
    const middle = probe(point, (a.station + b.station) / 2, own);
    clear(a, middle, own);
    clear(middle, b, own);
  };
  const vertex = (k: number, own: number) =>
    probe(from.xyz.slice(3 * k, 3 * k + 3), from.station[k], own);
  let before: Probe | undefined;
  for (let k = 1; k < from.station.length; k++) {
    const own = from.tolerance[k];
    if (!before || own !== from.tolerance[k - 1]) before = vertex(k - 1, own);
    clear(before, (before = vertex(k, own)), own);
  }
  return largest;
}

/** The original carries the tolerances, and the copy none. */
function outlinesOf(run: WrittenRun, copy: Program, firstCopy: number): [Outline, Outline] {
  const [before, after] = [new Outline(), new Outline()];
  const { stations } = run;
  const sag = SAG * run.tolerance;
  for (const { path, startStation } of run.sections) {
    for (let i = 0; i < path.count; i++) {
      const samples = sampleCurve(path, i, [0, path.span[i]], sag);
      for (const { point, u } of samples.slice(before.station.length > 0 ? 1 : 0))
        before.add(point, startStation + stationAt(path, i, u), toleranceAlong(path, i));
    }
  }
  const curves = new CurvesBuilder(3);
  after.add(programPoint(copy, firstCopy), stations[0], 0);
  for (let m = 0; m + 1 < stations.length; m++) {
    curves.clear();
    addMoveCurves(curves, copy, firstCopy + m);
    if (curves.count === 0) continue;
    for (const { point, u } of sampleCurve(curves, 0, [0, curves.span[0]], sag).slice(1))
      after.add(point, stations[m] + ((stations[m + 1] - stations[m]) * u) / curves.span[0], 0);
  }
  after.add(programPoint(copy, firstCopy + stations.length - 1), stations.at(-1)!, 0);
  return [before, after];
}

function differs(line: number, what: string): never {
  throw new ExportRefusal(line, `Read back, the smoothed program ${what}, so it is withheld.`);
}

function checkRun(run: WrittenRun, original: Program, copy: Program, firstCopy: number): number {
  const starts = moveStations(run, run.sections);
  const moveAt = (station: number) =>
    run.firstMove + lastAtOrBefore(starts, station, starts.length);
  for (let m = 0; m + 1 < run.stations.length; m++) {
    // A sliver that rounds to no move leaves its distance to the next, so its end tells its feed.
    const move = moveAt(run.stations[m + 1] - 1e-9);
    if (copy.feed[firstCopy + m] !== original.feed[move])
      differs(original.line[move], 'has another feed here');
  }
  const fail = (station: number) =>
    differs(
      original.line[moveAt(station)],
      'leaves the tolerance here, as a blend sized by its own options may',
    );
  const [before, after] = outlinesOf(run, copy, firstCopy);
  return Math.max(
    farthest(before, after, run.tolerance, fail),
    farthest(after, before, run.tolerance, fail),
  );
}

/** All that a move which was copied must keep. */
function valuesOf(program: Program, move: number): number[] {
  const at = program.shape[move] * ARC_SIZE;
  const arc = program.kind[move] === MoveKind.Arc ? program.arcs.subarray(at, at + ARC_SIZE) : [];
  const ends = [...programPoint(program, move), ...programPoint(program, move + 1)];
  return [program.kind[move], 1 / program.feed[move], ...ends, ...arc];
}

/** The largest distance between the two paths. Throws an `ExportRefusal` where they part. */
export function compareCopy(original: Program, copy: Program, runs: readonly WrittenRun[]): number {
  let deviation = 0;
  let next = 0;
  let event = 0;
  for (let move = 0, at = 0; ;) {
    const line = original.line[Math.min(move, original.moveCount - 1)] ?? 1;
    for (; original.events[event]?.beforeMove <= move; event++) {
      const [was, is] = [original.events[event], copy.events[event]];
      if (is?.kind !== was.kind || is.value !== was.value || is.beforeMove !== at)
        differs(was.line, 'does this elsewhere');
    }
    if (move === original.moveCount) {
      if (at !== copy.moveCount || event !== copy.events.length) differs(line, 'goes on longer');
      if (distance(programPoint(original, move), programPoint(copy, at)) > SAME)
        differs(line, 'ends elsewhere');
      return deviation;
    }
    const run = runs[next]?.firstMove === move ? runs[next++] : undefined;
    const count = run ? run.stations.length - 1 : 1;
    if (at + count > copy.moveCount) differs(line, 'ends here');
    if (run) deviation = Math.max(deviation, checkRun(run, original, copy, at));
    else if (!(distance(valuesOf(original, move), valuesOf(copy, at)) <= SAME))
      differs(line, 'makes another move here');
    move = run ? run.endMove : move + 1;
    at += count;
  }
}
