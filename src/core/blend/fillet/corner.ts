import { createJet, CurveKind, D1 } from '../../geometry/curves.ts';
import { endJet } from '../../geometry/junction.ts';
import { type ProgrammedPath, Stop } from '../../geometry/path.ts';

/** A fillet takes all its room on a move or at most this share, so what is left is no sliver. */
export const ROOM_SHARE = 0.99;
/** A remainder of a move shorter than this is rounding, and is left out. In mm. */
export const NO_GAP = 4e-12;

/** Lines that meet at less than this leave no room for a curve. In radians. */
const LEAST_INNER_ANGLE = 1e-3;

const jet = createJet();

/** One junction of a programmed path, as a fillet sees it. Load it again to reuse its memory. */
export class Corner {
  readonly path: ProgrammedPath;
  junction = 0;
  tolerance = 0;
  /** The angle the tangent turns through: 0 straight on, π a reversal. */
  turn = 0;
  /** How much of each piece's parameter the fillet may take. */
  roomBefore = 0;
  roomAfter = 0;
  readonly vertex: number[];
  /** Unit directions of travel into and out of the vertex. */
  readonly incoming: number[];
  readonly outgoing: number[];

  constructor(path: ProgrammedPath) {
    this.path = path;
    const vector = () => Array.from({ length: path.axisCount }, () => NaN);
    this.vertex = vector();
    this.incoming = vector();
    this.outgoing = vector();
  }

  load(junction: number): this {
    const { path, vertex, incoming, outgoing } = this;
    const { span, stop, axisCount } = path;
    this.junction = junction;
    this.tolerance = path.cornerTolerance[junction];
    // A move that ends at a stop is shared with no other fillet.
    const sharesBefore = junction > 0 && stop[junction - 1] === Stop.None;
    this.roomBefore = span[junction] / (sharesBefore ? 2 : 1);
    this.roomAfter = span[junction + 1] / (stop[junction + 1] === Stop.None ? 2 : 1);
    endJet(path, junction, 1, jet);
    for (let a = 0; a < axisCount; a++) incoming[a] = jet[D1 + a];
    endJet(path, junction + 1, 0, jet);
    let difference = 0;
    let sum = 0;
    for (let a = 0; a < axisCount; a++) {
      vertex[a] = jet[a];
      outgoing[a] = jet[D1 + a];
      difference += (outgoing[a] - incoming[a]) ** 2;
      sum += (outgoing[a] + incoming[a]) ** 2;
    }
    this.turn = 2 * Math.atan2(Math.sqrt(difference), Math.sqrt(sum));
    return this;
  }

  get joinsLines(): boolean {
    const { kind } = this.path;
    return kind[this.junction] === CurveKind.Line && kind[this.junction + 1] === CurveKind.Line;
  }

  /** Reversals are stops already, but chording an arc can fold a sharp corner back on itself. */
  get doublesBack(): boolean {
    return Math.PI - this.turn < LEAST_INNER_ANGLE;
  }

  /** The largest setback up to `wanted` that fits both moves and leaves no sliver of either. */
  fitSetback(wanted: number): number {
    const { roomBefore, roomAfter } = this;
    const room = Math.min(roomBefore, roomAfter);
    const setback = Math.min(wanted, room);
    return leavesSliver(setback, roomBefore) || leavesSliver(setback, roomAfter)
      ? Math.min(setback, ROOM_SHARE * room)
      : setback;
  }
}

const leavesSliver = (setback: number, room: number): boolean =>
  room - setback > NO_GAP / 4 && setback > ROOM_SHARE * room;
