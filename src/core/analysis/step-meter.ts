/** How well an interpolator keeps to the plan from one setpoint to the next, and at what cost. */
import { createJet } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { distanceToSegment } from '../geometry/nearest.ts';
import type { Path } from '../geometry/path.ts';
import { exact } from '../interpolate/exact.ts';
import { StepKind } from '../interpolate/interpolator.ts';
import { Odometer } from '../interpolate/odometer.ts';
import { BLOCK_SIZE, type SetpointBlock, streamSetpoints } from '../interpolate/setpoints.ts';
import { mapPoint } from '../machine/kinematics.ts';
import { type Plan, setpointsOf } from '../pipeline/plan.ts';

/** In mm. The fluctuation of a shorter step is rounding. */
const LEAST_STEP = 1e-6;

const between = createJet();
/** Both ends of a chord, in one array for `distanceToSegment`. */
const ends = new Float64Array(2 * between.length);
const [from, to] = [ends.subarray(0, between.length), ends.subarray(between.length)];

/** Give it a plan's blocks in order. Its columns describe the step into each setpoint of the last. */
export class StepMeter {
  /** |chord − planned step| over the planned step; NaN at rest and where a step ends a drift. */
  readonly fluctuation = new Float64Array(BLOCK_SIZE);
  /** From the path to the chord, on the workpiece. */
  readonly chordError = new Float64Array(BLOCK_SIZE);
  /** How far along the path the setpoint is ahead of the plan. */
  readonly lead = new Float64Array(BLOCK_SIZE);
  private section = -1;
  private planned!: Odometer;
  private actual!: Odometer;
  private piece = 0;
  private u = 0;
  private ahead = 0;

  measure(plan: Plan, block: SetpointBlock): this {
    const { path } = plan.sections[block.section];
    const [ideal] = streamSetpoints(plan, exact, {}, block.first, block.first + block.count);
    if (block.section !== this.section) {
      this.section = block.section;
      this.planned = new Odometer(path);
      this.actual = new Odometer(path);
      this.piece = block.piece[0];
      this.u = block.u[0];
      this.ahead = 0;
    }
    for (let k = 0; k < block.count; k++) {
      const [piece, u] = [block.piece[k], block.u[k]];
      const step = this.planned.moveTo(ideal.piece[k], ideal.u[k]);
      this.lead[k] = this.ahead += this.actual.moveTo(piece, u) - step;
      evaluate(path, this.piece, this.u, from);
      evaluate(path, piece, u, to);
      let chord2 = 0;
      for (let a = 0; a < path.axisCount; a++) chord2 += (to[a] - from[a]) ** 2;
      const counts = step > LEAST_STEP && block.kind[k] !== StepKind.AtStop;
      this.fluctuation[k] = counts ? Math.abs(Math.sqrt(chord2) / step - 1) : NaN;
      this.chordError[k] = this.sagTo(plan, path, piece, u);
      this.piece = piece;
      this.u = u;
    }
    return this;
  }

  /** Taken at each join that the step passes, and half way along its part of each piece. */
  private sagTo({ toolpath: { table } }: Plan, path: Path, piece: number, u: number): number {
    if (table) for (const end of [from, to]) mapPoint(table, 'workpiece', end, 0);
    let sag = 0;
    for (let i = this.piece; i <= piece; i++) {
      const start = i === this.piece ? this.u : 0;
      const end = i === piece ? u : path.span[i];
      for (let half = 1; half <= (i < piece ? 2 : 1); half++) {
        evaluate(path, i, start + (half * (end - start)) / 2, between);
        if (table) mapPoint(table, 'workpiece', between, 0);
        sag = Math.max(
          sag,
          distanceToSegment(between, ends, 0, between.length, table ? 3 : path.axisCount),
        );
      }
    }
    return sag;
  }
}

export interface StepReport {
  /** The steps measured: those on the move, short of the one that arrives at a stop. */
  readonly steps: number;
  /** Whether they reach the end of the program. */
  readonly isWhole: boolean;
  /** Shares of the planned feed. */
  readonly fluctuation: { readonly peak: number; readonly rms: number };
  readonly peakChordError: number;
  /** The largest lead or lag along the path, in mm. */
  readonly peakDrift: number;
  /** Of one step. */
  readonly evaluations: { readonly mean: number; readonly most: number };
  readonly iterations: { readonly mean: number; readonly most: number };
  /** Steps taken by arc length because the method broke down. */
  readonly substitutes: number;
}

/** Measures the steps into the first `setpoints` setpoints. */
export function measureSteps(plan: Plan, setpoints = plan.setpointCount): StepReport {
  const meter = new StepMeter();
  const fluctuation = { peak: 0, rms: 0 };
  const evaluations = { mean: 0, most: 0 };
  const iterations = { mean: 0, most: 0 };
  const totals = { steps: 0, substitutes: 0, peakChordError: 0, peakDrift: 0 };
  for (const block of plan.sections.length > 0 ? setpointsOf(plan, 0, setpoints) : []) {
    meter.measure(plan, block);
    for (let k = 0; k < block.count; k++) {
      totals.peakDrift = Math.max(totals.peakDrift, Math.abs(meter.lead[k]));
      if (Number.isNaN(meter.fluctuation[k])) continue;
      totals.steps++;
      if (block.kind[k] === StepKind.Substitute) totals.substitutes++;
      totals.peakChordError = Math.max(totals.peakChordError, meter.chordError[k]);
      fluctuation.peak = Math.max(fluctuation.peak, meter.fluctuation[k]);
      fluctuation.rms += meter.fluctuation[k] ** 2;
      evaluations.mean += block.evaluations[k];
      evaluations.most = Math.max(evaluations.most, block.evaluations[k]);
      iterations.mean += block.iterations[k];
      iterations.most = Math.max(iterations.most, block.iterations[k]);
    }
  }
  const steps = totals.steps || 1;
  fluctuation.rms = Math.sqrt(fluctuation.rms / steps);
  evaluations.mean /= steps;
  iterations.mean /= steps;
  const isWhole = setpoints >= plan.setpointCount;
  return { ...totals, isWhole, fluctuation, evaluations, iterations };
}
