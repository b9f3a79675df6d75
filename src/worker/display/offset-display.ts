/** What the viewport and the plots show of a program that has been offset. */
import { createJet } from '../../core/geometry/curves.ts';
import { evaluateByArcLength } from '../../core/geometry/evaluate.ts';
import { parameterAtStation } from '../../core/geometry/path.ts';
import type { SetpointBlock } from '../../core/interpolate/setpoints.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import type { Plan } from '../../core/pipeline/plan.ts';
import { contactShare } from '../../core/toolpath/contact.ts';
import type { Toolpath } from '../../core/toolpath/toolpath.ts';
import { copyOf } from '../buffers.ts';
import type { ProgrammedDrawing } from '../protocol.ts';
import type { Channel } from './channels.ts';
import { drawProgrammed } from './programmed-drawing.ts';

/**
 * Stations run along the offset, but the page picks and edits the contour. So each written move,
 * from `first` up to `end`, gets the stations of what was made from it, which may be none.
 */
export function drawOffset(
  toolpath: Toolpath,
  [first, end]: readonly [number, number],
): ProgrammedDrawing {
  const { program, table } = toolpath;
  const { sourceMove } = program.toolOffset!;
  const own = drawProgrammed(toolpath, 0);
  const count = end - first + 1;
  const station = new Float64Array(count);
  const move = new Uint32Array(count).map((_, i) => first + Math.max(0, i - 1));
  const tolerance = new Float32Array(count);
  for (let i = 1, k = 1; i < count; i++) {
    station[i] = station[i - 1];
    for (; k < own.count && sourceMove[own.move[k]] <= move[i]; k++)
      [station[i], tolerance[i]] = [own.station[k], own.tolerance[k]];
  }
  tolerance[0] = tolerance[1] ?? 0;
  return {
    count,
    station,
    move,
    tolerance,
    table,
    offset: { program: copyOf(program), drawing: own },
  };
}

const jet = createJet();

/** From the feed. The contact point is that of the exact offset, whatever a blend makes of it. */
export function sampleContact(
  { toolpath, period }: Plan,
  block: SetpointBlock,
  { feed, contactSpeed, centreSpeed }: Readonly<Record<Channel, Float32Array>>,
): void {
  const path = toolpath.sections.at(block.section)?.path;
  if (!path) return;
  const { station, count } = path;
  /** NaN on a rapid. */
  const meanShare = (from: number, to: number) => {
    let [sum, length] = [0, 0];
    for (let i = lastAtOrBefore(station, from, count); i < count && station[i] < to; i++) {
      if (path.feed[i] === Infinity) return NaN;
      const [low, high] = [Math.max(from, station[i]), Math.min(to, station[i + 1])];
      evaluateByArcLength(path, i, parameterAtStation(path, i, (low + high) / 2), jet);
      sum += (high - low) * contactShare(path, i, jet);
      length += high - low;
    }
    return sum / length;
  };
  // The feed is a mean over the last period, so the share is too.
  for (let k = 0; k < block.count; k++) {
    const before = k > 0 ? block.station[k - 1] : block.station[0] - feed[0] * period;
    const share = before < 0 ? NaN : meanShare(before, block.station[k]);
    centreSpeed[k] = Number.isNaN(share) ? 0 : feed[k];
    contactSpeed[k] = share * feed[k] || 0;
  }
}
