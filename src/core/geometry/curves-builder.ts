import { withRoom } from '../math/columns.ts';
import type { Vector } from '../math/vector.ts';
import { ArcLength } from './arc-length.ts';
import { CurveKind, createJet, type Curves, D1 } from './curves.ts';
import { evaluate } from './evaluate.ts';

export interface ArcShape {
  readonly start: Vector;
  /** Unit vector from the centre to the start. */
  readonly outward: Vector;
  /** Unit vector in the arc's plane along which it sets off. */
  readonly forward: Vector;
  readonly radius: number;
  /** Positive, in radians. */
  readonly sweep: number;
  readonly endRadius?: number;
  /** A helix's whole travel at right angles to the plane. */
  readonly rise?: Vector;
}

export interface ClothoidShape {
  readonly start: Vector;
  readonly tangent: Vector;
  /** Unit vector towards which positive curvature turns. */
  readonly normal: Vector;
  readonly curvature: number;
  readonly sharpness: number;
  /** Keep the turn over this length under a full circle. */
  readonly length: number;
}

const jet = createJet();
const arcLength = new ArcLength();

/** Appends curves to growing columns. It is itself a `Curves`, so they can be evaluated at once. */
export class CurvesBuilder implements Curves {
  readonly axisCount: number;
  count = 0;
  kind = new Uint8Array(8);
  offset = new Uint32Array(9);
  data = new Float64Array(64);
  span = new Float64Array(8);
  length = new Float64Array(8);

  constructor(axisCount: number) {
    this.axisCount = axisCount;
  }

  clear(): void {
    this.count = 0;
  }

  /** The ends are read from `from[fromAt…]` and `to[toAt…]`, and must differ. */
  addLine(from: ArrayLike<number>, to: ArrayLike<number>, fromAt = 0, toAt = 0): void {
    const n = this.axisCount;
    const at = this.open(CurveKind.Line, 2 * n);
    let sum = 0;
    for (let a = 0; a < n; a++) sum += (to[toAt + a] - from[fromAt + a]) ** 2;
    const length = Math.sqrt(sum);
    for (let a = 0; a < n; a++) {
      this.data[at + a] = from[fromAt + a];
      this.data[at + n + a] = (to[toAt + a] - from[fromAt + a]) / length;
    }
    this.close(length);
  }

  addArc({ start, outward, forward, radius, sweep, endRadius = radius, rise }: ArcShape): void {
    const n = this.axisCount;
    const at = this.open(CurveKind.Arc, 3 + 4 * n);
    const span = Math.hypot(
      (sweep * (radius + endRadius)) / 2,
      endRadius - radius,
      ...(rise ?? []),
    );
    this.data[at] = radius;
    this.data[at + 1] = (endRadius - radius) / span;
    this.data[at + 2] = sweep / span;
    for (let a = 0, p = at + 3; a < n; a++, p++) {
      this.data[p] = start[a];
      this.data[p + n] = outward[a];
      this.data[p + 2 * n] = forward[a];
      this.data[p + 3 * n] = rise ? rise[a] / span : 0;
    }
    this.close(span);
  }

  addClothoid({ start, tangent, normal, curvature, sharpness, length }: ClothoidShape): void {
    const n = this.axisCount;
    const at = this.open(CurveKind.Clothoid, 2 + 3 * n);
    this.data[at] = curvature;
    this.data[at + 1] = sharpness;
    for (let a = 0, p = at + 2; a < n; a++, p++) {
      this.data[p] = start[a];
      this.data[p + n] = tangent[a];
      this.data[p + 2 * n] = normal[a];
    }
    this.close(length);
  }

  /** `coefficients` holds each axis's `degree + 1` values in ascending powers of u. */
  addPolynomial(degree: number, coefficients: ArrayLike<number>, span: number): void {
    const size = this.axisCount * (degree + 1);
    const at = this.open(CurveKind.Polynomial, 1 + size);
    this.data[at] = degree;
    for (let k = 0; k < size; k++) this.data[at + 1 + k] = coefficients[k];
    this.close(span);
  }

