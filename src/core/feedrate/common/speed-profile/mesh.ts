/** Cuts a path into stretches from rest to rest, and those into cells that bracket every root. */
import { D1, D2 } from '../../../geometry/curves.ts';
import type { MethodContext } from '../../../method/method.ts';
import { createZone, Joins, type Zone } from '../../optimal/joins.ts';
import { Cell, SLIVER } from './cell.ts';
import { type Course, Place, type Segment } from './place.ts';

/** How far tangent and curvature may stray from linear over two cells, relative to their size. */
const STRAY = 3e-3;
/** The most that two cells may turn, in radians. */
const TURN = 0.3;
/** No cell is refined below this length, in mm. */
const SHORTEST = 1e-6;
/** A stretch is held whole in memory, so it ends at the next join after this many cells. */
const MOST_CELLS = 600_000;
/** What each piece counts for besides, since even a line's one cell may be cut many times later. */
const CELLS_PER_PIECE = 20;

function bendOf({ jet, segment }: Place): number {
  let sum = 0;
  for (let a = 0; a < segment.acceleration.length; a++) sum += jet[D2 + a] ** 2;
  return Math.sqrt(sum);
}

/** Curvature below `slightBend` cannot hold the tool back, so it need not be resolved. */
function isResolved(from: Place, middle: Place, to: Place, slightBend: number): boolean {
  const length = ((to.u - from.u) * (from.sigma + 4 * middle.sigma + to.sigma)) / 6;
  if (!(length > SHORTEST)) return true;
  const bow = Math.abs((from.limit + to.limit) / (2 * middle.limit) - 1);
  if (from.segment.course.limits.table && bow > 4 * STRAY) return false;
  const bend = Math.max(bendOf(from), bendOf(middle), bendOf(to));
  const stray = (k: number) => Math.abs(middle.jet[k] - (from.jet[k] + to.jet[k]) / 2);
  for (let a = 0; a < from.segment.acceleration.length; a++) {
    if (stray(D1 + a) > STRAY || stray(D2 + a) > 4 * STRAY * Math.max(bend, slightBend))
      return false;
  }
  return !(bend * length > TURN);
}

function nodesOf(start: Place, end: Place): Place[] {
  const { course, piece } = start.segment;
  const { length } = course.path;
  if (course.isLevel(piece)) return [start, end];
  const middle = start.towards(end, 0.5);
  const sharpest = Math.max(bendOf(start), bendOf(middle), bendOf(end));
  const slightBend = Math.max(
    1 / (1 / sharpest + 2 * length[piece]),
    Math.min(...start.segment.acceleration) / course.path.feed[piece] ** 2 / 4,
  );
  const nodes = [start];
  const refine = (from: Place, to: Place, depth: number) => {
    const between = from.towards(to, 0.5);
    if (depth === 30 || isResolved(from, between, to, slightBend)) nodes.push(between, to);
    else {
      refine(from, between, depth + 1);
      refine(between, to, depth + 1);
    }
  };
  refine(start, middle, 0);
  refine(middle, end, 0);
  return nodes;
}

/** Appends the cells between two nodes, cut wherever another limit takes over the limit curve. */
function addCells(cells: Cell[], start: Place, end: Place): void {
  const width = end.u - start.u;
  let from = start;
  let { binding } = start;
  for (let cuts = 0; cuts < 4 && binding !== end.binding; cuts++) {
    const probe = new Place(from.segment, from.u);
    let [low, high] = [from.u, end.u];
    for (let round = 0; round < 34; round++) {
      if (probe.moveTo((low + high) / 2).binding === binding) low = probe.u;
      else high = probe.u;
    }
    if (end.u - high < SLIVER * width) break;
    probe.moveTo(high);
    if (high - from.u > SLIVER * width) {
      cells.push(new Cell(from, probe, binding));
      from = probe;
    }
    binding = probe.binding;
  }
  cells.push(new Cell(from, end, binding));
}

function cutAtTurningPoints(cells: Cell[], axis: number): Cell[] {
  const turnsBack = ({ from, to }: Cell) => from.jet[D1 + axis] * to.jet[D1 + axis] < -1e-24;
  if (!cells.some(turnsBack)) return cells;
  return cells.flatMap((cell) =>
    turnsBack(cell) ? cell.cutAtRoot(({ jet }) => jet[D1 + axis]) : cell,
  );
}

function cellsOf(course: Course, piece: number, zone: Zone): Cell[] {
  const { path, limits } = course;
  const isWhole = zone.acceleration === 1 && zone.accelerationCap === Infinity;
  const segment: Segment = {
    course,
    piece,
    acceleration: isWhole
      ? limits.acceleration
      : limits.acceleration.map((limit) =>
          Math.min(zone.acceleration * limit, zone.accelerationCap),
        ),
    chordShare: zone.chordError,
  };
  const [start, end] = [zone.from, zone.to].map((s) => {
    const u = s < path.length[piece] ? course.ruler(piece).parameterAt(s) : path.span[piece];
    return new Place(segment, u);
  });
  let cells: Cell[] = [];
  nodesOf(start, end).forEach((node, k, nodes) => {
    if (k > 0 && node.u > nodes[k - 1].u) addCells(cells, nodes[k - 1], node);
  });
  for (let a = 0; course.boundsAxes && a < path.axisCount; a++)
    cells = cutAtTurningPoints(cells, a);
  return cells;
}

/** The cells of each stretch. The tool rests at every corner, and crosses slight kinks slowly. */
export function* meshesOf(
  course: Course,
  { note, progress }: Pick<MethodContext, 'note' | 'progress'>,
): Generator<Cell[]> {
  const { path, limits } = course;
  const joins = new Joins(path, { ...limits, jerk: limits.jerk.map(() => Infinity) });
  const zone = createZone();
  let cells: Cell[] = [];
  for (let piece = 0; piece < path.count; piece++) {
    const first = cells.length;
    const addZone = (part: Zone) => {
      for (const cell of cellsOf(course, piece, part)) cells.push(cell);
    };
    // A method that bounds no axis has no share of a limit to leave free beside a join.
    if (course.boundsAxes) joins.forEachZone(piece, path.length[piece], zone, addZone);
    else addZone({ ...zone, to: path.length[piece] });
    if (first > 0 && first < cells.length) cells[first].entryCap = joins.speed[piece - 1] ** 2;
    if (!joins.rests[piece]) {
      if (cells.length + CELLS_PER_PIECE * (piece - cells[0].from.segment.piece) < MOST_CELLS)
        continue;
      note(
        path.station[piece + 1],
        'the smooth stretch is too long to plan at once, so the tool stops here',
      );
    }
    if (cells.length > 0) yield cells;
    cells = [];
    progress((piece + 1) / path.count);
  }
}

/** The bound on v² at the node before cell i: the lower of its sides, and 0 at the stretch's ends. */
export const nodeLimit = (cells: readonly Cell[], i: number): number =>
  i === 0 || i === cells.length
    ? 0
    : Math.min(cells[i - 1].to.limit, cells[i].from.limit, cells[i].entryCap);
