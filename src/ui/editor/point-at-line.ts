import { stationsOfMove } from '../../state/results-queries.ts';
import { useResults } from '../../state/results.ts';
import { setCursor, useView } from '../../state/view.ts';

/**
 * Puts the one cursor halfway along a line's move, or takes it away if the line has none. The
 * move's end would belong as much to the next line.
 */
export function pointAtLine(line: number, move?: number): void {
  const { reading, programmed } = useResults.getState();
  if (!reading || !programmed) return;
  const index = move ?? reading.program.line.indexOf(line);
  const ends = index < 0 ? null : stationsOfMove(programmed, index);
  const cursor = ends && { station: (ends[0] + ends[1]) / 2, line };
  if (cursor?.station !== useView.getState().cursor?.station) setCursor(cursor);
}
