/** A piece cut into cells, each with the speeds that it allows. */
import { ArcLength } from '../../../geometry/arc-length.ts';
import { CurveKind, createJet, D1, D2, D3, type Jet } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import type { Path } from '../../../geometry/path.ts';
import { chordCurvature, chordErrorSpeed } from '../../../machine/speed-limits.ts';
import { peak, peakOf } from '../../../math/search.ts';
import { bindingCode } from '../../binding.ts';
import type { PathLimits } from './path-limits.ts';

export interface Cell {
  readonly piece: number;
  /** Arc length from the piece's start. */
  readonly offset: number;
  readonly length: number;
  /** Feed, axis velocity and chord error hold all over the cell at this speed. */
  readonly cap: number;
  readonly binding: number;
  /** The speed that the bend allows at the cell's start and at its end. */
  readonly startBend: number;
  readonly startBinding: number;
  readonly endBend: number;
  readonly endBinding: number;
}

const FEED = bindingCode('feed');
const VELOCITY = bindingCode('velocity', 0);
const ACCELERATION = bindingCode('acceleration');
const JERK = bindingCode('jerk');
const CHORD_ERROR = bindingCode('chord-error');

/** A cell is halved while its tangent turns by more than this, in radians. */
const CELL_TURN = 0.2;
const MAX_DEPTH = 12;
const SPLINE_CELLS = 8;
/** Curvature inside a cell may pass that at its ends by this factor. */
const CURVATURE_MARGIN = 1.02;

export class CellCutter {
  private readonly path: Path;
  private readonly limits: PathLimits;
  private readonly arcLength = new ArcLength();
  private piece = 0;
  private start = createJet();
  private end = createJet();
  private readonly probe = createJet();
  /** Of the last `bendSpeedOf`. */
  private curvature = 0;
  private binding = 0;

  constructor(path: Path, limits: PathLimits) {
    this.path = path;
    this.limits = limits;
  }

  /** On a spline, cells meet at every place where the bend allows less than nearby. */
  cut(piece: number): Cell[] {
    const { path } = this;
    this.piece = piece;
    const span = path.span[piece];
    const cells: Cell[] = [];
    if (path.kind[piece] === CurveKind.Line) {
      evaluateByArcLength(path, piece, 0, this.start);
      this.end.set(this.start);
      this.addCell(cells, path.length[piece]);
      return cells;
    }
    this.arcLength.load(path, piece);
    let cuts = [0, span];
    if (path.kind[piece] === CurveKind.Arc) {
      // Equal steps of a many-turn helix could land on equal tangents, and seem not to turn.
      const count = Math.ceil((span * path.data[path.offset[piece] + 2]) / CELL_TURN);
      cuts = Array.from({ length: count + 1 }, (_, k) => span * (k / count));
    } else if (path.kind[piece] !== CurveKind.Clothoid) cuts = this.splineCuts(span);
    evaluateByArcLength(path, piece, 0, this.start);
    for (let k = 1; k < cuts.length; k++) this.subdivide(cells, cuts[k - 1], cuts[k], 0);
    return cells;
  }

  private splineCuts(span: number): number[] {
    const step = span / SPLINE_CELLS;
    const slowness = (u: number) => {
      evaluateByArcLength(this.path, this.piece, u, this.probe);
      return -this.bendSpeedOf(this.probe);
    };
    const cuts = Array.from({ length: SPLINE_CELLS + 1 }, (_, k) => k * step);
    const values = cuts.map(slowness);
    values.forEach((value, k) => {
      if (value < values[k - 1] || value <= values[k + 1]) return;
      if (-value > 2 * this.path.feed[this.piece]) return;
      const low = Math.max(0, k - 1) * step;
      peakOf(slowness, low, Math.min(SPLINE_CELLS, k + 1) * step, 2, 1e-3 * step);
      if (cuts.every((u) => Math.abs(u - peak.x) > 5e-4 * step)) cuts.push(peak.x);
    });
    return cuts.sort((a, b) => a - b);
  }

