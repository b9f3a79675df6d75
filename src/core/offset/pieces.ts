/** Cutting shapes into pieces that bend little, and whose offsets run all one way. */
import { largestBelowZero, peak, peakOf } from '../math/search.ts';
import { Piece, type Shape, turnBetween } from './piece.ts';

/** In radians. */
const MOST_BEND = { arc: Math.PI / 4, spline: 0.3 };
const MOST_HALVINGS = 30;

/** Whether the turning between its samples is what those samples suggest. */
function isResolved({ spots, bend }: Piece): boolean {
  return (
    bend <= MOST_BEND.spline &&
    spots.slice(1).every((spot, k) => {
      const expected = (spots[k].turning + spot.turning) / 2 / (spots.length - 1);
      return Math.abs(turnBetween(spots[k], spot) - expected) <= 0.02 * bend + 1e-9;
    })
  );
}

function halve(piece: Piece, halvings = 0): Piece[] {
  if (halvings === MOST_HALVINGS || isResolved(piece)) return [piece];
  return [piece.part(0, 0.5), piece.part(0.5, 1)].flatMap((half) => halve(half, halvings + 1));
}

/** The offset has a cusp wherever κd passes −1. */
function cutAtCusps(piece: Piece, shift: number): Piece[] {
  const isFar = (spot: Piece['start']) => shift * spot.turning > -0.5 * spot.speed;
  if (piece.spots.every(isFar)) return [piece];
  const speedAt = (t: number) => piece.at(t, shift).speed;
  const extremes = (piece.shape.kind === 'spline' ? [1, -1] : []).map((sign) => {
    peakOf((t) => sign * speedAt(t), 0, 1, 8, 1e-5);
    return peak.x;
  });
  const places = [0, ...extremes.sort((a, b) => a - b), 1];
  const cuts = [0];
  for (let k = 1; k < places.length; k++) {
    const [before, after] = [speedAt(places[k - 1]), speedAt(places[k])];
    if (before * after >= 0) continue;
    const cusp = largestBelowZero((t) => speedAt(t) / after, places[k - 1], places[k], 1e-10);
    if (cusp > cuts.at(-1)! + 1e-9 && cusp < 1 - 1e-9) cuts.push(cusp);
  }
  return cuts.map((cut, k) => piece.part(cut, cuts[k + 1] ?? 1));
}

export function piecesOf(shape: Shape, shift: number): Piece[] {
  if (shape.kind === 'line') return [new Piece(shape)];
  if (shape.kind === 'spline') return halve(new Piece(shape)).flatMap((p) => cutAtCusps(p, shift));
  const count = Math.max(1, Math.ceil(Math.abs(shape.at(0).turning) / MOST_BEND.arc - 1e-6));
  const pieces = Array.from(
    { length: count },
    (_, k) => new Piece(shape, k / count, (k + 1) / count),
  );
  return shape.kind === 'corner' ? pieces : pieces.flatMap((piece) => cutAtCusps(piece, shift));
}
