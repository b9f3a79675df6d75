/**
 * Where the tool strays furthest. A fillet is further from the vertex that it cuts off than from the
 * lines on either side: by 1/cos(turn/2), which is √2 at a right angle. So each place has both.
 */
import { type Jet, jetVector } from '../geometry/curves.ts';
import type { SetpointBlock } from '../interpolate/setpoints.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { DeviationWitness, Gap } from './deviation-witness.ts';

export type Measure = 'fromVertex' | 'fromLines';

/** The end of a move, with the part of the path that is nearer to it than to the next or the last. */
export interface Place {
  readonly line: number;
  /** Of the move's end. */
  readonly station: number;
  readonly tolerance: number;
  /** From the vertex to the tool's path. Left out where that is nothing. */
  fromVertex?: Gap;
  /** The furthest that the tool's path and the programmed lines and curves part, the vertex aside. */
  fromLines?: Gap;
}

export interface Ranking extends Readonly<Record<Measure, readonly Place[]>> {
  /** In how many places each distance is more than nothing. */
  readonly counts: Readonly<Record<Measure, number>>;
}

/** Distances are ranked in steps of this, in mm, so that equal fillets stay in the program's order. */
const RESOLUTION = 1e-5;

export class WorstPlaces implements DeviationWitness {
  private readonly toolpath: Toolpath;
  private readonly period: number;
  private readonly most: number;
  /** Those that can still get worse, by the toolpath's move. */
  private readonly open = new Map<number, Place>();
  private closedUpTo = 0;
  private kept: Place[] = [];
  private readonly counts = { fromVertex: 0, fromLines: 0 };

  /** It keeps the `most` worst by each measure. */
  constructor(toolpath: Toolpath, period: number, most: number) {
    this.toolpath = toolpath;
    this.period = period;
    this.most = most;
  }

  setpoint(block: SetpointBlock, k: number, foot: Jet, distance: number, holds: boolean): void {
    const { path, startStation } = this.toolpath.sections[block.section];
    const station = block.station[k];
    const i = lastAtOrBefore(path.station, station, path.count);
    const isEarly = i > 0 && 2 * station < path.station[i] + path.station[i + 1];
    const place = this.placeOf(block.section, isEarly ? i - 1 : i);
    if (distance <= (place.fromLines?.distance ?? 0)) return;
    const at = k * path.axisCount;
    place.fromLines = {
      distance,
      isOver: !holds,
      station: startStation + station,
      time: (block.first + k) * this.period,
      programmed: jetVector(foot, 0, 3),
      tool: [block.position[at], block.position[at + 1], block.position[at + 2]],
    };
  }

  probe(section: number, piece: number, isVertex: boolean, gap: Gap): void {
    const { path, firstMove, startStation } = this.toolpath.sections[section];
    const isEarly =
      piece > 0 && 2 * (gap.station - startStation) < path.station[piece] + path.station[piece + 1];
    const place = this.placeOf(section, isEarly && !isVertex ? piece - 1 : piece);
    if (isVertex) place.fromVertex = gap;
    else if (gap.distance > (place.fromLines?.distance ?? 0)) place.fromLines = gap;
    // The move before is still the owner of this one's first half.
    if (isVertex) this.closeBefore(firstMove + path.move[piece]);
  }

  finish(): Ranking {
    this.closeBefore(this.toolpath.program.moveCount);
    const { counts } = this;
    return { counts, fromVertex: this.worstBy('fromVertex'), fromLines: this.worstBy('fromLines') };
  }

  private placeOf(section: number, piece: number): Place {
    const { path, firstMove, startStation } = this.toolpath.sections[section];
    const move = firstMove + path.move[piece];
    let place = this.open.get(move);
    if (place) return place;
    let last = piece;
    while (last + 1 < path.count && path.move[last + 1] === path.move[piece]) last++;
    place = {
      line: this.toolpath.program.line[move],
      station: startStation + path.station[last + 1],
      tolerance: path.cornerTolerance[last],
    };
    this.open.set(move, place);
    return place;
  }

  private closeBefore(move: number): void {
    for (; this.closedUpTo < move; this.closedUpTo++) {
      const place = this.open.get(this.closedUpTo);
      this.open.delete(this.closedUpTo);
      if (!place) continue;
      if (rankOf(place.fromVertex) > 0) this.counts.fromVertex++;
      if (rankOf(place.fromLines) > 0) this.counts.fromLines++;
      if (this.kept.push(place) > 16 * this.most)
        this.kept = [...new Set([...this.worstBy('fromVertex'), ...this.worstBy('fromLines')])];
    }
  }

  private worstBy(measure: Measure): Place[] {
    return this.kept
      .filter((place) => rankOf(place[measure]) > 0)
      .sort((a, b) => rankOf(b[measure]) - rankOf(a[measure]) || a.station - b.station)
      .slice(0, this.most);
  }
}

const rankOf = (gap?: Gap): number => Math.round((gap?.distance ?? 0) / RESOLUTION);
