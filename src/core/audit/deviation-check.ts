/**
 * Deviation both ways. A setpoint's station only says where to start looking: every figure is a
 * distance between real points, so a wrong station can raise it but never hide a fault.
 */
import { CurveKind, createJet, jetVector } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { distanceToCurve, distanceToSegment, nearest as found } from '../geometry/nearest.ts';
import { type ProgrammedPath, stationAt } from '../geometry/path.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../interpolate/setpoints.ts';
import { withRoom } from '../math/columns.ts';
import {
  addScaled,
  clamp,
  distance,
  dot,
  normalize,
  subtract,
  type Vector,
} from '../math/vector.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { DeviationWitness } from './deviation-witness.ts';
import { DEVIATION_SLACK, LIMIT_SLACK } from './report.ts';
import { ViolationLog } from './violation-log.ts';

/** How many setpoints either side of a programmed point are searched for the nearest chord. */
const REACH = 15 * BLOCK_SIZE;
const RING = 32 * BLOCK_SIZE;
/** The search goes this many times the first distance found along the path, either way. */
const SEARCH_SPAN = 8;
/** A curved piece is probed at this many places, so that leaving out its bulge is noticed. */
const CURVE_PROBES = 7;
/** Distances below this are rounding, and not worth a search. In mm. */
const NOISE = 1e-10;

export const allowance = (tolerance: number): number =>
  tolerance * (1 + LIMIT_SLACK) + DEVIATION_SLACK;

/** A piece may be left by its own tolerance, or by the larger one of a corner at its ends. */
export function toleranceAlong(
  { tolerance, cornerTolerance, stop }: ProgrammedPath,
  i: number,
): number {
  return Math.max(
    tolerance[i],
    cornerTolerance[i],
    i > 0 && !stop[i - 1] ? cornerTolerance[i - 1] : 0,
  );
}

const jet = createJet();

export class DeviationCheck {
  toolToPath = 0;
  pathToTool = 0;
  readonly toolLog: ViolationLog;
  readonly pathLog: ViolationLog;
  private readonly toolpath: Toolpath;
  private readonly period: number;
  private readonly axisCount: number;
  private readonly witness?: DeviationWitness;
  private section = 0;
  private piece = 0;
  /** The latest setpoints, and their stations from the program's start. */
  private positions = new Float64Array(0);
  private stations = new Float64Array(0);
  private seen = 0;
  /** The next programmed point to find a chord for, and the chord the search has come to. */
  private probeSection = 0;
  private probePiece = 0;
  private probeStep = 1;
  private probeChord = 0;

  /** Without a witness, distances that can be neither the largest nor a violation are skipped. */
  constructor(toolpath: Toolpath, period: number, witness?: DeviationWitness) {
    this.witness = witness;
    this.toolpath = toolpath;
    this.period = period;
    this.axisCount = toolpath.program.axes.length;
    this.toolLog = new ViolationLog(toolpath, 'tolerance');
    this.pathLog = new ViolationLog(toolpath, 'tolerance');
  }

  add(block: SetpointBlock): void {
    const { path, startStation } = this.toolpath.sections[block.section];
    const n = this.axisCount;
    if (block.section !== this.section) this.piece = 0;
    this.section = block.section;
    // The ring grows as it first fills, since a drag audits many short motions.
    this.stations = withRoom(this.stations, Math.min(RING, this.seen + block.count));
    this.positions = withRoom(this.positions, n * Math.min(RING, this.stations.length));
    for (let k = 0; k < block.count; k++) {
      while (block.station[k] > path.station[this.piece + 1] && this.piece + 1 < path.count)
        this.piece++;
      this.measureSetpoint(path, block, k);
      const slot = this.seen++ % RING;
      for (let a = 0; a < n; a++) this.positions[slot * n + a] = block.position[k * n + a];
      this.stations[slot] = startStation + block.station[k];
    }
    if (!this.witness || this.witness.probe) this.measureProbes(this.seen - REACH, false);
  }

  finish(): void {
    if (this.seen > 0) this.measureProbes(this.seen - 1, true);
  }

  private measureSetpoint(path: ProgrammedPath, block: SetpointBlock, k: number): void {
    const { piece, axisCount: n } = this;
    const { station, span } = path;
    const here = block.station[k];
    const u =
      span[piece] * clamp((here - station[piece]) / (station[piece + 1] - station[piece]), 0, 1);
    let tolerance = toleranceAlong(path, piece);
    const known = this.witness ? NOISE : this.toolToPath;
    const harmless = Math.min(Math.max(known, NOISE), allowance(tolerance));
    evaluate(path, piece, u, jet);
    let squared = 0;
    for (let a = 0; a < n; a++) squared += (jet[a] - block.position[k * n + a]) ** 2;
    if (squared <= harmless * harmless) return;

    const reach = SEARCH_SPAN * Math.sqrt(squared);
    let best = distanceToCurve(path, piece, block.position, k * n, u);
    let footPiece = piece;
    let footU = found.u;
    let holds = best <= allowance(tolerance);
    for (let side = -1; side <= 1; side += 2) {
      for (let i = piece + side; i >= 0 && i < path.count && !(holds && best <= known); i += side) {
        if ((side < 0 ? here - station[i + 1] : station[i] - here) > reach) break;
        const gap = distanceToCurve(path, i, block.position, k * n, side < 0 ? span[i] : 0);
        holds ||= gap <= allowance(toleranceAlong(path, i));
        if (!(gap < best)) continue;
        best = gap;
        tolerance = toleranceAlong(path, i);
        footPiece = i;
        footU = found.u;
      }
    }
    if (this.witness && best > NOISE) {
      evaluate(path, footPiece, footU, jet);
      this.witness.setpoint(block, k, jet, best, holds);
    }
    if (best > this.toolToPath) this.toolToPath = best;
    if (!holds)
      this.toolLog.record(block.section, here, (block.first + k) * this.period, best, tolerance);
  }

