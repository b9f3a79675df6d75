/**
 * The quintic patch of Boyadjieff, Farouki and Timar, 2005, equations 7 to 11: across a jump in
 * acceleration, w = dt/dξ is a quintic in Bernstein form, so that time is a polynomial in ξ.
 */
import { createJet, D1, D2 } from '../../../geometry/curves.ts';
import { evaluate } from '../../../geometry/evaluate.ts';
import { bernsteinSlope, bernsteinValue } from '../../../math/bernstein-sum.ts';
import { bindingCode } from '../../binding.ts';
import { Place } from '../../common/speed-profile/place.ts';
import type { Span, SpeedLaw } from '../../common/speed-profile/profile.ts';

/** The variable ξ in which a smoothing is written. */
export interface Abscissa {
  at(place: Place): number;
  /** ds/dξ, and its derivative by ξ. */
  stretch(place: Place): number;
  stretchRate(place: Place): number;
}

const jet = createJet();

export const CURVE_PARAMETER: Abscissa = {
  at: (place) => place.u,
  stretch: (place) => place.sigma,
  stretchRate({ segment: { course, piece }, u, sigma }) {
    evaluate(course.path, piece, u, jet);
    let sum = 0;
    for (let a = 0; a < course.path.axisCount; a++) sum += jet[D1 + a] * jet[D2 + a];
    return sum / sigma;
  },
};

export const ARC_LENGTH: Abscissa = {
  at: (place) => place.distance,
  stretch: () => 1,
  stretchRate: () => 0,
};

/** w and its first two derivatives by ξ, on the law that holds at a place. */
function paceAt(law: SpeedLaw, place: Place, xi: Abscissa, width: number): number[] {
  const slopeAt = (at: Place) => {
    const speed = Math.sqrt(law.speed2(at));
    return xi.stretchRate(at) / speed - (xi.stretch(at) ** 2 * law.acceleration(at)) / speed ** 3;
  };
  const step = 1e-4 * width;
  const du = (step * xi.stretch(place)) / place.sigma;
  const [before, after] = [-du, du].map((shift) =>
    slopeAt(new Place(place.segment, place.u + shift)),
  );
  return [
    xi.stretch(place) / Math.sqrt(law.speed2(place)),
    slopeAt(place),
    (after - before) / (2 * step),
  ];
}

export class Patch implements SpeedLaw {
  readonly phase = 0;
  readonly binding = bindingCode('none');
  /** The Bernstein coefficients of w. */
  readonly pace: readonly number[];
  private readonly xi: Abscissa;
  private readonly start: number;
  private readonly width: number;
  /** Those of the time elapsed. */
  private readonly clock: number[] = [0];

  private constructor(xi: Abscissa, start: number, width: number, pace: readonly number[]) {
    this.xi = xi;
    this.start = start;
    this.width = width;
    this.pace = pace;
    pace.forEach((w, k) => this.clock.push(this.clock[k] + (width * w) / 6));
  }

  /** Joins the start of `first` to the end of `last`, with two derivatives of the feed at each. */
  static across(first: Span, last: Span, xi: Abscissa): Patch {
    const start = xi.at(first.from);
    const width = xi.at(last.to) - start;
    const three = ([w, slope, bend]: number[], step: number) => [
      w,
      w + (step * slope) / 5,
      w + (2 * step * slope) / 5 + (step * step * bend) / 20,
    ];
    return new Patch(xi, start, width, [
      ...three(paceAt(first.law, first.from, xi, width), width),
      ...three(paceAt(last.law, last.to, xi, width), -width).reverse(),
    ]);
  }

  get time(): number {
    return this.clock[6];
  }

  /** Stretched to a whole number of periods by its two middle coefficients (11). */
  rounded(period: number): Patch {
    const { xi, start, width, pace, time } = this;
    const factor =
      1 + (6 * (Math.ceil(time / period) * period - time)) / (width * (pace[2] + pace[3]));
    return new Patch(
      xi,
      start,
      width,
      pace.map((w, k) => (k === 2 || k === 3 ? factor * w : w)),
    );
  }

  speed2(place: Place): number {
    return (this.xi.stretch(place) / bernsteinValue(this.pace, this.share(place))) ** 2;
  }

  acceleration(place: Place): number {
    const { xi, pace, width } = this;
    const share = this.share(place);
    const w = bernsteinValue(pace, share);
    return (
      (xi.stretchRate(place) - (xi.stretch(place) * bernsteinSlope(pace, share)) / (width * w)) /
      (w * w)
    );
  }

  duration(from: Place, to: Place): number {
    return (
      bernsteinValue(this.clock, this.share(to)) - bernsteinValue(this.clock, this.share(from))
    );
  }

  private share(place: Place): number {
    return (this.xi.at(place) - this.start) / this.width;
  }
}
