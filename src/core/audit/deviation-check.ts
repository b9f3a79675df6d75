/**
 * Deviation both ways. A setpoint's station only says where to start looking: every figure is a
 * distance between real points, so a wrong station can raise it but never hide a fault.
 */
import { CurveKind, createJet, jetVector } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { distanceToCurve, nearest as found } from '../geometry/nearest.ts';
import { parameterAtStation, type ProgrammedPath, stationAt } from '../geometry/path.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../interpolate/setpoints.ts';
import type { Limits } from '../machine/machine.ts';
import { addScaled } from '../math/vector.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { hiddenSag, visibleSag } from './chord-sag.ts';
import type { DeviationWitness } from './deviation-witness.ts';
import { RecentSetpoints } from './recent-setpoints.ts';
import { DEVIATION_SLACK, LIMIT_SLACK } from './report.ts';
import { ViolationLog } from './violation-log.ts';

/** How many setpoints either side of a programmed point are searched for the nearest chord. */
const REACH = 15 * BLOCK_SIZE;
/** The search goes this many times the first distance found along the path, either way. */
const SEARCH_SPAN = 8;
/** A curved piece is probed at this many places, so that leaving out its bulge is noticed. */
const CURVE_PROBES = 7;
const SPLINE_STARTS = 4;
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

/** A descent can stall where a spline stands still or doubles back, so above `enough` it starts anew. */
function distanceToPiece(
  path: ProgrammedPath,
  i: number,
  points: Float64Array,
  at: number,
  guess: number,
  enough: number,
): number {
  let best = distanceToCurve(path, i, points, at, guess);
  if (path.kind[i] <= CurveKind.Arc) return best;
  let { u } = found;
  for (let k = 0; k < SPLINE_STARTS && best > enough; k++) {
    const gap = distanceToCurve(path, i, points, at, (path.span[i] * (k + 0.5)) / SPLINE_STARTS);
    if (gap < best) [best, u] = [gap, found.u];
  }
  found.u = u;
  return best;
}

export class DeviationCheck {
  toolToPath = 0;
  pathToTool = 0;
  /** The most by which a chord misses a programmed point beyond its tolerance. That is chord error. */
  peakSag = 0;
  readonly sagLog: ViolationLog;
  readonly toolLog: ViolationLog;
  readonly pathLog: ViolationLog;
  private readonly toolpath: Toolpath;
  private readonly limits: Limits;
  private readonly axisCount: number;
  private readonly witness?: DeviationWitness;
  private section = 0;
  private piece = 0;
  private readonly setpoints: RecentSetpoints;
  /** The next programmed point to find a chord for, and the chord the search has come to. */
  private probeSection = 0;
  private probePiece = 0;
  private probeStep = 1;
  private probeChord = 0;

  /** Without a witness, distances that can be neither the largest nor a violation are skipped. */
  constructor(toolpath: Toolpath, limits: Limits, witness?: DeviationWitness) {
    this.witness = witness;
    this.toolpath = toolpath;
    this.limits = limits;
    this.axisCount = toolpath.program.axes.length;
    this.setpoints = new RecentSetpoints(this.axisCount);
    this.sagLog = new ViolationLog(toolpath, 'chord-error');
    this.toolLog = new ViolationLog(toolpath, 'tolerance');
    this.pathLog = new ViolationLog(toolpath, 'tolerance');
  }

  add(block: SetpointBlock): void {
    const { path, startStation } = this.toolpath.sections[block.section];
    const { setpoints } = this;
    if (block.section !== this.section) this.piece = 0;
    this.section = block.section;
    setpoints.add(block, startStation);
    for (let k = 0; k < block.count; k++) {
      while (block.station[k] > path.station[this.piece + 1] && this.piece + 1 < path.count)
        this.piece++;
      this.measureSetpoint(path, block, k);
    }
    if (!this.witness || this.witness.probe) this.measureProbes(this.setpoints.seen - REACH, false);
  }

  finish(): void {
    if (this.setpoints.seen > 0) this.measureProbes(this.setpoints.seen - 1, true);
  }