  /** A Bézier curve over u from 0 to 1, rational if it has weights. */
  addBezier(points: readonly Vector[], weights?: Vector): void {
    const n = this.axisCount;
    const order = points.length;
    const rows = weights ? n + 1 : n;
    const at = this.open(weights ? CurveKind.Rational : CurveKind.Polynomial, 1 + rows * order);
    const { data } = this;
    data[at] = order - 1;
    for (let a = 0, first = at + 1; a < rows; a++, first += order) {
      for (let k = 0; k < order; k++)
        data[first + k] = (a < n ? points[k][a] : 1) * (weights?.[k] ?? 1);
      // The coefficient of uᵏ is a binomial times the k-th forward difference.
      for (let k = 1; k < order; k++) {
        for (let j = order - 1; j >= k; j--) {
          data[first + j] = ((data[first + j] - data[first + j - 1]) * (order - k)) / k;
        }
      }
    }
    this.close(1);
  }

  /** The part of `source`'s curve i between two of its parameters, which keep their scale. */
  addPart(source: Curves, i: number, from = 0, to = source.span[i]): void {
    const first = source.offset[i];
    const size = source.offset[i + 1] - first;
    const at = this.open(source.kind[i], size);
    for (let k = 0; k < size; k++) this.data[at + k] = source.data[first + k];
    if (from !== 0) {
      evaluate(source, i, from, jet);
      this.moveStart(source.kind[i], at, size, from);
    }
    this.close(to - from, from === 0 && to === source.span[i] ? source.length[i] : undefined);
  }

  /** A copy with no spare room, as plain data that can be sent to another thread. */
  finish(): Curves {
    const { axisCount, count } = this;
    return {
      axisCount,
      count,
      kind: this.kind.slice(0, count),
      offset: this.offset.slice(0, count + 1),
      data: this.data.slice(0, this.offset[count]),
      span: this.span.slice(0, count),
      length: this.length.slice(0, count),
    };
  }

  /** Rewrites the curve at `at` to start from its parameter u, whose jet is in `jet`. */
  private moveStart(kind: number, at: number, size: number, u: number): void {
    const { data, axisCount: n } = this;
    if (kind === CurveKind.Line) {
      for (let a = 0; a < n; a++) data[at + a] = jet[a];
    } else if (kind === CurveKind.Arc) {
      this.moveFrame(at + 3, data[at + 2] * u);
      data[at] += data[at + 1] * u;
    } else if (kind === CurveKind.Clothoid) {
      this.moveFrame(at + 2, (data[at] + (data[at + 1] * u) / 2) * u);
      for (let a = 0; a < n; a++) data[at + 2 + n + a] = jet[D1 + a];
      data[at] += data[at + 1] * u;
    } else {
      const degree = data[at] | 0;
      for (let first = at + 1; first < at + size; first += degree + 1) {
        for (let k = 0; k < degree; k++) {
          for (let j = degree - 1; j >= k; j--) data[first + j] += u * data[first + j + 1];
        }
      }
    }
  }

  /** Moves an origin to the jet's position, and turns the two vectors stored after it. */
  private moveFrame(at: number, angle: number): void {
    const { data, axisCount: n } = this;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    for (let a = 0, p = at; a < n; a++, p++) {
      const e = data[p + n];
      const f = data[p + 2 * n];
      data[p] = jet[a];
      data[p + n] = e * cosine + f * sine;
      data[p + 2 * n] = f * cosine - e * sine;
    }
  }

  private open(kind: number, size: number): number {
    const i = this.count;
    if (i === this.kind.length) {
      this.kind = withRoom(this.kind, i + 1);
      this.span = withRoom(this.span, this.kind.length);
      this.length = withRoom(this.length, this.kind.length);
      this.offset = withRoom(this.offset, this.kind.length + 1);
    }
    const at = this.offset[i];
    if (at + size > this.data.length) this.data = withRoom(this.data, at + size);
    this.kind[i] = kind;
    this.offset[i + 1] = at + size;
    return at;
  }

  private close(span: number, length?: number): void {
    const i = this.count++;
    this.span[i] = span;
    this.length[i] = length ?? arcLength.load(this, i).total;
  }
}
