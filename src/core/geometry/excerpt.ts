import { PathBuilder, type ProgrammedPath, Stop } from './path.ts';

/** A junction with two pieces on each side, which is all that decides a fillet there. */
export function excerptAround(
  source: ProgrammedPath,
  junction: number,
): { path: ProgrammedPath; junction: number } {
  const first = Math.max(0, junction - 1);
  const end = Math.min(source.count, junction + 3);
  const out = new PathBuilder(source.axisCount);
  for (let i = first; i < end; i++) {
    out.addPart(source, i);
    const stop = i + 1 === end ? Stop.End : source.stop[i];
    out.label(source.station[i + 1] - source.station[first], source.feed[i], stop);
  }
  const path = {
    ...out.finishPath(),
    move: source.move.slice(first, end),
    tolerance: source.tolerance.slice(first, end),
    cornerTolerance: source.cornerTolerance.slice(first, end),
  };
  return { path, junction: junction - first };
}