  private measureSetpoint(path: ProgrammedPath, block: SetpointBlock, k: number): void {
    const { piece, axisCount: n } = this;
    const { station, span } = path;
    const here = block.station[k];
    // A station that is no number has to fail, not fall back on the piece's start.
    const u = Number.isNaN(here) ? NaN : parameterAtStation(path, piece, here);
    let tolerance = toleranceAlong(path, piece);
    const known = this.witness ? NOISE : this.toolToPath;
    const harmless = Math.min(Math.max(known, NOISE), allowance(tolerance));
    evaluate(path, piece, u, jet);
    let squared = 0;
    for (let a = 0; a < n; a++) squared += (jet[a] - block.position[k * n + a]) ** 2;
    if (squared <= harmless * harmless) return;

    const reach = SEARCH_SPAN * Math.sqrt(squared);
    const enough = Math.min(Math.max(this.toolToPath, NOISE), allowance(tolerance));
    let best = distanceToPiece(path, piece, block.position, k * n, u, enough);
    let footPiece = piece;
    let footU = found.u;
    let holds = best <= allowance(tolerance);
    for (let side = -1; side <= 1; side += 2) {
      for (let i = piece + side; i >= 0 && i < path.count && !(holds && best <= known); i += side) {
        if ((side < 0 ? here - station[i + 1] : station[i] - here) > reach) break;
        const gap = distanceToPiece(path, i, block.position, k * n, side < 0 ? span[i] : 0, enough);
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
      this.toolLog.record(
        block.section,
        here,
        (block.first + k) * this.limits.period,
        best,
        tolerance,
      );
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
        this.setpoints.stationAt(this.probeChord + 1) < startStation + station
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
    let best = this.setpoints.distanceToChord(jet, start);
    const reach = SEARCH_SPAN * best;
    for (let side = -1; side <= 1; side += 2) {
      let isClosing = true;
      for (
        let k = start + side;
        k >= 0 && k < this.setpoints.seen && Math.abs(k - start) < REACH - 2;
        k += side
      ) {
        if (best <= harmless) return;
        // Stations drift along a long fillet, so the search also goes on while it is getting nearer.
        const apart = Math.abs(this.setpoints.stationAt(side < 0 ? k + 1 : k) - station);
        if (apart > reach && !isClosing) break;
        const gap = this.setpoints.distanceToChord(jet, k);
        isClosing = gap < best;
        if (isClosing) [best, nearest] = [gap, k];
      }
    }
    if (best > this.pathToTool) this.pathToTool = best;
    const time = nearest * this.limits.period;
    const excess = best - allowance(tolerance);
    const isOver = excess > 0 && !this.isSag(excess, nearest);
    if (isOver) this.pathLog.record(this.probeSection, reported, time, best, tolerance);
    else if (excess > 0) {
      const { chordError } = this.limits;
      this.peakSag = Math.max(this.peakSag, excess);
      if (excess > chordError * (1 + LIMIT_SLACK))
        this.sagLog.record(this.probeSection, reported, time, excess, chordError);
    }
    if (!this.witness?.probe || !(best > NOISE)) return;
    const { from, chord, share } = this.setpoints.chordBeside(
      jetVector(jet, 0, this.axisCount),
      nearest,
    );
    this.witness.probe(this.probeSection, this.probePiece, isVertex, {
      distance: best,
      isOver,
      station,
      time,
      programmed: jetVector(jet, 0, 3),
      tool: addScaled(from, chord, share).slice(0, 3),
    });
  }

  /** Whether the chord's sag accounts for the point in `jet` being `excess` too far from it. */
  private isSag(excess: number, nearest: number): boolean {
    const { setpoints, probePiece: piece } = this;
    const section = this.toolpath.sections[this.probeSection];
    const probe = { point: jetVector(jet, 0, this.axisCount), section, piece };
    return (
      excess <= visibleSag(setpoints, nearest, probe) ||
      excess <= hiddenSag(setpoints, this.probeChord, probe.point, this.toolpath, this.limits)
    );
  }
}
