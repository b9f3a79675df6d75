/** A G-code program as plain columns, in mm, radians and seconds. */
import type { CurvesBuilder } from '../geometry/curves-builder.ts';
import { addNurbs, type Nurbs } from '../geometry/nurbs.ts';
import type { Frame } from '../geometry/path.ts';
import type { AxisName } from '../machine/machine.ts';
import type { Dialect, Guess } from './options.ts';
import type { Problem } from './problem.ts';

export const MoveKind = { Rapid: 0, Line: 1, Arc: 2, Spline: 3 } as const;

export const PathMode = {
  /** G64 */
  Blend: 0,
  /** G61: no rounding, and a stop at every corner. */
  ExactPath: 1,
  /** G61.1 or G9: a stop at the end of the move. */
  ExactStop: 2,
} as const;

/** The bits of `Program.frame`. */
export const MoveFrame = {
  /** The move ends in the workpiece's coordinates, under tool-centre-point control. */
  Workpiece: 1,
  /** It is no motion: it starts at the same place, in the other coordinates. */
  Change: 2,
} as const;

/** Where an arc's values stand among its `ARC_SIZE` in `Program.arcs`. */
export const ArcField = {
  /** The axis the arc turns about: 2 in G17, 1 in G18, 0 in G19. */
  Normal: 0,
  /** The centre on axes (normal + 1) % 3 and (normal + 2) % 3. */
  CentreFirst: 1,
  CentreSecond: 2,
  /** Radians, positive for G3, whole turns included. */
  Sweep: 3,
} as const;
export const ARC_SIZE = 4;

/** How a move came about. Only a `Written` one or a `Spline` spells out its points in plain numbers. */
export const Origin = {
  Written: 0,
  Expression: 1,
  Loop: 2,
  Subprogram: 3,
  Cycle: 4,
  Home: 5,
  Spline: 6,
  Polar: 7,
  Transformed: 8,
  Other: 9,
} as const;

/** The bits of `Program.notation`: the modes in which a move's words are written. */
export const Notation = {
  Inch: 1,
  Incremental: 2,
  AbsoluteCentres: 4,
  InverseTime: 8,
  /** A later block, such as G92, takes its meaning from where this move ends. */
  EndIsReference: 16,
  /** The two bits from this one up hold the axis normal to the selected plane. */
  PlaneUnit: 32,
} as const;

/** What is added to absolute X, Y, Z, A, B and C words, from a move on. */
export interface WorkOffset {
  readonly firstMove: number;
  readonly shift: readonly number[];
}

/** Where a spline's control points are written. */
export interface SplineSource {
  readonly code: 'G5' | 'G5.1' | 'G5.2' | 'G06.2';
  /**
   * For each control point, where its line starts in the text, or −1 if it has none. A G5 that
   * leaves out I and J mirrors the last handle of the G5 before it, and names that line.
   */
  readonly starts: readonly number[];
}

export interface ProgramEvent {
  readonly kind: 'dwell' | 'pause' | 'tool' | 'spindle' | 'coolant' | 'end';
  /** How many moves come before it. */
  readonly beforeMove: number;
  readonly line: number;
  /** A dwell's seconds, a tool's number, a signed spindle speed, or 1 and 0 for coolant on and off. */
  readonly value: number;
}

/** G40, G41 or G42, from a move on. The side is as seen on the machine, after any mirroring. */
export interface Compensation {
  readonly firstMove: number;
  readonly line: number;
  readonly side: 'left' | 'right' | null;
}

/** How the moves of the tool's centre stand to the program they were offset from. */
export interface ToolOffset {
  readonly radius: number;
  /** For each move, the one in that program that it comes from. It ascends. */
  readonly sourceMove: Uint32Array;
  /** How far to the right of the contour each move runs: 0 on leads and links. */
  readonly shift: Float64Array;
  /** The axis normal to each move's contour. */
  readonly normal: Uint8Array;
  /** The raw offset that was trimmed away: X, Y, Z, and 1 if a line leads to that point. */
  readonly discarded: Float64Array;
}

