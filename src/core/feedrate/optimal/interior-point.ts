/**
 * Minimises Σ wᵢ/√cᵢ over `ConstraintRows` by a primal-dual interior-point method with Mehrotra's
 * predictor and corrector. The jerk rows are linearised afresh at every iteration, and their own
 * curvature is ignored. The normal matrix has five diagonals, so an iteration takes linear time.
 */
import { factorBand, solveBand } from '../../math/banded.ts';
import { withRoom } from '../../math/columns.ts';
import { type ConstraintRows, ROW_SIZE } from './constraint-rows.ts';

/** A row's state: its gradient, then a side for g ≤ 1 and a side for −g ≤ 1. */
const UPPER = 3;
const LOWER = 8;
const STATE_SIZE = 13;
/** Within a side: slack s, multiplier z, 1/s, then the residual, which a step turns into ds, and dz. */
const S = 0;
const Z = 1;
const INVERSE = 2;
const DS = 3;
const DZ = 4;

const FIRST_GAP = 0.3;
const TO_BOUNDARY = 0.98;

export class InteriorPoint {
  /** The mean of s·z per second of motion: about the share of the time that is still to be gained. */
  gap = 0;
  /** How far the worst row is over its bound. */
  violation = 0;
  private readonly rows: ConstraintRows;
  private c: Float64Array = new Float64Array(0);
  private weight: Float64Array = new Float64Array(0);
  private state = new Float64Array(0);
  /** Each group's duration. Multipliers are of that size, so the central path is weighted by it. */
  private duration = new Float64Array(0);
  private band = new Float64Array(0);
  private direction = new Float64Array(0);
  private centring = new Float64Array(0);
  private correction = new Float64Array(0);
  private totalDuration = 0;
  private primalStep = 0;
  private dualStep = 0;

  constructor(rows: ConstraintRows) {
    this.rows = rows;
  }

  /** Starts from `c`, which need not be feasible, and works on it in place. */
  start(c: Float64Array, weight: Float64Array): void {
    const { groupCount, count, first } = this.rows;
    this.c = c;
    this.primalStep = this.dualStep = 0;
    this.weight = weight;
    this.state = withRoom(this.state, STATE_SIZE * count);
    this.duration = withRoom(this.duration, groupCount);
    this.band = withRoom(this.band, 3 * c.length);
    this.direction = withRoom(this.direction, c.length);
    this.centring = withRoom(this.centring, c.length);
    this.correction = withRoom(this.correction, c.length);
    const { state, duration } = this;
    state.fill(0, 0, STATE_SIZE * count);
    this.totalDuration = 0;
    for (let k = 0; k < groupCount; k++) {
      duration[k] = weight[k + 1] / Math.sqrt(c[k + 1]);
      this.totalDuration += 2 * duration[k] * (first[2 * k + 2] - first[2 * k]);
      for (let i = first[2 * k]; i < first[2 * k + 2]; i++) {
        const g = this.valueOf(k, i);
        const at = STATE_SIZE * i;
        state[at + UPPER + S] = Math.max(1, 1 - g, Math.abs(g) - 1);
        state[at + LOWER + S] = Math.max(1, 1 + g, Math.abs(g) - 1);
        state[at + UPPER + Z] = (FIRST_GAP * duration[k]) / state[at + UPPER + S];
        state[at + LOWER + Z] = (FIRST_GAP * duration[k]) / state[at + LOWER + S];
      }
    }
    this.linearise();
  }

  /** Row i of group k at the current point. */
  valueOf(k: number, i: number): number {
    const { c } = this;
    const { rows, first, added } = this.rows;
    const at = ROW_SIZE * i;
    const linear = rows[at] * c[k] + rows[at + 1] * c[k + 1] + rows[at + 2] * c[k + 2];
    if (i < first[2 * k + 1]) return linear;
    const jerk =
      linear * Math.sqrt(rows[at + 3] * c[k] + rows[at + 4] * c[k + 1] + rows[at + 5] * c[k + 2]);
    if (!added) return jerk;
    return jerk + added[3 * i] * c[k] + added[3 * i + 1] * c[k + 1] + added[3 * i + 2] * c[k + 2];
  }

  /** Moves the point. Rows may then be rescaled, before `linearise` readies the next step. */
  step(leastGap: number): void {
    const { c, band, direction, centring, correction } = this;
    const size = c.length;
    factorBand(band, size, 3);
    for (let i = 0; i < size; i++) correction[i] = direction[i];
    solveBand(band, size, 3, direction);
    const target = this.predict(leastGap);
    for (let i = 0; i < size; i++) direction[i] = correction[i] + target * centring[i];
    solveBand(band, size, 3, direction);
    this.findStepLengths(target);
    for (let i = 0; i < size; i++) c[i] += this.primalStep * direction[i];
  }

