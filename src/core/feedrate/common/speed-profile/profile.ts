/** Squared speed along a stretch, as a run of spans that each follow one law. */
import type { Pen } from '../../../method/phase-plane.ts';
import { lengthBetween, type Place, placeAtDistance, rootBetween } from './place.ts';

export interface SpeedLaw {
  /** 1 on an arc that was grown forwards, −1 on one grown backwards, otherwise 0. */
  readonly phase: number;
  readonly binding: number;
  speed2(place: Place): number;
  /** Along the path. */
  acceleration(place: Place): number;
  /** The time between two places, where there is a closed form for it. */
  duration?(from: Place, to: Place): number;
  /** The jerk along the path, if it is steady. Such a law has a `duration`. */
  readonly jerk?: number;
  /** The axis that is held at a steady acceleration, and that acceleration. */
  readonly held?: { readonly axis: number; readonly acceleration: number };
}

/** Its ends lie in one segment, in order. */
export interface Span {
  readonly from: Place;
  readonly to: Place;
  readonly law: SpeedLaw;
}

/** Takes the ends in either order, and leaves out a span of no length. */
export function addSpan(spans: Span[], a: Place, b: Place, law: SpeedLaw): void {
  if (a.u !== b.u) spans.push(a.u < b.u ? { from: a, to: b, law } : { from: b, to: a, law });
}

/** Steady acceleration along the path, which is a straight line in the plane of distance and v². */
export class SteadyLaw implements SpeedLaw {
  readonly phase: number;
  readonly binding: number;
  private readonly anchor: Place;
  private readonly start2: number;
  private readonly rate: number;

  constructor(anchor: Place, speed2: number, acceleration: number, binding: number) {
    this.anchor = anchor;
    this.start2 = speed2;
    this.rate = acceleration;
    this.phase = Math.sign(acceleration);
    this.binding = binding;
  }

  speed2(place: Place): number {
    return Math.max(0, this.start2 + 2 * this.rate * lengthBetween(this.anchor, place));
  }

  acceleration(): number {
    return this.rate;
  }
}

/** How far one law is above another, from −1 to 1. */
export function excessOver(law: SpeedLaw, other: SpeedLaw, place: Place): number {
  const [own, theirs] = [law.speed2(place), other.speed2(place)];
  return own === theirs ? 0 : own === Infinity ? 1 : (own - theirs) / (own + theirs);
}

/** Appends `first` up to where it rises above `second`, and that from there on. */
export function addLower(
  spans: Span[],
  from: Place,
  to: Place,
  first: SpeedLaw,
  second: SpeedLaw,
): void {
  const excess = (place: Place) => excessOver(first, second, place);
  const crossing = excess(to) <= 0 ? to : excess(from) >= 0 ? from : rootBetween(from, to, excess);
  addSpan(spans, from, crossing, first);
  addSpan(spans, crossing, to, second);
}

/**
 * The lower of two profiles over the same cells, each of which follows the limit curve wherever it
 * has no arc below it. A forward arc can cross a backward one only from below.
 */
export function lowerEnvelope(forward: readonly Span[], backward: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (let i = 0, j = 0; i < forward.length;) {
    const [ahead, back] = [forward[i], backward[j]];
    const from = ahead.from.u > back.from.u ? ahead.from : back.from;
    const to = ahead.to.u < back.to.u ? ahead.to : back.to;
    if (back.law.phase === 0) addSpan(spans, from, to, ahead.law);
    else if (ahead.law.phase === 0) addSpan(spans, from, to, back.law);
    else addLower(spans, from, to, ahead.law, back.law);
    if (ahead.to.u === to.u) i++;
    if (back.to.u === to.u) j++;
  }
  return spans;
}

/** The span cut at those of the ascending distances that fall inside it. */
export function cutSpan({ from, to, law }: Span, distances: readonly number[]): Span[] {
  const spans: Span[] = [];
  let start = from;
  for (const distance of distances) {
    if (distance <= from.distance || distance >= to.distance) continue;
    const cut = placeAtDistance(from.segment, distance);
    if (cut.u <= start.u || cut.u >= to.u) continue;
    addSpan(spans, start, cut, law);
    start = cut;
  }
  addSpan(spans, start, to, law);
  return spans;
}

/** The index of the span that holds a distance. */
export function spanAt(spans: readonly Span[], distance: number): number {
  let [low, high] = [0, spans.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].to.distance < distance) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The pen is lifted over any gap between the spans. */
export function drawSpans(pen: Pen, spans: readonly Span[]): void {
  spans.forEach(({ from, to, law }, k) => {
    if (k > 0 && from.station > spans[k - 1].to.station) pen.lift();
    const [start, end] = [law.speed2(from), law.speed2(to)];
    pen.to(from.station, start, law.binding);
    const steps = Math.abs(end - start) > 0.1 * (end + start) ? 8 : 1;
    for (let step = 1; step < steps; step++) {
      const place = from.towards(to, step / steps);
      pen.to(place.station, law.speed2(place), law.binding);
    }
    pen.to(to.station, end, law.binding);
  });
}

export const arcsOf = (spans: readonly Span[]): Span[] =>
  spans.filter(({ law }) => law.phase !== 0);
