/**
 * The limits as linear rows in q. An axis τ has acceleration τ″q + ½τ′q′ and jerk √q·L, with
 * L = τ‴q + 1.5τ″q′ + ½τ′q″. Jerk is made linear about a reference profile q*.
 */
import { BandedProgram } from '../../../math/banded-program.ts';
import { parabolaControl } from '../../../math/parabola.ts';
import { BEND, GridProfile, SLOPE } from './profile.ts';
import { type AxisBound, type GridWindow, LAST_SAMPLE, Sample } from './window.ts';

export interface Linearisation {
  readonly reference: GridProfile;
  /**
   * `frozen` puts √q* for √q, which is safe while q ≤ q*. `tangent` uses √(q* / q) ≥ 3/2 − q/(2q*),
   * which is safe for any q*.
   */
  readonly form: 'frozen' | 'tangent';
}

export interface RowSettings {
  /** Whether a cell's ends get rows, and not only its middle. */
  readonly atEnds: boolean;
  /** A factor of 1 or more on each cell's loads. */
  readonly caution: Float64Array;
  /** Without it, jerk is not bounded. */
  readonly linearisation?: Linearisation;
}

const MIDDLE = LAST_SAMPLE / 2;
const row = new Float64Array(3);

/** The program whose unknowns are those of `profile`. */
export function buildProgram(
  window: GridWindow,
  profile: GridProfile,
  settings: RowSettings,
): BandedProgram {
  const program = new BandedProgram(profile.unknowns.length, profile.degree + 1);
  if (profile.degree === 1) boundNodes(program, window, settings);
  else boundSpline(program, window, profile, settings);
  for (let cell = 0; cell < window.count; cell++) {
    if (profile.isRestCell(cell)) continue;
    const isStraight = window.isStraight(cell);
    const goesOn = window.bounds[cell + 1] === window.bounds[cell] && !profile.isRestCell(cell + 1);
    for (let k = 0; k <= LAST_SAMPLE; k += MIDDLE) {
      if (k !== MIDDLE && !settings.atEnds) continue;
      // Acceleration is constant or linear along a straight cell, and continuous under a spline.
      const isImplied =
        settings.atEnds &&
        (profile.degree === 1
          ? k === MIDDLE || (k > 0 && isStraight)
          : (k === MIDDLE && isStraight) || (k === LAST_SAMPLE && goesOn));
      for (const bound of window.bounds[cell]) {
        if (bound.perJerk > 0 ? !settings.linearisation : isImplied) continue;
        addAxisRow(program, window, profile, cell, k, bound, settings);
      }
    }
  }
  return program;
}

function addAxisRow(
  program: BandedProgram,
  window: GridWindow,
  profile: GridProfile,
  cell: number,
  k: number,
  bound: AxisBound,
  { caution, linearisation }: RowSettings,
): void {
  const { samples } = window;
  const at = window.at(cell, k) + Sample.Axes + 3 * bound.axis;
  const reference = bound.perJerk > 0 ? linearisation!.reference.at(cell, k / LAST_SAMPLE) : 0;
  const ofAcceleration = caution[cell] * bound.perAcceleration;
  const ofL = caution[cell] * bound.perJerk * Math.sqrt(reference);
  const ofValue = ofAcceleration * samples[at + 1] + ofL * samples[at + 2];
  const ofSlope = 0.5 * ofAcceleration * samples[at] + 1.5 * ofL * samples[at + 1];
  const ofBend = 0.5 * ofL * samples[at];
  const basis = profile.basisAt(cell, k / LAST_SAMPLE);
  const first = cell - profile.degree;
  for (let j = 0; j < 3; j++) {
    row[j] = ofValue * basis[j] + ofSlope * basis[SLOPE + j] + ofBend * basis[BEND + j];
  }
  if (profile.degree === 1) return program.addRow(first, [row[0], row[1]], -1, 1);
  if (reference === 0 || linearisation?.form === 'frozen') return program.addRow(first, row, -1, 1);
  for (let j = 0; j < 3; j++) row[j] += basis[j] / (2 * reference);
  program.addRow(first, row, -Infinity, 1.5);
  for (let j = 0; j < 3; j++) row[j] = basis[j] / reference - row[j];
  program.addRow(first, row, -Infinity, 1.5);
}

/** The bound on q between a cell and the next. */
function capAfter(window: GridWindow, cell: number, caution: Float64Array): number {
  const { samples } = window;
  return Math.min(
    Math.min(samples[window.at(cell, LAST_SAMPLE)], window.jumpCap(cell)) / caution[cell],
    samples[window.at(cell + 1, 0)] / caution[cell + 1],
  );
}

function boundNodes(program: BandedProgram, window: GridWindow, { caution }: RowSettings): void {
  for (let cell = 0; cell + 1 < window.count; cell++) {
    program.addBounds(cell, 0, capAfter(window, cell, caution));
  }
}

/** A cell of q stays under a parabola when its three Bézier ordinates do. */
function boundSpline(
  program: BandedProgram,
  window: GridWindow,
  profile: GridProfile,
  { caution, linearisation }: RowSettings,
): void {
  const { samples, count } = window;
  const dominant = linearisation?.form === 'frozen' ? linearisation.reference : undefined;
  const level = new GridProfile(2, profile.lengths);
  level.unknowns.fill(1);
  let nodeBefore = 0;
  for (let cell = 1; cell < count - 1; cell++) {
    const [start, middle, end] = [0, MIDDLE, LAST_SAMPLE].map((k) => samples[window.at(cell, k)]);
    const node = Math.min(
      Math.max(parabolaControl(start, middle, end), middle / 2) / caution[cell],
      dominant?.at(cell, 0.5) ?? Infinity,
      cell === 1 ? window.restCap(level, 0) / caution[0] : Infinity,
      cell === count - 2 ? window.restCap(level, cell + 1) / caution[cell + 1] : Infinity,
    );
    program.addBounds(cell - 1, 0, node);
    const cap = Math.min(capAfter(window, cell - 1, caution), dominant?.at(cell, 0) ?? Infinity);
    if (cap < Math.max(node, nodeBefore)) {
      program.addRow(cell - 2, profile.basisAt(cell, 0).subarray(0, 3), -Infinity, cap);
    }
    nodeBefore = node;
  }
}
