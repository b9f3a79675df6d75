/**
 * The smoothing that Timar et al., 2005, section 10, suggest: v² is replaced by its Bernstein
 * approximation. The paper holds that this keeps the limits, but it lifts every valley.
 */
import { bernsteinSlope, bernsteinValue } from '../../../math/bernstein-sum.ts';
import { bindingCode } from '../../binding.ts';
import { Place, placeAtDistance } from '../../common/speed-profile/place.ts';
import { cutSpan, type Span, spanAt, type SpeedLaw } from '../../common/speed-profile/profile.ts';
import { ARC_LENGTH, CURVE_PARAMETER } from './patch.ts';
import { isOnSpline } from './patching.ts';

export function bernsteinProfile(profile: readonly Span[], degree: number): Span[] {
  const [first, last] = [profile[0].from, profile.at(-1)!.to];
  const length = last.distance - first.distance;
  // The curve's own parameter serves only on one spline that does not stand still at an end.
  const isOneCurve =
    first.segment === last.segment &&
    isOnSpline(first) &&
    Math.min(first.sigma, last.sigma) * (last.u - first.u) > 0.1 * length;
  const xi = isOneCurve ? CURVE_PARAMETER : ARC_LENGTH;
  const start = xi.at(first);
  const width = xi.at(last) - start;
  const distances = Array.from({ length: degree + 1 }, (_, k) => {
    const at = start + (width * k) / degree;
    return isOneCurve ? new Place(first.segment, at).distance : at;
  });
  const values = distances.map((distance, k) => {
    const { from, law } = profile[spanAt(profile, distance)];
    return k === 0 || k === degree ? 0 : law.speed2(placeAtDistance(from.segment, distance));
  });
  const share = (place: Place) => (xi.at(place) - start) / width;
  const law: SpeedLaw = {
    phase: 0,
    binding: bindingCode('none'),
    speed2: (place) => bernsteinValue(values, share(place)),
    acceleration: (place) => bernsteinSlope(values, share(place)) / (2 * width * xi.stretch(place)),
  };
  return profile.flatMap((span) => cutSpan({ ...span, law }, distances));
}