  /** Takes the slacks' and multipliers' step, then builds the normal matrix and the predictor's right side. */
  linearise(): void {
    const { c, weight, state, band, direction, centring, duration, primalStep, dualStep } = this;
    const { rows, first, groupCount, added } = this.rows;
    for (let i = 0; i < c.length; i++) {
      const pull = (0.5 * weight[i]) / (c[i] * Math.sqrt(c[i]));
      band[3 * i] = (1.5 * pull) / c[i];
      band[3 * i + 1] = band[3 * i + 2] = centring[i] = 0;
      direction[i] = pull;
    }
    let products = 0;
    let largest = 0;
    for (let k = 0; k < groupCount; k++) {
      const c0 = c[k];
      const c1 = c[k + 1];
      const c2 = c[k + 2];
      const firstJerk = first[2 * k + 1];
      let m00 = 0,
        m01 = 0,
        m02 = 0,
        m11 = 0,
        m12 = 0,
        m22 = 0;
      let r0 = 0,
        r1 = 0,
        r2 = 0,
        t0 = 0,
        t1 = 0,
        t2 = 0;
      for (let i = first[2 * k], end = first[2 * k + 2]; i < end; i++) {
        const row = ROW_SIZE * i;
        const at = STATE_SIZE * i;
        let a0 = rows[row];
        let a1 = rows[row + 1];
        let a2 = rows[row + 2];
        let g = a0 * c0 + a1 * c1 + a2 * c2;
        if (i >= firstJerk) {
          const speed = Math.sqrt(rows[row + 3] * c0 + rows[row + 4] * c1 + rows[row + 5] * c2);
          const half = g / (2 * speed);
          a0 = a0 * speed + half * rows[row + 3];
          a1 = a1 * speed + half * rows[row + 4];
          a2 = a2 * speed + half * rows[row + 5];
          g *= speed;
          if (added !== undefined) {
            a0 += added[3 * i];
            a1 += added[3 * i + 1];
            a2 += added[3 * i + 2];
            g += added[3 * i] * c0 + added[3 * i + 1] * c1 + added[3 * i + 2] * c2;
          }
        }
        if (Math.abs(g) > largest) largest = Math.abs(g);
        const sUp = state[at + UPPER + S] + primalStep * state[at + UPPER + DS];
        const sLow = state[at + LOWER + S] + primalStep * state[at + LOWER + DS];
        const zUp = state[at + UPPER + Z] + dualStep * state[at + UPPER + DZ];
        const zLow = state[at + LOWER + Z] + dualStep * state[at + LOWER + DZ];
        const both = 1 / (sUp * sLow);
        const inverseUp = sLow * both;
        const inverseLow = sUp * both;
        const residualUp = 1 - g - sUp;
        const residualLow = 1 + g - sLow;
        state[at] = a0;
        state[at + 1] = a1;
        state[at + 2] = a2;
        state[at + UPPER + S] = sUp;
        state[at + UPPER + Z] = zUp;
        state[at + UPPER + INVERSE] = inverseUp;
        state[at + UPPER + DS] = residualUp;
        state[at + LOWER + S] = sLow;
        state[at + LOWER + Z] = zLow;
        state[at + LOWER + INVERSE] = inverseLow;
        state[at + LOWER + DS] = residualLow;
        products += sUp * zUp + sLow * zLow;
        const stiffness = zUp * inverseUp + zLow * inverseLow;
        const force = zUp * inverseUp * residualUp - zLow * inverseLow * residualLow;
        const barrier = inverseLow - inverseUp;
        m00 += stiffness * a0 * a0;
        m01 += stiffness * a0 * a1;
        m02 += stiffness * a0 * a2;
        m11 += stiffness * a1 * a1;
        m12 += stiffness * a1 * a2;
        m22 += stiffness * a2 * a2;
        r0 += force * a0;
        r1 += force * a1;
        r2 += force * a2;
        t0 += barrier * a0;
        t1 += barrier * a1;
        t2 += barrier * a2;
      }
      band[3 * k] += m00;
      band[3 * k + 1] += m01;
      band[3 * k + 2] += m02;
      band[3 * k + 3] += m11;
      band[3 * k + 4] += m12;
      band[3 * k + 6] += m22;
      direction[k] += r0;
      direction[k + 1] += r1;
      direction[k + 2] += r2;
      centring[k] += t0 * duration[k];
      centring[k + 1] += t1 * duration[k];
      centring[k + 2] += t2 * duration[k];
    }
    this.gap = products / this.totalDuration;
    this.violation = largest - 1;
  }

