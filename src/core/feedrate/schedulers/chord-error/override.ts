/**
 * The feed cap and override of Yuan et al.'s interpolator (Algorithms 2.10 and 2.11), which need
 * no replanning. They are applied along each arc, since as printed they never leave rest.
 */
import { bindingCode } from '../../binding.ts';
import { FEED } from '../../optimal/speed-cap.ts';
import { type Place, placeAtDistance } from '../../common/speed-profile/place.ts';
import {
  addLower,
  cutSpan,
  excessOver,
  type Span,
  spanAt,
  type SpeedLaw,
  SteadyLaw,
} from '../../common/speed-profile/profile.ts';

const RAMP = bindingCode('acceleration');

/** An operator's cap of `before` mm/s, which becomes `after` at a distance along the path. */
export class FeedOverride {
  private readonly before: number;
  private readonly after: number;
  private readonly distance: number;
  private readonly acceleration: number;
  /** From the speed at the moment of the change to the new cap, once that moment is reached. */
  private ramp?: { readonly law: SpeedLaw; readonly end: number };

  constructor(before: number, after: number, distance: number, acceleration: number) {
    this.before = before;
    this.after = after;
    this.distance = distance;
    this.acceleration = acceleration;
  }

  /** Takes the stretches in order. Rapids are left as they are. */
  apply(profile: readonly Span[]): Span[] {
    const { distance, before, after, acceleration } = this;
    if (!this.ramp && profile.at(-1)!.to.distance >= distance) {
      const { from, law } = profile[spanAt(profile, distance)];
      const place = placeAtDistance(from.segment, distance);
      const speed2 = Math.min(law.speed2(place), before ** 2);
      const change = after ** 2 - speed2;
      this.ramp = {
        law: new SteadyLaw(place, speed2, Math.sign(change) * acceleration, RAMP),
        end: distance + Math.abs(change) / (2 * acceleration),
      };
    }
    const spans: Span[] = [];
    for (const whole of profile) {
      for (const { from, to, law } of cutSpan(whole, [distance, this.ramp?.end ?? Infinity])) {
        const cap = this.capBetween(from, to);
        if (!cap) spans.push({ from, to, law });
        else if (excessOver(law, cap, from) < excessOver(law, cap, to))
          addLower(spans, from, to, law, cap);
        else addLower(spans, from, to, cap, law);
      }
    }
    return spans;
  }

  private capBetween(from: Place, to: Place): SpeedLaw | undefined {
    const { ramp, distance } = this;
    const { course, piece } = from.segment;
    if (course.path.feed[piece] === Infinity) return undefined;
    const middle = (from.distance + to.distance) / 2;
    if (ramp && middle > distance && middle < ramp.end) return ramp.law;
    const feed = middle > distance ? this.after : this.before;
    return feed < Infinity ? new SteadyLaw(from, feed * feed, 0, FEED) : undefined;
  }
}
