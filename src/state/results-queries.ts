/** Look-ups in the results, cheap enough for every frame. */
import { lastAtOrBefore } from '../core/math/columns.ts';
import type { ProgrammedDrawing } from '../worker/protocol.ts';
import type { Results } from './results.ts';

/** The vertex that ends the segment on which a station lies. */
const vertexAfter = ({ station, count }: ProgrammedDrawing, at: number): number =>
  Math.min(count - 1, lastAtOrBefore(station, at, count) + 1);

export function lineAtStation({ reading, programmed }: Results, station: number): number | null {
  if (!reading || !programmed || programmed.count < 2) return null;
  return reading.program.line[programmed.move[vertexAfter(programmed, station)]] ?? null;
}

/** Where a move starts and ends, or null if it is outside the isolated lines. */
export function stationsOfMove(
  { move, station, count }: ProgrammedDrawing,
  index: number,
): [from: number, to: number] | null {
  const last = lastAtOrBefore(move, index, count);
  if (count < 2 || move[last] !== index) return null;
  return [station[lastAtOrBefore(move, index - 1, count)], station[last]];
}

/** The longest of the contenders' times, as far as they are planned. */
export const longestDuration = ({ contenders }: Results): number =>
  Math.max(0, ...Object.values(contenders).map(({ outcome }) => outcome?.duration ?? 0));

export const programmedLength = ({ programmed }: Results): number =>
  programmed?.station[programmed.count - 1] ?? 0;
