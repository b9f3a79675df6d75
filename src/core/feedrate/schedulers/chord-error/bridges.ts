/**
 * The second phase of Yuan et al.'s VP_CETJ: an arc of −J bridges each drop in acceleration, and
 * touches the profile at both ends (29). One such arc joins any two points of the plane, as a line
 * does, so the bridges are found like the edges of a convex hull, however many pieces they swallow.
 */
import { lengthBetween, type Place } from '../../common/speed-profile/place.ts';
import { addSpan, type Span } from '../../common/speed-profile/profile.ts';
import { speedUnderJerk } from '../../common/steady-jerk.ts';
import { bridgeTime, timeToCover } from './jerk-arc.ts';

/** Ends of bridges are placed to this share of a period, which bounds the step left in acceleration. */
const PRECISION = 2e-4;
/** Away from its ends, a bridge may pass above the profile by this share of the speed. */
const GRAZE = 1e-5;
const MOST_ROUNDS = 24;
const SPLIT = 4;

/** A point of the profile, with the part of the profile that runs to the next. */
interface Sample extends Span {
  readonly speed: number;
  /** Whether the acceleration drops at its start. */
  readonly drops: boolean;
}

export interface Bridge {
  readonly from: Place;
  readonly to: Place;
  readonly time: number;
  readonly speed: number;
  readonly acceleration: number;
}

function bridgeOf(a: Sample, b: Sample, jerk: number): Bridge {
  const time = bridgeTime(
    Math.max(1e-15, lengthBetween(a.from, b.from)),
    (a.speed + b.speed) / 2,
    jerk,
  );
  return {
    from: a.from,
    to: b.from,
    time,
    speed: a.speed,
    acceleration: (b.speed - a.speed) / time + (jerk * time) / 2,
  };
}

/** The samples that no bridge passes under, by Graham's scan. */
function hullOf(samples: readonly Sample[], jerk: number): number[] {
  const hull = [0];
  const arrivals = [-Infinity];
  for (let i = 1; i < samples.length; i++) {
    let edge = bridgeOf(samples[hull.at(-1)!], samples[i], jerk);
    while (edge.acceleration < arrivals.at(-1)!) {
      hull.pop();
      arrivals.pop();
      edge = bridgeOf(samples[hull.at(-1)!], samples[i], jerk);
    }
    hull.push(i);
    arrivals.push(edge.acceleration - jerk * edge.time);
  }
  return hull;
}

/** The samples whose parts are too long to tell whether a bridge touches them. */
function coarseSamples(
  samples: readonly Sample[],
  hull: readonly number[],
  jerk: number,
  precision: number,
): Set<number> {
  const coarse = new Set<number>();
  const timeOf = (i: number) =>
    (2 * lengthBetween(samples[i].from, samples[i].to)) / (samples[i].speed + samples[i + 1].speed);
  const refineAround = (i: number) => {
    for (const k of [i - 1, i])
      if (k >= 0 && k + 1 < samples.length && timeOf(k) > precision) coarse.add(k);
  };
  hull.forEach((first, k) => {
    const last = hull[k + 1] ?? first;
    if (samples[first].drops || last > first + 1) refineAround(first);
    if (last <= first + 1) return;
    refineAround(last);
    const { from, time, speed, acceleration } = bridgeOf(samples[first], samples[last], jerk);
    let before = 0;
    for (let i = first + 1; i < last; i++) {
      const at = timeToCover(
        lengthBetween(from, samples[i].from),
        speed,
        acceleration,
        -jerk,
        time,
      );
      const gap = samples[i].speed - speedUnderJerk(speed, acceleration, -jerk, at);
      // The profile's jerk is at most 2J above the bridge's, which bounds its dip between samples.
      const dip = (jerk * timeOf(i - 1) ** 2) / 4;
      if (dip > Math.min(before, gap) + GRAZE * samples[i].speed) coarse.add(i - 1);
      before = gap;
    }
  });
  return coarse;
}

const sampleOf = (span: Span, drops = false): Sample => ({
  from: span.from,
  to: span.to,
  law: span.law,
  speed: Math.sqrt(span.law.speed2(span.from)),
  drops,
});

/** What is left of the profile and the bridges between, in order. */
export function bridgePeaks(profile: readonly Span[], jerk: number): (Span[] | Bridge)[] {
  const last = profile.at(-1)!;
  const precision = PRECISION * last.to.segment.course.limits.period;
  let samples = profile.map((span, k) => {
    const before = profile[k - 1];
    const isNewLaw = k > 0 && before.law !== span.law;
    return sampleOf(
      span,
      isNewLaw &&
        before.law.acceleration(before.to) - span.law.acceleration(span.from) >
          10 * jerk * precision,
    );
  });
  samples.push(sampleOf({ ...last, from: last.to }));
  let hull = hullOf(samples, jerk);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const coarse = coarseSamples(samples, hull, jerk, precision);
    if (coarse.size === 0) break;
    const finer: Sample[] = [];
    samples.forEach((sample, i) => {
      if (!coarse.has(i)) return finer.push(sample);
      const { law, drops } = sample;
      for (let k = 1, from = sample.from; k <= SPLIT; k++) {
        const to = k < SPLIT ? sample.from.towards(sample.to, k / SPLIT) : sample.to;
        finer.push(sampleOf({ from, to, law }, drops && k === 1));
        from = to;
      }
    });
    samples = finer;
    hull = hullOf(samples, jerk);
  }
  const parts: (Span[] | Bridge)[] = [];
  let kept: Span[] = [];
  hull.slice(1).forEach((end, k) => {
    const { from, to, law } = samples[hull[k]];
    if (end > hull[k] + 1) {
      parts.push(kept, bridgeOf(samples[hull[k]], samples[end], jerk));
      kept = [];
      return;
    }
    const previous = kept.at(-1);
    addSpan(kept, previous?.law === law && previous.to === from ? kept.pop()!.from : from, to, law);
  });
  return [...parts, kept];
}
