/** What passes between the page and its workers. All plain data, in mm, radians and seconds. */
import type { AuditReport } from '../core/audit/report.ts';
import type { Problem } from '../core/gcode/problem.ts';
import type { Program } from '../core/gcode/program.ts';
import type { ReadOptions } from '../core/gcode/read.ts';
import type { Table } from '../core/machine/kinematics.ts';
import type { Machine } from '../core/machine/machine.ts';
import type { Vector } from '../core/math/vector.ts';
import type { Handle, Mark } from '../core/method/method.ts';
import type { Contender, MethodChoice } from '../core/pipeline/contender.ts';
import type { Setup } from '../core/pipeline/plan.ts';
import type { Channel, Extra } from './display/channels.ts';

export type Point3 = readonly [x: number, y: number, z: number];

/**
 * What drawing the programmed path takes besides the program: a vertex at its start and at the end
 * of each move shown. Vertex i describes the move that ends there; vertex 0 repeats vertex 1's.
 */
export interface ProgrammedDrawing {
  readonly count: number;
  /** Programmed distance from the start. It ascends. */
  readonly station: Float64Array;
  /** An index into the whole program's moves. It ascends. */
  readonly move: Uint32Array;
  readonly tolerance: Float32Array;
  /** With a tool radius: the path of the tool's centre, along which the stations then run. */
  readonly offset?: { readonly program: Program; readonly drawing: ProgrammedDrawing };
  /** If the program moves the machine's table, so that there are two frames to draw it in. */
  readonly table?: Table;
}

/** A program with the very text it was read from. */
export interface Reading {
  readonly text: string;
  readonly program: Program;
}

/** A contender's setpoints, thinned to a polyline. Vertex i describes the segment that ends there. */
export interface MotionDrawing {
  readonly count: number;
  /** About the most that it strays from the setpoints. */
  readonly sag: number;
  readonly position: Float64Array;
  readonly station: Float64Array;
  readonly speed: Float32Array;
  readonly curvature: Float32Array;
  /** A `bindingCode`. */
  readonly binding: Uint8Array;
  readonly rapid: Uint8Array;
}

export interface Outcome {
  /** That of the `SceneRequest` it answers. */
  readonly editedAt: number;
  /** Jumps in tangent that the blend has left where the program itself does not stop. */
  readonly sharpCorners: number;
  /** The time planned so far, which is the cycle time once there is a `report`. */
  readonly duration: number;
  /** Null while a long program is still filling in. */
  readonly report: AuditReport | null;
  /** Where a method did not apply, and what it did there. */
  readonly notes: readonly Problem[];
  /** On the workpiece. */
  readonly drawing: MotionDrawing;
  /** Of the slides, where a table makes that another path. */
  readonly machineDrawing?: MotionDrawing;
}

/** `line` is null where the fault is not on a line of the program. */
export interface Failure {
  readonly line: number | null;
  readonly message: string;
}

export type Abscissa = 'distance' | 'time';

/** A programmed distance, or a time. */
export interface Place {
  readonly axis: Abscissa;
  readonly value: number;
}

/** The setpoint nearest a place. A contender that has finished by then rests at its end. */
export interface ToolState {
  readonly time: number;
  readonly station: number;
  readonly line: number;
  /** One value for each of the program's axes. */
  readonly position: readonly number[];
  /** The same, but with X, Y and Z on the workpiece. */
  readonly tip: readonly number[];
  readonly binding: number;
  readonly values: Readonly<Partial<Record<Channel, number>>>;
}

/** A finely sampled piece of path. Points are X, Y and Z, in double precision. */
export interface CornerCurve {
  readonly count: number;
  readonly position: Float64Array;
  readonly station: Float64Array;
  /** Three values a point: towards the centre of curvature, and as long as the curvature. */
  readonly curvature: Float64Array;
}

