/** Keeps what a method sketches within a window of stations, thinned so that no peak is lost. */
import type {
  PassSketch,
  Pen,
  PhaseCurve,
  PhasePass,
  PhasePoint,
  PhaseSketch,
} from '../method/phase-plane.ts';

export type StationWindow = readonly [from: number, to: number];
type Sample = readonly [station: number, speed2: number, binding: number];

/** A curve keeps its lowest and highest point in each of this many columns. */
export const COLUMNS = 1000;
/** Trial curves can cover the window many times over, and are cut off at this many points. */
const MOST_SAMPLES = 12 * COLUMNS;
/** Marked points of one kind are thinned to one in this many columns. */
const POINT_SPACING = 4;

/** −1 before the window and `COLUMNS` after it. */
const columnOf = ([from, to]: StationWindow, station: number): number =>
  station > to
    ? COLUMNS
    : Math.max(-1, Math.min(COLUMNS - 1, Math.floor((COLUMNS * (station - from)) / (to - from))));

export class CurveRecorder implements Pen {
  private readonly window: StationWindow;
  private readonly kept: Sample[] = [];
  private pending: Sample[] = [];
  private column = NaN;
  private isLifted = false;

  constructor(window: StationWindow) {
    this.window = window;
  }

  to(station: number, speed2: number, binding = 0): void {
    const column = columnOf(this.window, station);
    if (column !== this.column) {
      this.flush();
      if (this.isLifted && this.kept.length < MOST_SAMPLES) this.kept.push([station, NaN, 0]);
    }
    this.isLifted = false;
    this.column = column;
    this.pending.push([station, speed2, binding]);
  }

  lift(): void {
    this.isLifted = this.pending.length > 0;
  }

  finish(label: string, role: PhaseCurve['role']): PhaseCurve {
    this.flush();
    const { kept } = this;
    return {
      label,
      role,
      station: Float64Array.from(kept, (sample) => sample[0]),
      speed2: Float64Array.from(kept, (sample) => sample[1]),
      binding: Uint8Array.from(kept, (sample) => sample[2]),
    };
  }

  private flush(): void {
    const { pending, column } = this;
    this.pending = [];
    if (pending.length === 0 || this.kept.length >= MOST_SAMPLES) return;
    // Outside the window only the points from which a line may reach into it matter.
    let [first, second] = [0, pending.length - 1];
    if (column >= 0 && column < COLUMNS) {
      pending.forEach(([, speed2], k) => {
        if (speed2 < pending[first][1]) first = k;
        if (speed2 > pending[second][1]) second = k;
      });
    }
    this.kept.push(...pending.filter((_, k) => k === first || k === second));
  }
}

class PassRecorder implements PassSketch {
  private readonly window: StationWindow;
  private readonly curves = new Map<string, [CurveRecorder, PhaseCurve['role']]>();
  private readonly points = new Map<string, PhasePoint>();

  constructor(window: StationWindow) {
    this.window = window;
  }

  curve(label: string, role: PhaseCurve['role']): Pen {
    const [pen] = this.curves.get(label) ?? [new CurveRecorder(this.window)];
    this.curves.set(label, [pen, role]);
    pen.lift();
    return pen;
  }

  point(kind: PhasePoint['kind'], station: number, speed2: number): void {
    const column = columnOf(this.window, station);
    if (column < 0 || column === COLUMNS || !Number.isFinite(speed2)) return;
    this.points.set(kind + Math.floor(column / POINT_SPACING), { kind, station, speed2 });
  }

  finish(name: string, caption: string): PhasePass {
    const curves = [...this.curves].map(([label, [pen, role]]) => pen.finish(label, role));
    const points = [...this.points.values()].sort((a, b) => a.station - b.station);
    return { name, caption, curves: curves.filter(({ station }) => station.length > 0), points };
  }
}

export class PhaseRecorder implements PhaseSketch {
  private readonly window: StationWindow;
  private readonly passes = new Map<string, [PassRecorder, caption: string]>();

  constructor(window: StationWindow) {
    this.window = window;
  }

  pass(name: string, caption: string): PassSketch {
    const [pass] = this.passes.get(name) ?? [new PassRecorder(this.window)];
    this.passes.set(name, [pass, caption]);
    return pass;
  }

  finish(): PhasePass[] {
    return [...this.passes].map(([name, [pass, caption]]) => pass.finish(name, caption));
  }
}