  /** Measures every programmed point that the tool has passed before setpoint `until`. */
  private measureProbes(until: number, isLast: boolean): void {
    const { sections } = this.toolpath;
    while (this.probeSection < sections.length) {
      const { path, startStation } = sections[this.probeSection];
      const i = this.probePiece;
      const steps = path.kind[i] === CurveKind.Line ? 1 : CURVE_PROBES;
      const isJunction = this.probeStep === steps;
      const u = isJunction ? path.span[i] : (path.span[i] * this.probeStep) / steps;
      const station = stationAt(path, i, u);
      while (
        this.probeChord < until &&
        this.stations[(this.probeChord + 1) % RING] < startStation + station
      ) {
        this.probeChord++;
      }
      if (this.probeChord >= until && !isLast) return;
      evaluate(path, i, u, jet);
      // Just short of a junction, so that a violation names the move that ends there.
      const reported = isJunction ? station - 1e-3 * (station - path.station[i]) : station;
      this.measureProbe(
        startStation + station,
        reported,
        isJunction ? path.cornerTolerance[i] : toleranceAlong(path, i),
        isJunction && path.move[i] !== path.move[i + 1],
      );
      this.probeStep = isJunction ? 1 : this.probeStep + 1;
      if (isJunction && ++this.probePiece === path.count) {
        this.probePiece = 0;
        this.probeSection++;
      }
    }
  }

  /** The distance from the point in `jet` to the chords near `station`. */
  private measureProbe(
    station: number,
    reported: number,
    tolerance: number,
    isVertex: boolean,
  ): void {
    const start = this.probeChord;
    const known = this.witness ? NOISE : this.pathToTool;
    const harmless = Math.min(Math.max(known, NOISE), allowance(tolerance));
    let nearest = start;
    let best = this.distanceToChord(start);
    const reach = SEARCH_SPAN * best;
    for (let side = -1; side <= 1; side += 2) {
      let isClosing = true;
      for (
        let k = start + side;
        k >= 0 && k < this.seen && Math.abs(k - start) < REACH - 2;
        k += side
      ) {
        if (best <= harmless) return;
        // Stations drift along a long fillet, so the search also goes on while it is getting nearer.
        const apart = Math.abs(this.stations[(side < 0 ? k + 1 : k) % RING] - station);
        if (apart > reach && !isClosing) break;
        const gap = this.distanceToChord(k);
        isClosing = gap < best;
        if (isClosing) [best, nearest] = [gap, k];
      }
    }
    if (best > this.pathToTool) this.pathToTool = best;
    const time = nearest * this.period;
    const isOver = best > allowance(tolerance) && best > allowance(tolerance) + this.sagOf(nearest);
    if (isOver) this.pathLog.record(this.probeSection, reported, time, best, tolerance);
    if (!this.witness?.probe || !(best > NOISE)) return;
    const { from, chord, share } = this.chordBeside(nearest);
    this.witness.probe(this.probeSection, this.probePiece, isVertex, {
      distance: best,
      isOver,
      station,
      time,
      programmed: jetVector(jet, 0, 3),
      tool: addScaled(from, chord, share).slice(0, 3),
    });
  }

  private setpointAt(k: number): Vector {
    const slot = this.slotOf(k);
    const point = [];
    for (let a = 0; a < this.axisCount; a++) point.push(this.positions[slot + a]);
    return point;
  }

  /** Chord k, and the share of it at which it comes nearest to the point in `jet`. */
  private chordBeside(k: number) {
    const [from, to] = [this.setpointAt(k), this.setpointAt(k + 1)];
    const chord = subtract(to, from);
    const offset = subtract(jetVector(jet, 0, this.axisCount), from);
    const share = clamp(dot(offset, chord) / dot(chord, chord) || 0, 0, 1);
    return { from, to, chord, offset, share };
  }

  /** Where setpoint k is kept. The tool rests before the first and after the last. */
  private slotOf(k: number): number {
    return (clamp(k, 0, this.seen - 1) % RING) * this.axisCount;
  }

  private distanceToChord(k: number): number {
    return distanceToSegment(
      jet,
      this.positions,
      this.slotOf(k),
      this.slotOf(k + 1),
      this.axisCount,
    );
  }

  /**
   * A chord sags by up to a quarter of its ends' second differences, the most at a kink. Only their
   * parts towards the point in `jet` count: speeding up along a line is no excuse for missing it.
   * On a move of only a few periods, bends cancel in the differences, so all their parts count.
   */
  private sagOf(k: number): number {
    const { from, to, chord, offset, share } = this.chordBeside(k);
    const [before, after] = [this.setpointAt(k - 1), this.setpointAt(k + 2)];
    const towards = normalize(addScaled(offset, chord, -share));
    const { path } = this.toolpath.sections[this.probeSection];
    const shortest = Math.min(...path.length.subarray(this.probePiece, this.probePiece + 2));
    const stationOf = (index: number) => this.stations[clamp(index, 0, this.seen - 1) % RING];
    const isBrief = shortest <= stationOf(k + 3) - stationOf(k - 2);
    const bend = (other: Vector) =>
      isBrief ? distance(other, chord) : Math.abs(dot(subtract(other, chord), towards));
    return (bend(subtract(from, before)) + bend(subtract(after, to))) / 4;
  }
}
