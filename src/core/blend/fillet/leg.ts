import { CurveKind, type Curves } from '../../geometry/curves.ts';
import { clamp } from '../../math/vector.ts';

/**
 * A line or a flat arc, spiral and all, in a corner's plane with the vertex at the origin. Working
 * there keeps rounding in proportion to the fillet, however far the part is from machine zero.
 */
export class Leg {
  /** The point that `moveTo` last went to. Curvature is positive to the left. */
  x = 0;
  y = 0;
  heading = 0;
  curvature = 0;
  vertexCurvature = 0;
  private vertexHeading = 0;
  /** The radius at the vertex, and the rates of radius and (signed) angle; all 0 on a line. */
  private radius = 0;
  private growth = 0;
  private rate = 0;
  /** The direction from the centre to the vertex on an arc, and of travel on a line. */
  private cosine = 1;
  private sine = 0;
  /** The angle from that direction to the tangent. */
  private lean = 0;

  /** Curve i has its vertex at parameter u, where it heads `heading`; `sense` is 1 if it bends left. */
  load(curves: Curves, i: number, u: number, heading: number, sense: number): void {
    const { data } = curves;
    const at = curves.offset[i];
    const isArc = curves.kind[i] === CurveKind.Arc;
    this.growth = isArc ? data[at + 1] : 0;
    this.radius = isArc ? data[at] + this.growth * u : 0;
    this.rate = isArc ? sense * data[at + 2] : 0;
    this.lean = isArc ? Math.atan2(this.radius * this.rate, this.growth) : 0;
    this.vertexHeading = heading;
    this.cosine = Math.cos(heading - this.lean);
    this.sine = Math.sin(heading - this.lean);
    this.moveTo(0);
    this.vertexCurvature = this.curvature;
  }

  /** Goes `offset` of the curve's parameter from the vertex: negative before it, positive after. */
  moveTo(offset: number): void {
    const { growth, rate, cosine, sine } = this;
    let along = offset;
    let across = 0;
    this.heading = this.vertexHeading;
    this.curvature = 0;
    if (rate !== 0) {
      const radius = this.radius + growth * offset;
      const halfSine = Math.sin((rate * offset) / 2);
      along = growth * offset - 2 * radius * halfSine * halfSine;
      across = 2 * radius * halfSine * Math.cos((rate * offset) / 2);
      const around = radius * rate;
      const speed2 = around * around + growth * growth;
      this.heading += rate * offset;
      if (growth !== 0) this.heading += Math.atan2(around, growth) - this.lean;
      this.curvature = (rate * (speed2 + growth * growth)) / (speed2 * Math.sqrt(speed2));
    }
    this.x = along * cosine - across * sine;
    this.y = along * sine + across * cosine;
  }

  /** The distance from a point to the leg between two offsets. On a spiral it errs slightly high. */
  distanceFrom(x: number, y: number, low: number, high: number): number {
    const { radius, rate, cosine, sine } = this;
    const along = x * cosine + y * sine;
    const across = y * cosine - x * sine;
    const foot = rate === 0 ? along : Math.atan2(across, radius + along) / rate;
    if (foot < low || foot > high) {
      this.moveTo(clamp(foot, low, high));
      return Math.sqrt((x - this.x) ** 2 + (y - this.y) ** 2);
    }
    if (rate === 0) return Math.abs(across);
    // The distance from the centre less the radius, without the cancellation on a huge circle.
    const fromCentre = Math.sqrt((radius + along) ** 2 + across * across);
    const outside = (along * (2 * radius + along) + across * across) / (fromCentre + radius);
    return Math.abs(outside - this.growth * foot);
  }
}
