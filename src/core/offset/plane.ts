/** A program's moves as seen in one of the three planes. */
import {
  addMoveCurves,
  ARC_SIZE,
  ArcField,
  MoveKind,
  type Program,
  programPoint,
} from '../gcode/program.ts';
import { CurvesBuilder } from '../geometry/curves-builder.ts';
import { createJet, type Curves, D1, D2 } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import type { Vector } from '../math/vector.ts';
import { gapBetween, lineShape, type Point, type Shape } from './piece.ts';

/** A move that goes less far across the plane is a plunge or a retract. In mm. */
const UPRIGHT = 1e-9;
/** Below this share of its mean speed a spline stands still, and its tangent is taken further in. */
const STILL = 1e-7;

const jet = createJet();

export class Plane {
  readonly program: Program;
  readonly normal: number;
  private readonly first: number;
  private readonly second: number;

  constructor(program: Program, normal: number) {
    this.program = program;
    this.normal = normal;
    this.first = (normal + 1) % 3;
    this.second = (normal + 2) % 3;
  }

  project(point: Vector): Point {
    return { x: point[this.first], y: point[this.second] };
  }

  /** `others` gives the rotary axes. */
  place({ x, y }: Point, height: number, others: Vector): number[] {
    const point = [...others];
    point[this.first] = x;
    point[this.second] = y;
    point[this.normal] = height;
    return point;
  }

  point(index: number): Point {
    const { points, axes } = this.program;
    return {
      x: points[index * axes.length + this.first],
      y: points[index * axes.length + this.second],
    };
  }

  height(index: number): number {
    return this.program.points[index * this.program.axes.length + this.normal];
  }

  isUpright(move: number): boolean {
    const isStraight = this.program.kind[move] <= MoveKind.Line;
    return isStraight && gapBetween(this.point(move), this.point(move + 1)) < UPRIGHT;
  }

  /** Lines and helices may climb. Splines must be level, and nothing may turn a rotary axis. */
  holds(move: number): boolean {
    const { program, normal } = this;
    const { kind, shape, frame, axes } = program;
    if (kind[move] <= MoveKind.Line && axes.length === 3) return frame[move] === 0;
    const start = programPoint(program, move);
    const isSpline = kind[move] === MoveKind.Spline;
    const later = isSpline
      ? program.splines[shape[move]].points
      : [programPoint(program, move + 1)];
    const stays = (x: number, a: number) =>
      x === start[a] || (a < 3 && !(isSpline && a === normal));
    if (frame[move] !== 0 || !later.every((point) => point.every(stays))) return false;
    return (
      kind[move] !== MoveKind.Arc ||
      program.arcs[shape[move] * ARC_SIZE + ArcField.Normal] === normal
    );
  }

  shapesOf(move: number): Shape[] {
    const { program } = this;
    if (this.isUpright(move)) return [];
    const heights = [this.height(move), this.height(move + 1)] as const;
    if (program.kind[move] === MoveKind.Arc) return [this.arcShape(move, heights)];
    if (program.kind[move] !== MoveKind.Spline)
      return [lineShape(move, this.point(move), this.point(move + 1), heights)];
    const curves = new CurvesBuilder(program.axes.length);
    addMoveCurves(curves, program, move);
    return Array.from({ length: curves.count }, (_, i) => ({
      kind: 'spline',
      move,
      heights,
      at: (u) => this.splineSpot(curves, i, u),
    }));
  }

  /** It spirals where its two radii differ, as the programmed arc does. */
  private arcShape(move: number, heights: Shape['heights']): Shape {
    const arc = this.program.arcs.subarray(this.program.shape[move] * ARC_SIZE);
    const centre = { x: arc[ArcField.CentreFirst], y: arc[ArcField.CentreSecond] };
    const sweep = arc[ArcField.Sweep];
    const start = this.point(move);
    const startRadius = gapBetween(centre, start);
    const growth = gapBetween(centre, this.point(move + 1)) - startRadius;
    const startAngle = Math.atan2(start.y - centre.y, start.x - centre.x);
    const at = (u: number) => {
      const radius = startRadius + u * growth;
      const cosine = Math.cos(startAngle + u * sweep);
      const sine = Math.sin(startAngle + u * sweep);
      const around = radius * sweep;
      const speed = Math.sqrt(around * around + growth * growth);
      return {
        x: centre.x + radius * cosine,
        y: centre.y + radius * sine,
        tx: (growth * cosine - around * sine) / speed,
        ty: (growth * sine + around * cosine) / speed,
        speed,
        turning: sweep * (1 + (growth / speed) ** 2),
      };
    };
    return { kind: 'arc', move, centre, heights, at };
  }

  private splineSpot(curves: Curves, i: number, u: number) {
    const { first, second } = this;
    const span = curves.span[i];
    evaluate(curves, i, u * span, jet);
    const [x, y] = [jet[first], jet[second]];
    const pace = () => Math.sqrt(jet[D1 + first] ** 2 + jet[D1 + second] ** 2);
    for (let step = 1e-7; pace() * span < STILL * curves.length[i] && step < 0.5; step *= 4)
      evaluate(curves, i, (u + (u < 0.5 ? step : -step)) * span, jet);
    const speed = pace();
    const [tx, ty] = [jet[D1 + first] / speed, jet[D1 + second] / speed];
    const turning = (tx * jet[D2 + second] - ty * jet[D2 + first]) / speed;
    return { x, y, tx, ty, speed: speed * span, turning: turning * span };
  }
}
