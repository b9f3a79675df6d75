import { stationsOfMove } from '../../state/results-queries.ts';
import { useResults } from '../../state/results.ts';
import { setCursor, useView } from '../../state/view.ts';

/** Puts the one cursor at the end of a line's move, or takes it away if the line has none. */
export function pointAtLine(line: number, move?: number): void {
  const { reading, programmed } = useResults.getState();
  if (!reading || !programmed) return;
  const index = move ?? reading.program.line.indexOf(line);
  const station = index < 0 ? undefined : stationsOfMove(programmed, index)?.[1];
  if (station !== useView.getState().cursor?.station)
    setCursor(station === undefined ? null : { station, line });
}
