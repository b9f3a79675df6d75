/**
 * Minimises the time model subject to |e| ≤ ρ at the gauge's samples, by a primal-dual
 * interior-point method that starts inside the tube and never leaves it.
 */
import { MAX_AXES } from '../../geometry/curves.ts';
import { factorBand, solveBand } from '../../math/banded.ts';
import { withRoom } from '../../math/columns.ts';
import { type Gauge, Sample, SAMPLE_SIZE } from './gauge.ts';
import type { TimeModel } from './time-model.ts';

/** The share of the tolerance that the fit aims to fill. */
const FILL = 0.995;
/** The barrier's weight for each second at stake. What is left of it keeps the spline near the centre where that costs no time. */
const FIRST_BARRIER = 0.2;
const LAST_BARRIER = 1e-3;
const SHRINK = 0.4;
const MAX_ITERATIONS = 40;
const TO_BOUNDARY = 0.9;

export class WindowFit {
  private readonly gauge: Gauge;
  private readonly model: TimeModel;
  private band = new Float64Array(0);
  private step = new Float64Array(0);
  /** For each sample: its four basis values, ρ, the multiplier and its step, and its seconds of motion. */
  private weights = new Float64Array(0);
  private radius = new Float64Array(0);
  private multiplier = new Float64Array(0);
  private multiplierStep = new Float64Array(0);
  private duration = new Float64Array(0);
  private readonly block = new Float64Array(MAX_AXES * MAX_AXES);

  constructor(gauge: Gauge, model: TimeModel) {
    this.gauge = gauge;
    this.model = model;
  }

