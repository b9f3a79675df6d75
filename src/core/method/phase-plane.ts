/** How a feedrate method explains itself in the plane of station and squared speed. */

export interface PhaseCurve {
  readonly label: string;
  /** A bound from above, a construction that may be discarded, or the speeds as they then stand. */
  readonly role: 'limit' | 'trial' | 'profile';
  /** In mm from the section's start. A trial curve may go back over the same stations. */
  readonly station: Float64Array;
  /** In mm²/s². NaN lifts the pen, and a limit is Infinity where it does not bound the speed. */
  readonly speed2: Float64Array;
  /** The `bindingCode` in force from each point to the next. */
  readonly binding: Uint8Array;
}

/** What each kind of marked point is called. */
export const POINT_KINDS = {
  intersection: 'Acceleration gives way to braking',
  transition: 'Another axis takes over',
  tangency: 'Tangency with the limit curve',
  critical: 'Critical point: an axis turns back',
  jump: 'Jump in the limit curve',
  kink: 'Kink in the limit curve',
  entry: 'Meets the limit curve',
  exit: 'Leaves the limit curve',
  flag: 'Drop in acceleration',
  bridge: 'End of a bridge',
  key: 'Key point',
  inflection: 'Inflection',
  'equi-orientation': 'Two axes are equally loaded from rest',
  departure: 'Braking jerk begins',
  join: 'Joins the backward trajectory',
  rejected: 'Rejected candidate',
  peak: 'Curvature peak',
  corner: 'Corner',
  meeting: 'The two fronts meet',
} as const;
export type PointKind = keyof typeof POINT_KINDS;

export interface PhasePoint {
  readonly kind: PointKind;
  readonly station: number;
  readonly speed2: number;
}

/** One step of a method's work. */
export interface PhasePass {
  readonly name: string;
  /** What this step does, in a sentence. */
  readonly caption: string;
  readonly curves: readonly PhaseCurve[];
  readonly points: readonly PhasePoint[];
}

export interface Pen {
  to(station: number, speed2: number, binding?: number): void;
  lift(): void;
}

export interface PassSketch {
  /** The same label gives the same pen, lifted. */
  curve(label: string, role: PhaseCurve['role']): Pen;
  point(kind: PointKind, station: number, speed2: number): void;
}

/** Takes down a method's work while it plans. It crops and thins what it is given. */
export interface PhaseSketch {
  /** The same name gives the same pass. Passes are shown in the order of their first mention. */
  pass(name: string, caption: string): PassSketch;
}
