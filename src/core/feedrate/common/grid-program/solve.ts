/** The two objectives of a grid program. */
import type { SeparableCost } from '../../../math/banded-program.ts';
import { type Degree, GridProfile } from './profile.ts';
import { buildProgram, type RowSettings } from './rows.ts';
import type { GridWindow } from './window.ts';

const ACCURACY = 1e-4;

/** `speed` is the linear program, and `time` the convex one. */
export type Objective = 'speed' | 'time';

/**
 * The linear objective is Σq, each node weighted by the time that it saves at the estimated speed,
 * as cells are unequal. Where one profile dominates all others, any positive weights find it.
 */
export function solveProfile(
  window: GridWindow,
  degree: Degree,
  objective: Objective,
  settings: RowSettings,
): GridProfile {
  const { lengths, speeds } = window;
  const profile = new GridProfile(degree, lengths);
  const program = buildProgram(window, profile, settings);
  const { unknowns } = profile;
  const around = (column: Float64Array, i: number) =>
    degree === 2 ? column[i + 1] : (column[i] + column[i + 1]) / 2;
  const way = unknowns.map((_, i) => around(lengths, i));
  const reference = settings.linearisation?.reference;
  const guess = unknowns.map((_, i) =>
    Math.min(around(speeds, i) ** 2, reference?.at(i + 1, 0.5) ?? Infinity),
  );
  if (degree === 2) {
    way[0] += 3 * lengths[0];
    way[way.length - 1] += 3 * lengths[lengths.length - 1];
  }
  const time: SeparableCost = (q, slope, bend) => {
    for (let i = 0; i < q.length; i++) {
      slope[i] = (-0.5 * way[i]) / (q[i] * Math.sqrt(q[i]));
      bend[i] = (-1.5 * slope[i]) / q[i];
    }
  };
  const gain = guess.map((q, i) => way[i] / (q * Math.sqrt(q)));
  const options = { start: guess.map((q) => q / 3), accuracy: ACCURACY };
  const { x } =
    objective === 'time' ? program.minimise(time, options) : program.maximise(gain, options);
  // A solver that has not settled may leave a node at or below zero. The loads are measured afterwards.
  unknowns.set(x.map((q, i) => Math.max(q, 1e-9 * guess[i])));
  return profile;
}

/** Whether a linear program has given up a node's speed altogether for its neighbours' sake. */
export function stalls({ unknowns }: GridProfile): boolean {
  let deepest = 1;
  for (let i = 1; i + 1 < unknowns.length; i++) {
    const before = Math.max(unknowns[i - 1], unknowns[Math.max(0, i - 2)]);
    const after = Math.max(unknowns[i + 1], unknowns[Math.min(unknowns.length - 1, i + 2)]);
    deepest = Math.min(deepest, unknowns[i] / Math.min(before, after));
  }
  return deepest < 0.02;
}