  /** Moves `points`, those of the gauge's intervals, from `firstFree` up to `endFree` along `axes`. */
  run(points: Float64Array, firstFree: number, endFree: number, axes: readonly number[]): void {
    const { gauge, model } = this;
    const d = axes.length;
    const size = (gauge.count + 3) * d;
    this.band = withRoom(this.band, 4 * d * size);
    this.step = withRoom(this.step, size);
    const { band, step } = this;
    let barrier = FIRST_BARRIER;
    this.start(barrier);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      band.fill(0, 0, 4 * d * size);
      step.fill(0, 0, size);
      model.assemble(axes, band, step);
      this.addConstraints(axes, barrier);
      const free = (endFree - firstFree) * d;
      const freeBand = band.subarray(firstFree * d * 4 * d);
      factorBand(freeBand, free, 4 * d);
      solveBand(freeBand, free, 4 * d, step, firstFree * d);
      step.fill(0, 0, firstFree * d).fill(0, endFree * d, size);
      const length = this.stepLength(axes, barrier);
      if (!(length > 0 && length <= 1)) return;
      for (let j = firstFree; j < endFree; j++) {
        for (let k = 0; k < d; k++)
          points[gauge.dimension * j + axes[k]] += length * step[j * d + k];
      }
      gauge.measure(points, 0);
      const worst = this.fitRadii();
      if (barrier <= LAST_BARRIER && length > 0.3 && worst < 0.9995) return;
      if (barrier > 2 * LAST_BARRIER) model.update();
      barrier = Math.max(LAST_BARRIER, barrier * (1 - (1 - SHRINK) * Math.min(1, 2 * length)));
    }
  }

  private start(barrier: number): void {
    const { gauge, model } = this;
    const { samples, firstSample, basis } = gauge;
    const count = firstSample[gauge.count];
    const { stake } = model;
    this.weights = withRoom(this.weights, 4 * count);
    this.radius = withRoom(this.radius, count);
    this.multiplier = withRoom(this.multiplier, count);
    this.multiplierStep = withRoom(this.multiplierStep, count);
    this.duration = withRoom(this.duration, count);
    for (let i = 0; i < gauge.count; i++) {
      for (let s = firstSample[i]; s < firstSample[i + 1]; s++) {
        const at = SAMPLE_SIZE * s;
        const x = samples[at + Sample.Offset];
        for (let j = 0, b = 16 * i; j < 4; j++, b++)
          this.weights[4 * s + j] =
            basis[b] + x * (basis[b + 4] + x * (basis[b + 8] + x * basis[b + 12]));
        this.radius[s] =
          FILL *
          Math.min(
            samples[at + Sample.Tolerance],
            samples[at - (s > 0 ? SAMPLE_SIZE : 0) + Sample.Tolerance],
          );
        this.multiplier[s] = (barrier * stake[i]) / (firstSample[i + 1] - firstSample[i]);
      }
    }
  }

  /** With slack s = 1 − |e|²/ρ² and multiplier z, a sample adds 2z/ρ²·(I + 2eeᵀ/(sρ²)) to the Hessian. */
  private addConstraints(axes: readonly number[], barrier: number): void {
    const { gauge, band, step, weights, radius, multiplier, duration, block } = this;
    const { samples, firstSample } = gauge;
    const d = axes.length;
    const width = 4 * d;
    for (let i = 0; i < gauge.count; i++) {
      for (let s = firstSample[i]; s < firstSample[i + 1]; s++) {
        const error = SAMPLE_SIZE * s + Sample.Error;
        const perRadius2 = 1 / (radius[s] * radius[s]);
        const perSlack = 1 / (1 - samples[SAMPLE_SIZE * s + Sample.Distance] ** 2 * perRadius2);
        duration[s] = this.model.stake[i] / (firstSample[i + 1] - firstSample[i]);
        const centred = barrier * duration[s] * perSlack;
        // Too small a multiplier hides the wall's curvature, and the steps then jam against it.
        multiplier[s] = Math.max(multiplier[s], centred / 5);
        const even = 2 * multiplier[s] * perRadius2;
        const outward = 2 * even * perSlack * perRadius2;
        const pull = 2 * centred * perRadius2;
        for (let k = 0; k < d; k++) {
          for (let m = 0; m < d; m++)
            block[k * d + m] = outward * samples[error + axes[k]] * samples[error + axes[m]];
          block[k * d + k] += even;
        }
        for (let j = 0; j < 4; j++) {
          const weight = weights[4 * s + j];
          if (weight === 0) continue;
          for (let k = 0; k < d; k++) {
            const unknown = (i + j) * d + k;
            step[unknown] -= pull * weight * samples[error + axes[k]];
            let at = unknown * width;
            for (let m = k; m < d; m++) band[at++] += weight * weight * block[k * d + m];
            for (let l = j + 1; l < 4; l++) {
              const both = weight * weights[4 * s + l];
              for (let m = 0; m < d; m++) band[at++] += both * block[k * d + m];
            }
          }
        }
      }
    }
  }

  /** How far the step can go inside the tube. The multipliers take their own step meanwhile. */
  private stepLength(axes: readonly number[], barrier: number): number {
    const { gauge, step, weights, radius, multiplier, multiplierStep, duration } = this;
    const { samples, firstSample } = gauge;
    const d = axes.length;
    let length = 1;
    for (let i = 0; i < gauge.count; i++) {
      for (let s = firstSample[i]; s < firstSample[i + 1]; s++) {
        let along = 0;
        let move2 = 0;
        for (let k = 0, at = i * d; k < d; k++, at++) {
          const move =
            weights[4 * s] * step[at] +
            weights[4 * s + 1] * step[at + d] +
            weights[4 * s + 2] * step[at + 2 * d] +
            weights[4 * s + 3] * step[at + 3 * d];
          along += move * samples[SAMPLE_SIZE * s + Sample.Error + axes[k]];
          move2 += move * move;
        }
        const radius2 = radius[s] * radius[s];
        const room = radius2 - samples[SAMPLE_SIZE * s + Sample.Distance] ** 2;
        const usable = TO_BOUNDARY * room;
        if (!(length * (2 * along + length * move2) <= usable))
          length = usable / (along + Math.sqrt(along * along + move2 * usable));
        multiplierStep[s] =
          (barrier * duration[s] * radius2 + 2 * multiplier[s] * along) / room - multiplier[s];
      }
    }
    const dual = Math.min(1, 2 * length);
    for (let s = 0; s < firstSample[gauge.count]; s++) {
      multiplier[s] = Math.max(multiplier[s] + dual * multiplierStep[s], 0.1 * multiplier[s]);
    }
    return length;
  }

  /** Narrows ρ by as much as e bulges in the gaps either side, and returns the largest share of the tolerance used. */
  private fitRadii(): number {
    const { gauge, radius } = this;
    const { samples, firstSample } = gauge;
    let worst = 0;
    let allowedBefore = Infinity;
    for (let i = 0; i < gauge.count; i++) {
      worst = Math.max(worst, gauge.bound(i));
      for (let s = firstSample[i]; s < firstSample[i + 1]; s++) {
        const at = SAMPLE_SIZE * s;
        const distance = samples[at + Sample.Distance];
        const bulge =
          samples[at + Sample.Bound] -
          Math.max(distance, samples[at + SAMPLE_SIZE + Sample.Distance]);
        const allowed = FILL * samples[at + Sample.Tolerance] - bulge;
        radius[s] = Math.max(
          Math.min(allowed, allowedBefore),
          distance + 0.3 * (radius[s] - distance),
        );
        allowedBefore = allowed;
      }
    }
    return worst;
  }
}
