/**
 * Where a contour closes on itself. A program runs into a wall along a lead, goes round, overlaps
 * its start and leaves, perhaps at several depths. Only the closed laps of that are the part.
 */
import { CapsuleTree } from './capsules.ts';
import { gapBetween, type Piece, turnBetween } from './piece.ts';

/** What rounded coordinates may leave between two passes along one wall. In mm. */
const ROUNDING = 0.005;
/** A shallower crossing is such rounding. In radians. */
const LEAST_CROSSING = 0.05;
const AT_END = 1e-7;

export interface Stint {
  readonly pieces: readonly Piece[];
  readonly isLap: boolean;
}

/** At the start of each piece, counted on through whole turns. */
export function headingsOf(pieces: readonly Piece[]): number[] {
  let heading = 0;
  return pieces.map(({ start }, i) => {
    const before = pieces[i - 1];
    if (before) heading += turnBetween(before.start, before.end) + turnBetween(before.end, start);
    return heading;
  });
}

function crossing(earlier: Piece, later: Piece): [number, number] | undefined {
  let [s, t] = [0.5, 0.5];
  for (
    let iteration = 0;
    iteration < 12 && Math.abs(s - 0.5) + Math.abs(t - 0.5) < 4;
    iteration++
  ) {
    const [a, b] = [earlier.at(s), later.at(t)];
    const sine = a.tx * b.ty - a.ty * b.tx;
    if (gapBetween(a, b) < 1e-10) {
      const isWithin = Math.min(s, t) > -AT_END && Math.max(s, t) < 1 + AT_END;
      return isWithin && Math.abs(sine) > LEAST_CROSSING ? [s, t] : undefined;
    }
    s += ((b.x - a.x) * b.ty - (b.y - a.y) * b.tx) / (sine * a.speed);
    t += ((b.x - a.x) * a.ty - (b.y - a.y) * a.tx) / (sine * b.speed);
  }
  return undefined;
}

/** The parameters at which a later piece meets an earlier one, or passes its start. */
function meeting(earlier: Piece, later: Piece): [number, number] | undefined {
  const { t, distance } = later.nearest(earlier.start);
  return distance < ROUNDING ? [0, t] : crossing(earlier, later);
}

/** The laps and the leads between them, in order. A piece is cut where a lap starts or ends. */
export function stintsOf(pieces: readonly Piece[]): Stint[] {
  const tree = new CapsuleTree(pieces);
  const headings = headingsOf(pieces);
  const stints: Stint[] = [];
  // A place is a piece's index plus its parameter.
  let done = 0;
  const addUpTo = (place: number, isLap: boolean) => {
    const end = Math.abs(place - Math.round(place)) < AT_END ? Math.round(place) : place;
    if (end <= done + AT_END) return;
    const first = Math.floor(done);
    const parts = pieces.slice(first, Math.ceil(end)).map((piece, k) => {
      const [from, to] = [Math.max(0, done - first - k), Math.min(1, end - first - k)];
      return from === 0 && to === 1 ? piece : piece.part(from, to);
    });
    stints.push({ pieces: parts, isLap });
    done = end;
  };

  pieces.forEach((later, j) => {
    const heading = headings[j] + turnBetween(later.start, later.end);
    let lap: [start: number, end: number] | undefined;
    tree.some(later, ROUNDING, [Math.floor(done), j - 1], (i) => {
      const met = Math.abs(heading - headings[i]) > 1.01 * Math.PI && meeting(pieces[i], later);
      if (met && i + met[0] > done - AT_END && (!lap || j + met[1] < lap[1] + AT_END))
        lap = [i + met[0], j + met[1]];
      return false;
    });
    if (!lap) return;
    addUpTo(lap[0], false);
    addUpTo(lap[1], true);
  });
  addUpTo(pieces.length, false);
  return stints;
}
