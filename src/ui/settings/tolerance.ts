import { MoveKind, type Program } from '../../core/gcode/program.ts';

/** In mm. */
export const TOLERANCE_RANGE = { min: 0, max: 100 };

/** Round values, evenly spread on a log scale. */
const DECADE = [
  1, 1.1, 1.2, 1.3, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9,
];

/** The slider's stops in the unit shown: zero, then four decades. */
export function toleranceStops(unit: 'mm' | 'in'): number[] {
  const first = unit === 'mm' ? -3 : -4;
  const decades = [0, 1, 2, 3].flatMap((i) => DECADE.map((step) => Number(`${step}e${first + i}`)));
  return [0, ...decades, 10 ** (first + 4)];
}

export function nearestStop(stops: readonly number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(stop - value));
  return distances.indexOf(Math.min(...distances));
}

/** The range of the G64 P words in force on feed moves, or null if there are none. */
export function programmedTolerance({ tolerance, kind, moveCount }: Program) {
  let [least, most, everywhere] = [Infinity, -Infinity, true];
  for (let move = 0; move < moveCount; move++) {
    if (kind[move] === MoveKind.Rapid) continue;
    if (Number.isNaN(tolerance[move])) everywhere = false;
    else {
      least = Math.min(least, tolerance[move]);
      most = Math.max(most, tolerance[move]);
    }
  }
  return least <= most ? { least, most, everywhere } : null;
}