/** The programmed path around the selected corner. */
export interface Corner {
  /** The line of the move that ends here. */
  readonly line: number;
  readonly station: number;
  readonly vertex: Point3;
  /** Unit tangents into and out of the vertex. */
  readonly incoming: Point3;
  readonly outgoing: Point3;
  /** The angle between them. */
  readonly turn: number;
  readonly tolerance: number;
  /** The program itself brings the machine to rest here, so no blend rounds it. */
  readonly stops: boolean;
  readonly programmed: CornerCurve;
}

/** How one contender takes the selected corner. */
export interface CornerPass {
  /** Densest near the vertex, and reaching as far as `Corner.programmed`. */
  readonly curve: CornerCurve;
  /** The stations between which the blend leaves the programmed path; equal if it does not. */
  readonly blendSpan: readonly [from: number, to: number];
  readonly marks: readonly Mark[];
  /** The larger of: from the vertex to the curve, and from the curve to the programmed path. */
  readonly deviation: number;
  /** The curve's point nearest the vertex, and the speed and the time there. */
  readonly nearest: Point3;
  readonly speed: number;
  readonly time: number;
  readonly peakCurvature: number;
  /** X, Y and Z of the setpoints on either side, if they were asked for. */
  readonly setpoints?: Float64Array;
}

/** Where the user wants a handle of the blend with this id. */
export interface HandleRequest {
  readonly blend: string;
  readonly handle: Handle;
  readonly place: Vector;
}

/** Methods to try on the selected corner alone. */
export interface TrialRequest {
  readonly machine: Machine;
  readonly blend: MethodChoice;
  readonly feedrate: MethodChoice;
  /** In place of the corner itself, two lines with this turn and its tolerance, feed and room. */
  readonly turn?: number;
}

export interface PlotWindow {
  readonly axis: Abscissa;
  /** Null for the whole program. */
  readonly range: readonly [from: number, to: number] | null;
  readonly columns: number;
}

/** The least and the greatest value in each column. NaN where a channel has no value. */
export interface Envelope {
  readonly min: Float32Array;
  readonly max: Float32Array;
}

/** One contender's channels over a window, in columns of consecutive setpoints. */
export interface Series {
  readonly axis: Abscissa;
  readonly count: number;
  readonly x: Float64Array;
  readonly station: Float64Array;
  /** Every column is one setpoint. */
  readonly singleSetpoints: boolean;
  readonly channels: Readonly<Partial<Record<Channel, Envelope>>>;
  readonly binding: Uint8Array;
}

export interface ContenderState {
  readonly status: 'planning' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1, while planning. */
  readonly progress: number;
  /** Its outcome belongs to an earlier scene. */
  readonly stale: boolean;
  readonly error: Failure | null;
}

export interface Source {
  readonly text: string;
  readonly options: ReadOptions;
}

export interface SceneRequest {
  /** By the page's clock. */
  readonly editedAt: number;
  /** Left out while it is unchanged. */
  readonly source?: Source;
  /** Changes when another program is opened, whose predecessor's results are not worth showing. */
  readonly document: number;
  readonly isolated: { readonly from: number; readonly to: number } | null;
  readonly setup: Setup;
  readonly contenders: Readonly<Record<string, Contender>>;
  /** The channels wanted beyond the usual ones. */
  readonly extras?: readonly Extra[];
}

/** What the user is looking at. Every result brings its details along, to save a round trip. */
export interface Interest {
  readonly window: PlotWindow;
  readonly place: Place | null;
  /** The corner at the end of a line's first move, or of its `nth` after that. */
  readonly corner: { readonly line: number; readonly nth?: number } | null;
  /** That corner's passes are to hold their setpoints. */
  readonly setpoints?: boolean;
}

/** In these updates, what is left out is unchanged, and null is gone. */
export interface ContenderUpdate {
  state?: ContenderState;
  outcome?: Outcome | null;
  series?: Series | null;
  tool?: ToolState | null;
  cornerPass?: CornerPass | null;
}

export interface Update {
  /** Present in the answer to a `SceneRequest`, and only there. */
  readError?: Failure | null;
  /** Read from that request's source. */
  program?: Program;
  programmed?: ProgrammedDrawing;
  corner?: Corner | null;
  contenders: Record<string, ContenderUpdate>;
}
