/** Section 5 of Zhang, Yuan and Gao: a small linear program (14, 15) around each drop in acceleration. */
import { D1, D2 } from '../../../geometry/curves.ts';
import { BandedProgram } from '../../../math/banded-program.ts';
import type { Step } from './grid.ts';

export interface SmoothingOptions {
  /** Knots on either side of a flag. */
  readonly reach: number;
  /** J·Δu², or null to choose it. */
  readonly bound: number | null;
}

/** Below this share of the acceleration limit, a drop is the rounding of the levels. */
const SLIGHT = 0.02;
/** No v² falls below this share of what it was: a window that asks for more is not worth its time. */
const FLOOR = 0.4;
/** A drop spread evenly over the window needs some J. These multiples of it are tried. */
const RUNGS = [1.5, 4];

/** The highest v² at knots `first` to `last` with |d²v²/du²| ≤ `bend`, if there are any. */
function solveWindow(
  steps: readonly Step[],
  speed2: readonly number[],
  first: number,
  last: number,
  bend: number,
) {
  const program = new BandedProgram(last - first + 1, 3);
  const addRow = (from: number, coefficients: number[], most: number) => {
    const fixed = coefficients.reduce(
      (sum, c, k) => (from + k < first || from + k > last ? sum + c * speed2[from + k] : sum),
      0,
    );
    program.addRow(from - first, coefficients, -most - fixed, most - fixed);
  };
  for (let i = first; i <= last; i++) program.addBounds(i - first, FLOOR * speed2[i], speed2[i]);
  for (let i = first; i <= last + 1; i++) {
    const { to, width, sigma } = steps[i - 1];
    to.segment.acceleration.forEach((limit, a) => {
      const along = to.jet[D1 + a] / (2 * sigma * width);
      if (along !== 0 || to.jet[D2 + a] !== 0)
        addRow(i - 1, [-along, along + to.jet[D2 + a]], limit);
    });
  }
  for (let i = Math.max(1, first - 1); i <= Math.min(steps.length - 1, last + 1); i++) {
    const [before, after] = [steps[i - 1].width, steps[i].width];
    addRow(i - 1, [1 / before, -1 / before - 1 / after, 1 / after], (bend * (before + after)) / 2);
  }
  const start = speed2.slice(first, last + 1).map((value) => 0.9 * value);
  const { x, status } = program.maximise(
    start.map(() => 1),
    { start, accuracy: 1e-6 },
  );
  return status === 'infeasible' ? undefined : x;
}

/** Lowers `speed2` around one flag. Returns the reach that it took, or undefined if none would do. */
export function smoothAt(
  steps: readonly Step[],
  speed2: number[],
  flag: number,
  options: SmoothingOptions,
): number | undefined {
  const slope = (i: number) => {
    const k = Math.max(0, Math.min(steps.length - 1, i));
    return (speed2[k + 1] - speed2[k]) / steps[k].width;
  };
  const drop = Math.max(slope(flag - 2), slope(flag - 1)) - Math.min(slope(flag), slope(flag + 1));
  const { sigma, to } = steps[flag - 1];
  if (drop / (2 * sigma) < SLIGHT * Math.min(...to.segment.acceleration.subarray(0, 3))) return 0;
  for (const reach of [options.reach, options.reach + 1, 2 * options.reach + 2]) {
    const [first, last] = [Math.max(1, flag - reach), Math.min(steps.length - 1, flag + reach)];
    const around = steps.slice(first - 1, last + 1);
    const extent = around.reduce((sum, step) => sum + step.width, 0);
    const mean = extent / around.length;
    const steepest = Math.max(
      ...Array.from({ length: around.length + 2 }, (_, k) => Math.abs(slope(first - 2 + k))),
    );
    const loosest = options.bound === null ? (2 * steepest) / mean : options.bound / mean ** 2;
    let best = solveWindow(steps, speed2, first, last, loosest);
    if (!best) continue;
    for (const bend of options.bound === null ? RUNGS.map((rung) => (rung * drop) / extent) : []) {
      const tighter = bend < loosest && solveWindow(steps, speed2, first, last, bend);
      if (!tighter) continue;
      best = tighter;
      break;
    }
    best.forEach((value, k) => (speed2[first + k] = Math.min(value, speed2[first + k])));
    return reach;
  }
  return undefined;
}
