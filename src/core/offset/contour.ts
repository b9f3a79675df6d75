/** A contour's raw offset, filled at its corners and trimmed: Farouki and Srinathu, section 2. */
import { CapsuleTree } from './capsules.ts';
import { gouges, type Interval, without } from './clearance.ts';
import { headingsOf, stintsOf } from './laps.ts';
import {
  cornerShape,
  gapBetween,
  lineShape,
  Piece,
  type Point,
  type Shape,
  shifted,
  turnBetween,
} from './piece.ts';
import { piecesOf } from './pieces.ts';

/** How far a join that is closed without a piece of its own may pull the path aside. In mm. */
export const WELD = 2e-7;
/** Two passes along one wall may differ by this, where one is faceted or rounded. In mm. */
const FACETS = 0.05;
/** A turn within this of 180° is a reversal, which the tool goes round. In radians. */
const REVERSAL = 1e-5;
/** Beyond this turning, pieces at different heights are different turns of a spiral. */
const SAME_TURN = 1.25 * Math.PI;

/** A part of a shape's offset. */
export interface Stretch {
  readonly shape: Shape;
  readonly from: number;
  to: number;
  /** The index of the piece that it starts beside. */
  readonly beside: number;
}

interface Standing {
  /** The first and last pieces that may be in the tool's way here. */
  readonly range: [number, number];
  readonly stint: number;
  readonly isLap: boolean;
  /** Shared by consecutive pieces at one height, and NaN on a ramp. */
  readonly level: number;
  /** Along the contour, at the piece's start and end. */
  readonly travel: readonly [number, number];
}

export class Contour {
  readonly kept: Stretch[] = [];
  readonly discarded: Stretch[] = [];
  readonly pieces: readonly Piece[];
  private readonly shift: number;
  private readonly radius: number;
  private readonly isAllPart: boolean;
  private readonly standings: Standing[] = [];
  private readonly headings: number[];
  private readonly tree: CapsuleTree;
  /** Distances that differ by less are the same but for rounding. */
  private readonly noise: number;
  private readonly hasLeads: boolean;

  /** With `isAllPart`, nothing is taken for a lead, and a closed contour's first corner is filled. */
  constructor(shapes: readonly Shape[], shift: number, isAllPart: boolean) {
    this.shift = shift;
    this.radius = Math.abs(shift);
    this.isAllPart = isAllPart;
    const stints = stintsOf(shapes.flatMap((shape) => piecesOf(shape, shift)));
    const pieces = (this.pieces = stints.flatMap((stint) => stint.pieces));
    this.hasLeads = !isAllPart && stints.length > 1;
    this.headings = headingsOf(pieces);
    this.tree = new CapsuleTree(pieces);
    const size = ({ start, shape: { centre = start } }: Piece) =>
      Math.abs(centre.x) + Math.abs(centre.y) + gapBetween(start, centre);
    this.noise = 1e-9 + 2e-14 * pieces.reduce((most, p) => Math.max(most, size(p)), this.radius);
    this.survey(stints);

    pieces.forEach((piece, i) => {
      if (i > 0) this.fill(pieces[i - 1], piece, i);
      this.trim(piece, i);
    });
    const last = pieces.length - 1;
    if (isAllPart && gapBetween(pieces[last].end, pieces[0].start) < WELD)
      this.fill(pieces[last], pieces[0], last);
  }

  /** Whether the tool can go straight between two points near piece `beside`, or stand at one. */
  isClear(from: Point, to: Point, beside: number): boolean {
    const slack = this.hasLeads ? FACETS : 2 * WELD;
    const end = gapBetween(from, to) > 0 ? to : { x: to.x + WELD, y: to.y };
    const link = new Piece(lineShape(-1, from, end, [0, 0]));
    const { range, isLap, stint } = this.standings[beside];
    const byLap = !isLap && this.hasLeads;
    return !this.tree.some(link, this.radius - slack, range, (i) => {
      const isLead = byLap && this.standings[i].stint === stint;
      if (isLead || !this.isInTheWay(i, beside)) return false;
      return gouges(link, 0, [0, 1], this.pieces[i], this.radius, 2 * slack).length > 0;
    });
  }