  /** Tries the step that aims at no gap. Adds its second-order term to `correction`, and picks the gap to aim at. */
  private predict(leastGap: number): number {
    const { state, direction, correction } = this;
    const { first, groupCount } = this.rows;
    let lowest = -1;
    let highest = 0;
    let sz = 0;
    let szq = 0;
    let szqq = 0;
    // The second-order term misleads while steps are short.
    const trust = Math.min(this.primalStep, this.dualStep);
    for (let k = 0; k < groupCount; k++) {
      const d0 = direction[k];
      const d1 = direction[k + 1];
      const d2 = direction[k + 2];
      let r0 = 0,
        r1 = 0,
        r2 = 0;
      for (
        let at = STATE_SIZE * first[2 * k], end = STATE_SIZE * first[2 * k + 2];
        at < end;
        at += STATE_SIZE
      ) {
        const dg = state[at] * d0 + state[at + 1] * d1 + state[at + 2] * d2;
        // With q = ds/s, the predictor's dz/z is −1 − q.
        const up = (state[at + UPPER + DS] - dg) * state[at + UPPER + INVERSE];
        const low = (state[at + LOWER + DS] + dg) * state[at + LOWER + INVERSE];
        if (up < lowest) lowest = up;
        if (low < lowest) lowest = low;
        if (up > highest) highest = up;
        if (low > highest) highest = low;
        const productUp = state[at + UPPER + S] * state[at + UPPER + Z];
        const productLow = state[at + LOWER + S] * state[at + LOWER + Z];
        sz += productUp + productLow;
        szq += productUp * up + productLow * low;
        szqq += productUp * up * up + productLow * low * low;
        const secondUp = trust * state[at + UPPER + Z] * up * (1 + up);
        const secondLow = trust * state[at + LOWER + Z] * low * (1 + low);
        state[at + UPPER + DZ] = secondUp;
        state[at + LOWER + DZ] = secondLow;
        r0 += (secondLow - secondUp) * state[at];
        r1 += (secondLow - secondUp) * state[at + 1];
        r2 += (secondLow - secondUp) * state[at + 2];
      }
      correction[k] += r0;
      correction[k + 1] += r1;
      correction[k + 2] += r2;
    }
    const primal = -1 / lowest;
    const dual = 1 / (1 + highest);
    const reached = ((1 - dual) * (sz + primal * szq) - dual * (szq + primal * szqq)) / sz;
    return Math.max(leastGap, this.gap * Math.min(0.5, Math.max(0.03, reached * reached)));
  }

  private findStepLengths(target: number): void {
    const { state, direction, duration, c } = this;
    const { first, groupCount } = this.rows;
    let primal = 1 / TO_BOUNDARY;
    let dual = 1 / TO_BOUNDARY;
    for (let k = 0; k < groupCount; k++) {
      const d0 = direction[k];
      const d1 = direction[k + 1];
      const d2 = direction[k + 2];
      const aim = target * duration[k];
      for (
        let at = STATE_SIZE * first[2 * k], end = STATE_SIZE * first[2 * k + 2];
        at < end;
        at += STATE_SIZE
      ) {
        const dg = state[at] * d0 + state[at + 1] * d1 + state[at + 2] * d2;
        const dsUp = state[at + UPPER + DS] - dg;
        const dsLow = state[at + LOWER + DS] + dg;
        const zUp = state[at + UPPER + Z];
        const zLow = state[at + LOWER + Z];
        const dzUp =
          state[at + UPPER + DZ] + (aim - zUp * dsUp) * state[at + UPPER + INVERSE] - zUp;
        const dzLow =
          state[at + LOWER + DZ] + (aim - zLow * dsLow) * state[at + LOWER + INVERSE] - zLow;
        state[at + UPPER + DS] = dsUp;
        state[at + UPPER + DZ] = dzUp;
        state[at + LOWER + DS] = dsLow;
        state[at + LOWER + DZ] = dzLow;
        if (primal * dsUp < -state[at + UPPER + S]) primal = -state[at + UPPER + S] / dsUp;
        if (primal * dsLow < -state[at + LOWER + S]) primal = -state[at + LOWER + S] / dsLow;
        if (dual * dzUp < -zUp) dual = -zUp / dzUp;
        if (dual * dzLow < -zLow) dual = -zLow / dzLow;
      }
    }
    // The linearised jerk rows are only good while b stays within a few times its value.
    for (let i = 0; i < c.length; i++) {
      if (primal * direction[i] < -0.7 * c[i]) primal = (-0.7 * c[i]) / direction[i];
      if (primal * direction[i] > 3 * c[i]) primal = (3 * c[i]) / direction[i];
    }
    this.primalStep = TO_BOUNDARY * primal;
    this.dualStep = TO_BOUNDARY * dual;
  }
}