  private subdivide(cells: Cell[], from: number, to: number, depth: number): void {
    const { path, piece } = this;
    evaluateByArcLength(path, piece, to, this.end);
    if (depth < MAX_DEPTH && this.turn() > CELL_TURN) {
      this.subdivide(cells, from, (from + to) / 2, depth + 1);
      this.subdivide(cells, (from + to) / 2, to, depth + 1);
      return;
    }
    this.addCell(
      cells,
      to === path.span[piece] ? path.length[piece] : this.arcLength.distanceAt(to),
    );
    [this.start, this.end] = [this.end, this.start];
  }

  /** Adds the cell between the jets in `start` and `end`, which is `reached` along the piece. */
  private addCell(cells: Cell[], reached: number): void {
    const { path, piece, start, end } = this;
    const { axes } = this.limits;
    const last = cells.at(-1);
    const offset = last ? last.offset + last.length : 0;
    const length = reached - offset;
    if (!(length > 0)) return;
    const startBend = this.bendSpeedOf(start);
    const { binding: startBinding, curvature: startCurvature } = this;
    const endBend = this.bendSpeedOf(end);
    let cap = path.feed[piece];
    let binding = FEED;
    for (let a = 0; a < path.axisCount; a++) {
      const bulge =
        (Math.max(Math.abs(start[D3 + a]), Math.abs(end[D3 + a])) * length * length) / 6;
      const share = Math.max(Math.abs(start[D1 + a]), Math.abs(end[D1 + a])) + bulge;
      const speed = axes.velocity[a] / Math.min(1, share);
      if (speed < cap) [cap, binding] = [speed, VELOCITY + a];
    }
    const curvature = axes.table
      ? Math.max(chordCurvature(start, axes), chordCurvature(end, axes))
      : Math.max(startCurvature, this.curvature, this.turn() / length);
    const margin = path.kind[piece] === CurveKind.Arc ? 1 : CURVATURE_MARGIN;
    let chordSpeed = chordErrorSpeed(margin * curvature, axes);
    // If one period can double that speed, a chord can run far out of the bend. Half the speed keeps
    // its sag, provided that no chord spans the whole piece.
    if (chordSpeed < this.limits.tangential.acceleration * axes.period) {
      chordSpeed = Math.min(chordSpeed / 2, path.length[piece] / axes.period);
    }
    if (chordSpeed < cap) [cap, binding] = [chordSpeed, CHORD_ERROR];
    const endBinding = this.binding;
    cells.push({
      piece,
      offset,
      length,
      cap,
      binding,
      startBend,
      startBinding,
      endBend,
      endBinding,
    });
  }

  /** Roughly the angle between the tangents in `start` and `end`. */
  private turn(): number {
    const { start, end } = this;
    let sum = 0;
    for (let a = 0; a < this.path.axisCount; a++) sum += (end[D1 + a] - start[D1 + a]) ** 2;
    return Math.sqrt(sum);
  }

  private bendSpeedOf(jet: Jet): number {
    const { centripetal, bendJerk, axes } = this.limits;
    let second = 0;
    let third = 0;
    for (let a = 0; a < this.path.axisCount; a++) {
      second += jet[D2 + a] * jet[D2 + a];
      third += jet[D3 + a] * jet[D3 + a];
    }
    this.curvature = Math.sqrt(second);
    const byAcceleration = Math.sqrt(centripetal / this.curvature);
    const byJerk = bendJerk < Infinity ? Math.cbrt(bendJerk / Math.sqrt(third)) : Infinity;
    const byChord = chordErrorSpeed(axes.table ? chordCurvature(jet, axes) : this.curvature, axes);
    const speed = Math.min(byAcceleration, byJerk, byChord);
    this.binding = speed === byAcceleration ? ACCELERATION : speed === byJerk ? JERK : CHORD_ERROR;
    return speed;
  }
}
