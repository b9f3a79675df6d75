import { MAX_AXES } from '../geometry/curves.ts';
import { Stop } from '../geometry/path.ts';
import type { SetpointBlock } from '../interpolate/setpoints.ts';
import type { Limits } from '../machine/machine.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { LIMIT_SLACK } from './report.ts';
import { ViolationLog } from './violation-log.ts';

/** Curvature is taken from points at least this far apart, in mm; closer ones show only rounding. */
const CURVATURE_BASE = 1e-3;

/** What the chords between setpoints show: feed, chord error and curvature. */
export class ChordCheck {
  peakFeed = 0;
  feedLoad = 0;
  peakChordError = 0;
  peakCurvature = 0;
  readonly feedLog: ViolationLog;
  readonly chordLog: ViolationLog;
  private readonly toolpath: Toolpath;
  private readonly limits: Limits;
  private readonly axisCount: number;
  private section = 0;
  private piece = 0;
  private readonly previous = new Float64Array(MAX_AXES);
  private readonly chord = new Float64Array(MAX_AXES);
  private chord2 = 0;
  /** The last chord's sag, judged by the bend at its start. */
  private sagFromStart = 0;
  private readonly anchor = new Float64Array(MAX_AXES);
  private readonly leg = new Float64Array(MAX_AXES);
  private leg2 = 0;

  constructor(toolpath: Toolpath, limits: Limits) {
    this.toolpath = toolpath;
    this.limits = limits;
    this.axisCount = toolpath.program.axes.length;
    this.feedLog = new ViolationLog(toolpath, 'feed');
    this.chordLog = new ViolationLog(toolpath, 'chord-error');
    this.previous.set(toolpath.start);
    this.anchor.set(this.previous);
  }

  add(block: SetpointBlock): void {
    const { sections } = this.toolpath;
    const { chord } = this;
    const { period, chordError } = this.limits;
    const { station, feed, stop, count } = sections[block.section].path;
    for (let k = 0; k < block.count; k++) {
      // A chord may be as fast as the fastest move it touches.
      let allowed = sections[this.section].path.feed[this.piece];
      let hasStopped = false;
      while (this.section < block.section) {
        const passed = sections[this.section++].path.feed;
        while (this.piece < passed.length) allowed = Math.max(allowed, passed[this.piece++]);
        this.piece = 0;
        allowed = Math.max(allowed, feed[0]);
        hasStopped = true;
      }
      while (block.station[k] > station[this.piece + 1] && this.piece + 1 < count) {
        if (stop[this.piece] !== Stop.None) hasStopped = true;
        allowed = Math.max(allowed, feed[++this.piece]);
      }
      const sag = this.takeChord(block.position, k * this.axisCount);
      const speed = Math.sqrt(this.chord2) / period;
      if (speed > this.peakFeed && allowed < Infinity) {
        // F is a speed over X, Y and Z, and `speed` counts the rotary axes too.
        const linear2 = chord[0] * chord[0] + chord[1] * chord[1] + chord[2] * chord[2];
        this.peakFeed = Math.max(this.peakFeed, Math.sqrt(linear2) / period);
      }
      if (speed > this.feedLoad * allowed) this.feedLoad = speed / allowed;
      if (sag > this.peakChordError) this.peakChordError = sag;
      if (speed > allowed * (1 + LIMIT_SLACK)) {
        this.feedLog.record(
          block.section,
          block.station[k],
          (block.first + k) * period,
          speed,
          allowed,
        );
      }
      if (sag > chordError * (1 + LIMIT_SLACK)) {
        this.chordLog.record(
          block.section,
          block.station[k],
          (block.first + k) * period,
          sag,
          chordError,
        );
      }
      this.takeCurvature(block.position, k * this.axisCount, hasStopped);
    }
  }

  /**
   * Returns the sag of the chord before this one. The bend at either end of a chord gives a
   * circle, and so a sag; the smaller is taken, as a bend at one end only lies in the next chord.
   */
  private takeChord(position: Float64Array, at: number): number {
    const { previous, chord, axisCount, chord2: before2 } = this;
    let after2 = 0;
    let product = 0;
    for (let a = 0; a < axisCount; a++) {
      const step = position[at + a] - previous[a];
      after2 += step * step;
      product += step * chord[a];
      chord[a] = step;
      previous[a] = position[at + a];
    }
    const curvature = circleCurvature(before2, after2, product);
    // Where the tool turns back, the circle says more than even a kink could cause.
    const most = product < 0 ? Math.sqrt(before2 + after2 - 2 * product) / 4 : Infinity;
    const sag = Math.min(this.sagFromStart, circleSag(before2, curvature), most);
    this.sagFromStart = Math.min(circleSag(after2, curvature), most);
    this.chord2 = after2;
    return sag;
  }

  private takeCurvature(position: Float64Array, at: number, restart: boolean): void {
    const { anchor, leg, axisCount } = this;
    let next2 = 0;
    let product = 0;
    for (let a = 0; a < axisCount; a++) {
      const step = position[at + a] - anchor[a];
      next2 += step * step;
      product += step * leg[a];
    }
    if (!restart) {
      if (next2 < CURVATURE_BASE * CURVATURE_BASE) return;
      this.peakCurvature = Math.max(this.peakCurvature, circleCurvature(this.leg2, next2, product));
    }
    for (let a = 0; a < axisCount; a++) {
      leg[a] = position[at + a] - anchor[a];
      anchor[a] = position[at + a];
    }
    this.leg2 = restart ? 0 : next2;
  }
}

/** The curvature of the circle through the ends of two chords, from their squares and dot product. */
function circleCurvature(first2: number, second2: number, product: number): number {
  const both = first2 * second2;
  const area2 = both - product * product;
  // What is left of a straight line after the subtraction is rounding.
  if (!(area2 > 1e-14 * both)) return 0;
  // Past a right angle the circle would grow again, so the chords are taken as if at one.
  return (
    2 *
    Math.sqrt((product > 0 ? area2 : both) / (both * (first2 + second2 + 2 * Math.max(0, product))))
  );
}

/** How far a circle stands off a chord of squared length `chord2`. */
function circleSag(chord2: number, curvature: number): number {
  if (curvature === 0) return 0;
  const rise = (chord2 * curvature) / 4;
  return rise / (1 + Math.sqrt(Math.max(0, 1 - rise * curvature)));
}
