/**
 * Four pieces of Xiao, Wan, Liu, Qin and Zhang's general clothoid, of equal length h: the tangent's
 * elevation θ₁ and azimuth θ₂ are cubic in arc length on each. Rates here are per piece, not per mm.
 */
import type { CurvesBuilder } from '../../../geometry/curves-builder.ts';
import { MAX_AXES } from '../../../geometry/curves.ts';
import type { Vector } from '../../../math/vector.ts';

export const PIECES = 4;
const MOST_TERMS = 64;

/** An angle at one end of the fillet, with its first two derivatives by arc length. */
export type AngleJet = readonly [angle: number, rate: number, bend: number];

/** Equation 45: each piece's angle as a cubic in its own parameter, given the first piece's γh³. */
function layCubics(from: AngleJet, to: AngleJet, h: number, first: number, out: Float64Array) {
  let [angle, rate, bend] = [from[0], from[1] * h, from[2] * h * h];
  const rateStep = to[1] * h - rate;
  const bendStep = to[2] * h * h - bend;
  const second = to[0] - angle - rateStep - 4 * rate + bendStep / 3 - 4 * bend - 3 * first;
  const third = rateStep - bendStep / 2 - 4 * bend - 3 * first - 2 * second;
  [first, second, third, bendStep - first - second - third].forEach((gamma, piece) => {
    out[4 * piece] = angle;
    out[4 * piece + 1] = rate;
    out[4 * piece + 2] = bend / 2;
    out[4 * piece + 3] = gamma / 6;
    angle += rate + bend / 2 + gamma / 6;
    rate += bend + gamma / 2;
    bend += gamma;
  });
}

const re = new Float64Array(MOST_TERMS + 2);
const im = new Float64Array(MOST_TERMS + 2);
const coefficients = new Float64Array(MAX_AXES * (MOST_TERMS + 1));

/**
 * Each piece is kept as the power series of its position, summed until the terms are below rounding.
 * So the fillet needs no quadrature, and goes into a path as ordinary polynomials.
 */
export class GeneralClothoid {
  /** The end's offset from the start. */
  readonly travel = [0, 0, 0];
  /** How far to the left of the start the second piece ends. */
  halfwayOffset = 0;
  private h = 0;
  private readonly elevation = new Float64Array(4 * PIECES);
  private readonly azimuth = new Float64Array(4 * PIECES);
  /** The tangent's series, by piece, axis and power. */
  private readonly series = new Float64Array(PIECES * 3 * MOST_TERMS);
  private readonly terms = new Uint8Array(PIECES);

  /** Lays the curve between two ends' elevation and azimuth. False if it coils. */
  lay(from: readonly AngleJet[], to: readonly AngleJet[], h: number, gammas: Vector): boolean {
    const { series, terms, travel } = this;
    this.h = h;
    layCubics(from[0], to[0], h, gammas[0], this.elevation);
    layCubics(from[1], to[1], h, gammas[1], this.azimuth);
    const isFlat = this.elevation.every((value) => value === 0);
    series.fill(0);
    terms.fill(0);
    travel.fill(0);
    for (let piece = 0; piece < PIECES; piece++) {
      // cos θ₁·exp(iθ₂) is the mean of exp(i(θ₂ ± θ₁)), and sin θ₁ the imaginary part of exp(iθ₁).
      const [x, y, z] = [0, 1, 2].map((axis) => (3 * piece + axis) * MOST_TERMS);
      const share = isFlat ? 1 : 0.5;
      for (let sign = isFlat ? 1 : -1; sign <= 1; sign += 2) {
        const count = this.exponential(piece, sign, 1);
        for (let k = 0; k < count; k++) {
          series[x + k] += share * re[k + 2];
          series[y + k] += share * im[k + 2];
        }
      }
      const count = isFlat ? 0 : this.exponential(piece, 1, 0);
      for (let k = 0; k < count; k++) series[z + k] = im[k + 2];
      if (terms[piece] === MOST_TERMS) return false;
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let k = terms[piece] - 1; k >= 0; k--)
          sum += series[x + axis * MOST_TERMS + k] / (k + 1);
        travel[axis] += h * sum;
      }
      if (piece === 1) this.halfwayOffset = travel[1];
    }
    return h > 0;
  }

  /** Equation 47: adds the pieces, each of span 1, with its own axes along the vectors of `frame`. */
  addTo(curves: CurvesBuilder, start: Vector, frame: readonly Vector[]): void {
    const { series, h } = this;
    const position = [...start];
    for (let piece = 0; piece < PIECES; piece++) {
      const degree = this.terms[piece];
      const x = 3 * piece * MOST_TERMS;
      for (let a = 0, at = 0; a < start.length; a++, at += degree + 1) {
        coefficients[at] = position[a];
        let sum = 0;
        for (let k = degree - 1; k >= 0; k--) {
          let slope = 0;
          for (let axis = 0; axis < 3; axis++)
            slope += frame[axis][a] * series[x + axis * MOST_TERMS + k];
          sum += coefficients[at + k + 1] = (h * slope) / (k + 1);
        }
        position[a] += sum;
      }
      curves.addPolynomial(degree, coefficients, 1);
    }
  }

  /** Writes the series of exp(i(aθ₁ + bθ₂)) to `re` and `im` from index 2, and returns its length. */
  private exponential(piece: number, a: number, b: number): number {
    const { elevation, azimuth } = this;
    const at = 4 * piece;
    const angle = a * elevation[at] + b * azimuth[at];
    const p1 = a * elevation[at + 1] + b * azimuth[at + 1];
    const p2 = 2 * (a * elevation[at + 2] + b * azimuth[at + 2]);
    const p3 = 3 * (a * elevation[at + 3] + b * azimuth[at + 3]);
    re[2] = Math.cos(angle);
    im[2] = Math.sin(angle);
    let k = 1;
    // A term follows from the three before it, so three small ones end the series.
    for (let small = 0; k < MOST_TERMS && small < 3; k++) {
      re[k + 2] = -(p1 * im[k + 1] + p2 * im[k] + p3 * im[k - 1]) / k;
      im[k + 2] = (p1 * re[k + 1] + p2 * re[k] + p3 * re[k - 1]) / k;
      small = Math.abs(re[k + 2]) + Math.abs(im[k + 2]) < 1e-16 ? small + 1 : 0;
    }
    const count = k < MOST_TERMS ? k - 3 : k;
    this.terms[piece] = Math.max(this.terms[piece], count);
    return count;
  }
}
