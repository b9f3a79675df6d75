/** Curves cut into chords, as controllers do before they plan. */
import { createJet, CurveKind, D2, jetVector } from '../../geometry/curves.ts';
import { evaluate, pointAt } from '../../geometry/evaluate.ts';
import { PathBuilder, type ProgrammedPath, stationAt, Stop } from '../../geometry/path.ts';
import { distance, norm, type Vector } from '../../math/vector.ts';
import type { MethodContext } from '../../method/method.ts';

/** Ends closer than this make no move. In mm. */
export const NO_MOVE = 1e-9;
/** How far a spline's chords may sag, in mm, and at how many steps its bend is sampled. */
const SPLINE_SAG = 0.002;
const SPLINE_STEPS = 16;

const jet = createJet();

/** Builds a path out of another's pieces, and carries their moves and tolerances over. */
export class Reshaper {
  private readonly source: ProgrammedPath;
  private readonly out: PathBuilder;
  private readonly origins: number[] = [];
  private readonly cornerTolerances: number[] = [];
  /** Where the path has come to. */
  point: Vector;

  constructor(source: ProgrammedPath) {
    this.source = source;
    this.out = new PathBuilder(source.axisCount);
    this.point = pointAt(source, 0, 0);
  }

  keep(i: number): void {
    this.out.copyPiece(this.source, i);
    this.origins.push(i);
    this.cornerTolerances.push(this.source.cornerTolerance[i]);
    this.point = pointAt(this.source, i, this.source.span[i]);
  }

  /** A line to `point`, which stands for parameter u of piece i. */
  lineTo(point: Vector, i: number, u: number): void {
    const { source, out } = this;
    const isEnd = u === source.span[i];
    out.addLine(this.point, point);
    out.label(stationAt(source, i, u), source.feed[i], isEnd ? source.stop[i] : Stop.None);
    this.origins.push(i);
    this.cornerTolerances.push(isEnd ? source.cornerTolerance[i] : source.tolerance[i]);
    this.point = point;
  }

  /** Piece i makes no line of its own, so its stop and its stations fall to the line before. */
  stopAfter(i: number): void {
    const { source, out } = this;
    if (out.count > 0) out.label(source.station[i + 1], source.feed[i], source.stop[i]);
  }

  finish(): ProgrammedPath {
    const { source, origins } = this;
    return {
      ...this.out.finishPath(),
      move: Uint32Array.from(origins, (i) => source.move[i]),
      tolerance: Float64Array.from(origins, (i) => source.tolerance[i]),
      cornerTolerance: Float64Array.from(this.cornerTolerances),
    };
  }
}

/** The radius and the angle swept of arc i. */
export function arcOf({ data, offset, span }: ProgrammedPath, i: number) {
  return { radius: data[offset[i]], sweep: data[offset[i] + 2] * span[i] };
}

/** Enough equal steps of a spline's parameter to keep its chords close. The user is told. */
export function splineChords(path: ProgrammedPath, i: number, note: MethodContext['note']): number {
  let bend = 0;
  for (let k = 0; k <= SPLINE_STEPS; k++) {
    evaluate(path, i, (path.span[i] * k) / SPLINE_STEPS, jet);
    bend = Math.max(bend, norm(jetVector(jet, D2, path.axisCount)));
  }
  note(
    stationAt(path, i, path.span[i] / 2),
    `this controller model has no splines, so it is given chords that sag by ${SPLINE_SAG} mm`,
  );
  return Math.max(1, Math.ceil(path.span[i] * Math.sqrt(bend / (8 * SPLINE_SAG))));
}

/** `chordsOf` gives the number of chords for a piece that is not a line, or 0 to keep it. */
export function withChords(path: ProgrammedPath, chordsOf: (i: number) => number): ProgrammedPath {
  if (path.kind.every((kind) => kind === CurveKind.Line)) return path;
  const out = new Reshaper(path);
  for (let i = 0; i < path.count; i++) {
    const span = path.span[i];
    let count = path.kind[i] === CurveKind.Line ? 0 : chordsOf(i);
    // Whole turns would leave chords of no length.
    const isClosed = () => distance(out.point, pointAt(path, i, span / count)) < NO_MOVE;
    for (let tries = 0; count > 0 && isClosed(); tries++) count = tries < 8 ? count + 1 : 0;
    if (count === 0) out.keep(i);
    for (let k = 1; k <= count; k++) {
      const u = k === count ? span : (span * k) / count;
      out.lineTo(pointAt(path, i, u), i, u);
    }
  }
  return out.finish();
}

/**
 * Lines between whole steps of X, Y and Z; one that takes no step vanishes. The section's own ends
 * stay where they are, so that it meets its neighbours and the tool arrives.
 */
export function onWholeSteps(path: ProgrammedPath, stepsPerMm: Vector): ProgrammedPath {
  const snap = (point: Vector) =>
    point.map((x, a) => (a < 3 ? Math.round(x * stepsPerMm[a]) / stepsPerMm[a] : x));
  const endOf = (i: number) => (i < 0 ? pointAt(path, 0, 0) : pointAt(path, i, path.span[i]));
  const last = path.count - 1;
  const snappedEnd = snap(endOf(last));
  let lastStep = last;
  while (lastStep >= 0 && distance(snap(endOf(lastStep - 1)), snappedEnd) < NO_MOVE) lastStep--;
  if (lastStep < 0) return path;

  const out = new Reshaper(path);
  let previous = snap(out.point);
  for (let i = 0; i < lastStep; i++) {
    const point = snap(endOf(i));
    if (distance(point, previous) >= NO_MOVE) out.lineTo((previous = point), i, path.span[i]);
    else if (path.stop[i] !== Stop.None) out.stopAfter(i);
  }
  out.lineTo(endOf(last), lastStep, path.span[lastStep]);
  out.stopAfter(last);
  return out.finish();
}
