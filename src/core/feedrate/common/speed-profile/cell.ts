import { FEED } from '../../optimal/speed-cap.ts';
import { Place, rootBetween } from './place.ts';
import type { SpeedLaw } from './profile.ts';

/** The step for differences of the limit curve, as a share of the cell. */
const STEP = 1e-3;
/** A cut this close to the end of a cell, as a share of it, is taken to be at the end. */
export const SLIVER = 1e-7;

let probe: Place | undefined;

/**
 * A short part of a segment, in which the limit curve is smooth and no axis turns back. As a speed
 * law, it follows the limit curve.
 */
export class Cell implements SpeedLaw {
  readonly phase = 0;
  readonly from: Place;
  readonly to: Place;
  readonly binding: number;
  /** A further bound on v² at `from`, where the path has a slight kink. */
  entryCap = Infinity;

  constructor(from: Place, to: Place, binding: number) {
    this.from = from;
    this.to = to;
    this.binding = binding;
  }

  get isFlat(): boolean {
    const { course, piece } = this.from.segment;
    return (this.binding === FEED && !course.limits.table) || course.isLevel(piece);
  }

  speed2(place: Place): number {
    return place.limit;
  }

  acceleration(place: Place): number {
    return this.isFlat ? 0 : this.rates(place)[0];
  }

  /** The tangential acceleration and jerk of a tool that follows the limit curve. */
  rates(place: Place): [acceleration: number, jerk: number] {
    if (this.isFlat) return [0, 0];
    const { from, to } = this;
    const step = (2 * place.u < from.u + to.u ? STEP : -STEP) * (to.u - from.u);
    if (probe?.segment !== place.segment) probe = new Place(place.segment, place.u);
    const { limit: near, sigma: nearSigma } = probe.moveTo(place.u + step);
    const { limit: far, sigma: farSigma } = probe.moveTo(place.u + 2 * step);
    const first = (step * (5 * place.sigma + 8 * nearSigma - farSigma)) / 12;
    const both = (step * (place.sigma + 4 * nearSigma + farSigma)) / 3;
    const slope = (near - place.limit) / first;
    const halfBend = ((far - near) / (both - first) - slope) / both;
    return [(slope - halfBend * first) / 2, halfBend * Math.sqrt(place.limit)];
  }

  /** The cell in two where `f` changes sign, or else whole. */
  cutAtRoot(f: (place: Place) => number): Cell[] {
    const { from, to, binding } = this;
    const start = f(from);
    if (!(start * f(to) < 0)) return [this];
    const root = rootBetween(from, to, (place) => -Math.sign(start) * f(place));
    const share = (root.u - from.u) / (to.u - from.u);
    if (share < SLIVER || share > 1 - SLIVER) return [this];
    const head = new Cell(from, root, binding);
    head.entryCap = this.entryCap;
    return [head, new Cell(root, to, binding)];
  }
}