  private survey(stints: ReturnType<typeof stintsOf>): void {
    const { standings, pieces } = this;
    let [travel, levelStart] = [0, 0];
    stints.forEach(({ pieces: own, isLap }, stint) => {
      const first = standings.length - (stints[stint - 1]?.pieces.length ?? 0);
      const last = standings.length + own.length + (stints[stint + 1]?.pieces.length ?? 0) - 1;
      for (const { start, end, shape } of own) {
        const i = standings.length;
        const [from, to] = shape.heights;
        if (from !== to || pieces[i - 1]?.shape.heights.some((h) => h !== from)) levelStart = i;
        standings.push({
          range: [first, last],
          stint,
          isLap,
          level: from === to ? levelStart : NaN,
          travel: [travel, (travel += gapBetween(start, end))],
        });
      }
    });
    if (!this.isAllPart) return;
    for (let i = pieces.length - 1, levelEnd = i; i >= 0; i--) {
      const { range, level } = standings[i];
      if (level !== standings[i + 1]?.level) levelEnd = i;
      if (level < range[0]) range[0] = level;
      if (levelEnd > range[1]) range[1] = levelEnd;
    }
  }

  /** 'roughly' is for a lead that runs along a lap, and may be off it by `FACETS`. */
  private isInTheWay(obstacle: number, beside: number): boolean | 'roughly' {
    const [other, own] = [this.standings[obstacle], this.standings[beside]];
    const between = Math.max(other.travel[0] - own.travel[1], own.travel[0] - other.travel[1]);
    const isLevel = other.level === own.level;
    if (isLevel && (this.isAllPart || other.stint === own.stint)) return true;
    if (other.stint !== own.stint)
      return between < 2 * this.radius || (other.isLap && !own.isLap && 'roughly');
    return own.isLap || Math.abs(this.headings[obstacle] - this.headings[beside]) < SAME_TURN;
  }

  private fill(before: Piece, after: Piece, beside: number): void {
    const { shift } = this;
    let turn = turnBetween(before.end, after.start);
    if (Math.PI - Math.abs(turn) < REVERSAL && turn * shift < 0)
      turn += Math.sign(shift) * 2 * Math.PI;
    if (this.radius * turn * turn < WELD) return;
    const { move, heights } = this.pieces[beside].shape;
    const height = heights[this.pieces[beside] === after && after !== before ? 0 : 1];
    const corner = cornerShape(move, before.end, turn, height);
    for (const piece of piecesOf(corner, shift)) this.trim(piece, beside);
  }

  private trim(piece: Piece, beside: number): void {
    const { shift, radius, noise } = this;
    const [start, end] = [shifted(piece.start, shift), shifted(piece.end, shift)];
    const around = { start, end, bow: piece.bowOver(gapBetween(start, end)) };
    let left: Interval[] = piece.at(0.5, shift).speed > noise ? [[0, 1]] : [];
    const trimBy = (i: number) => {
      const obstacle = this.pieces[i];
      const way = obstacle !== piece && this.isInTheWay(i, beside);
      if (!way) return false;
      const holesIn = (range: Interval, slack: number) =>
        gouges(piece, shift, range, obstacle, radius, slack);
      if (way === 'roughly' && holesIn([0, 1], 2 * FACETS).length === 0) return false;
      left = left.flatMap((range) => without(range, holesIn(range, noise)));
      return left.length === 0;
    };
    if (left.length > 0)
      this.tree.some(around, radius - noise, this.standings[beside].range, trimBy);
    for (const range of left) extend(this.kept, piece, range, beside);
    for (const range of without([0, 1], left)) extend(this.discarded, piece, range, beside);
  }
}

function extend(stretches: Stretch[], piece: Piece, range: Interval, beside: number): void {
  const [from, to] = range.map((t) => piece.parameterAt(t));
  const last = stretches.at(-1);
  if (last?.shape === piece.shape && last.to >= from - 1e-12) last.to = to;
  else stretches.push({ shape: piece.shape, from, to, beside });
}
