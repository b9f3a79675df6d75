import type { Toolpath } from '../../core/toolpath/toolpath.ts';
import type { ProgrammedDrawing } from '../protocol.ts';

/** `skipped` is how many of the whole program's moves come before the toolpath's first. */
export function drawProgrammed(
  { sections, program, table }: Toolpath,
  skipped: number,
): ProgrammedDrawing {
  const station = new Float64Array(program.moveCount + 1);
  const move = new Uint32Array(program.moveCount + 1);
  const tolerance = new Float32Array(program.moveCount + 1);
  let count = 1;
  for (const { path, firstMove, startStation } of sections) {
    for (let i = 0; i < path.count; i++) {
      if (i + 1 < path.count && path.move[i + 1] === path.move[i]) continue;
      station[count] = startStation + path.station[i + 1];
      move[count] = skipped + firstMove + path.move[i];
      tolerance[count++] = path.tolerance[i];
    }
  }
  if (count > 1) [move[0], tolerance[0]] = [move[1], tolerance[1]];
  return { count, station, move, tolerance, table };
}