export interface Program {
  /** X, Y, Z and whichever rotary axes the program moves. */
  readonly axes: readonly AxisName[];
  /** Blocks that go nowhere are not moves. */
  readonly moveCount: number;
  /** The start and then each move's end: move i runs from point i to point i + 1. */
  readonly points: Float64Array;
  readonly kind: Uint8Array;
  readonly line: Uint32Array;
  /** Speed over X, Y and Z, or over the rotary axes if only they move. Infinity on a rapid. */
  readonly feed: Float64Array;
  /** The G64 P in force, or NaN. */
  readonly tolerance: Float64Array;
  readonly pathMode: Uint8Array;
  readonly frame: Uint8Array;
  /** An arc's number in `arcs`, or a spline's in `splines`. */
  readonly shape: Uint32Array;
  readonly arcs: Float64Array;
  /** Each runs from its move's start to its end. */
  readonly splines: readonly Nurbs[];
  readonly events: readonly ProgramEvent[];
  readonly warnings: readonly Problem[];
  /** Readings the text leaves open. They are not repeated in `warnings`. */
  readonly guesses: readonly Guess[];
  readonly dialect: Dialect;
  /** It is left to `offsetProgram` to apply. */
  readonly compensation: readonly Compensation[];
  /** Only on what `offsetProgram` has made, which cannot be edited. */
  readonly toolOffset?: ToolOffset;

  /** Where each move's line starts in the text. This and the rest serve editing. */
  readonly source: Uint32Array;
  readonly origin: Uint8Array;
  readonly notation: Uint8Array;
  readonly offsets: readonly WorkOffset[];
  /** One for each of `splines`. Null where it stands in for an arc, such as a tilted one. */
  readonly splineSources: readonly (SplineSource | null)[];
  /** Blocks that name the point the tool is at already: that point, their `source`, their `kind`. */
  readonly restatements: Readonly<Record<'point' | 'source' | 'kind', Uint32Array>>;
}

export function programPoint(program: Program, index: number): number[] {
  const n = program.axes.length;
  return Array.from(program.points.subarray(index * n, (index + 1) * n));
}

/** The coordinates that a point is in, on a machine with a table. */
export function frameOfPoint({ frame }: Program, index: number): Frame {
  const bits = frame[Math.max(0, index - 1)] ?? 0;
  const isBeforeChange = index === 0 && (bits & MoveFrame.Change) !== 0;
  return ((bits & MoveFrame.Workpiece) !== 0) !== isBeforeChange ? 'workpiece' : 'machine';
}

/** Null unless the move is written as a spline. */
export const splineSourceOf = (program: Program, move: number): SplineSource | null =>
  program.kind[move] === MoveKind.Spline ? program.splineSources[program.shape[move]] : null;

/** Appends a move's exact geometry: one curve, or one for each knot span of a spline. */
export function addMoveCurves(curves: CurvesBuilder, program: Program, move: number): void {
  const n = program.axes.length;
  if (program.kind[move] === MoveKind.Arc) addArcMove(curves, program, move);
  else if (program.kind[move] === MoveKind.Spline)
    addNurbs(curves, program.splines[program.shape[move]]);
  else curves.addLine(program.points, program.points, move * n, (move + 1) * n);
}

function addArcMove(curves: CurvesBuilder, program: Program, move: number): void {
  const arc = program.arcs.subarray(program.shape[move] * ARC_SIZE);
  const first = (arc[ArcField.Normal] + 1) % 3;
  const second = (arc[ArcField.Normal] + 2) % 3;
  const start = programPoint(program, move);
  const end = programPoint(program, move + 1);
  const x = start[first] - arc[ArcField.CentreFirst];
  const y = start[second] - arc[ArcField.CentreSecond];
  const radius = Math.hypot(x, y);
  const sense = Math.sign(arc[ArcField.Sweep]);
  const inPlane = (u: number, v: number) =>
    start.map((_, a) => (a === first ? u : a === second ? v : 0));
  curves.addArc({
    start,
    outward: inPlane(x / radius, y / radius),
    forward: inPlane((-sense * y) / radius, (sense * x) / radius),
    radius,
    endRadius: Math.hypot(
      end[first] - arc[ArcField.CentreFirst],
      end[second] - arc[ArcField.CentreSecond],
    ),
    sweep: Math.abs(arc[ArcField.Sweep]),
    rise: end.map((value, a) => (a === first || a === second ? 0 : value - start[a])),
  });
}
